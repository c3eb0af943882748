"""Where a county's own rules meet each other, or meet a change in the facts."""

import pytest

from tests.shift import Shift


@pytest.fixture
def allegany():
    return Shift("allegany")


@pytest.fixture
def tioga():
    return Shift("tioga")


@pytest.fixture
def dane():
    return Shift("dane")


@pytest.fixture
def lycoming():
    return Shift("lycoming").do("mode man-stations", "manned 5")


def at(box):
    return f'"48 Quarry Road" box={box}'


# Allegany


def test_a_swapped_rig_has_the_response_check_of_the_one_it_replaced(allegany):
    allegany.do(f"call MED {at('06-01')}", "dispatch A336").at("3:00").do("swap A336 A341")
    assert allegany.at("11:00").times("response-check") == ["7:00"]
    assert allegany.prompt("response-check").about == ("A341",)


def test_a_failed_ambulance_is_offered_a_fill_once_and_not_also_as_a_shortfall(allegany):
    allegany.do(f"call MVC {at('08-01')}", "dispatch E8 A341", "onscene E8").at("31:00")
    assert allegany.times("failed-response") == ["30:00"]
    assert "A336" in allegany.prompt("failed-response").action
    assert allegany.times("shortfall") == []


def test_a_unit_inside_its_response_check_does_not_fail_when_another_clears(allegany):
    allegany.do(f"call VEHFIRE {at('09-01')}", "dispatch E9 E8", "onscene E9").at("8:00")
    allegany.do("special K9").at("10:00").do("clear E9").at("10:10")
    assert list(allegany.call().recorded_as("failed-response")) == ["E8"]


def test_a_tree_that_becomes_a_rollover_gets_a_channel_the_police_and_a_launch(allegany):
    allegany.do(f"call TREE {at('09-01')}", "dispatch E9", "enroute E9").at("2:00")
    allegany.do('update type=MVC detail="car on its roof"').at("2:10")
    assert allegany.call().channels == ("Alpha 6-1",)
    owed = {"re-alert", "correction", "shortfall", "aviation", "notify-police"}
    assert owed <= {*allegany.standing}
    assert "A341" in allegany.prompt("shortfall").action
    assert not {"re-alert", "correction"} & {*allegany.press("re-alert").at("2:20").standing}


def test_an_unsafe_scene_with_a_trooper_on_it_warns_the_crew_and_calls_no_police(allegany):
    allegany.do(f"call MED {at('06-01')}", "dispatch A336 TR31", "enroute A336 TR31").at("1:00")
    allegany.do("update unsafe=yes").at("1:10")
    assert (allegany.times("unsafe"), allegany.times("notify-police")) == (["1:00"], [])


@pytest.mark.parametrize("line", ["repeat", None])
def test_a_correction_does_not_say_that_the_patient_is_a_firefighter(allegany, line):
    allegany.do(f"call MED {at('06-01')}", "dispatch A336", "enroute A336")
    allegany.do('update address="84 Quarry Road" detail="firefighter with chest pain"').at("0:10")
    words = (allegany.do(line) if line else allegany.press("correction")).words
    assert "84 Quarry Road" in words
    assert "firefighter" not in words.lower()


@pytest.mark.parametrize(("status", "asked"), [("enroute", ["2:00"]), ("onscene", [])])
def test_a_late_entrapment_adds_an_ambulance_only_before_an_arrival(allegany, status, asked):
    allegany.do(f"call HOUSE {at('06-01')}", "dispatch", "alarm working", f"{status} E6")
    allegany.at("2:00").do('note "neighbor says a child is trapped upstairs"').at("2:10")
    assert allegany.times("shortfall") == asked


def test_a_call_with_a_mayday_keeps_its_channel_through_a_merge(allegany):
    allegany.do(f"call HOUSE {at('06-01')}", "dispatch E6", f"call HOUSE {at('06-01')}")
    allegany.do("dispatch #2 E8", "onscene E8", "mayday E8")
    assert allegany.call(2).channels[0] == "Alpha 7-1"
    assert "Alpha 7-1" in allegany.do("merge #2 #1").call(1).channels


# Tioga


def test_an_acceptance_that_is_undone_leaves_the_paging_clocks_running(tioga):
    tioga.do(f"call MED {at('3-01')}", "dispatch 3").at("2:00").do("accept 3", "undo").at("13:00")
    assert (tioga.times("second-dispatch"), tioga.times("next-due")) == (["5:00"], ["10:00"])
    assert tioga.times("not-rolling") == []


def test_a_call_given_back_runs_on_the_first_clocks_and_skips_that_department(tioga):
    tioga.do(f"call MED {at('3-01')}", "dispatch 3 2").at("1:00").do("accept 2")
    tioga.at("4:00").do("available 2").at("12:00")
    assert (tioga.times("second-dispatch"), tioga.times("next-due")) == (["5:00"], ["10:00"])
    assert tioga.prompt("next-due").action == "dispatch #1 1 15"
    assert tioga.times("not-rolling") == []


def test_an_acceptance_on_a_merged_call_still_has_its_ten_minutes(tioga):
    tioga.do(f"call MED {at('4-01')}", f"call MED {at('4-01')}", "dispatch #2 4")
    tioga.at("1:00").do("accept 4").at("3:00").do("merge #2 #1").at("14:00")
    assert tioga.times("second-dispatch") + tioga.times("next-due") == []
    assert tioga.times("not-rolling") == ["11:00"]


def test_a_correction_does_not_restart_or_stop_a_silent_departments_clocks(tioga):
    tioga.do(f"call VEHFIRE {at('7-01')}", "dispatch").at("3:00")
    tioga.do('update address="84 Quarry Road"').at("3:10").press("correction").at("5:00")
    assert "84 Quarry Road" in tioga.press("second-dispatch").words
    tioga.at("11:00")
    assert (tioga.times("second-dispatch"), tioga.times("next-due")) == (["5:00"], ["10:00"])


def test_a_second_dispatch_that_reads_the_new_address_answers_the_correction(tioga):
    tioga.do(f"call VEHFIRE {at('7-01')}", "dispatch").at("4:00")
    tioga.do('update address="84 Quarry Road"').at("5:00").press("second-dispatch")
    assert "correction" not in tioga.at("5:10").standing


def test_a_medical_call_that_becomes_an_arrest_asks_for_the_paramedic_alone(tioga):
    tioga.do(f"call MED {at('5-01')}", "dispatch 5", "enroute A5-6").at("2:00")
    tioga.do("update type=CPR").at("2:10").press("shortfall")
    assert {tone for tone in tioga.tones if tone.startswith("page")} == {"page ALS"}


def test_an_engine_that_clears_leaves_the_call_open_for_the_accepted_ambulance(tioga):
    tioga.do(f"call MED {at('6-01')}", "dispatch 7 4", "accept 4", "onscene E7-1", "clear E7-1")
    assert tioga.call().state == "active"
    assert tioga.do("onscene A4-6", "clear A4-6").call().state == "closed"


# Dane


def test_a_level_raised_with_a_new_address_is_one_alert_on_the_new_channel(dane):
    dane.do(f"call VEHFIRE {at('VER')} level=bravo", "dispatch VEE1", "enroute VEE1").at("1:00")
    dane.do('update level=charlie address="84 Quarry Road"').at("1:10").press("re-alert")
    assert "C-CHARLIE" in dane.words
    assert "84 Quarry Road" in dane.words
    assert not {"re-alert", "correction"} & {*dane.at("1:20").standing}


def test_a_level_raised_after_an_arrival_moves_nobody(dane):
    dane.do(f"call VEHFIRE {at('VER')} level=bravo", "dispatch VEE1", "onscene VEE1")
    assert dane.do("update level=delta").at("0:10").call().channels == ("B-BAKER",)
    assert dane.times("re-alert") == []


def test_an_undone_rise_in_level_gives_the_channel_back(dane):
    dane.do(f"call VEHFIRE {at('VER')}", "dispatch VEE1", "update level=delta").at("0:10")
    assert dane.do("undo").at("0:20").call().channels == ("B-BAKER",)
    assert "re-alert" not in dane.standing


def test_an_echo_merged_in_asks_for_the_broadcast_and_a_medic_who_moves_the_channel(dane):
    dane.do(f"call BREATH {at('STO')} level=charlie", "dispatch STR66", "enroute STR66").at("1:00")
    dane.do(f"call BREATH {at('STO')} level=echo", "merge #2 #1").at("1:10")
    assert dane.times("echo-broadcast") == ["1:00"]
    assert dane.press("shortfall").units() == ["STR66", "MOM60"]
    assert dane.call().channels == ("F-FRANK",)


def test_withheld_mutual_aid_is_offered_when_a_merge_raises_the_level(dane):
    dane.do(f"call MED {at('STO')} level=alpha", "dispatch STR66", "ack ST", "withhold")
    assert "MCR82" not in (dane.at("7:00").prompt("response-fail").action or "")
    dane.do(f"call MED {at('STO')} level=delta", "merge #2 #1").at("7:10")
    assert dane.times("response-fail") == ["6:00", "7:00"]
    assert "MCR82" in dane.prompt("response-fail").action


def test_a_crew_that_acknowledged_and_changed_rigs_is_not_asked_again(dane):
    dane.do(f"call MED {at('MCF')}", "dispatch CMR92", "ack CMR92").at("1:00")
    dane.do("swap CMR92 CMR94").at("8:00")
    assert dane.times("ack-check") + dane.times("ack-fail") == []
    assert dane.times("response-fail") == ["6:00"]


def test_a_unit_that_started_on_the_pre_alert_is_owed_a_new_address(dane):
    dane.do(f"call HOUSE {at('VER')}", "prealert", "enroute #1 VEE1").at("0:20")
    dane.do('update address="84 Quarry Road"').at("0:30")
    assert "84 Quarry Road" in dane.press("correction").words


# Lycoming


@pytest.mark.parametrize(
    ("detail", "tones"),
    [
        ("nobody hurt", []),
        ("no wires involved, no injuries", []),
        ("unknown if anyone is hurt", ["page 5"]),
        ("not sure if wires are down", ["page 5"]),
        ("no wires down but a man is under it", ["page 5"]),
        ("no injuries, branches are smoking", ["page 5"]),
        ("driver can't get out", ["page 5"]),
    ],
)
def test_a_tree_goes_on_paper_only_when_nobody_can_be_in_danger(lycoming, detail, tones):
    assert lycoming.do(f'call TREE {at("5-1")} detail="{detail}"', "dispatch").tones == tones


def test_a_struck_note_no_longer_keeps_a_tree_off_paper(lycoming):
    lycoming.do(f"call TREE {at('5-1')}", 'note "driver is pinned"', "strike #1 last")
    assert lycoming.do("dispatch #1").tones == []
    assert lycoming.call().state == "closed"


def test_a_tree_moved_to_the_area_of_an_unmanned_station_is_paged(lycoming):
    assert lycoming.do(f"call TREE {at('5-1')}", "update box=6-1", "dispatch").tones == ["page 6"]


def test_a_tree_that_went_on_paper_is_reopened_and_paged_when_someone_is_trapped(lycoming):
    lycoming.do(f"call TREE {at('5-1')}", "dispatch").at("8:00")
    lycoming.do('note #1 "second caller says a woman is trapped in the car"').at("8:10")
    assert lycoming.press("reopen").do("dispatch #1").tones == ["page 5"]


@pytest.mark.parametrize("sent", ["E16 A346", "A346 E16"])
def test_a_patient_waits_again_when_the_engine_clears_and_the_ambulance_fails(sent):
    shift = Shift("allegany").do("call FALL 6 Kiln Road box=16-01", f"dispatch {sent}")
    call = shift.at("3:00").do("onscene E16").at("12:00").do("clear E16").call()
    assert (call.state, call.recorded_as("failed-response")) == ("pending", ["A346"])
