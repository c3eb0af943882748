"""Allegany's timers, triggers and daily tests."""

import pytest

from tests.shift import Shift

HOUSE = 'call HOUSE "101 Main Street" box=12-01'
MEDICAL = 'call MED "101 Main Street" box=12-01'


@pytest.fixture
def shift():
    return Shift("allegany")


@pytest.fixture
def fire(shift):
    """Engine 12 arrives at a house fire at 4:00."""
    return shift.do(HOUSE, "dispatch E12", "enroute E12").at("4:00").do("onscene E12")


def test_response_check_at_seven_minutes_offers_the_next_due(shift):
    shift.do(HOUSE, "dispatch E12 A338", "enroute A338").at("7:00")
    assert shift.times("response-check") == ["7:00"]
    assert shift.prompt("response-check").action == "fill #1 E12 E43-1"
    assert shift.press("response-check").units() == ["E12", "A338", "E43-1"]
    assert "response-check" not in shift.standing


@pytest.mark.parametrize(("unit", "whom"), [("A338", "duty EMS lieutenant"), ("A301", "hotline")])
def test_an_ambulance_that_does_not_respond_is_followed_by_a_phone_call(shift, unit, whom):
    assert whom in shift.do(MEDICAL, f"dispatch {unit}").at("7:00").prompt("response-check").text


def test_command_may_decline_a_fill_and_stop_them_all(shift):
    shift.do(HOUSE, "dispatch E12 T1", "onscene E12", "command E12").at("7:00")
    assert "unless Main Street Command declines" in shift.prompt("response-check").text
    assert shift.do("withhold").prompt("response-check").action is None


def test_a_response_after_the_check_is_recorded_as_delayed(shift):
    shift.do(HOUSE, "dispatch E12 A338").at("6:59").do("enroute A338")
    shift.at("7:01").do("enroute E12").at("7:02")
    assert shift.call().recorded_as("delayed-response") == ["E12"]


def test_no_response_in_thirty_minutes_is_a_failure(shift):
    shift.do(HOUSE, "dispatch E12 A338", "enroute A338").at("30:00")
    assert shift.times("failed-response") == ["30:00"]
    assert shift.call().recorded_as("failed-response") == ["E12"]
    assert shift.units() == ["A338"]
    assert shift.prompt("failed-response").action == "fill #1 E12 E43-1"


def test_a_unit_past_its_check_fails_when_units_start_clearing(shift):
    shift.do(HOUSE, "dispatch E12 T1 A338", "onscene E12 A338")
    shift.at("12:00").do("clear A338").at("12:01")
    assert shift.times("failed-response") == ["12:00"]


def test_an_engine_with_a_crew_of_two_is_understaffed(shift):
    shift.do(HOUSE, "dispatch E12 K4", "enroute E12 crew=2", "enroute K4 crew=1").at("0:01")
    assert shift.prompt("understaffed").about == ("E12",)
    assert shift.call().recorded_as("delayed-response") == ["E12"]


def test_command_is_told_when_the_assignment_is_complete(shift):
    shift.do(HOUSE, "dispatch E12 T1", "onscene E12", "command E12").at("7:00")
    assert "assignment-complete" not in shift.press("response-check").at("7:30").standing
    shift.do(f"enroute {shift.units()[-1]}").at("7:31")
    assert "Main Street Command" in shift.prompt("assignment-complete").text


def test_par_counts_from_the_last_one_taken_until_it_is_stopped(fire):
    fire.at("26:00").press("par").at("47:00").do("par stop").at("2:00:00")
    assert fire.times("par") == ["24:00", "46:00"]


def test_each_ambulance_has_its_own_par_every_ten_minutes(shift):
    shift.do(MEDICAL, "dispatch A338", "onscene A338").at("11:00").press("ems-par")
    shift.at("22:00").do("transport A338").at("50:00")
    assert shift.times("ems-par") == ["10:00", "21:00"]


def test_duration_reminders_keep_to_their_grid(fire):
    assert fire.at("55:00").times("duration") == ["14:00", "34:00", "54:00"]


def test_progress_reports_need_a_command_and_end_when_under_control(fire):
    fire.at("30:00").do("command E12").at("50:00").do("mark under-control").at("1:30:00")
    assert fire.times("progress-report") == ["44:00"]


def test_size_up_is_asked_for_after_a_minute(fire):
    assert fire.at("5:00").prompt("size-up").text == "Ask Engine 12 for a size-up."
    assert "size-up" not in fire.do('report "Nothing showing"').standing


def test_three_units_on_scene_need_a_command(fire):
    assert "establish-command" not in fire.do("onscene #1 T1").at("4:01").standing
    fire.do("onscene #1 A338").at("4:02")
    assert fire.prompt("establish-command").action == "command #1 E12"


@pytest.mark.parametrize(
    ("call", "rules"),
    [
        ("MED", set()),
        ("VEHFIRE", {"notify-police"}),
        ("TRAUMA", {"notify-police", "aviation"}),
        ("MVC", {"notify-police"}),
        ("MVC detail=rollover", {"notify-police", "aviation"}),
        ('MVC detail="no entrapment"', {"notify-police"}),
        ("BURN", {"aviation"}),
    ],
)
def test_who_else_is_told_on_dispatch(shift, call, rules):
    shift.do(f'call {call} "1 Oak Street" box=12-01', "dispatch").at("0:01")
    assert set(shift.standing) & {"notify-police", "aviation"} == rules


def test_a_water_rescue_asks_for_trooper_5_and_opens_the_landing_zone_checklist(shift):
    shift.do('call WATER "Lock 70" box=11-01', "dispatch").at("0:01")
    assert "launch of Trooper 5" in shift.prompt("aviation").text
    shift.press("aviation").press("landing-zone").do('step landing-zone next "Chief 16"')
    assert shift.call().steps == {"landing-zone": {1: "Chief 16"}}


def test_another_county_gets_the_whole_water_assignment(shift):
    shift.do('call WATER "Lock 70" box=11-01 county=Mineral', "dispatch BT11").at("0:01")
    assert shift.press("whole-water-assignment").units() == ["BT11", "RE4", "A301"]


def test_smoke_at_a_structure_offers_a_pre_alert(shift):
    shift.do(f'{HOUSE} detail="smoke from the roof"').at("0:01")
    assert shift.press("prealert").words.startswith("Box Area 12-01")


def test_entrapment_adds_an_ambulance_to_the_working_fire_assignment():
    def ambulances(detail):
        shift = Shift("allegany").do(f"{HOUSE} detail={detail}", "dispatch E12").at("0:01")
        return sum(id[0] in "AM" for id in shift.press("working-fire").units())

    assert (ambulances("flames"), ambulances("entrapment")) == (1, 2)


def test_units_on_their_way_are_told_of_a_working_fire(shift):
    shift.do(HOUSE, "dispatch E12", "enroute E12", "alarm working").at("0:01")
    assert "on Alpha 6-1" in shift.prompt("tell-of-upgrade").text
    assert "tell-of-upgrade" not in shift.do("onscene E12").standing


def test_the_first_due_is_told_of_a_unit_that_bids(shift):
    shift.do(MEDICAL, "dispatch A338", "bid #1 A333").at("0:01")
    assert "Company 12, that Ambulance 333 is closer" in shift.prompt("bid").text


def test_an_emergency_button_asks_for_a_par(fire):
    fire.do('mark emergency-button "Engine 12 Portable 2"').at("4:01")
    assert fire.standing[0] == "emergency-button"
    assert "Engine 12 Portable 2" in fire.prompt("emergency-button").text
    assert "emergency-button" not in fire.do("par").standing


def test_an_uncovered_area_offers_a_transfer_and_later_asks_for_a_unit_back(shift):
    shift.do(HOUSE, "dispatch E12 E43-1 RE4").at("0:01")
    assert "engine for Company 12" in shift.prompt("uncovered").text
    assert shift.prompt("uncovered").action == "transfer E1 12"
    shift.do("onscene E12", "mark under-control").at("0:02")
    assert "can be spared" in shift.prompt("release-units").text
    assert "CFD Engine 1, transfer to Company 12." in shift.press("uncovered").words


@pytest.mark.parametrize(
    ("start", "is_for_the_road_crew"),
    [("2026-03-03T14:00", True), ("2026-03-03T19:00", False), ("2026-03-07T14:00", False)],
)
def test_debris_goes_to_the_road_crew_in_working_hours(start, is_for_the_road_crew):
    shift = Shift("allegany", start).do('call TREE "Oak Road" box=12-01').at("0:01")
    assert ("debris" in shift.standing) is is_for_the_road_crew


def test_another_county_is_told_what_went_to_our_box_there(shift):
    shift.do('call MED "1 Oak Road" box=03-09', "dispatch").at("0:01")
    assert "Bedford County what has been alerted: A333" in shift.prompt("out-of-county").text


def test_a_call_outside_our_boxes_is_phoned_to_its_county(shift):
    shift.do('call CPR "1 Oak Road" county=Grant').at("0:01")
    assert "phones Grant" in shift.prompt("outside-our-boxes").text


def test_alert_tests_are_daily_at_eight_and_monday_to_thursday_at_six():
    shift = Shift("allegany", "2026-03-05T07:00").until("2026-03-07T09:00")
    assert shift.dates("daily-test") == [
        *("Thu 03-05 08:00", "Thu 03-05 18:00", "Fri 03-06 08:00", "Sat 03-07 08:00")
    ]


def test_the_morning_test_reads_the_units_out_of_service():
    shift = Shift("allegany", "2026-03-03T07:00").do("oos T8 mechanical").at("1:00:00")
    assert shift.press("daily-test").tones == ["page 1"]
    assert "Out of service: Truck 8." in shift.words


def test_the_evening_test_pages_that_days_companies_or_those_named(shift):
    assert shift.at("4:00:00").press("daily-test").tones == ["page 3", "page 12"]
    assert shift.do("announce evening-test to=9").tones == ["page 9"]


@pytest.mark.parametrize("detail", ["fire showing", "fire visible upstairs", "fully involved"])
def test_b_6_b_visible_fire_calls_for_a_pre_alert_and_the_working_assignment(detail):
    shift = Shift("allegany").do(f'call HOUSE a box=16-01 detail="{detail}"')
    assert "prealert" in shift.standing
    assert "working-fire" in shift.do("dispatch").standing


@pytest.mark.parametrize("call", ["MISSING a", "HOUSE a detail=one with burns"])
def test_b_19_a_a_missing_person_and_burns_at_a_fire_get_a_launch(call):
    assert "aviation" in Shift("allegany").do(f"call {call} box=16-01", "dispatch").standing


def test_b_16_e_an_alarm_that_turns_out_to_be_a_fire_leaves_the_routine_channel():
    shift = Shift("allegany").do("call ALARM a box=16-01", "dispatch", "enroute E16").at("0:40")
    assert shift.do("update type=HOUSE", "dispatch").call().channels == ("Alpha 6-1",)
    assert "take Alpha 6-1" in shift.prompt("re-alert").text
    assert shift.do("mode ecm", "special E1").call().channels == ("Alpha 6-1",)


def test_a_crew_on_scene_is_not_moved_by_an_upgrade():
    shift = Shift("allegany").do("call ALARM a box=16-01", "dispatch", "onscene E16")
    assert shift.do("update type=HOUSE", "dispatch").call().channels == ("Alpha 1",)


def test_b_14_a_cumberlands_answer_to_the_test_is_logged():
    shift = Shift("allegany", "2026-03-03T07:59").at("1:00").press("daily-test")
    assert "confirm on Main" in shift.prompt("test-answered").text
    assert shift.do("done test-answered").standing == []


def test_a_unit_that_fails_twice_is_named_once():
    shift = Shift("allegany").do("call MED 1 A St box=12-01", "dispatch A338")
    shift.at("31:00").do("dispatch A338").at("1:01:30")
    assert shift.prompt("failed-response").about == ("A338",)
    assert shift.press("failed-response").units() == ["A333"]


def test_a_check_on_an_earlier_trip_does_not_make_a_prompt_response_delayed():
    shift = Shift("allegany").do("call MED 1 A St box=12-01", "dispatch A338 A333", "enroute A333")
    shift.at("8:00").do("recall A338").at("20:00").do("dispatch A338")
    assert shift.at("20:20").do("enroute A338").call().recorded_as("delayed-response") == []
