"""Invented layers. Coordinates are meters east and north of a spot in Kansas."""

import csv
import json
import zipfile
from pathlib import Path

import shapefile
import shapely
from pyproj import CRS, Transformer
from shapely import LineString, Point, box

LOCAL = "+proj=tmerc +lon_0=-98 +lat_0=39 +datum=WGS84"
STATE_PLANE = "EPSG:3419"


def line(*points, **fields):
    return LineString(points), fields


def road(name, start, end, left=(0, 0), right=(0, 0), **fields):
    ends = dict(zip(("L_FROM", "L_TO", "R_FROM", "R_TO"), (*left, *right), strict=True))
    return line(start, end, FULLNAME=name, **ends, **fields)


def point(east, north, **fields):
    return Point(east, north), fields


def area(west, south, east, north, **fields):
    return box(west, south, east, north), fields


ROADS = [
    road("QUINCE ST", (0, 0), (200, 0), (101, 199), (100, 198)),
    road("QUINCE ST", (200, 0), (400, 0), (201, 299), (200, 298)),
    road("MEDLAR AVE", (0, -100), (0, 0), (1, 49), (2, 48)),
    road("SLOE LN", (200, 0), (200, 100), (1, 49), (2, 48)),
]
DISTRICTS = [area(-500, 0, 900, 500, BOX="Box 1"), area(-500, -500, 900, 0, BOX="Box 2")]
"""The line between them runs down the middle of Quince St."""


def projected(shape, crs):
    move = Transformer.from_crs(LOCAL, crs, always_xy=True).transform
    return shapely.transform(shape, move, interleaved=False)


def geojson(name, features, crs="EPSG:4326", says=True):
    listed = [
        {
            "type": "Feature",
            "properties": fields,
            "geometry": projected(shape, crs).__geo_interface__,
        }
        for shape, fields in features
    ]
    named = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:{crs.replace(':', '::')}"}}
    document = {"type": "FeatureCollection", "features": listed, "crs": named if says else None}
    Path(f"{name}.geojson").write_text(json.dumps(document), encoding="utf-8")
    return f"{name}.geojson"


def shp(name, features, crs=STATE_PLANE, encoding="utf-8"):
    with shapefile.Writer(name, encoding=encoding) as writer:
        for heading in features[0][1]:
            writer.field(heading, "C", 40)
        for shape, fields in features:
            writer.shape(json.loads(shapely.to_geojson(projected(shape, crs))))
            writer.record(*map(str, fields.values()))
    Path(f"{name}.prj").write_text(CRS(crs).to_wkt("WKT1_ESRI"))
    Path(f"{name}.cpg").write_text(encoding.removeprefix("cp"))
    return f"{name}.shp"


def zipped(name, *shapefiles):
    with zipfile.ZipFile(name, "w") as archive:
        for each in shapefiles:
            for part in Path().glob(each.replace(".shp", ".*")):
                archive.write(part, f"../export/{part}")
    return name


def table(name, *lines):
    Path(name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return name


def rows(name, *columns, street=None):
    """These columns of one of the county's tables, with commas between them."""
    with Path("county", f"{name}.csv").open(encoding="utf-8") as file:
        found = [row for row in csv.DictReader(file) if street in (None, row.get("street"))]
    return [",".join(row[column] for column in columns) for row in found]
