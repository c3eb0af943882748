"""Dane's timers, triggers and tests."""

import pytest

from tests.shift import Shift

FIRE = 'call HOUSE "5040 Caddis Bend" box=FIT'
MEDICAL = 'call MED "1 Oak Road" box=ORE'


@pytest.fixture
def shift():
    return Shift("dane")


def test_three_four_and_six_minutes_of_silence(shift):
    shift.do(FIRE, "dispatch FBE1").at("6:00")
    rules = ("ack-check", "ack-fail", "response-fail")
    assert [shift.times(rule) for rule in rules] == [["3:00"], ["4:00"], ["6:00"]]
    assert "A-ADAM" in shift.prompt("ack-check").text
    assert shift.prompt("ack-fail").action == "fill #1 FBE1 FBE2"
    assert shift.prompt("response-fail").action == "fill #1 FBE1 ORE1"


def test_one_acknowledgment_serves_a_department_but_is_not_a_response(shift):
    shift.do(FIRE, "dispatch FBE1 FBL1", "ack FBE1").at("6:00")
    assert shift.times("ack-check") + shift.times("ack-fail") == []
    assert shift.prompt("response-fail").about == ("FBE1", "FBL1")


def test_the_acknowledgment_is_counted_from_a_pre_alert(shift):
    shift.do(FIRE, "prealert").at("0:50").do("dispatch FBE1").at("5:00")
    assert shift.times("ack-check") == ["3:00"]


def test_the_supervisor_follows_up_once_mutual_aid_is_alerted(shift):
    shift.do(MEDICAL, "dispatch ORR38").at("4:00").press("ack-fail").at("4:01")
    assert "no-acknowledgment" in shift.press("ack-supervisor").call().steps


def test_command_is_told_of_a_later_unit_that_does_not_respond(shift):
    shift.do(FIRE, "dispatch FBE1 FBL1", "onscene FBE1", "command FBE1").at("6:00")
    prompt = shift.prompt("response-fail")
    assert prompt.text == "Tell Caddis Bend Command that Fitchburg Ladder 1 has not responded."
    assert prompt.action is None


def test_mutual_aid_can_be_withheld_only_at_alpha_level(shift):
    assert "7.4.B" in shift.do(MEDICAL, "dispatch ORR38", "ack ORR38").refusal("withhold")
    shift.do("update level=alpha", "withhold").at("6:00")
    assert shift.prompt("response-fail").action is None


def test_benchmarks_run_until_the_fire_is_under_control(shift):
    shift.do(FIRE, "dispatch FBE1", "onscene FBE1").at("1:35:00").do("mark under-control")
    times = shift.at("3:00:00").times("benchmark")
    assert times == ["10:00", "20:00", "30:00", "1:00:00", "1:30:00"]


def test_the_arrival_report_is_asked_for_rebroadcast_and_must_name_command(shift):
    shift.do(FIRE, "dispatch FBE1", "onscene FBE1").at("1:00")
    assert shift.times("arrival-report") == ["1:00"]
    shift.do('report "smoke showing"')
    assert shift.readback == "Comm Center copies, Fitchburg Engine 1, smoke showing."
    assert shift.at("2:00").prompt("who-has-command").action == "command #1 FBE1"


def test_a_single_patient_needs_no_arrival_report(shift):
    shift.do(MEDICAL, "dispatch ORR38", "onscene ORR38").at("15:00")
    assert shift.standing == []


def test_a_change_of_channel_is_alerted_again(shift):
    shift.do(MEDICAL, "dispatch ORR38").at("0:30").do("channel G-GEORGE").at("0:31")
    assert "a channel G-GEORGE assignment" in shift.press("re-alert").words


def test_a_mabas_fireground_needs_a_second_radio(shift):
    assert "second-radio" not in shift.do(FIRE, "dispatch FBE1").at("0:30").standing
    assert "IFERN1" in shift.do('channel "FG Red"').at("0:31").prompt("second-radio").text


@pytest.mark.parametrize(("hour", "how"), [("14", "on MFD-ADMIN"), ("22", "alert page")])
def test_madisons_chiefs_are_told_when_its_units_leave_the_city(hour, how):
    shift = Shift("dane", f"2026-03-03T{hour}:00").do(FIRE, "dispatch FBE1 MAL6").at("0:01")
    assert how in shift.prompt("madison-chiefs").text


def test_an_als_request_is_passed_on_and_moves_the_call(shift):
    shift.do(MEDICAL, "dispatch ORR38", "enroute ORR38").at("2:00").do("special FBM45").at("2:01")
    assert "Fitchburg Medic 45 is coming" in shift.prompt("als-request").text
    assert shift.call().channels == ("F-FRANK",)


def test_the_right_jurisdiction_is_paged_or_once_units_arrive_its_officer(shift):
    shift.do(FIRE, "dispatch FBE1").at("0:30").do("update box=VER").at("0:31")
    assert shift.prompt("wrong-jurisdiction").action == "dispatch #1 VE"
    assert "officer in charge" in shift.do("onscene FBE1").press("wrong-jurisdiction").words


def test_rock_county_is_told_of_an_edgerton_call(shift):
    shift.do('call ALARM "1 Oak Road" box=ALB', "dispatch").at("0:01")
    assert shift.standing == ["tell-rock"]


def test_madison_is_tested_at_seven_and_the_county_at_six():
    shift = Shift("dane", "2026-03-02T06:00").at("1:00:00")
    assert "back-up speakers" in shift.prompt("daily-test").text
    assert shift.press("daily-test").tones == ["page MA"]
    tones = shift.at("12:00:00").press("daily-test").tones
    assert ("page FB" in tones, "page MA" in tones) == (True, False)
    assert shift.dates("daily-test") == ["Mon 03-02 07:00", "Mon 03-02 18:00"]


def test_monthly_tests(shift):
    shift.until("2026-04-01T12:00")
    assert shift.dates("monthly-test") == ["Wed 03-04 12:00", "Wed 04-01 12:00"]
    assert shift.press("monthly-test").tones == ["all-call"]
    assert shift.dates("ifern-test") == ["Wed 03-18 10:00"]
    assert "monthly IFERN alert test" in shift.press("ifern-test").words


def test_7_2_a_silent_unit_is_called_where_it_would_be_listening(shift):
    shift.do(FIRE, "dispatch FBE1").at("3:00")
    assert shift.prompt("ack-check").text.endswith("Call on J-JOHN and A-ADAM.")
    shift.do("enroute FBE1", "alarm box MCE1 card=20-17").at("6:00")
    assert shift.prompt("ack-check").text.endswith("Call on IFERN1 and A-ADAM.")


@pytest.mark.parametrize(("type", "patients"), [("WATER", 1), ("HAZMAT", 1), ("MED", 2)])
def test_10_1_only_a_single_patient_is_excused_the_arrival_report(shift, type, patients):
    shift.do(f'call {type} "1 Oak Road" box=ORE', "dispatch ORR38", "onscene ORR38")
    assert shift.do(f"triage red={patients}").at("2:00").times("arrival-report") == ["1:00"]


def test_12_3_benchmarks_end_with_command(shift):
    shift.do(FIRE, "dispatch FBE1", "onscene FBE1").at("15:00").do("mark command-terminated")
    assert shift.at("40:00").times("benchmark") == ["10:00"]


def test_a_mabas_alarm_is_neither_an_als_request_nor_a_joint_response(shift):
    shift.do(FIRE, "dispatch FBE1", "onscene FBE1").at("0:30").do("alarm box MAM1 card=20-17")
    assert shift.at("0:31").times("als-request") + shift.times("madison-chiefs") == []


def test_13_9_a_county_unit_sent_into_madison_takes_the_call_to_danecom(shift):
    shift.do('call ALARM "1 Oak Road" box=MAD', "dispatch").at("0:30").do("special MOE1")
    assert shift.press("county-in-madison").call().channels == ("C-CHARLIE",)
    assert "county-in-madison" not in shift.standing


def test_13_9_at_a_madison_fire_the_county_can_be_handed_radios_instead(shift):
    shift.do('call HOUSE "1 Oak Road" box=MAD', "dispatch MAE1 MAL1", "onscene MAE1").at("0:30")
    prompt = shift.do("special MOE1").prompt("county-in-madison")
    assert ("radios" in prompt.text, prompt.action) == (True, None)
    assert shift.call().channels == ("FIRETAC3",)


def test_13_13_d_a_helicopter_that_is_asked_for_is_on_marc2(shift):
    assert "MARC2" in shift.do(MEDICAL, "dispatch", "helicopter").prompt("landing-zone").text


def test_6_6_e_a_test_may_be_left_out_under_heavy_traffic(shift):
    assert "left out" in shift.do("mode heavy-traffic").at("4:00:00").prompt("daily-test").text
