"""What goes on from a duplicate to the call that stays."""

import pytest

from dispatch_tui.model.worksheet import CountKind
from tests.shift import Shift


@pytest.fixture
def working(fire):
    """#1 has E1 on scene, and #2 is a new call for the same fire."""
    return fire.do("onscene E1").at("1:00").do("call HOUSE 103 Main Street", "select #1")


def test_an_emergency_button_is_still_to_be_answered(fire):
    fire.do("onscene E1").at("1:00").do("button E3", "merge #2 #1")
    assert fire.prompt("emergency-button").action == "par #1 start"


def test_a_dispatched_department_takes_the_place_of_its_pre_alert():
    shift = Shift("tioga").do("call HOUSE 1 A St box=1-01", "prealert")
    shift.do("call HOUSE 1 A St box=1-01", "dispatch 1", "merge #2 #1").at("5:00")
    assert shift.call().state == "active"
    assert shift.prompt("second-dispatch").about == ("1",)


def test_the_worksheet_goes_on(working):
    working.do("triage red=2", "helicopter", "assign E1 to=RIC", "can E1 heavy fire", "tow")
    call = working.do("step landing-zone 1 Jo", "merge #1 #2").call(2)
    assert (call.tally(CountKind.TRIAGED), call.awaits_helicopter) == ({"red": 2}, True)
    assert (call.assignment("E1").role, call.reports[0].text) == ("RIC", "heavy fire")
    assert (call.steps, len(call.tows)) == ({"landing-zone": {1: "Jo"}}, 1)


@pytest.mark.parametrize("line", ["mark under-control", "stop-timer benchmark"])
def test_a_timer_that_was_ended_stays_ended(working, line):
    assert working.do(line, "merge #1 #2").at("15:00").times("benchmark") == []


def test_an_answered_prompt_is_not_raised_again_and_a_standing_one_is(working):
    working.at("11:00").do("done benchmark", "merge #1 #2")
    assert "response-check" in working.standing
    assert working.at("20:00").times("benchmark") == ["10:00", "20:00"]


def test_a_check_keeps_its_interval_and_counts_from_when_it_was_taken(working):
    working.do("interval par 5").at("3:00").do("par", "merge #1 #2")
    assert working.at("9:00").times("par") == ["8:00"]


def test_the_duplicates_par_does_not_count_for_the_crews_of_the_call_that_stays(working):
    working.do("onscene #2 E3").at("19:00").do("par #2", "mark #2 under-control", "merge #2 #1")
    assert working.at("20:00").times("par") == ["20:00"]
    assert working.times("benchmark")[-1] == "20:00"


def test_an_old_par_does_not_answer_one_that_is_being_taken(working):
    working.do("onscene #2 E3", "par E3", "par #2").at("2:00").do("par #1 start", "merge #2 #1")
    assert [each.party.id for each in working.call().unanswered] == ["E1", "E3"]


def test_the_duplicates_all_secure_does_not_end_a_call_for_help(shift):
    shift.do("assist P21", "stop P22 1 A St", "mark secure", "merge #2 #1")
    assert shift.call().needs_assistance


def test_the_graver_type_is_kept(shift):
    shift.do("call ALARM 1 A St", "call CPR 1 A St", "call TREE 1 A St")
    assert shift.do("merge #3 #1").call().details.type == "ALARM"
    assert shift.do("merge #2 #1").call().details.type == "CPR"
