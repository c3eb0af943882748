"""What every county owes its crews when the facts of a call change."""

from contextlib import suppress
from datetime import timedelta

import pytest

from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.events import Announced
from tests.shift import Shift

MEDICAL = 'call MED "48 Quarry Road" box=4-1'
ARREST = 'call CPR "48 Quarry Road" box=4-1'
CRASH = 'call MVC "300 Ridge Pike" box=3-1'
CAR_FIRE = 'call VEHFIRE "77 Depot Street" box=5-1'
HOUSE = 'call HOUSE "16 Walnut Street" box=7-1'


@pytest.fixture
def shift():
    return Shift()


def offered(shift, rule):
    """The units that a prompt's key would send."""
    prompt = shift.prompt(rule)
    _verb, _call, *units = prompt.action.split()
    return {*units} - {*prompt.about}


# Corrections, channels and warnings


def test_one_announcement_carries_a_new_address_a_new_channel_and_the_warning(shift):
    shift.do(CRASH, "dispatch E3 A3", "enroute E3 A3").at("1:00")
    shift.do('update address="900 Ridge Pike" unsafe=yes', 'channel "Tac 4"').at("1:05")
    owed = {"correction", "re-alert", "unsafe"}
    assert owed <= {*shift.standing}
    shift.press("correction")
    assert "900 Ridge Pike" in shift.words
    assert "Tac 4" in shift.words
    assert not owed & {*shift.at("1:10").standing}


def test_an_address_changed_twice_is_announced_as_it_last_stood(shift):
    shift.do(MEDICAL, "dispatch A4", 'update address="84 Quarry Road"').at("0:20")
    shift.do('update address="88 Quarry Road"').at("0:30").press("correction")
    assert "88 Quarry Road" in shift.words
    assert "correction" not in shift.at("0:40").standing


def test_an_address_changed_back_after_its_correction_is_owed_again(shift):
    shift.do(MEDICAL, "dispatch A4", 'update address="84 Quarry Road"').at("0:10")
    shift.press("correction").at("1:00").do('update address="48 Quarry Road"').at("1:10")
    assert "48 Quarry Road" in shift.press("correction").words


def test_an_undone_change_of_address_leaves_nothing_to_correct(shift):
    shift.do(MEDICAL, "dispatch A4", 'update address="84 Quarry Road"').at("0:10")
    assert "correction" in shift.standing
    assert "correction" not in shift.do("undo").at("0:20").standing


def test_alerting_a_second_unit_at_the_new_address_still_owes_the_first(shift):
    shift.do(CAR_FIRE, "dispatch E5", "enroute E5", 'update address="12 Ferry Lane"').at("0:10")
    shift.do("special K2").at("0:20")
    assert "Engine 5" not in shift.words
    assert "E5" in shift.prompt("correction").about


def test_a_new_box_is_a_correction_for_a_staged_crew(shift):
    shift.do('call MED "48 Quarry Road" box=4-1 town=Riverton', "dispatch A4", "staged A4")
    assert shift.at("2:00").do("update box=7-1").at("2:10").times("correction") == ["2:00"]


def test_a_raised_type_and_a_detail_are_no_correction_once_all_have_arrived(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4").at("1:00")
    shift.do('update type=CPR detail="not breathing"').at("1:10")
    assert shift.times("correction") == []
    assert offered(shift, "shortfall") - {"E4"} == {"M1"}  # A plan may add an engine.


def test_a_lowered_type_and_a_new_phone_number_ask_for_nothing(shift):
    shift.do(HOUSE, "dispatch").at("0:30").do("update type=ALARM phone=555-0142").at("1:00")
    assert shift.times("correction") + shift.times("shortfall") == []


def test_a_scene_known_to_be_unsafe_at_the_alert_is_not_warned_of_again(shift):
    shift.do(MEDICAL, "update unsafe=yes", "dispatch A4", "update apt=3").at("0:30")
    assert shift.times("unsafe") == []
    assert shift.times("correction") == ["0:00"]


def test_a_crew_on_scene_is_warned_when_a_merged_call_says_it_is_unsafe(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4").at("3:00")
    shift.do(f"{MEDICAL} unsafe=yes", "merge #2 #1").at("3:10")
    assert shift.times("unsafe") == ["3:00"]
    assert "unsafe" not in shift.press("unsafe").at("3:20").standing


def test_a_repeat_answers_the_correction_and_leaves_out_the_caller(shift):
    shift.do(MEDICAL, "dispatch A4", 'update apt=7 caller="Mrs. Okafor"').at("0:10")
    assert "correction" in shift.standing
    shift.do("repeat")
    assert "apartment 7" in shift.words
    assert "Okafor" not in shift.words
    assert "correction" not in shift.at("0:20").standing


def test_a_channel_changed_before_the_alert_needs_no_second_alert(shift):
    shift.do(CRASH, 'channel "Tac 4"', "dispatch").at("0:30")
    assert shift.times("re-alert") == []


# Shortfalls


def test_two_units_lost_at_once_are_both_replaced_by_one_key(shift):
    shift.do(HOUSE, "dispatch", "enroute E7 T7").at("1:00")
    shift.do('oos E7 "pump"', 'oos T7 "flat tire"').at("1:10")
    assert offered(shift, "shortfall") == {"E1", "T1"}
    assert "shortfall" not in shift.press("shortfall").at("1:20").standing


def test_an_offer_moves_on_when_the_unit_offered_goes_to_another_call(shift):
    shift.do(CRASH, "dispatch E3 A3", "enroute E3 A3", "oos A3").at("0:10")
    assert offered(shift, "shortfall") == {"A1"}
    shift.do(MEDICAL, "dispatch A1").at("0:20")
    assert offered(shift, "shortfall") == {"A8"}
    assert shift.press("shortfall").units(1) == ["E3", "A8"]


def test_a_recalled_medic_is_not_missed_but_a_broken_ambulance_is(shift):
    shift.do(ARREST, "dispatch E4 A4 M1", "enroute E4 A4 M1", "recall M1").at("1:00")
    assert shift.times("shortfall") == []
    assert offered(shift.do("oos A4").at("1:10"), "shortfall") == {"A1"}


def test_a_unit_lost_by_mistake_is_no_shortfall_after_undo(shift):
    shift.do(CRASH, "dispatch E3 A3", "enroute E3 A3", "oos A3").at("0:10")
    assert "shortfall" in shift.standing
    shift.do("undo").at("0:20")
    assert "shortfall" not in shift.standing
    assert shift.units() == ["E3", "A3"]


def test_a_second_loss_is_raised_after_the_first_was_filled(shift):
    shift.do(CRASH, "dispatch E3 A3", "enroute E3 A3", "oos A3").at("0:10").press("shortfall")
    shift.do("enroute A1").at("2:00").do("oos A1").at("2:10")
    assert shift.times("shortfall") == ["0:00", "2:00"]
    assert offered(shift, "shortfall") == {"A8"}


def test_a_call_that_waits_again_is_pending_and_no_shortfall(shift):
    shift.do(MEDICAL, "dispatch A4", "enroute A4").at("2:00")
    shift.do(ARREST.replace("48 Quarry", "5 Ferry"), "divert #2 A4").at("3:30")
    assert shift.call(1).state == "pending"
    assert [each for each in shift.raised("shortfall") if each.call == shift.call(1).id] == []


def test_a_second_caller_who_reports_an_arrest_brings_a_medic_and_a_correction(shift):
    shift.do(MEDICAL, "dispatch A4", "enroute A4").at("1:00")
    shift.do(f'{ARREST} detail="turning blue"', "merge #2 #1").at("1:10")
    assert offered(shift, "shortfall") - {"E4"} == {"M1"}  # A plan may add an engine.
    assert "cardiac arrest" in shift.press("correction").words
    assert "turning blue" in shift.words


# The end of a call


@pytest.mark.parametrize(
    ("lines", "state"),
    [
        (["enroute A4", "clear A4"], "pending"),
        (["staged A4", "oos A4"], "pending"),
        (["onscene A4", "transport A4", "oos A4"], "pending"),
        (["onscene A4", "transport A4", "athospital A4", "oos A4"], "closed"),
        (["onscene A4", "quarters A4"], "closed"),
        (["enroute A4", "recall"], "closed"),
        (["onscene #1 P22", "enroute A4", "clear A4", "clear P22"], "pending"),
        (["onscene #1 P22", "recall A4", "clear P22"], "closed"),
    ],
)
def test_a_medical_call_ends_only_when_its_need_was_met(shift, lines, state):
    assert shift.do(MEDICAL, "dispatch A4", *lines).call().state == state


@pytest.mark.parametrize(("marks", "state"), [([], "pending"), (["mark under-control"], "closed")])
def test_a_fire_whose_only_engine_breaks_down_waits_unless_under_control(shift, marks, state):
    assert shift.do(CAR_FIRE, "dispatch E5", "onscene E5", *marks, "oos E5").call().state == state


def test_close_names_the_crew_with_a_patient_and_close_all_can_be_undone(shift):
    shift.do(CRASH, "dispatch E3 A3 A8", "onscene E3 A3 A8", "transport A8")
    why = shift.refusal("close #1")
    assert "A8" in why or "Ambulance 8" in why
    shift.do("close #1 all transported")
    assert (shift.call().state, shift.call().disposition) == ("closed", "transported")
    assert shift.do("undo").units() == ["E3", "A3", "A8"]
    assert shift.board.unit("A8").name == "transport"


def test_close_all_does_not_end_a_mayday(shift):
    shift.do(HOUSE, "dispatch E7", "onscene E7", "mayday E7")
    assert "mayday" in shift.refusal("close #1 all").lower()


@pytest.mark.parametrize(("canceled", "asked"), [("2:55", ["2:55"]), ("3:05", [])])
def test_a_cancellation_is_questioned_for_two_minutes_after_a_level_rises(shift, canceled, asked):
    shift.do(f"{MEDICAL} level=alpha", "dispatch A4").at("1:00").do("update level=delta")
    assert shift.at(canceled).do("recall").at("4:00").times("reopen") == asked


@pytest.mark.parametrize(
    ("when", "note", "asked"),
    [
        ("59:00", "caller says he is not breathing", ["59:00"]),
        ("1:01:00", "caller says he is not breathing", []),
        ("5:00", "caller thanks the crew", []),
        ("5:00", "no injuries, nobody trapped", []),
    ],
)
def test_a_note_on_a_canceled_call_is_read_for_a_threat_for_an_hour(shift, when, note, asked):
    shift.do(MEDICAL, "dispatch A4", "recall").at(when).do(f'note #1 "{note}"').at("1:05:00")
    assert shift.times("reopen") == asked
    assert shift.call().state == "closed"


def test_one_key_reopens_a_canceled_alarm_that_is_now_a_house_fire(shift):
    shift.do('call ALARM "16 Walnut Street" box=7-1', "dispatch", "recall").at("10:00")
    shift.do("update #1 type=HOUSE").at("10:05").press("reopen")
    assert (shift.call().state, shift.call().details.type) == ("pending", "HOUSE")
    assert "reopen" not in shift.at("10:10").standing


# Calls that wait


def test_a_queued_call_is_offered_when_its_unit_is_free_and_not_before(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4", 'call MED "5 Ferry Lane" box=4-1')
    shift.do("queue #2 A4", "transport A4").at("5:00").do("oos A4").at("9:00")
    assert shift.times("queued") == []
    assert shift.do("available A4").at("9:10").times("queued") == ["9:00"]
    assert shift.press("queued").units(2) == ["A4"]


def test_a_queued_call_that_another_unit_took_is_not_offered(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4", 'call MED "5 Ferry Lane" box=4-1')
    shift.do("queue #2 A4", "dispatch #2 A7").at("2:00").do("clear A4").at("3:00")
    assert shift.times("queued") == []


def test_a_call_scheduled_past_midnight_waits_for_the_next_day():
    shift = Shift(start="2026-03-03T23:30").do(f"{MEDICAL} at=00:15").at("50:00")
    assert (shift.times("scheduled"), shift.times("pending")) == (["45:00"], ["46:00"])


def test_a_time_that_has_just_passed_makes_the_call_pending_now(shift):
    shift.do(f"{MEDICAL} at=13:30")
    assert shift.cautions
    assert shift.at("2:00").times("pending") == ["1:00"]


@pytest.mark.parametrize("line", ["dispatch #1 A4", "close #1"])
def test_a_scheduled_call_that_was_dealt_with_early_stays_quiet(shift, line):
    shift.do(f"{MEDICAL} at=14:30").at("10:00").do(line).at("40:00")
    assert shift.times("scheduled") + shift.times("pending") == []


def test_an_arrest_merged_into_a_scheduled_call_does_not_wait_for_the_schedule(shift):
    shift.do(f"{MEDICAL} at=18:00").at("5:00").do(ARREST, "merge #2 #1").at("7:00")
    assert "pending" in shift.standing


# Units that have gone quiet


def test_each_unit_is_timed_from_its_own_status(shift):
    shift.do(CRASH, "dispatch E3 A3", "enroute E3").at("2:00").do("enroute A3")
    shift.at("10:00").do("staged E3").at("26:00")
    assert shift.times("still-enroute") == ["17:00"]
    assert shift.times("still-staged") == ["25:00"]
    assert shift.prompt("still-enroute").about == ("A3",)
    assert "still-enroute" not in shift.do("onscene A3").standing


def test_a_diverted_unit_has_a_new_fifteen_minutes(shift):
    shift.do(MEDICAL, "dispatch A4", "enroute A4").at("12:00")
    shift.do(CRASH, "divert #2 A4", "enroute A4").at("28:00")
    assert shift.times("still-enroute") == ["27:00"]


def test_an_hour_of_silence_counts_from_the_last_status_and_then_from_the_check(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4").at("20:00").do("contact A4").at("1:25:00")
    assert shift.press("no-contact").at("2:30:00").times("no-contact") == ["1:20:00", "2:25:00"]


@pytest.mark.parametrize(
    ("county", "box", "unit"),
    [("allegany", "06-01", "A336"), ("tioga", "3-01", "A3-6"), ("dane", "STO", "STR66")],
)
def test_a_county_whose_manual_has_no_such_timers_does_not_get_them(county, box, unit):
    shift = Shift(county).do(f'call MED "48 Quarry Road" box={box}', f"dispatch {unit}")
    shift.do(f"enroute {unit}").at("20:00").do(f"staged {unit}").at("1:30:00")
    assert [shift.times(r) for r in ("still-enroute", "still-staged", "no-contact")] == [[]] * 3


# The roster


def test_a_unit_for_now_is_refused_twice_in_any_case_and_is_gone_after_undo(shift):
    shift.do('unit X9 "County Engine 9" type=engine department=5')
    assert "X9" in shift.refusal('unit x9 "Another" type=truck').upper()
    shift.do("undo", CAR_FIRE)
    assert "X9" in shift.refusal("dispatch X9")


def test_a_borrowed_ambulance_that_is_swapped_in_meets_the_plan_and_keeps_the_clock(shift):
    shift.do(CRASH, "dispatch E3 A3", "enroute A3", "onscene E3").at("6:00")
    shift.do('unit X4 "Spare Ambulance 4" type=ambulance', "swap A3 X4", "oos A3").at("16:00")
    assert shift.times("shortfall") == []
    assert shift.times("still-enroute") == ["15:00"]
    assert shift.prompt("still-enroute").about == ("X4",)


def test_a_correction_that_was_owed_passes_to_the_new_rig(shift):
    shift.do(MEDICAL, "dispatch A4", "enroute A4", 'update address="84 Quarry Road"')
    assert shift.do("swap A4 A7").at("0:10").prompt("correction").about == ("A7",)


def test_a_swap_is_refused_for_a_busy_rig_or_during_a_mayday_and_can_be_undone(shift):
    shift.do(CAR_FIRE, "dispatch E5", HOUSE, "dispatch E7", "onscene E7")
    assert "#1" in shift.refusal("swap E7 E5")
    assert shift.do("swap E7 E8").units(2) == ["E8"]
    assert shift.do("undo").units(2) == ["E7"]
    assert shift.board.unit("E8").is_free
    assert "mayday" in shift.do("mayday E7").refusal("swap E7 E8").lower()


# The record


def test_a_retimed_response_moves_its_clock_and_undo_moves_it_back(shift):
    shift.do(MEDICAL, "dispatch A4").at("4:00").do("enroute A4").at("5:00")
    shift.do("retime #1 A4 enroute @14:01")
    assert shift.call().assignment("A4").moments["enroute"] == shift.start + timedelta(minutes=1)
    assert shift.do("undo").at("20:00").times("still-enroute") == ["19:00"]


def test_retiming_an_earlier_status_leaves_the_unit_where_it_is(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4").at("9:00").do("clear A4")
    shift.do(CRASH, "dispatch A4", "enroute A4", "retime #1 A4 onscene @14:04")
    assert shift.call(1).assignment("A4").moments["onscene"] == shift.start + timedelta(minutes=4)
    assert (shift.call(1).state, shift.units(2)) == ("closed", ["A4"])
    assert shift.board.unit("A4").name == "enroute"


def test_striking_the_closing_line_reopens_the_call_and_undo_then_takes_nothing_else(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4").at("9:00").do("clear A4", CAR_FIRE)
    shift.do("strike #1 last")
    assert (shift.call(1).state, shift.units(1)) == ("active", ["A4"])
    assert "enter it again" in shift.refusal("undo")
    assert shift.call(2).state == "pending"


def test_striking_a_closing_line_never_puts_a_unit_on_two_calls(shift):
    shift.do(MEDICAL, "dispatch A4", "onscene A4", "clear A4", CRASH, "dispatch A4")
    with suppress(Refusal):
        shift.do("strike #1 last")
    assert (shift.units(1), shift.units(2)) == ([], ["A4"])


def test_two_strikes_take_two_lines(shift):
    shift.do(MEDICAL, 'note "first"', 'note "second"', 'note "third"')
    assert shift.do("strike #1 last", "strike #1 last").call().notes == ("first",)


def test_a_mayday_is_never_struck(shift):
    shift.do(HOUSE, "dispatch E7", "onscene E7", "mayday E7")
    with suppress(Refusal):
        shift.do("strike #1 last")
    assert len(shift.call().open_maydays) == 1


def test_a_line_for_the_shift_stays_off_the_call_and_is_what_undo_takes(shift):
    shift.do(MEDICAL, "dispatch A4", 'log "Generator test, patient not breathing drill"')
    assert (shift.parts, shift.call().notes) == ([], ())
    assert shift.do("undo").units() == ["A4"]


def test_a_shortfall_that_nothing_can_fill_says_which_kind_is_not_free():
    shift = Shift()
    medics = [unit.id for unit in shift.desk.profile.roster.units if "medic" in unit.kinds]
    shift.do(*(f"oos {id}" for id in medics), MEDICAL, "dispatch A4", "update type=CPR")
    assert shift.prompt("shortfall").text.endswith("No medic that is due is free.")


def test_a_correction_waits_behind_the_alert_that_it_corrects():
    shift = Shift().do(MEDICAL, "dispatch A4", "update address=9 Mill Lane").press("correction")
    said = [entry.event.announcement for entry in shift.last if isinstance(entry.event, Announced)]
    assert [each.urgent for each in said] == [False]


def test_a_correction_with_nothing_new_gives_the_call_as_it_stands():
    shift = Shift().do(MEDICAL, "dispatch A4", "update type=CPR", "done correction")
    assert "cardiac arrest" in shift.do("announce correction").words


def test_a_scheduled_call_that_is_raised_waits_no_longer():
    shift = Shift().do(f"{MEDICAL} at=18:00").at("5:00").do("update type=CPR")
    assert shift.at("7:00").times("pending") == ["6:00"]
