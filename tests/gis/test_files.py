"""Every kind of file gives the same tables, and one that is not GIS data changes nothing."""

import json
from pathlib import Path

import openpyxl
import pytest

from dispatch_tui.gis import limits
from tests.gis.layers import (
    DISTRICTS,
    ROADS,
    STATE_PLANE,
    geojson,
    point,
    projected,
    road,
    rows,
    shp,
    table,
    zipped,
)


def wkt_table():
    lines = (
        f'{",".join(map(str, fields.values()))},"{projected(shape, "EPSG:4326")}"'
        for shape, fields in ROADS
    )
    return table("roads.csv", ",".join([*ROADS[0][1], "the_geom"]), *lines)


def feature_lines():
    features = json.loads(Path(geojson("roads", ROADS)).read_text())["features"]
    return table("roads.jsonl", *map(json.dumps, features))


@pytest.mark.parametrize(
    "files",
    [
        lambda: [geojson("roads", ROADS, "EPSG:3857"), shp("boxes", DISTRICTS)],
        lambda: [zipped("all.zip", shp("roads", ROADS, "EPSG:26914"), shp("boxes", DISTRICTS))],
        lambda: [
            shp("roads", ROADS),
            "roads.dbf roads.prj",
            geojson("boxes", DISTRICTS, says=False),
        ],
        lambda: [geojson("roads", ROADS, STATE_PLANE, says=False), shp("boxes", DISTRICTS)],
        lambda: [wkt_table(), shp("boxes", DISTRICTS)],
        lambda: [feature_lines(), shp("boxes", DISTRICTS)],
        lambda: [shp("roads", ROADS) and shp("boxes", DISTRICTS) and "."],
    ],
)
def test_formats_and_projections(imported, files):
    imported(*files())
    assert rows("streets", "from", "box", "low_cross", street="Quince St")[:2] == [
        "100,2,Medlar Ave",
        "101,1,Medlar Ave",
    ]


def test_a_workbook_of_points_with_its_axes_swapped(imported):
    book, spot = openpyxl.Workbook(), projected(point(5, 20)[0], "EPSG:4326")
    for row in (["Address", "X", "Y"], ["12 Fig St", spot.y, spot.x], ["14 Fig St", 0, 0]):
        book.active.append(row)
    book.save("points.xlsx")
    imported("points.xlsx", geojson("boxes", DISTRICTS))
    assert rows("streets", "from", "box") == ["12,1", "14,"]


def test_an_unknown_projection_is_asked_for_only_if_it_matters(imported):
    roads, boxes = geojson("roads", ROADS, STATE_PLANE, says=False), geojson("boxes", DISTRICTS)
    imported(roads)
    assert "--crs" in imported(roads, boxes, status=2)
    imported(roads, boxes, answers=f"{STATE_PLANE}\n")
    assert set(rows("streets", "box")) == {"1", "2"}


@pytest.mark.parametrize(("encoding", "has_cpg"), [("cp850", True), ("cp1252", False)])
def test_a_shapefile_in_a_code_page(imported, encoding, has_cpg):
    file = shp("roads", [road("CAÑADA RD", (0, 0), (90, 0), (1, 9))], encoding=encoding)
    if not has_cpg:
        Path("roads.cpg").unlink()
    imported(file)
    assert rows("streets", "street") == ["Cañada Rd"]


def test_cells_as_a_spreadsheet_leaves_them(imported):
    lines = ('fig st,"1,001",1.099E+03,vesta.,7.000', "Total,1001,1099")
    imported(table("ranges.csv", "Street,Low,High,City,Box", *lines))
    assert rows("streets", "street", "from", "to", "town", "box") == ["Fig St,1001,1099,Vesta,7"]


def test_a_damaged_shape_is_counted(imported):
    document = json.loads(Path(geojson("roads", ROADS)).read_text())
    document["features"][0]["geometry"]["coordinates"][0][0] = float("nan")
    document["features"][1]["geometry"]["coordinates"] = "none"
    assert "missing or damaged: 2" in imported(table("roads.geojson", json.dumps(document)))


def test_a_deleted_record_takes_its_shape_with_it(imported):
    file = shp("points", [point(5, 20, ADDRESS="1 Fig St"), point(5, -20, ADDRESS="2 Fig St")])
    Path("points.dbf").write_bytes(Path("points.dbf").read_bytes().replace(b" 1 Fig", b"*1 Fig"))
    imported(file, geojson("boxes", DISTRICTS))
    assert rows("streets", "from", "box") == ["2,2"]


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.geojson", b'{"type": "FeatureCollection", "features": [{', "not valid JSON"),
        ("a.geojson", b"[" * 100_000, "not valid JSON"),
        ("a.json", b'{"name": "x"}', "not GeoJSON"),
        ("a.geojson", b"", "is empty"),
        ("a.csv", b"fruit,price\nfig,2\n", "not GIS data"),
        ("a.txt", b"Dear chief,\n", "not GIS data"),
        ("a.png", bytes(range(256)), "not a text file"),
        ("a.zip", b"PK\x03\x04 and no more", "damaged zip"),
        ("a.shp", b"", "needs its a.dbf"),
        ("a.dbf", b"not a table", "damaged shapefile"),
        ("a.gpkg", b"SQLite format 3\0", "is not read"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_file_that_is_not_gis_data(imported, name, data, cause):
    Path(name).write_bytes(data)
    assert cause in imported(geojson("roads", ROADS), name, status=2)


def test_an_import_with_nothing_to_import(imported):
    assert "No file has streets or addresses" in imported(geojson("boxes", DISTRICTS), status=2)
    said = imported(geojson("roads", ROADS), "boxes.geojson --box-field BOXX", status=2)
    assert "Did you mean BOX?" in said


@pytest.mark.parametrize("limit", ["SHAPEFILE_BYTES", "ZIP_MEMBERS", "FEATURES", "CELLS"])
def test_limits(imported, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 3)
    said = imported(zipped("all.zip", shp("roads", ROADS)), status=2)
    assert said.startswith("all.zip")
    assert "more than" in said
