"""What Allegany puts on the air, and on which channel."""

import pytest

from tests.shift import Shift

HOUSE = 'call HOUSE "101 Main Street" box=16-01'


@pytest.fixture
def shift():
    return Shift("allegany")


def said_twice(words, *tones):
    return [*(f"[{tone}]" for tone in tones), words, words, "14:00."]


def test_local_alarm(shift):
    shift.do('call VEHFIRE "101 Main Street" box=12-01', "dispatch")
    words = "101 Main Street, Flintstone, vehicle fire, Engine 12."
    assert shift.parts == said_twice(words, "page 12")


def test_only_the_lower_cross_street_is_given(shift):
    shift.do('call VEHFIRE "1 Main Street" box=12-01 cross="Oak Street, Elm Street"', "dispatch")
    assert "cross street Oak Street," in shift.words
    assert "Elm" not in shift.words


def test_units_stage_out_of_an_unsafe_scene(shift):
    shift.do('call TRAUMA "101 Main Street" box=12-01 unsafe=yes', "dispatch A338 E12")
    assert shift.parts == said_twice(
        "101 Main Street, Flintstone, trauma, Ambulance 338, Engine 12. "
        "Units stage out until Law Enforcement arrives.",
        "page 12",
    )


def test_box_alarm_pages_each_company_once(shift):
    shift.do(HOUSE, "dispatch RE4 E12 T1 A338")
    assert shift.parts == said_twice(
        "101 Main Street, Frostburg, for a house fire, "
        "Rescue-Engine 4, Engine 12, CFD Truck 1, Ambulance 338.",
        *("page 4", "page 12", "page 1"),
    )


@pytest.mark.parametrize(("alarm", "spoken"), [("working", "working"), (2, "second"), (3, "third")])
def test_upgrade_is_announced_before_the_tones(shift, alarm, spoken):
    shift.do(HOUSE, "dispatch E16", f'alarm {alarm} T8 stage="the school"')
    assert shift.parts == [
        f"Upgrading the assignment 101 Main Street, Frostburg, to the {spoken} alarm.",
        *said_twice(
            f"101 Main Street, Frostburg, upgrading the assignment, {spoken} alarm, "
            "Truck 8 to stage at the school.",
            "page 8",
        ),
    ]


def test_pre_alert_goes_to_the_first_due(shift):
    shift.do('call HOUSE "734 Fayette Street" box=01-01', "prealert")
    assert shift.parts == [
        "[page 1]",
        "Box Area 01-01, 734 Fayette Street, Cumberland for the house fire, Company 1.",
    ]


def test_filling_the_assignment(shift):
    shift.do(HOUSE, "dispatch E16", "fill E16 E11")
    words = "101 Main Street, Frostburg, house fire, filling the assignment, Engine 11."
    assert shift.parts == said_twice(words, "page 11")


def test_a_companys_second_call(shift):
    shift.do('call MED "1 Oak Street" box=03-01', "dispatch A333")
    shift.do('call VEHFIRE "156 Bedford Street" box=03-01', "dispatch ET3")
    assert "Engine-Tanker 3, first alert on a second call." in shift.words


def test_mutual_aid_out_of_the_county(shift):
    shift.do('call HOUSE "12113 Main Street" town=Smithsburg county=Grant', "dispatch E12")
    words = "Mutual Aid to Grant County, 12113 Main Street, Smithsburg, house fire, Engine 12."
    assert shift.parts == said_twice(words, "page 12")


def test_cumberlands_ambulance_calls_are_counted(shift):
    shift.do('call MED "20 Bedford Street" box=01-01', "dispatch")
    words = "20 Bedford Street for a medical emergency, Co1 Ambulance."
    assert shift.parts == said_twice(words, "page 1")
    shift.do('call FALL "22 Bedford Street" box=01-01', "dispatch")
    assert "for a fall, Co1 Ambulance this will be a 2nd Ambulance call." in shift.words


def test_command_is_broadcast(shift):
    shift.do(HOUSE, "dispatch C16", "onscene C16", "command C16")
    assert shift.parts == [
        "Attention all units responding to 101 Main Street, Chief 16 now has Main Street Command."
    ]


def test_cancelling_a_call_and_the_text_that_follows(shift):
    shift.do(HOUSE, "dispatch E16 T16", "recall")
    assert shift.parts == [
        "[alert 3]",
        "Attention all units alerted for 101 Main Street can go in service.",
    ]
    assert "APAG" in shift.cautions[0]


def test_command_holds_the_units_that_have_arrived(shift):
    shift.do(HOUSE, "dispatch E16 T16", "onscene E16", "command E16", "recall")
    assert shift.tones == ["alert 3"]
    assert "Command is holding Engine 16, the remaining units may go in service." in shift.words


def test_there_are_no_second_alerts(shift):
    assert "B.2.f" in shift.do(HOUSE, "dispatch E16").refusal("repage")


def test_a_message_opens_with_attention_all_units(shift):
    assert shift.do('info "I-68 is closed"').words == "Attention all units, I-68 is closed. 14:00."


def test_ten_codes_get_a_caution(shift):
    assert "B.13" in shift.do('info "Engine 12 is 10-8"').cautions[0]


def test_a_hurt_members_name_is_never_announced(shift):
    shift.do('off-air "Firstname Lastname"')
    shift.do('call MED "1 Oak Street" box=12-01 detail="injured firefighter Lastname"')
    assert "B.1.a.14" in shift.cautions[0]
    assert "Lastname" not in shift.do("dispatch").words


@pytest.mark.parametrize(
    ("status", "words"),
    [
        ("enroute", "Engine 12, enroute 14:00, take Alpha 3."),
        ("onscene", "Engine 12, on the scene, 14:00."),
        ("available", "Engine 12, in service at 14:00."),
        ("quarters", "Engine 12, ok, 14:00."),
    ],
)
def test_each_status_is_acknowledged_by_name_and_time(shift, status, words):
    shift.do('call VEHFIRE "1 Oak Street" box=12-01', "dispatch", f"{status} E12")
    assert shift.readback == words


@pytest.mark.parametrize(
    ("call", "channel"),
    [
        ("ALARM box=16-01", "Alpha 1"),
        ("ALARM box=06-01", "Alpha 2"),
        ("ALARM box=43-01", "Alpha 3"),
        ("ALARM box=01-01", "Alpha 10-1"),
        ("MED box=16-01", "EMS 1"),
        ("MED box=12-01", "EMS 2"),
        ("MED box=01-01", "EMS 3"),
        ("MVC box=12-01", "Alpha 6-1"),
        ("HOUSE box=12-01 patch=Bedford", "Alpha 4"),
    ],
)
def test_channels(shift, call, channel):
    shift.do(f'call {call} "1 Oak Street"', "dispatch")
    assert shift.call().channels == (channel,)


def test_b_2_n_1_who_is_given_the_details():
    shift = Shift("allegany").do("call HOUSE a box=12-01 detail=propane")
    shift.do("dispatch C16 ET3 T2 E12 B12")
    order = ("C16", "ET3", "T2", "E12", "B12")
    told = [unit for unit in order if "propane" in shift.do(f"enroute {unit}").readback]
    assert told == ["C16", "ET3", "E12"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("report nothing evident", "Main Street Command, ok, 14:00."),
        ("par", "Main Street Command, ok, 14:00."),
        ("par A346", "Ambulance 346, ok, 14:00."),
        ("mark knockdown", "Main Street Command, Knockdown at 14:00."),
        ("mark repeater channel 1", "Main Street Command, Vehicle repeater, channel 1 at 14:00."),
    ],
)
def test_b_1_a_12_every_acknowledgment_has_a_name_and_the_time(line, words):
    shift = Shift("allegany").do('call HOUSE "101 Main Street" box=16-01', "dispatch E16 A346")
    assert shift.do("onscene E16 A346", "command E16", line).readback == words
