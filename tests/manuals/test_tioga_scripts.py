"""Tioga's eleven scripts, its echo and its Command names."""

import pytest

from tests.shift import Shift

AT = '"10 Main Street" box=1-01'
WHERE = "10 Main Street, Wellsboro"


@pytest.fixture
def shift():
    return Shift("tioga")


def test_5_3_fire(shift):
    words = f"Department 1, Department 2, Box 1-01, {WHERE}, house fire."
    assert shift.do(f"call HOUSE {AT}", "dispatch 1 2").parts == [
        *("[page 1]", "[page 2]", "[alert 3]", f"Tioga County to {words}"),
        *("[page 1]", "[page 2]", "[siren 1]", "[siren 2]", "[alert 3]", words, "14:00."),
    ]


def test_5_4_mutual_aid_gives_the_address_last_in_its_repeat(shift):
    who, what = "Department 2, Box 1-01, second alarm", "mutual aid at scene of house fire"
    assert shift.do(f"call HOUSE {AT}", "dispatch 1", "alarm 2 2").parts == [
        *("[page 2]", "[alert 4]", f"Tioga County to {who}, {WHERE}, {what}."),
        *("[page 2]", "[siren 2]", "[alert 4]", f"{who}, {what}, {WHERE}.", "14:00."),
    ]


def test_5_5_transfer_fire(shift):
    words = "Department 1, transfer Tanker 1-5 to Station 4."
    assert shift.do("transfer K1-5 4").parts == [
        *("[page 1]", "[alert 4]", f"Tioga County to {words}"),
        *("[page 1]", "[siren 1]", "[alert 4]", words, "14:00."),
    ]


def test_5_6_stand_by(shift):
    words = "Department 3, stand-by at your station."
    assert shift.do("standby 3").parts == [
        *("[page 3]", "[alert 3]", f"Tioga County to {words}"),
        *("[page 3]", "[siren 3]", "[alert 3]", words, "14:00."),
    ]


def test_5_7_vehicle_accident_names_the_als_and_has_no_siren(shift):
    who, what = "Department 1, Medic 1", f"{WHERE}, vehicle accident, two injured."
    tones = ("[page 1]", "[page ALS]", "[alert 2]")
    assert shift.do(f'call MVC {AT} detail="two injured"', "dispatch 1 M1").parts == [
        *(*tones, f"Tioga County to {who}, Box 1-01, {what}"),
        *(*tones, f"{who}, {what}", "14:00."),
    ]


def test_5_8_rescue(shift):
    what = f"{WHERE}, water rescue."
    assert shift.do(f"call WATER {AT}", "dispatch 1").parts == [
        *("[page 1]", "[alert 2]", f"Tioga County to Department 1, Box 1-01, {what}"),
        *("[page 1]", "[siren 1]", "[alert 2]", f"Department 1, {what}", "14:00."),
    ]


def test_5_8_a_lost_persons_description_stays_off_the_air(shift):
    shift.do(f'call SEARCH {AT} description="red coat" detail="red hat"', "dispatch 1")
    assert "missing person" in shift.words
    assert "red" not in shift.words


def test_5_9_non_emergency_has_no_alert_tones(shift):
    words = f"Department 1, {WHERE}, non-emergency response, tree down."
    assert shift.do(f"call TREE {AT}", "dispatch").parts == [
        *("[page 1]", f"Tioga County to {words}", "[page 1]", words, "14:00.")
    ]


def test_5_10_medical(shift):
    words = f"Department 1, {WHERE}, difficulty breathing."
    assert shift.do(f"call BREATH {AT}", "dispatch").parts == [
        *("[page 1]", "[alert 1]", f"Tioga County to {words}"),
        *("[page 1]", "[alert 1]", words, "14:00."),
    ]


def test_5_11_transfer_ambulance(shift):
    words = "Department 2, transfer Ambulance 2-6 to Station 4."
    assert shift.do("transfer A2-6 4").parts == [
        *("[page 2]", "[alert 1]", f"Tioga County to {words}"),
        *("[page 2]", "[alert 1]", words, "14:00."),
    ]


@pytest.mark.parametrize(("who", "spoken"), [("2", "Department 2 units"), ("E2-1", "Engine 2-1")])
def test_5_12_and_5_13_recall(shift, who, spoken):
    shift.do(f"call HOUSE {AT}", "dispatch 1 2", "enroute E2-1", f'recall {who} by="Chief 1"')
    assert shift.parts == [
        "[alert 5]",
        f"Tioga County to {spoken} responding to the house fire at {WHERE}.",
        "Recall by order of Chief 1. 14:00.",
    ]


def test_a_weather_warning_opens_with_the_long_tone(shift):
    assert shift.do('announce weather text="tornado warning"').parts == [
        "[long]",
        "Tioga County to all departments, tornado warning. 14:00.",
    ]


def test_only_the_first_unit_and_the_first_chief_are_echoed_the_whole_dispatch(shift):
    shift.do(f"call HOUSE {AT}", "dispatch 1")
    assert shift.do("enroute E1-1").readback == (
        f"Engine 1-1 responding, Box 1-01, {WHERE}, house fire. 14:00."
    )
    assert shift.do("enroute L1-9").readback == "Ladder 1-9 responding, 14:00."
    assert WHERE in shift.do("enroute C1").readback


def test_only_a_departments_first_unit_on_scene_is_echoed(shift):
    shift.do(f"call HOUSE {AT}", "dispatch 1", "enroute E1-1 L1-9")
    assert shift.do("onscene E1-1").readback == "Engine 1-1 on scene, 14:00."
    assert shift.do("onscene L1-9").readback == "Ladder 1-9, O.K."


def test_no_echo(shift):
    shift.do(f"call HOUSE {AT}", "dispatch 1", "mark no-echo")
    assert shift.do("enroute E1-1").readback == ""
    assert shift.units() == ["E1-1"]


def test_command_is_named_for_the_town_and_then_for_the_street(shift):
    shift.do(f"call HOUSE {AT}", "dispatch 1", "onscene E1-1", "command E1-1")
    shift.do('call MVC "5 Oak Street" box=1-02', "dispatch 1", "onscene #2 R1-8", "command R1-8")
    assert (shift.call(1).command, shift.call(2).command) == ("Wellsboro", "Oak Street")


def test_i_spell(shift):
    assert shift.do("spell Bod").readback == "I spell Bod: Bravo; Oscar; Delta. Bod."


def test_unacceptable_phrases_get_a_caution(shift):
    assert "be advised" in shift.do('info "Be advised, Route 6 is closed"').cautions[0]


def test_a_substitute_goes_for_a_department_that_is_out_of_service(shift):
    shift.do('oos 1 "no crew" send=3', f"call VEHFIRE {AT}", "dispatch")
    assert shift.units() == ["3"]


def test_4_1_5_b_c_chiefs_do_not_use_up_the_first_apparatuss_echo(shift):
    shift.do(f"call HOUSE {AT}", "dispatch 1 2")
    order = ("C2-60", "C1", "C2", "E1-1", "E2-1", "L1-9")
    echoed = [unit for unit in order if WHERE in shift.do(f"enroute {unit}").readback]
    assert echoed == ["C2-60", "C1", "E1-1"]


def test_4_1_5_command_is_echoed_unless_there_is_no_echo(shift):
    shift.do(f"call HOUSE {AT}", "dispatch 1", "onscene E1-1")
    assert shift.do("command E1-1").readback == "Engine 1-1 has Wellsboro Command, 14:00."
    assert shift.do("mark no-echo", "command C1").readback == ""
    assert shift.do("mark knockdown").readback == ""


@pytest.mark.parametrize(
    ("detail", "is_fire"),
    [
        ("one car on fire", True),
        ("flames", True),
        ("no fire", False),
        ("hit a fire hydrant", False),
    ],
)
def test_5_3_an_accident_with_fire_is_paged_as_a_fire(shift, detail, is_fire):
    tones = shift.do(f'call MVC {AT} detail="{detail}"', "dispatch 1").tones
    assert (tones[1], "siren 1" in tones) == ("alert 3" if is_fire else "alert 2", is_fire)


def test_5_3_an_undetermined_fire(shift):
    assert "undetermined fire" in shift.do(f"call UNKFIRE {AT}", "dispatch").words


def test_5_2_2_b_several_patients_get_two_tones(shift):
    shift.do(f'call MED {AT} detail="three patients"', "dispatch 1")
    assert shift.tones == ["page 1", "alert 2"] * 2


@pytest.mark.parametrize(
    ("script", "what", "tones"),
    [
        ("transfer-any", "a tanker", ["page 1", "alert 4", "page 1", "siren 1", "alert 4"]),
        ("transfer-any-ambulance", "one ambulance", ["page 1", "alert 1"] * 2),
    ],
)
def test_5_5_and_5_11_a_transfer_by_type(shift, script, what, tones):
    assert shift.do(f'announce {script} to=1 text="{what} to Station 4"').tones == tones
    assert shift.words.startswith(f"Tioga County to Department 1, transfer {what} to Station 4.")
    assert "to=WHO" in shift.refusal(f"announce {script} text=x")


def test_3_4_a_single_letter(shift):
    assert shift.do("spell k").readback == "That's K as in Kilo."


def test_3_1_8_copy_o_k_is_no_signal_report(shift):
    assert "copy O.K" in shift.do('info "Copy O.K."').cautions[0]


def test_4_1_5_b_another_departments_chief_is_not_the_first(shift):
    shift.do(f"call HOUSE {AT}", "dispatch 1 2", "enroute C1")
    assert shift.do("enroute C2").readback == "Chief 2 responding, 14:00."
