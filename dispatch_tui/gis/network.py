"""Where street segments meet, and so the nearest corner each way along a street."""

from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from dispatch_tui.addresses.keys import name_key
from dispatch_tui.gis.layer import Shapes
from dispatch_tui.gis.segments import StreetSegment

_SNAP_METERS = 1.0
_LONGEST_WALK = 200
"""Nodes. It keeps the time linear on a road that meets nothing."""


@dataclass(frozen=True, slots=True)
class StreetBlock:
    """A segment, or the part of one between two nodes, as fractions of its length."""

    start: float
    end: float
    start_cross: tuple[str, ...]
    end_cross: tuple[str, ...]


class StreetNetwork:
    """Lines meet where one ends on another, or they share a vertex. A bridge does neither."""

    def __init__(self, segments: Sequence[StreetSegment], lines: Shapes) -> None:
        self._segments = segments
        keys = {name: name_key(name) for name in {segment.name for segment in segments}}
        self._keys = [keys[segment.name] for segment in segments]
        # TIGER draws a road once for each of its names, and those do not cross each other.
        drawn: dict[bytes, int] = {}
        outlines = shapely.to_wkb(shapely.normalize(lines))
        self._originals = [drawn.setdefault(each, index) for index, each in enumerate(outlines)]
        self._own_keys: dict[int, set[str]] = defaultdict(set)
        for original, key in zip(self._originals, self._keys, strict=True):
            self._own_keys[original].add(key)
        self._stops = _stops(lines, np.fromiter(drawn.values(), dtype=int))
        self._links: dict[int, list[tuple[int, int]]] = defaultdict(list)
        """By node: each segment that leaves it, and the node that it comes to next."""
        for index, stops in enumerate(self._stops):
            for (_, one), (_, other) in pairwise(stops):
                self._links[one].append((index, other))
                self._links[other].append((index, one))

    def blocks(self, index: int) -> Iterator[StreetBlock]:
        for (start, one), (end, other) in pairwise(self._stops[index]):
            yield StreetBlock(
                start, end, self._corner(index, one, other), self._corner(index, other, one)
            )

    def runs_downward(self, index: int, number: int) -> bool:
        """Whether the street's numbers fall along a segment, going by the segments beside it."""
        votes = 0
        for sign, (_, node) in ((1, self._stops[index][0]), (-1, self._stops[index][-1])):
            for other, _ in self._links[node]:
                if other != index and self._keys[other] == self._keys[index]:
                    near = [side.numbers[0] for side in self._segments[other].sides if side.numbers]
                    votes += sign * sum((each > number) - (each < number) for each in near)
        return votes > 0

    def _corner(self, index: int, start: int, behind: int) -> tuple[str, ...]:
        """The streets at the nearest corner from `start` on, any that goes through it first."""
        own = self._own_keys[self._originals[index]]
        seen, waiting = {start, behind}, deque([start])
        while waiting and len(seen) < _LONGEST_WALK:
            links = self._links[waiting.popleft()]
            if met := [self._segments[i].name for i, _ in links if self._keys[i] not in own]:
                return tuple(sorted(set(met), key=lambda name: (-met.count(name), name)))
            onward = sorted({node for _, node in links} - seen)
            seen.update(onward)
            waiting.extend(onward)
        return ()


def _stops(lines: Shapes, originals: np.ndarray) -> list[list[tuple[float, int]]]:
    """Each line's nodes in order, with how far along it each one is."""
    ends = [shapely.get_coordinates(shapely.get_point(lines, end)) for end in (0, -1)]
    vertices = shapely.get_coordinates(shapely.extract_unique_points(lines[originals]))
    # As complex numbers, points sort far faster than as rows.
    spots, counts = np.unique(vertices.round(1) @ (1, 1j), return_counts=True)
    wanted = np.concatenate([*(each.round(1) @ (1, 1j) for each in ends), spots[counts > 1]])
    spots, places = np.unique(wanted, return_inverse=True)
    points = np.asarray(shapely.points(spots.real, spots.imag))
    tree = shapely.STRtree(points)
    nodes = np.arange(len(points))
    np.minimum.at(nodes, *tree.query(points, "dwithin", distance=_SNAP_METERS))
    while (nodes != nodes[nodes]).any():
        nodes = nodes[nodes]
    first, last = nodes[places[: 2 * len(lines)]].reshape(2, -1)
    stops = [[(0.0, a), (1.0, b)] for a, b in zip(first.tolist(), last.tolist(), strict=True)]
    line, point = tree.query(lines, "dwithin", distance=_SNAP_METERS)
    between = (nodes[point] != first[line]) & (nodes[point] != last[line])
    line, point = line[between], point[between]
    along = shapely.line_locate_point(lines[line], points[point], normalized=True)
    middles = dict(
        zip(zip(line.tolist(), nodes[point].tolist(), strict=True), along.tolist(), strict=True)
    )
    for (index, node), fraction in sorted(middles.items(), key=lambda item: item[1]):
        stops[index].insert(-1, (fraction, node))
    return stops
