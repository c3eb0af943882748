"""Allegany's part A: the police desk."""

import pytest

from dispatch_tui.profile.operations import ServiceSide
from dispatch_tui.rules.order import priority, side_of
from tests.shift import Shift


@pytest.fixture
def shift():
    return Shift("allegany")


@pytest.fixture
def stop(shift):
    return shift.do('stop S21 "Route 220 at Barton Boulevard" tag=7XK204')


@pytest.mark.parametrize(
    ("where", "agency"),
    [
        ('"1 Oak Street" box=16-01', "FPD"),
        ('"1 Oak Street" town=Cumberland', "CPD"),
        ('"1 Oak Street" box=16-01 place="Frostburg State library"', "FSU"),
        ('"I68 WB mm 52" box=16-01', "MSP"),
        ('"I-68 EB exit 43" box=01-01', "CPD"),
        ('"1 Oak Street" box=01-01 place="Finan Center"', "MSP"),
        ('"1 Oak Street" box=01-01 place=Fairgrounds', "ACSO"),
    ],
)
def test_a_2_a_the_place_gives_the_agency_and_uses_no_turn(shift, where, agency):
    shift.do(f"call LAW {where}", "call LAW x box=12-01")
    assert [shift.call(n).details.agency for n in (1, 2)] == [agency, "ACSO"]


def test_a_2_b_the_rest_rotates_but_not_a_request_a_stop_or_what_is_undone(stop):
    stop.do("call LAW a", "call LAW b agency=ACSO", "call LAW c", "undo", "call LAW d")
    assert [stop.call(n).details.agency for n in (1, 2, 3, 5)] == ["ACSO", "ACSO", "ACSO", "MSP"]


def test_a_box_given_later_corrects_the_agency(shift):
    assert shift.do("call LAW a", "update box=01-01").call().details.agency == "CPD"


def test_a_2_d_a_hot_call_has_steps_by_place(shift):
    assert shift.do("call LAW a box=01-01 hot=yes").press("hot-call").units() == ["P41", "P42"]
    shift.do('call LAW b place="FSU stadium" hot=yes')
    assert "Frostburg Police" in shift.prompt("hot-call").text


def test_a_1_c_a_cold_call_is_less_urgent_and_a_waiting_one_turns_cold(shift):
    shift.do("call LAW a hot=yes", "call LAW b", "call LAW c ago=45")
    assert [priority(shift.desk.profile, shift.call(n)) for n in (1, 2, 3)] == [1, 3, 5]
    assert shift.at("31:00").times("cold-call") == ["30:00", "30:00"]
    assert priority(shift.desk.profile, shift.press("cold-call").call(1)) == 5


def test_a_1_l_a_wellness_check_gets_both_services(shift):
    assert shift.do("call WELLNESS a box=12-01").press("wellness").units() == ["S21", "A338"]


def test_a_6_j_checks_count_from_the_last_and_can_be_changed_for_a_call(stop):
    stop.at("10:30").press("officer-check").do("interval officer-check 3").at("20:00")
    assert stop.times("officer-check") == ["10:00", "13:30"]


def test_a_6_a_call_for_help_goes_out_at_once_and_shows_everywhere_until_it_is_safe(stop):
    def side():
        return side_of(stop.desk.profile, stop.board, stop.call())

    assert side() is ServiceSide.POLICE
    assert stop.do("assist S21").words.count("Officer needs assistance, Route 220") == 2
    assert (stop.standing[0], side()) == ("officer-assist", ServiceSide.ALL)
    assert "safe and secure" in stop.do("mark secure").words
    assert side() is ServiceSide.POLICE
    assert "officer-assist" not in stop.standing


def test_a_call_for_help_needs_no_call_and_says_the_place_given(stop):
    assert "assistance, the rail yard" in stop.do("assist P41 the rail yard").words
    assert "assistance, behind the mill" in stop.do("assist S21 behind the mill").words


def test_a_7_d_clean_returns_are_read_in_the_manuals_form(stop):
    stop.do('returns vehicle="2019 Ford" expires=May license=valid points=2 wanted=no')
    assert stop.readback == (
        "The 10-28 7XK204 comes back to a 2019 Ford, expiration May. "
        "The 10-27 information VALID. 2 points, 10-29 is NEGATIVE. Deputy 21, 14:00."
    )


@pytest.mark.parametrize("danger", ["wanted=yes", "license=suspended", "threat=stolen tag"])
def test_a_7_e_the_radio_is_made_secure_before_any_return(stop, danger):
    assert stop.do(f'returns vehicle="2019 Ford" {danger}').readback == (
        "Deputy 21, is your radio secure?"
    )
    assert "2019 Ford" in stop.do("mark radio-secure").readback


def test_a_7_f_tows_rotate_past_a_decline_and_an_owners_request_uses_no_turn(stop):
    assert "Northside Towing has been called" in stop.do("tow").readback
    assert "Valley Wrecker" in stop.do("tow declined no driver").readback
    assert "Hilltop Garage" in stop.do("call MVC a", "tow owner=Hilltop Garage").readback
    assert "Crossroads Recovery" in stop.do("call MVC b", "tow").readback


def test_when_every_company_declines_that_is_said(stop):
    stop.do("tow", "tow declined", "tow declined", "tow declined")
    assert "Every company on the list has declined" in stop.cautions[0]
    assert "No tow company" in stop.refusal("tow declined")


def test_each_side_has_its_own_units_and_prompts_and_a_mayday_is_on_all(stop):
    stop.do("call HOUSE a box=16-01", "dispatch E16").at("10:00")
    profile = stop.desk.profile

    def sides():
        standing = stop.desk.agenda.standing(stop.board, stop.clock.now)
        return {prompt.name: side_of(profile, stop.board, prompt) for prompt in standing}

    assert (sides()["officer-check"], sides()["response-check"]) == (
        ServiceSide.POLICE,
        ServiceSide.FIRE,
    )
    units = [profile.roster.party(id) for id in ("S21", "E16")]
    assert [side_of(profile, stop.board, unit) for unit in units] == [
        ServiceSide.POLICE,
        ServiceSide.FIRE,
    ]
    stop.do("mayday E16")
    assert {sides()["mayday-broadcast"], side_of(profile, stop.board, stop.call(2))} == {
        ServiceSide.ALL
    }


def test_a_1_j_k_an_officer_is_called_by_name_with_no_fire_tones(shift):
    assert shift.do('call LAW "1 Oak Street" box=01-01', "dispatch").parts == [
        "Officer 41, Police Communications, 1 Oak Street, Cumberland, police call.",
        "Officer 41, 14:00.",
    ]
    assert shift.do("check P41").readback == "Officer 41, ok, 14:00."
    assert (shift.do("recall").tones, shift.cautions) == ([], [])
    assert "cancelled from 1 Oak Street" in shift.words


def test_b_16_and_b_18_are_for_the_ambulance_on_a_police_call_and_not_the_officer(shift):
    assert shift.do("call WELLNESS a box=12-01", "dispatch").call().channels == ("EMS 2",)
    shift.at("8:00").do("enroute S21").at("31:00")
    assert shift.times("delayed-response") == []
    assert shift.prompt("failed-response").about == ("A338",)


def test_a_silent_officer_is_not_called_on_the_fire_channels(shift):
    prompt = shift.do("call LAW a box=01-01", "dispatch").at("7:00").prompt("response-check")
    assert (prompt.action, "alert channel" in prompt.text) == ("fill #1 P41 P42", False)
