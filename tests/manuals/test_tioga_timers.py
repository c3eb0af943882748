"""Tioga's paging clocks, notifications and calendar."""

import pytest

from tests.shift import Shift

AT = '"10 Main Street" box=1-01'


@pytest.fixture
def shift():
    return Shift("tioga")


def test_a_silent_department_is_paged_again_at_five_and_the_next_due_at_ten(shift):
    shift.do(f"call VEHFIRE {AT}", "dispatch").at("5:00").press("second-dispatch")
    assert shift.tones[:2] == ["page 1", "alert 3"]
    assert shift.at("10:00").prompt("next-due").action == "dispatch #1 11"
    shift.press("next-due").at("20:00")
    assert shift.times("second-dispatch") == ["5:00", "15:00"]
    assert shift.times("next-due") == ["10:00", "20:00"]


@pytest.mark.parametrize("answer", ["ack 1", "waiting 1", "accept 1", "enroute E1-1"])
def test_any_answer_stops_both_clocks_of_a_fire(shift, answer):
    shift.do(f"call VEHFIRE {AT}", "dispatch").at("4:59").do(answer).at("15:00")
    assert shift.times("second-dispatch") + shift.times("next-due") == []


def test_ems_goes_on_to_two_more_departments_until_one_accepts(shift):
    shift.do(f"call MED {AT}", "dispatch", "ack 1").at("10:00")
    assert shift.times("second-dispatch") == []
    assert shift.prompt("next-due").action == "dispatch #1 15 2"
    shift.press("next-due").do("accept 15").at("30:00")
    assert shift.times("next-due") == ["10:00"]


def test_further_departments_are_recalled_on_acceptance_and_nearer_ones_on_response(shift):
    shift.do(f"call MED {AT}", "dispatch 1 15 2", "accept 15").at("0:01")
    assert shift.press("recall-further").units() == ["1", "15"]
    shift.at("1:00").do("enroute A15-6").at("1:01")
    assert shift.press("recall-further").units() == ["A15-6"]


def test_chiefs_are_phoned_when_a_non_emergency_goes_unanswered(shift):
    prompt = shift.do(f"call TREE {AT}", "dispatch").at("10:00").prompt("next-due")
    assert ("chief officers" in prompt.text, prompt.action) == (True, None)


@pytest.mark.parametrize(
    ("type", "sections"),
    [("HOUSE", ["5.3"]), ("MVC", ["5.7"]), ("MED", ["5.10"]), ("WATER", []), ("TREE", [])],
)
def test_automatic_notifications(shift, type, sections):
    shift.do(f"call {type} {AT}", "dispatch").at("0:01")
    assert [prompt.source for prompt in shift.raised("notify")] == sections


def test_a_lost_person_opens_a_checklist(shift):
    shift.do(f"call SEARCH {AT}").at("0:01").press("lost-person")
    assert "lost-person" in shift.call().steps


def test_a_lockout_is_for_the_police(shift):
    assert "police" in shift.do(f"call LOCKOUT {AT}").at("0:01").prompt("lockout").text


def test_a_lent_fireground_is_the_last_taken_and_is_cleared_with_the_long_tone(shift):
    shift.do('lend "Fireground 1" to=parade')
    for number in range(4):
        shift.do(f'call ALARM "{number} Oak Street" box=1-01', "dispatch")
    assert [shift.call(n).channels[0][-1] for n in range(1, 5)] == ["2", "3", "4", "1"]
    assert shift.at("0:01").press("curtail").tones == ["long"]
    assert "curtail all non-emergency traffic on Fireground 1" in shift.words


def test_out_of_service_is_read_twice_a_day_for_a_week_and_then_on_sundays(shift):
    shift.do("oos K1-5 pump").until("2026-03-03T18:00")
    assert "temporarily out of service: Tanker 1-5." in shift.press("oos-daily").words
    shift.until("2026-03-15T18:00")
    assert shift.dates("oos-daily")[:2] == ["Tue 03-03 18:00", "Wed 03-04 08:00"]
    assert shift.dates("oos-daily")[-1] == "Tue 03-10 08:00"
    assert shift.dates("oos-weekly") == ["Sun 03-15 18:00"]
    assert "out of service indefinitely: Tanker 1-5." in shift.press("oos-weekly").words


def test_the_out_of_service_list_waits_for_the_incident_to_end(shift):
    shift.do("oos K1-5", f"call VEHFIRE {AT}", "dispatch", "onscene E1-1")
    shift.until("2026-03-03T18:20").do("clear E1-1").until("2026-03-03T18:30")
    assert shift.dates("oos-daily") == ["Tue 03-03 18:20"]


def test_training_is_announced_on_mondays_if_there_is_any(shift):
    shift.until("2026-03-10T09:00").do('notice training "pump class"').until("2026-03-16T18:00")
    assert shift.dates("training") == ["Mon 03-16 18:00"]
    assert "training opportunities: pump class." in shift.press("training").words


def test_a_passing_is_announced_on_the_two_days_before_the_service(shift):
    shift.do('notice passing "a life member has died" date=2026-03-07').until("2026-03-06T18:00")
    assert "a life member has died" in shift.press("passing").words
    days = [date[:3] for date in shift.until("2026-03-09T00:00").dates("passing")]
    assert days == ["Thu", "Thu", "Fri", "Fri"]


def test_the_siren_test_is_on_second_mondays_but_not_columbus_day():
    shift = Shift("tioga", "2026-09-01T00:00").until("2026-11-09T19:15")
    assert shift.dates("siren-test") == ["Mon 09-14 19:15", "Mon 11-09 19:15"]
    assert shift.press("siren-test").tones == ["all-call", "all-call-siren"]


def test_the_siren_test_is_dropped_during_an_incident():
    shift = Shift("tioga", "2026-03-09T19:00").do(f"call HOUSE {AT}", "dispatch 1", "onscene E1-1")
    assert shift.at("30:00").do("clear E1-1").at("2:00:00").dates("siren-test") == []


def test_training_waits_with_the_out_of_service_list():
    shift = Shift("tioga", "2026-03-02T17:50").do('notice training "pump class"')
    shift.do(f"call VEHFIRE {AT}", "dispatch", "onscene E1-1").at("30:00").do("clear E1-1")
    assert shift.at("40:00").dates("training") == ["Mon 03-02 18:20"]


def test_a_landing_zone_is_worked_on_interagency(shift):
    shift.do(f"call PIN {AT}", "dispatch", "helicopter")
    assert "Interagency" in shift.prompt("landing-zone").text
