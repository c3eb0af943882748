"""Modes and storms: Allegany B.8, Tioga 4.1.3, Dane 20.3 and Lycoming 29."""

import pytest

from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import marked_channels
from dispatch_tui.rules.order import in_order
from tests.shift import Shift


def sheets(shift):
    return [entry.event for entry in shift.entries if isinstance(entry.event, ev.RipAndRun)]


def test_ecm_is_repeated_hourly_across_a_restart_until_it_is_lifted():
    journal = MemoryJournal()
    assert "ecm-neighbours" in Shift("allegany", journal=journal).do("mode ecm").standing
    shift = Shift("allegany", "2026-03-03T14:30", journal).at("1:40:00")
    assert shift.times("mode-repeat") == ["30:00", "1:30:00"]
    assert shift.press("mode-repeat").words.count("ECM is in effect") == 2
    assert shift.do("mode normal").words.count("ECM has been lifted") == 2
    assert len(shift.at("3:00:00").times("mode-repeat")) == 2


@pytest.mark.parametrize(
    ("call", "channel"),
    [
        ("TREE x box=06-01", "Bravo 8-1"),
        ("ALARM x box=01-01", "Bravo 10-1"),
        ("MVC x box=06-01", "Alpha 4"),
        ("MED x box=06-01", "EMS 1"),
    ],
)
def test_ecm_has_its_own_channels(call, channel):
    assert Shift("allegany").do("mode ecm", f"call {call}", "dispatch").call().channels == (
        channel,
    )


def test_ecm_reduces_a_house_assignment():
    lines = ('call HOUSE "1 Oak Street" box=16-01', "dispatch")
    assert len(Shift("allegany").do(*lines).units()) == 6
    assert len(Shift("allegany").do("mode ecm", *lines).units()) == 4


def test_a_county_wide_mode_takes_no_departments():
    assert "(B.8)" in Shift("allegany").refusal("mode ecm 12")
    assert Shift("allegany").refusal("mode normal") == "No mode is in effect."


def test_radio_silence_stops_the_echo_and_one_of_two_modes_can_be_lifted():
    shift = Shift("tioga").do("mode standby", "mode radio-silence")
    assert shift.tones == ["long"]
    assert shift.do("available E1-1").readback == ""
    assert "radio silence is lifted" in shift.do("mode radio-silence off").words
    assert shift.board.mode == "standby"


def test_heavy_traffic_is_given_to_madison_too():
    shift = Shift("dane").do("mode heavy-traffic reason=an ice storm")
    assert shift.press("heavy-traffic-madison").words.count("due to an ice storm") == 2


@pytest.fixture
def manned():
    return Shift("lycoming").do("mode man-stations", "manned 1")


def test_a_tree_goes_to_a_manned_station_on_paper(manned):
    assert manned.readback == "Station 1 is manned, 14:00."
    manned.do('call TREE "9 River Road" box=1-1 phone=555-0100').at("1:00").press("pending")
    assert manned.parts == []
    assert manned.call().disposition == "rip and run to Station 1"
    (sheet,) = sheets(manned)
    assert all(fact in sheet.text for fact in ("9 River Road", "555-0100", "2026-000001"))


@pytest.mark.parametrize(
    "call",
    [
        "TREE x box=2-1",
        "WIRES x box=1-1",
        "MED x box=1-1",
        "TREE x box=1-1 detail=smoke showing",
        "SLIDE x box=1-1 detail=a house is endangered",
    ],
)
def test_the_rest_is_paged_as_always(manned, call):
    assert manned.do(f"call {call}", "dispatch").tones
    assert sheets(manned) == []


@pytest.mark.parametrize("mode", ["emergency-traffic", "man-stations"])
def test_a_routine_status_is_logged_and_not_acknowledged(mode):
    shift = Shift("lycoming").do("call MED x box=1-1", "dispatch A1", f"mode {mode}")
    assert shift.do("enroute A1").readback == ""
    assert shift.do("mode normal", "onscene A1").readback == "Ambulance 1, on scene, 14:00."


def test_a_local_storm_names_its_stations_and_leaves_the_others_alone():
    shift = Shift("lycoming").do("mode man-stations 2 3")
    assert "Station 2 and Station 3 man your station" in shift.words
    assert shift.do("manned 1", "call TREE x box=1-1", "dispatch").tones == ["page 1"]
    assert shift.do("mode normal 2").board.modes["man-stations"].departments == ("3",)


def test_normal_is_said_once_and_ends_the_marker_and_the_roll(manned):
    assert manned.do("mode emergency-traffic", "mode normal").tones == ["long"]
    assert (marked_channels(manned.board), manned.board.manned) == ({}, {})
    assert "First: mode man-stations" in manned.refusal("manned 1")


def test_the_damage_report_outlasts_its_calls_until_it_is_relayed(manned):
    manned.do("call POLE x box=1-1 utility=Valley Power pole=44", "dispatch", "call WIRES y")
    assert "2 to pass on" in manned.do("mode normal").prompt("damage-report").text
    assert [each.number for each in manned.do("relayed valley power").board.damage.values()] == [2]
    assert "damage-report" not in manned.do("relayed").standing


def test_held_calls_stop_asking_and_sort_last():
    shift = Shift().do("call TREE a", "call WIRES b", "call MED c", "hold all", "call TREE d")
    assert [event.call for event in shift.at("5:00").raised("pending")] == [
        shift.call(3).id,
        shift.call(4).id,
    ]
    calls = in_order(shift.desk.profile, shift.board.calls.values())
    assert [call.number for call in calls] == [3, 4, 2, 1]
    assert shift.do("unhold #1").at("7:00").times("pending")[-1] == "6:00"


def test_an_urgent_call_cannot_be_held_and_one_that_turns_urgent_is_let_go():
    shift = Shift().do("call CPR a")
    assert "too urgent" in shift.refusal("hold")
    assert shift.do("call TREE b", "hold", "update type=MVC").call(2).hold is None


def test_a_stacked_call_is_offered_when_its_department_has_a_unit_free():
    shift = Shift("allegany").do("call TREE a box=12-01", "dispatch", "onscene E12")
    shift.do("call TREE b box=12-01", "call WIRES c box=12-01", "stack all").at("9:00")
    assert "stacked" not in shift.standing
    assert shift.do("clear E12").prompt("stacked").action == "dispatch #3 E12"
    assert shift.press("stacked").call(3).hold is None
