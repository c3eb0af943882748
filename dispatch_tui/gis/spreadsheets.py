"""Reads a CSV or .xlsx file as a layer, with geometry if its columns hold WKT or coordinates."""

import re
from pathlib import Path

import numpy as np
import shapely

from dispatch_tui.gis.headings import squashed
from dispatch_tui.gis.layer import GisLayer, Shapes, cell_texts
from dispatch_tui.tables import number, read_table

_USUAL = ("x", "y", "latitude", "longitude", "address", "street", "name", "zip", "city", "wkt")
_WKT = re.compile(r"(?i)(?:srid=\d+;)?((?:multi)?(?:point|linestring|polygon) ?[zm]* ?\(.*)", re.S)
_AXES = (
    (r".*long?(itude)?(dd)?|lng", r".*lat(itude)?(dd)?"),
    (
        r"(point|geo|gis|coord|centroid)?x(coord.*)?|easting",
        r"(point|geo|gis|coord|centroid)?y(coord.*)?|northing",
    ),
)


def read_spreadsheet(path: Path, encoding: str | None) -> GisLayer:
    table = read_table(path, expect=_USUAL, encoding=encoding)
    columns = {
        heading if table.headings.count(heading) == 1 and heading else name: table.column(name)
        for heading, name in zip(table.headings, table.columns, strict=True)
    }
    shapes = _from_wkt(columns)
    if shapes is None:
        shapes = _from_axes(columns, len(table.rows))
    faults = [f"line {fault.line}: {fault.reason}" for fault in table.faults]
    texts = {heading: cell_texts(cells) for heading, cells in columns.items()}
    return GisLayer(path.name, texts, shapes, faults=faults)


def _from_wkt(columns: dict[str, list[str]]) -> Shapes | None:
    for cells in columns.values():
        if any(map(_WKT.fullmatch, [cell for cell in cells if cell][:20])):
            texts = [found[1] if (found := _WKT.fullmatch(cell)) else None for cell in cells]
            with np.errstate(invalid="ignore"):
                return shapely.from_wkt(np.array(texts, dtype=object), on_invalid="ignore")
    return None


def _from_axes(columns: dict[str, list[str]], size: int) -> Shapes:
    shapes = np.full(size, None)
    for axes in _AXES:
        found = [[h for h in columns if re.fullmatch(axis, squashed(h))] for axis in axes]
        if all(found):
            x, y = (np.array([*map(_coordinate, columns[min(each, key=len)])]) for each in found)
            # An export writes 0, 0 for a point that was never placed.
            placed = np.isfinite(x) & np.isfinite(y) & ((x != 0) | (y != 0))
            if placed.any():
                shapes[placed] = shapely.points(x[placed], y[placed])
                break
    return shapes


def _coordinate(cell: str) -> float:
    for read in (float, number):
        try:
            return read(cell.replace(",", ".") if read is float and "." not in cell else cell)
        except ValueError:
            continue
    return np.nan
