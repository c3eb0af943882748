"""Layers of many offices are understood with no mapping."""

import pytest

from dispatch_tui.gis.box_fields import box_ids
from dispatch_tui.gis.spelling import tidy_name
from tests.gis.layers import DISTRICTS, ROADS, area, geojson, line, point, rows, table

ALONG = ((0, 0), (200, 0))


@pytest.mark.parametrize(
    "headings",
    [
        "FromAddr_L ToAddr_L FromAddr_R ToAddr_R",
        "LFROMHN LTOHN RFROMHN RTOHN",
        "L_F_ADD L_T_ADD R_F_ADD R_T_ADD",
        "lf_fadd lf_toadd rt_fadd rt_toadd",
        "ADDR_LF ADDR_LT ADDR_RF ADDR_RT",
        "LeftLow LeftHigh RightLow RightHigh",
        "FROMLEFT TOLEFT FROMRIGHT TORIGHT",
        "FRADDL TOADDL FRADDR TOADDR",
        "L_ADD1 L_ADD2 R_ADD1 R_ADD2",
        "LO_NUM_L HI_NUM_L LO_NUM_R HI_NUM_R",
        "LEFT_FROM LEFT_TO RIGHT_FROM RIGHT_TO",
        "FROMLEFTTH TOLEFTTHEO FROMRIGHTT TORIGHTTHE",
        "MSAG_L_FROM MSAG_L_TO MSAG_R_FROM MSAG_R_TO",
        "ODD_LOW ODD_HIGH EVEN_LOW EVEN_HIGH",
    ],
)
def test_range_fields(imported, headings):
    others = {f"Potential_{each}": 900 for each in ("L_From", "L_To", "R_From", "R_To")}
    ranges = dict(zip(headings.split(), (1, 9.0, "2", 8), strict=True))
    imported(
        geojson("roads", [line(*ALONG, Street="Fig St", FromNode=5, ToNode=6, **others, **ranges)])
    )
    assert rows("streets", "from", "to", "side") == ["1,9,odd", "2,8,even"]


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        (
            {"St_PreDir": "North", "St_Name": "Fig", "St_PosTyp": "Street", "LSt_Name": "OLD"},
            "North Fig Street",
        ),
        ({"St_PreTyp": "Avenue", "St_PreSep": "of the", "St_Name": "Figs"}, "Avenue of the Figs"),
        ({"St_Name": None, "LSt_PreDir": "N", "LSt_Name": "FIG", "LSt_Type": "ST"}, "N Fig St"),
        ({"PRD": "W", "RD": "WEST", "STS": "ST", "POD": "NE"}, "W West St NE"),
        ({"STREET": "FIG ST", "DIR": "S", "TYPE": "Highway"}, "S Fig St"),
        ({"FULL_NAME": "N FIG ST", "PREFIX": "N", "NAME": "FIG", "Direction": "1"}, "N Fig St"),
        ({"ST_NAME": "14TH", "SUFFIX": "ST", "QUADRANT": "NW"}, "14th St NW"),
        ({"FROM_ST": "Yew St", "XYZ": "Fig St"}, "Fig St"),
    ],
)
def test_street_names(imported, fields, name):
    imported(geojson("roads", [line(*ALONG, L_FROM=1, L_TO=9, R_FROM=0, R_TO=0, **fields)]))
    assert rows("streets", "street") == [name]


def test_nena_centerlines_have_all_that_is_needed(imported):
    left = {"AdNumPre_L": "N", "FromAddr_L": 1, "ToAddr_L": 9, "Parity_L": "B", "ESN_L": "007"}
    right = {"AdNumPre_R": "N", "FromAddr_R": 10, "ToAddr_R": 19, "Parity_R": "E", "ESN_R": "008"}
    towns = {"IncMuni_L": "POMONA", "IncMuni_R": "UNINCORPORATED", "MSAGComm_R": "VESTA"}
    imported(
        geojson(
            "roads", [line(*ALONG, St_Name="Fig Rd", PostCode_L=2100, **left, **right, **towns)]
        )
    )
    assert rows("streets", "from", "to", "side", "town", "box", "zip") == [
        "N1,N9,,Pomona,007,02100",
        "N10,N18,even,Vesta,008,",
    ]


def test_only_roads_are_taken_from_tiger(imported):
    ranges = {"LFROMADD": "", "LTOADD": "", "RFROMADD": "", "RTOADD": ""}
    edges = [
        line(
            *ALONG, MTFCC="S1400", FULLNAME="Fig Rd", **ranges | {"LFROMADD": "98", "LTOADD": "2"}
        ),
        line((0, 0), (0, 90), MTFCC="H3010", FULLNAME="Fig Crk", **ranges),
    ]
    assert "Left out 1: not a road" in imported(geojson("edges", edges))
    assert rows("streets", "street", "from", "to", "high_cross") == ["Fig Rd,2,98,"]


def test_a_table_of_ranges_needs_no_geometry(imported):
    imported(
        table(
            "msag.csv",
            "Dir,Street,Low,High,O/E,Community,ESN,From Street",
            "N,FIG ST,1,99,O,VESTA,12,YEW ST",
        )
    )
    assert rows("streets", "street", "to", "side", "town", "box", "low_cross") == [
        "N Fig St,99,odd,Vesta,12,Yew St"
    ]


def test_address_points_are_one_to_a_building(imported):
    fig = {"St_Name": "Fig", "St_PosTyp": "St", "AddNum_Pre": None}
    points = [
        point(5, 20, Add_Number=12, Unit="1", **fig),
        point(6, 20, Add_Number=12, Unit="2", LandmkName="=Fig Tower", **fig),
        point(9, -20, Add_Number=14, AddNum_Suf="1/2", **fig),
        point(9, -20, Add_Number=16, Status="Retired", **fig),
        point(9, -20, Add_Number=0, **fig),
        point(9, -20, Add_Number=4120, **fig | {"AddNum_Pre": "N"}),
    ]
    said = imported(geojson("points", points), geojson("boxes", DISTRICTS))
    assert rows("streets", "street", "from", "to", "box") == [
        "Fig St,12,,1",
        "Fig St,14 1/2,,2",
        "Fig St,N4120,,2",
    ]
    assert rows("places", "name", "address", "box") == ["Fig Tower,12 Fig St,1"]
    assert "1: marked retired" in said
    assert "1: no house number" in said


@pytest.mark.parametrize(
    ("cell", "row"),
    [
        ("12 FIG CT APT 4", "Fig Ct,12,,"),
        ("12 Fig St, Apt 4, Vesta, KS 66000-1234", "Fig St,12,Vesta,66000"),
        ("12 FIG ST NE EAST VESTA KS 66000", "Fig St NE,12,East Vesta,66000"),
        ("31-15 Yew St", "Yew St,31-15,,"),
        ("12 B Yew Rd", "Yew Rd,12B,,"),
    ],
)
def test_whole_addresses(imported, cell, row):
    imported(
        table("list.csv", "id,owner_address,site", "1,9 Far Rd,5 Yew Rd", f'2,9 Far Rd,"{cell}"')
    )
    assert row in rows("streets", "street", "from", "town", "zip")


def test_the_whole_address_is_used_if_a_part_is_not_recognized(imported):
    imported(table("list.csv", "NUM,Q1,STREET,ADDRESS", "12,N,FIG ST,12 N FIG ST"))
    assert rows("streets", "street", "from") == ["N Fig St,12"]


def test_places_are_written_once_with_usable_addresses(imported):
    hall = point(5, 20, NAME="Grange Hall", ADDRESS="101-109 Quince Street")
    corner = point(5, -20, NAME="Depot", ADDRESS="Quince & Sloe Streets")
    imported(geojson("a", [hall, corner]), geojson("b", [hall]), geojson("boxes", DISTRICTS))
    assert rows("places", "name", "address", "box") == [
        "Depot,Quince Street & Sloe Street,2",
        "Grange Hall,101 Quince Street,1",
    ]


def test_parcels_are_addresses_and_districts_with_a_firehouse_are_not(imported):
    parcels = [area(n, 10, n + 9, 30, SITUS=f"{n} Fig St") for n in (10, 20)]
    districts = [area(-99, 0, 99, 99, FIRE_DIST="4", ADDRESS="1 Yew St")]
    imported(geojson("parcels", parcels), geojson("districts", districts))
    assert rows("streets", "from", "box") == ["10,4", "20,4"]


def test_streams_and_hydrants_are_left_out(imported):
    streams, hydrants = [line(*ALONG, NAME="Fig Creek")], [point(1, 1, FLOW=900)]
    said = imported(
        geojson("roads", ROADS), geojson("streams", streams), geojson("hydrants", hydrants)
    )
    assert "streams.geojson: left out" in said
    assert "hydrants.geojson: left out" in said


def test_fields_can_be_named(imported):
    file = table("odd.csv", "a,b,c", "Broadway,1,9")
    assert "--field" in imported(file, status=2)
    assert "No file has values in a field z" in imported(file, "--field street=z", status=2)
    imported(file, "--field street=a --field from=b --field to=c")
    assert rows("streets", "street", "from", "to") == ["Broadway,1,9"]


def test_doubtful_boxes_are_asked_about_or_left_out(imported):
    files = (
        geojson("roads", ROADS),
        geojson("areas", [area(-900, -900, 900, 900, ENGINE="3", LADDER="1")]),
    )
    assert "They could be in ENGINE or LADDER" in imported(*files)
    assert set(rows("streets", "box")) == {""}
    imported(*files, answers="ladder\n")
    assert set(rows("streets", "box")) == {"1"}


def test_two_maps_with_the_box_field_are_told_apart(imported):
    maps = [geojson(name, [area(-900, -900, 900, 900, ZONE=name)]) for name in ("fire", "police")]
    files = (geojson("roads", ROADS), *maps)
    assert "--box-field fire.geojson:ZONE" in imported(*files, "--box-field ZONE", status=2)
    imported(*files, "--box-field police:zone")
    assert rows("boxes", "box") == ["POLICE"]


@pytest.mark.parametrize(
    ("values", "known", "ids"),
    [
        (["Engine 2", "Engine 21"], [], ["2", "21"]),
        (["Engine 2", "Engine 3"], ["ENGINE 2"], ["ENGINE 2", "ENGINE 3"]),
        (["Engine 2", "Ladder 2"], [], ["ENGINE 2", "LADDER 2"]),
        (["North End", "North Side"], [], ["NORTH END", "NORTH SIDE"]),
        (["007", "101", "0"], ["0101"], ["007", "0101"]),
    ],
)
def test_box_ids(values, known, ids):
    assert sorted(box_ids(values, known).values()) == ids


@pytest.mark.parametrize(
    "name",
    [
        "McDonald Ave NW",
        "O'Brien's Ct",
        "2nd St",
        "US Hwy 17",
        "NC 37",
        "JFK Blvd",
        "St Marys Dr",
        "Co Rd AA",
    ],
)
def test_capitals_become_title_case(name):
    assert tidy_name(name.upper()) == name
