"""One layer of GIS data, the same whichever kind of file it came from."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS
from shapely.geometry import shape

from dispatch_tui.gis import limits
from dispatch_tui.model.text import one_line
from dispatch_tui.tables.delimited import plain

Shapes = NDArray[np.object_]
"""Shapely geometries, with None for a feature that has none."""

_NULLS = frozenset(("null", "<null>", "none", "n/a", "#n/a", "nan", "-"))
_WHOLE = re.compile(r"([1-9]\d?(?:[, ]\d{3}|\.(?!000)\d{3})|-?\d+(?=[.,]0))(?:[.,]0+)?")
"""A whole number as a spreadsheet shows it: 7.0, or 1,200."""
_EXPONENT = re.compile(r"\d(\.\d+)?[eE]\+0?\d")
_NARROW = {ord("’"): "'"} | {wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)}


class ShapeKind(Enum):
    NONE = -1
    POINT = 0
    LINE = 1
    POLYGON = 2


@dataclass(frozen=True)
class GisLayer:
    name: str
    columns: Mapping[str, Sequence[str]]
    """Each field's cells, by its heading as the file spells it."""
    shapes: Shapes
    crs: CRS | None = None
    """None where the file does not say."""
    faults: Sequence[str] = ()
    """Why rows of the file are not in the layer."""

    @property
    def size(self) -> int:
        return len(self.shapes)

    @cached_property
    def kind(self) -> ShapeKind:
        counts = Counter(shapely.get_dimensions(self.shapes).tolist())
        del counts[ShapeKind.NONE.value]
        return ShapeKind(counts.most_common(1)[0][0]) if counts else ShapeKind.NONE


def cell_texts(values: Iterable[object]) -> list[str]:
    """A field's values as trimmed text, in which 7.0 is 7 and a null is empty."""
    texts = ["" if value is None else str(value) for value in values]
    cleaned = {text: _cleaned(text) for text in set(texts)}
    return [cleaned[text] for text in texts]


def _cleaned(text: str) -> str:
    text = text[: limits.NAME_CHARACTERS]
    text = " ".join(one_line(text if text.isascii() else plain(text).translate(_NARROW)).split())
    if whole := _WHOLE.fullmatch(text):
        return re.sub("[,. ]", "", whole[1])
    if _EXPONENT.fullmatch(text) and float(text).is_integer():
        return str(int(float(text)))
    return "" if text.lower() in _NULLS else text


def shapes_of(geometries: Iterable[Any]) -> Shapes:
    """Shapes from GeoJSON geometries, or from anything that can give one."""
    with np.errstate(invalid="ignore"):
        return np.fromiter(map(_shape, geometries), dtype=object)


def _shape(geometry: Any) -> shapely.Geometry | None:
    try:
        found = shape(geometry)
    except Exception:  # Shapely and pyshp raise a dozen kinds, and each means a damaged shape.
        return None
    return None if found.is_empty else found
