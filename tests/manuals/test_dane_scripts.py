"""Dane's messages, acknowledgments and channel matrix."""

import pytest

from tests.shift import Shift

FIRE = 'call HOUSE "5040 Caddis Bend" box=FIT'


@pytest.fixture
def shift():
    return Shift("dane")


def test_alert_is_said_once(shift):
    shift.do('call MED "12 Oak Road" box=RUT level=alpha', "dispatch")
    assert shift.parts == [
        "[page BR]",
        "Attention Brooklyn Rescue 42, in the Town of Rutland at 12 Oak Road, an alpha response "
        "for a medical emergency, a channel E-EDWARD assignment, time 14:00.",
    ]


def test_an_idlh_fire_names_a_response_channel_and_a_fireground(shift):
    assert shift.do(FIRE, "dispatch FBE1").words.endswith(
        "a delta response for a house fire, all units respond on J-JOHN and the FireGround "
        "channel assignment is Fitch-Rona FireGround, time 14:00."
    )


@pytest.mark.parametrize(
    ("box", "units", "opening"),
    [
        ("FIT", "FBE1 FBL1", "Attention Fitchburg Engine 1 and Ladder 1, in the City of Fitchburg"),
        ("FIT", "FBE1 VEL3", "Attention Fitchburg Engine 1 and Verona Ladder 3, in the City"),
        ("MAD", "MAL6", "Attention Ladder 6, 1 Oak Road, a bravo response"),
    ],
)
def test_when_the_community_is_said(shift, box, units, opening):
    shift.do(f'call ALARM "1 Oak Road" box={box}', f"dispatch {units}")
    assert shift.words.startswith(opening)


def test_the_home_department_hears_its_mutual_aid_but_not_a_closest_medic(shift):
    assert shift.do(FIRE, "dispatch VEE1").tones == ["page VE", "page FB"]
    assert shift.do('call MED "1 Oak Road" box=ORE', "dispatch FBM45").tones == ["page FB"]


def test_a_scene_that_is_not_secure(shift):
    shift.do('call TRAUMA "1 Oak Road" box=ORE unsafe=yes', "dispatch")
    assert "The scene is not secure, stage in a safe location" in shift.words
    assert "law-response" in shift.at("0:01").standing


def test_pre_alert_has_no_channel(shift):
    assert shift.do(FIRE, "prealert").parts == [
        "[page FB]",
        "Pre-alert for Fitchburg Fire, fire incident, "
        "in the City of Fitchburg at 5040 Caddis Bend.",
    ]
    assert shift.call().channels == ()


def test_information(shift):
    assert shift.do('info "Brush 1 is out of service" to=BL').parts == [
        "[page BL]",
        "Information only for Belleville Fire, Brush 1 is out of service, "
        "time of information message, 14:00.",
    ]


def test_special_call(shift):
    shift.do('call MVC "1 Ehrke Road" box=OAK', "dispatch CMR94", "special CMR92 from=CMR94")
    assert shift.words == (
        "Attention Cambridge Rescue 92, a Special Call from Cambridge Rescue 94, in the Town of "
        "Oakland at 1 Ehrke Road, a request to respond to the scene of a vehicle accident, "
        "acknowledge on A-ADAM, time 14:00."
    )


def test_mabas_box_alarm(shift):
    shift.do(FIRE, "dispatch FBE1", "transfer MHE1 FB", 'alarm 2 MCE1 card=20-17 stage="the mill"')
    assert shift.parts[1:] == [
        "This is MABAS Division 115 to all Locals, the Fitchburg Fire Department is requesting "
        "MABAS Box Number 20-17 to the MABAS 2nd Alarm level for a house fire at 5040 Caddis Bend "
        "in the City of Fitchburg. Repeating, at 5040 Caddis Bend.",
        "The following departments are due to respond to the scene: McFarland Engine 1.",
        "The following departments are due for Change of Quarters: "
        "Mount Horeb Engine 1 to Fitchburg Fire.",
        "Staging will be at the mill, operating on the Fitch-Rona FireGround channel.",
        "All responding units switch to and acknowledge on IFERN1, time 14:00.",
    ]
    assert "IFERN1" in shift.call().channels
    assert ["Staging Officer" in caution for caution in shift.cautions] == [True]


def test_a_mabas_box_needs_its_card_number(shift):
    assert "card=NUMBER" in shift.do(FIRE, "dispatch FBE1", "alarm box").cautions[0]


def test_echo_broadcast(shift):
    shift.do('call CPR "1 Oak Road" box=ORE level=echo', "dispatch ORR38").at("0:01")
    assert shift.press("echo-broadcast").parts == [
        "[pulse]",
        "Attention all available units in the vicinity of 1 Oak Road, Village of Oregon, Oregon "
        "Rescue 38 has been dispatched to an Echo level response for a cardiac arrest. "
        "If you are trained, equipped and can respond, please advise.",
    ]


def test_weather(shift):
    assert shift.do('announce weather text="Tornado Warning"').tones == ["all-call"]
    assert "The National Weather Service has issued a Tornado Warning, time of" in shift.words


@pytest.mark.parametrize(("unit", "channel"), [("VEE1", "A-ADAM"), ("MAE9", "MFD-ADMIN")])
def test_change_of_quarters_is_on_the_admin_channel(shift, unit, channel):
    words = shift.do(f"transfer {unit} FB").words
    assert f"a change of quarters to Fitchburg Fire, acknowledge on {channel}" in words


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("enroute FBE1", "Fitchburg Engine 1 responding."),
        ("onscene FBE1", "Fitchburg Engine 1 on location."),
        ("quarters FBE1", "Fitchburg Engine 1 in quarters."),
        ("enroute-2nd FBE1", "Fitchburg Engine 1 en route to a second location."),
        ("onscene-2nd FBE1", "Fitchburg Engine 1 at a second location."),
        ("at-scene FBE1", "Fitchburg Engine 1 available at scene."),
        ("returning FBE1", "Fitchburg Engine 1 returning."),
        ("transport #1 FBM45 to=Meriter", "Fitchburg Medic 45 transporting to Meriter."),
        ("mark under-control", "Fire under Control at 14:00."),
        ("mark evacuated", "Evacuated at 14:00."),
        ("mark evacuated Second floor", "Second floor evacuated at 14:00."),
        ("mark downgrade", "Downgrade to non-emergency at 14:00."),
        ("delayed FBE1 8", "Copy, Fitchburg Engine 1, with an 8 minute delay."),
        (
            "delayed MOM60 5 at the clinic",
            "Copy, Monona Medic 60, at the clinic, available with a 5 minute delay.",
        ),
        ("delayed MOM60 5", "Copy, Monona Medic 60, available with a 5 minute delay."),
    ],
)
def test_acknowledgments_restate_the_message(shift, line, words):
    assert shift.do(FIRE, "dispatch FBE1", line).readback == words


def test_a_cancellation_with_nobody_on_scene_gets_a_caution(shift):
    assert "14.2" in shift.do(FIRE, "dispatch FBE1", "recall").cautions[0]


@pytest.mark.parametrize(
    ("call", "units", "channels"),
    [
        ("ALARM box=VER", "VEE1", ["B-BAKER"]),
        ("ALARM box=VER level=charlie", "VEE1", ["C-CHARLIE"]),
        ("PIN box=VER level=delta", "VEE1", ["D-DAVID"]),
        ("HOUSE box=MID", "MIE1", ["J-JOHN", "DANETAC1"]),
        ("HOUSE box=OAK", "CME1", ["J-JOHN", "VTAC12"]),
        ("HOUSE box=MCF", "MCE1", ["MC FG"]),
        ("HOUSE box=ALB", "EDE1", ["ROFIREN"]),
        ("MED box=ORE", "ORR38 FBM45", ["F-FRANK"]),
        ("MED box=ORE", "ORR38 UWMF1", ["MARC2", "E-EDWARD"]),
        ("MED box=MAD", "MAM1", ["MEDTCGRN"]),
        ("MED box=MAD", "MAM1 MAE1", ["MEDTCGRN"]),
        ("MED box=MAD", "MAM1 MAM6", ["MEDTCYEL"]),
        ("ALARM box=MAD", "MAE1", ["FIRETAC2"]),
        ("HOUSE box=MAD", "MAE1 MAL1", ["FIRETAC3"]),
        ("ALARM box=MAD", "MAE1 MOE1", ["B-BAKER"]),
    ],
)
def test_channel_matrix(shift, call, units, channels):
    shift.do(f'call {call} "1 Oak Road"', f"dispatch {units}")
    assert list(shift.call().channels) == channels


def test_appendix_h_a_sixth_charlie_call_goes_to_a_local_channel(shift):
    for number, unit in enumerate(["VEE1", "MIE1", "WNE1", "ORE1", "BRE1", "BLE1"]):
        shift.do(f'call ALARM "{number} Oak Road" level=charlie', f"dispatch {unit}")
    assert shift.words.endswith("Take this call on a local channel, time 14:00.")


@pytest.mark.parametrize(
    ("box", "channels"), [("VER", ("J-JOHN", "FR FG")), ("MAD", ("FIRETAC3",))]
)
def test_13_3_an_alarm_that_turns_out_to_be_a_fire_gets_a_fireground(shift, box, channels):
    shift.do(f'call ALARM "1 Oak Road" box={box}', "dispatch").at("0:40")
    assert shift.do("update type=HOUSE", "dispatch").call().channels == channels
    assert "re-alert" in shift.standing


def test_13_3_f_crews_on_scene_are_moved_only_if_command_asks(shift):
    shift.do('call ALARM "1 Oak Road" box=VER', "dispatch", "onscene VEE1").at("0:40")
    assert shift.do("update type=HOUSE", "dispatch").call().channels == ("B-BAKER",)
    assert "on B-BAKER" in shift.prompt("became-idlh").text
    assert "became-idlh" not in shift.do("channel FR FG").standing


def test_13_4_a_unit_that_comes_upon_a_fire_gets_a_fireground(shift):
    assert shift.do(FIRE, "onscene #1 FBE1").call().channels == ("J-JOHN", "FR FG")


@pytest.mark.parametrize("verb", ["dispatch", "special"])
def test_13_13_d_a_helicopter_is_told_its_channel(shift, verb):
    shift.do('call MED "1 Oak Road" box=ORE', "dispatch")
    assert "assigned to MARC2" in shift.do(f"{verb} UWMF1").words


def test_13_15_madisons_coordination_channels_can_be_assigned(shift):
    assert "Coord 1" in shift.do(FIRE, "dispatch FBE1", "channel add Coord 1").call().channels


def test_8_1_h_a_departments_first_unit_is_warned_of_the_scene(shift):
    shift.do(f"{FIRE} unsafe=yes", "dispatch FBE1 FBL1")
    assert "not secure" in shift.do("enroute FBE1").readback
    assert shift.do("enroute FBL1").readback == "Fitchburg Ladder 1 responding."


def test_14_2_a_request_to_cancel_is_passed_on_and_a_cancellation_is_paged(shift):
    shift.do(FIRE, "dispatch FBE1", 'announce cancel-request text="from the alarm company"')
    assert shift.tones == ["page FB"]
    assert "from the alarm company, advise whether you will cancel or continue" in shift.words
    assert shift.units() == ["FBE1"]
    assert shift.do("recall").parts == [
        "[page FB]",
        "Attention Fitchburg Engine 1, you are cancelled from 5040 Caddis Bend, time 14:00.",
    ]


def test_20_2_a_tornado_warning_starts_heavy_traffic(shift):
    warning = 'announce weather text="Tornado Warning for all of Dane County"'
    assert "mode heavy-traffic" in shift.do(warning).cautions[0]
    assert "supervisor" in shift.do("announce weather text=Severe Thunderstorm Warning").cautions[0]
    assert shift.do("mode heavy-traffic", warning).cautions == []


def test_21_2_the_other_work_is_sent_to_the_second_fireground(shift):
    shift.do(FIRE, "dispatch FBE1", "mayday FBE1", "channel add FR_PUBSAF")
    assert shift.readback == (
        "All units not involved in rescue operations, switch to Fitch-Rona Public Safety."
    )


def test_appendix_d_an_all_clear_waits_for_the_secondary_search(shift):
    assert "secondary search" in shift.do(FIRE, "dispatch FBE1", "mark all-clear").cautions[0]
    assert shift.do("mark secondary-search", "mark all-clear").cautions == []


def test_appendix_d_the_box_is_struck_once(shift):
    assert "not needed" in shift.do(FIRE, "dispatch FBE1", "mark box-struck").cautions[0]
    assert "(Appendix D)" in shift.refusal("mark box-struck")


def test_an_alarm_that_turns_out_to_be_a_fire_is_paged_again_on_the_fires_channels(shift):
    shift.do('call ALARM "2 Oak" box=VER', "dispatch", "update type=HOUSE", "repage")
    fire = Shift("dane").do('call HOUSE "2 Oak" box=VER', "dispatch")
    assert shift.call().channels == fire.call().channels
    assert "B-BAKER" not in shift.words


@pytest.mark.parametrize(
    ("name", "sections"),
    [("Water Street", []), ("Water", ["15.1.B", "15.1.C"]), ("Expo", ["15.1.C"])],
)
def test_command_is_named_for_a_place_and_keeps_its_name(shift, name, sections):
    shift.do(FIRE, "dispatch FBE1", 'command FBE1 name="Water Street"')
    assert not shift.cautions
    shift.do(f'command FBE1 name="{name}"')
    assert [each for each in ("15.1.B", "15.1.C") if each in str(shift.cautions)] == sections
