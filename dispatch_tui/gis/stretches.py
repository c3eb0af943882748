"""Which town and box lie along each side of a street, and where they change."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, product

import numpy as np
import shapely

from dispatch_tui.gis.areas import AreaMap
from dispatch_tui.gis.headings import RangeSide
from dispatch_tui.gis.layer import Shapes

_SETBACKS = (7.0, 18.0)
"""Meters out from the centerline. A district line between the two leaves the side in both."""
_STEP = 10.0
_MOST_STEPS = 200
_CORNER = 15.0
"""Meters at each end that are the crossing street's, where a district line often wavers."""


@dataclass(frozen=True, slots=True)
class SideStretch:
    """A part of one side of a line, as fractions of its length, that is in one town and box."""

    start: float
    end: float
    town: str
    box: str


SideStretches = Mapping[RangeSide, Sequence[SideStretch]]
_Area = tuple[str, str]


def stretches_along(lines: Shapes, towns: AreaMap, boxes: AreaMap) -> Iterator[SideStretches]:
    """For each line, its left and right stretches. Only a line near an edge is walked."""
    near = towns.near_an_edge(lines, max(_SETBACKS)) | boxes.near_an_edge(lines, max(_SETBACKS))
    walked = _walk(lines[near], towns, boxes)
    starts = shapely.get_point(lines, 0)
    for is_near, town, box in zip(near, towns.at(starts), boxes.at(starts), strict=True):
        if is_near:
            yield next(walked)
        else:
            whole = [SideStretch(0, 1, *area) for area in product(town or [""], box or [""])]
            yield {RangeSide.LEFT: whole, RangeSide.RIGHT: whole}


def _walk(lines: Shapes, towns: AreaMap, boxes: AreaMap) -> Iterator[SideStretches]:
    lengths = shapely.length(lines)
    trims = np.minimum(_CORNER, lengths / 3)
    counts = np.clip((lengths - 2 * trims) // _STEP + 2, 2, _MOST_STEPS).astype(int)
    along = np.concatenate([*map(np.linspace, trims, lengths - trims, counts)])
    behind, ahead = (
        shapely.get_coordinates(shapely.line_interpolate_point(lines.repeat(counts), distances))
        for distances in (np.maximum(along - 1, 0), along + 1)
    )
    heading = (ahead - behind) @ (1, 1j)
    leftward = 1j * heading / np.maximum(np.abs(heading), 1e-9)
    middles = (ahead + behind) @ (0.5, 0.5j)
    areas = {}
    for side, sign in ((RangeSide.LEFT, 1), (RangeSide.RIGHT, -1)):
        spots = [middles + sign * setback * leftward for setback in _SETBACKS]
        points = [np.asarray(shapely.points(each.real, each.imag)) for each in spots]
        found = [[a + b for a, b in zip(*map(m.at, points), strict=True)] for m in (towns, boxes)]
        areas[side] = [set(product(t or [""], b or [""])) for t, b in zip(*found, strict=True)]
    for length, count, end in zip(lengths, counts, counts.cumsum(), strict=True):
        steps = along[end - count : end] / length
        edges = [0.0, *((steps[1:] + steps[:-1]) / 2).tolist(), 1.0]
        yield {side: list(_runs(each[end - count : end], edges)) for side, each in areas.items()}


def _runs(steps: Sequence[set[_Area]], edges: Sequence[float]) -> Iterator[SideStretch]:
    for area in sorted(set().union(*steps)):
        start = 0
        for is_in, run in groupby(area in step for step in steps):
            end = start + len(list(run))
            if is_in:
                yield SideStretch(edges[start], edges[end], *area)
            start = end
