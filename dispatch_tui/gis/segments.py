"""Reads a layer of centerlines, or a table of ranges, into street segments."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import shapely

from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.addresses.rows import SEVERAL, StreetSide
from dispatch_tui.gis.features import reasons_to_skip, towns_of, zips_of
from dispatch_tui.gis.fields import LayerFields
from dispatch_tui.gis.headings import FieldRole, RangeSide
from dispatch_tui.gis.spelling import tidy_name
from dispatch_tui.gis.street_names import aliases_in, street_names

BoxCells = Callable[[RangeSide], Sequence[str]]
"""Gives the box that each feature names for one side, if the layer has such a field."""

_PARITIES = {"o": StreetSide.ODD, "e": StreetSide.EVEN, "b": StreetSide.BOTH}


@dataclass(frozen=True, slots=True)
class SegmentSide:
    side: RangeSide
    numbers: range
    """In order along the line, so they may run downward. Empty if there are none."""
    prefix: str
    town: str
    box: str
    zip: str


@dataclass(frozen=True, slots=True)
class StreetSegment:
    name: str
    aliases: tuple[str, ...]
    line: shapely.LineString | None
    sides: tuple[SegmentSide, ...]
    crosses: tuple[tuple[str, ...], ...]
    """The low and high cross streets that the file itself names."""


def read_segments(
    fields: LayerFields, boxes: BoxCells, left_out: Counter[str]
) -> Iterator[StreetSegment]:
    names, aliases = street_names(fields), fields.cells(FieldRole.ALIAS)
    skips = reasons_to_skip(fields)
    wanted = [bool(name) and not skip for name, skip in zip(names, skips, strict=True)]
    sides = [
        list(_read_side(fields, side, boxes(side), wanted, left_out))
        for side in fields.sides or (RangeSide.LEFT, RangeSide.RIGHT)
    ]
    lines = _lines(fields)
    roles = (FieldRole.LOW_CROSS, FieldRole.HIGH_CROSS) if not any(lines) else ()
    crosses = [fields.cells(role) for role in roles]
    for row, name in enumerate(names):
        if not wanted[row]:
            left_out[skips[row] or "no street name"] += 1
            continue
        named = tuple(_cross_streets(cells[row]) for cells in crosses) or ((), ())
        both = tuple(side[row] for side in sides)
        # Nothing says which numbers are on which piece of a broken line, so each has them all.
        for line in lines[row] or (None,):
            yield StreetSegment(name, aliases_in(aliases[row], name), line, both, named)


def _cross_streets(cell: str) -> tuple[str, ...]:
    names = (tidy_name(name.strip()) for name in cell.split(SEVERAL))
    return tuple(name for name in names if name.lower() not in ("", "end", "dead end"))


def _lines(fields: LayerFields) -> list[tuple[shapely.LineString, ...]]:
    shapes = fields.layer.shapes.copy()
    several = shapely.get_type_id(shapes) == shapely.GeometryType.MULTILINESTRING
    shapes[several] = shapely.line_merge(shapes[several], directed=True)
    parts, rows = shapely.get_parts(shapes, return_index=True)
    kept = (shapely.get_type_id(parts) == shapely.GeometryType.LINESTRING) & (
        shapely.length(parts) > 0
    )
    lines: list[tuple[shapely.LineString, ...]] = [()] * len(shapes)
    for part, row in zip(parts[kept], rows[kept].tolist(), strict=True):
        lines[row] += (part,)
    return lines


def _read_side(
    fields: LayerFields,
    side: RangeSide,
    boxes: Sequence[str],
    wanted: Sequence[bool],
    left_out: Counter[str],
) -> Iterator[SegmentSide]:
    starts, ends = fields.cells(FieldRole.FROM, side), fields.cells(FieldRole.TO, side)
    parities = fields.cells(FieldRole.PARITY, side)
    prefixes = fields.cells(FieldRole.NUMBER_PREFIX, side)
    towns, zips = towns_of(fields, side), zips_of(fields, side)
    usual = _PARITIES.get(side[:1]) if side or _is_by_side(starts, ends) else StreetSide.BOTH
    for row, (start, end) in enumerate(zip(starts, ends, strict=True)):
        try:
            prefix, numbers = _numbers(start, end, _PARITIES.get(parities[row][:1].lower(), usual))
        except ValueError:
            left_out["a side's range that cannot be read"] += wanted[row]
            prefix, numbers = "", range(0)
        if numbers and not (start and end):
            left_out["the rest of a range that has only one end"] += wanted[row]
        if prefixes[row] and (first := HouseNumber.read(f"{prefixes[row]}1")):
            prefix = first.prefix
        yield SegmentSide(side, numbers, prefix, towns[row], boxes[row], zips[row])


def _is_by_side(starts: Sequence[str], ends: Sequence[str]) -> bool:
    """Whether a table with one range a row gives each side of the street a row of its own."""
    pairs = (pair for pair in zip(starts, ends, strict=True) if all(map(str.isdecimal, pair)))
    kinds = Counter((int(start) % 2, int(end) % 2) for start, end in pairs if int(end))
    return min(kinds[0, 0], kinds[1, 1]) > 0.3 * kinds.total() > 10 * (kinds[0, 1] + kinds[1, 0])


def _numbers(start: str, end: str, parity: StreetSide | None) -> tuple[str, range]:
    """A range's prefix and numbers. With no `parity`, its ends decide. Raises ValueError."""
    read = [HouseNumber.read(text) for text in (start, end) if text and text[0] != "-"]
    ends = [each for each in read if each]
    if len(ends) < len(read) or len({each.prefix for each in ends}) > 1:
        raise ValueError
    values = [each.value for each in ends]
    if not any(values):
        return "", range(0)
    if parity is None:
        odd = {value % 2 for value in values if value}
        parity = StreetSide.BOTH if len(odd) > 1 else _PARITIES["eo"[odd.pop()]]
    low, high = max(min(values), not ends[0].prefix), max(values)
    if parity is StreetSide.BOTH:
        numbers = range(low, high + 1)
    else:
        numbers = range(low + (low % 2 != (parity is StreetSide.ODD)), high + 1, 2)
    return ends[0].prefix, numbers if values[0] <= values[-1] else numbers[::-1]
