"""Named polygons, such as boxes or towns, and which of them hold a point."""

from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from dispatch_tui.gis.layer import Shapes


class AreaMap:
    def __init__(self, names: Sequence[str] = (), shapes: Iterable[object] = ()) -> None:
        polygons = np.fromiter(shapes, dtype=object)
        kept = np.flatnonzero(
            (shapely.get_dimensions(polygons) == 2) & np.array([*map(bool, names)], bool)
        )
        self._names = [names[int(index)] for index in kept]
        self._polygons = shapely.make_valid(
            polygons[kept], method="structure", keep_collapsed=False
        )

    def __bool__(self) -> bool:
        return bool(self._names)

    @property
    def names(self) -> set[str]:
        return set(self._names)

    def at(self, points: Shapes) -> list[tuple[str, ...]]:
        """For each point, the areas that hold it: none outside, and several where they overlap."""
        found: list[tuple[str, ...]] = [()] * len(points)
        if self:
            pairs = shapely.STRtree(points).query(self._polygons, "intersects")
            for polygon, point in pairs.T.tolist():
                if self._names[polygon] not in found[point]:
                    found[point] += (self._names[polygon],)
        return found

    def near_an_edge(self, lines: Shapes, meters: float) -> NDArray[np.bool_]:
        near = np.zeros(len(lines), dtype=bool)
        if self:
            near[self._edges.query(lines, "dwithin", distance=meters)[0]] = True
        return near

    @cached_property
    def _edges(self) -> shapely.STRtree:
        """Every straight piece of every outline. A whole outline is too wide to rule much out."""
        rings = shapely.get_rings(shapely.get_parts(self._polygons))
        points, ring = shapely.get_coordinates(rings, return_index=True)
        pieces = np.stack((points[:-1], points[1:]), axis=1)[ring[:-1] == ring[1:]]
        return shapely.STRtree(np.asarray(shapely.linestrings(pieces)))
