"""Brings layers of any projection onto one plane, measured in meters."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Transformer
from pyproj.exceptions import ProjError

from dispatch_tui.gis.layer import GisLayer, ShapeKind
from dispatch_tui.model.errors import UnusableInput

_DEGREES = CRS.from_epsg(4326)
_FARTHEST = 5_000_000
"""Meters from the county's middle. A shape beyond it has a wrong coordinate."""


def crs_named(name: str) -> CRS | None:
    """The projection of an EPSG code, a URN or a .prj's text, if it is one on the earth."""
    try:
        crs = CRS.from_user_input(name.strip())
    except ProjError:
        return None
    return crs if crs.is_geographic or crs.is_projected else None


def with_projections(layers: Sequence[GisLayer], fallback: CRS | None) -> list[GisLayer]:
    """Gives a layer that names no projection one: degrees, `fallback`, or a neighbor's."""
    return [_with_projection(layer, layers, fallback) for layer in layers]


def _with_projection(layer: GisLayer, others: Sequence[GisLayer], fallback: CRS | None) -> GisLayer:
    if layer.kind is ShapeKind.NONE or (layer.crs and layer.crs.is_projected):
        return layer
    x, y = _middle(layer)
    if abs(x) <= 90 and (y < -60 or y > 90) and abs(y) <= 180:  # Latitude was put first.
        swapped = shapely.transform(layer.shapes, lambda points: points[:, ::-1])
        return replace(layer, shapes=swapped, crs=layer.crs or _DEGREES)
    if abs(x) <= 180 and abs(y) <= 90:
        return replace(layer, crs=layer.crs or _DEGREES)
    for other in others:
        if not fallback and other.crs and other.crs.is_projected and other.size:
            west, south, east, north = shapely.total_bounds(other.shapes)
            fallback = other.crs if west <= x <= east and south <= y <= north else None
    return replace(layer, crs=fallback)


def _middle(layer: GisLayer) -> NDArray[np.float64]:
    points = np.nan_to_num(shapely.get_coordinates(layer.shapes))
    return np.asarray(np.median(points, axis=0))


def on_one_plane(layers: Sequence[GisLayer]) -> list[GisLayer]:
    """A layer with no projection keeps its own coordinates, which still show what meets what."""
    plane, moved = None, []
    for layer in layers:
        shapes = layer.shapes.copy()
        if layer.crs and layer.kind is not ShapeKind.NONE:
            try:
                plane = plane or _plane_around(layer, layer.crs)
                move = Transformer.from_crs(layer.crs, plane, always_xy=True).transform
            except ProjError:
                raise UnusableInput(
                    f"{layer.name}: its coordinates do not fit its projection, {layer.crs.name}. "
                    "Export it again."
                ) from None
            points = shapely.get_coordinates(shapes)
            points = np.nan_to_num(np.column_stack(move(*points.T)), nan=np.inf).clip(-1e9, 1e9)
            shapes = shapely.set_coordinates(shapes, points)
        farthest = _FARTHEST if layer.crs else 1e9
        points, owners = shapely.get_coordinates(shapes, return_index=True)
        shapes[owners[~(np.abs(points) < farthest).all(axis=1)]] = None
        moved.append(replace(layer, shapes=shapes))
    return moved


def _plane_around(layer: GisLayer, crs: CRS) -> CRS:
    x, y = Transformer.from_crs(crs, _DEGREES, always_xy=True).transform(*_middle(layer))
    return CRS(proj="stere", lon_0=x, lat_0=y, datum="WGS84")
