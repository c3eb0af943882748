"""Who is recommended, and what is said when nobody can be."""

import pytest

from dispatch_tui.rules.recommend import recommend
from tests.shift import Shift


def recommended(*lines, type="HOUSE", where="box=1-1", county="generic"):
    shift = Shift(county).do(*lines, f'call {type} "1 Oak Street" {where}')
    found = recommend(shift.desk.profile, shift.board, shift.call())
    return " ".join(party.id for party in found.parties), list(found.missing)


def test_the_due_order_is_walked_and_each_department_in_file_order():
    assert recommended() == ("E1 E11 E2 T1 A1", [])


def test_a_town_stands_for_its_first_box():
    assert recommended(type="MED", where="town=oakdale") == ("A3", [])


def test_what_is_missing_is_named():
    assert recommended("oos T1", "oos T3", "oos T7") == ("E1 E11 E2 A1", ["1 truck"])


def test_a_call_that_goes_out_short_raises_a_prompt():
    shift = Shift().do("oos BT4", "oos BT7", 'call WATER "The lake" box=1-1', "dispatch")
    assert "lacking 1 boat" in shift.at("0:01").prompt("short").text


def test_a_medic_fills_an_ambulances_place():
    out = [f"oos A{number}" for number in (1, 2, 3, 4, 5, 7, 8)]
    assert recommended(*out, type="MED") == ("M1", [])


def test_a_plan_can_depend_on_the_level():
    assert recommended(type="TRAUMA", where="box=1-1 level=delta") == ("A1 M1", [])


def test_a_transferred_unit_stands_where_it_covers():
    assert recommended("oos A1", "transfer A8 1", type="MED") == ("A8", [])
    assert recommended("transfer A8 1", type="MED", where="box=8-1") == ("A3", [])


def test_a_department_out_of_service_is_passed_over():
    assert recommended("oos 1", type="VEHFIRE") == ("E2", [])


@pytest.mark.parametrize(("minutes", "order"), [(2, "E11 E1 E2"), (4, "E11 E2 E1")])
def test_a_delay_moves_a_unit_down(minutes, order):
    assert recommended(f"delayed E1 {minutes}")[0].startswith(order)


def test_a_countywide_kind_need_not_be_due():
    assert recommended(type="LAW") == ("P21", [])


def test_a_county_that_pages_departments_names_its_medics():
    assert recommended(type="CPR", where="box=1-01", county="tioga") == ("1 M1", [])


def test_a_unit_that_is_covering_goes_out_of_service_with_its_department():
    shift = Shift().do("transfer E3 1", "oos E1", "oos E11", "oos 3", "call ALARM 1 A St box=1-1")
    found = recommend(shift.desk.profile, shift.board, shift.call())
    assert [party.id for party in found.parties][:1] == ["E2"]
