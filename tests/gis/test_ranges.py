"""A centerline's ranges get their boxes from the districts, and their corners from each other."""

from tests.gis.layers import DISTRICTS, ROADS, area, geojson, line, road, rows

CROSSES = ("from", "low_cross", "high_cross")
EAST_AND_WEST = [area(-900, -900, 500, 900, BOX="W"), area(500, -900, 2000, 900, BOX="E")]


def test_each_side_has_its_own_box_and_its_corners(imported):
    imported(geojson("roads", ROADS), geojson("boxes", DISTRICTS), "--town Pomona")
    assert rows(
        "streets", "from", "to", "side", "town", "box", *CROSSES[1:], street="Quince St"
    ) == [
        "100,198,even,Pomona,2,Medlar Ave,Sloe Ln",
        "101,199,odd,Pomona,1,Medlar Ave,Sloe Ln",
        "200,298,even,Pomona,2,Sloe Ln,",
        "201,299,odd,Pomona,1,Sloe Ln,",
    ]


def test_numbers_that_run_downward_turn_the_corners_around(imported):
    imported(
        geojson("roads", [road("Quince St", (200, 0), (0, 0), (198, 100), (101, 199)), *ROADS[2:]])
    )
    assert rows("streets", *CROSSES, street="Quince St") == [
        "100,Medlar Ave,Sloe Ln",
        "101,Sloe Ln,Medlar Ave",
    ]


def test_a_lone_number_runs_the_way_that_its_neighbors_do(imported):
    imported(geojson("roads", [road("Quince St", (200, 0), (0, 0), (150, 150)), *ROADS[1:]]))
    assert "150,Medlar Ave,Sloe Ln" in rows("streets", *CROSSES)


def test_numbers_near_a_district_line_are_in_both_boxes(imported, cli):
    imported(
        geojson("roads", [road("Long Rd", (1000, 0), (0, 0), (199, 1))]),
        geojson("boxes", EAST_AND_WEST),
    )
    found = cli(
        "locate --json --profile county", b"21 Long Rd\n101 Long Rd\n181 Long Rd\n"
    ).records()
    assert [(each["match"], each["box"]) for each in found] == [
        ("exact", "W"),
        ("several", None),
        ("exact", "E"),
    ]


def test_a_numberless_segment_across_a_line_gives_each_corner_its_box(imported):
    roads = [
        road("Long Rd", (0, 0), (1000, 0)),
        road("Fig St", (0, 0), (0, 90), (1, 9)),
        road("Yew St", (1000, 0), (1000, 90), (1, 9)),
    ]
    imported(geojson("roads", roads), geojson("boxes", EAST_AND_WEST))
    assert rows("streets", "box", *CROSSES, street="Long Rd") == ["E,,,Yew St", "W,,Fig St,"]


def test_a_driveway_a_bridge_and_a_second_name_are_no_corners(imported):
    roads = [
        road("Quince St", (0, 0), (100, 0), (1, 9)),
        road("State Route 9", (100, 0), (0, 0)),
        road("Quince St", (100, 0), (200.4, 0), (11, 19)),
        road("Driveway", (100, 0), (100, -50)),
        road("High Bridge", (50, -50), (50, 50)),
        *ROADS[2:],
    ]
    assert "Left out 1: no street name" in imported(geojson("roads", roads))
    assert "1,Medlar Ave,Sloe Ln" in rows("streets", *CROSSES, street="Quince St")


def test_lines_that_were_not_split_still_meet(imported):
    roads = [
        line((0, 0), (200, 0), (300, 0), NAME="Quince St"),
        line((100, 0), (100, 50), NAME="Fig St"),
        line((200, -50), (200, 0), (200, 50), NAME="Yew St"),
    ]
    imported(geojson("roads", roads))
    assert ",Fig St,Yew St" in rows("streets", *CROSSES, street="Quince St")


def test_towns_come_from_polygons_and_then_from_the_flag(imported):
    towns = [area(-500, -500, 900, 0, NAME="POMONA")]
    imported(geojson("roads", ROADS[:1]), geojson("municipalities", towns), "--town Vesta")
    assert rows("streets", "from", "town") == ["100,Pomona", "101,Vesta"]
