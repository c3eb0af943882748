"""Turns street segments into the street table's ranges, each with its box and cross streets."""

import math
from collections.abc import Callable, Iterator, Sequence

import numpy as np
import shapely

from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.addresses.rows import StreetRow, StreetSide
from dispatch_tui.gis.areas import AreaMap
from dispatch_tui.gis.network import StreetBlock, StreetNetwork
from dispatch_tui.gis.segments import SegmentSide, StreetSegment
from dispatch_tui.gis.stretches import SideStretch, SideStretches, stretches_along

_DOUBT_METERS = 25.0
_DOUBT_SHARE = 0.15
"""Houses are not evenly spaced, so a number may be this far from where its range puts it."""
_BATCH = 5000


def range_rows(
    segments: Sequence[StreetSegment], towns: AreaMap, boxes: AreaMap, done: Callable[[int], None]
) -> Iterator[StreetRow]:
    """`done` is told how many segments have been turned so far."""
    for segment in (each for each in segments if each.line is None):
        yield from _undrawn_rows(segment)
    if not (drawn := [each for each in segments if each.line is not None]):
        return
    lines = np.fromiter((segment.line for segment in drawn), dtype=object)
    network, lengths = StreetNetwork(drawn, lines), shapely.length(lines).tolist()
    for first in range(0, len(drawn), _BATCH):
        done(first)
        batch = stretches_along(lines[first : first + _BATCH], towns, boxes)
        for index, stretches in enumerate(batch, first):
            doubt = max(_DOUBT_METERS / lengths[index], _DOUBT_SHARE)
            is_downward = _runs_downward(drawn[index], index, network)
            for block in network.blocks(index):
                yield from _block_rows(drawn[index], block, stretches, doubt, is_downward)


def _undrawn_rows(segment: StreetSegment) -> Iterator[StreetRow]:
    for side in [side for side in segment.sides if side.numbers] or segment.sides:
        yield _row(segment, side, side.numbers, SideStretch(0, 1, "", ""), *segment.crosses)


def _runs_downward(segment: StreetSegment, index: int, network: StreetNetwork) -> bool:
    """Which way the numbers run, for a side that has only one."""
    ranges = [side.numbers for side in segment.sides if side.numbers]
    longest = max(ranges, key=len, default=range(0))
    return network.runs_downward(index, longest[0]) if len(longest) == 1 else longest.step < 0


def _block_rows(
    segment: StreetSegment,
    block: StreetBlock,
    stretches: SideStretches,
    doubt: float,
    is_downward: bool,
) -> Iterator[StreetRow]:
    numbered, numberless = [], []
    for side in segment.sides:
        count = len(side.numbers)
        falls = side.numbers.step < 0 if count > 1 else is_downward
        order = -1 if falls else 1
        crosses = (block.start_cross, block.end_cross)[::order]
        along = stretches.get(side.side) or [s for each in stretches.values() for s in each]
        reach = 1 if _is_padded(side.numbers) else doubt
        for stretch in along:
            # A number near a district line is in the rows of both boxes, so look-up will ask.
            first = max(round(block.start * count), math.floor((stretch.start - reach) * count))
            last = min(round(block.end * count), math.ceil((stretch.end + reach) * count))
            if first < last:
                numbered.append(_row(segment, side, side.numbers[first:last], stretch, *crosses))
            elif not numbered and stretch.start < block.end and stretch.end > block.start:
                reached = (
                    block.start_cross if stretch.start <= block.start else (),
                    block.end_cross if stretch.end >= block.end else (),
                )
                numberless.append(_row(segment, side, range(0), stretch, *reached[::order]))
    yield from numbered or numberless


def _is_padded(numbers: range) -> bool:
    """100 to 198 is what a block could hold. Its houses may end at 120, so any may be anywhere."""
    low, high = sorted((numbers[0], numbers[-1])) if numbers else (0, 0)
    return low % 100 <= 2 and high % 100 >= 98 and high - low < 100


def _row(
    segment: StreetSegment,
    side: SegmentSide,
    numbers: range,
    stretch: SideStretch,
    low_cross: tuple[str, ...],
    high_cross: tuple[str, ...],
) -> StreetRow:
    first, last, parity = None, None, StreetSide.BOTH
    if numbers:
        low, high = sorted((numbers[0], numbers[-1]))
        first, last = HouseNumber(low, side.prefix), HouseNumber(high, side.prefix)
        if abs(numbers.step) == 2:
            parity = StreetSide.ODD if low % 2 else StreetSide.EVEN
    town, box = side.town or stretch.town, stretch.box or side.box
    return StreetRow(
        segment.name,
        first,
        last,
        parity,
        town,
        box,
        low_cross,
        high_cross,
        segment.aliases,
        side.zip,
    )
