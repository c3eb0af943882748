"""The mayday in every county: Allegany B.10 to B.12, Tioga Appendix 2 and Dane 21."""

import pytest

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.model.board import marked_channels
from dispatch_tui.model.mayday import MaydayEnding
from dispatch_tui.rules.order import in_order
from tests.shift import Shift


@pytest.fixture
def fire():
    shift = Shift("allegany").do('call HOUSE "101 Main Street" box=16-01', "dispatch E16 E6")
    shift.at("1:00").do("enroute E16 E6 crew=4").at("5:00").do("onscene E16 E6", "command E16")
    return shift.at("10:00")


def maydays(shift):
    return [(call.number, mayday.unit and mayday.unit.id) for call, mayday in shift.board.maydays]


def test_it_is_stored_in_silence_and_its_broadcast_is_one_key(fire):
    assert fire.do("mayday E6").parts == []
    assert fire.standing[:2] == ["mayday-broadcast", "mayday-response"]
    assert fire.prompt("mayday-broadcast").about == ("E6",)
    assert fire.press("mayday-broadcast").tones == ["mayday"]
    assert "Maintain radio silence" in fire.words
    assert fire.call().last_said.urgent
    assert "mayday-broadcast" not in fire.standing


@pytest.mark.parametrize("county", bundled_names())
@pytest.mark.parametrize(
    "line",
    ["mayday", "MAYDAY mayday mayday", "mayday X99", "mayday #77", "mayday a,b,c", "mayday @29:99"],
)
def test_it_is_never_refused(county, line):
    shift = Shift(county).do(line)
    assert maydays(shift) == [(1, None)]
    assert shift.call().state == "active"
    assert "mayday" in shift.press("mayday-broadcast").words.lower()


def test_who_follows_without_a_second_mayday_and_keeps_the_time(fire):
    declared = fire.do("mayday").clock.now
    fire.at("10:05").do("mayday").at("10:20").do("mayday E6", "mayday E6")
    assert [(m.unit.id, m.declared) for m in fire.call().maydays] == [("E6", declared)]
    assert fire.at("31:00").times("mayday-20") == ["30:00"]


def test_a_guess_moves_to_the_call_of_the_unit_that_is_named(fire):
    fire.do('call MED "2 Oak Street" box=12-01', "onscene #2 A338", "mayday")
    assert maydays(fire) == [(2, None)]
    assert maydays(fire.at("10:30").do("mayday E6")) == [(1, "E6")]
    assert marked_channels(fire.board) == {"Alpha 6-1": "Mayday #1"}
    assert fire.at("31:00").times("mayday-20") == ["30:00"]


def test_one_that_was_broadcast_is_not_swallowed_by_another_elsewhere(fire):
    fire.do("mayday").press("mayday-broadcast")
    fire.do('call MED "2 Oak Street" box=12-01', "dispatch A338", "mayday A338")
    assert maydays(fire) == [(1, None), (2, "A338")]


def test_the_key_passes_over_a_selected_call_that_nobody_is_on(fire):
    assert maydays(fire.do('call TREE "9 Elm Street"', "mayday")) == [(1, None)]


def test_where_follows_for_a_call_that_the_key_opened():
    shift = Shift("allegany").do("mayday", "lunar location=Route 40 at Bowman", "mayday A338")
    assert maydays(shift) == [(1, "A338")]
    assert "Route 40 at Bowman" in shift.press("mayday-broadcast").words


def test_a_slip_is_withdrawn_on_the_record():
    shift = Shift().do("mayday", "mayday withdraw wrong key")
    assert shift.call().disposition == "mayday withdrawn"
    assert [mayday.ending for mayday in shift.call().maydays] == [MaydayEnding.WITHDRAWN]
    assert shift.standing == []


def test_a_slip_that_was_broadcast_owes_the_all_clear(fire):
    fire.do("mayday").press("mayday-broadcast").at("10:30").do("mayday withdraw")
    assert "MAYDAY ALL CLEAR" in fire.press("mayday-over").words


def test_two_run_at_once_and_each_is_timed_and_cleared_apart(fire):
    fire.do("mayday E6").at("14:00").do("mayday E16").at("40:00")
    assert fire.times("mayday-20") == ["30:00", "34:00"]
    assert "mayday clear #1 E6 or mayday clear #1 E16" in fire.refusal("mayday clear")
    assert maydays(fire.do("mayday clear E6")) == [(1, "E16")]
    assert "(B.11.g)" in fire.refusal("announce all-clear")
    assert marked_channels(fire.do("mayday clear").board) == {}


def test_its_call_stays_active_with_nobody_on_it_and_cannot_be_closed(fire):
    assert fire.do("mayday E6", "clear E6 E16", "recall").call().state == "active"
    assert "open mayday (E6)" in fire.refusal("close")
    assert fire.do("mayday clear").call().state == "closed"


def test_it_survives_a_merge_on_its_own_channel(fire):
    fire.do("mayday E6", 'call HOUSE "103 Main Street" box=16-01', "dispatch E15", "merge #1 #2")
    assert maydays(fire) == [(2, "E6")]
    assert marked_channels(fire.board) == {"Alpha 6-1": "Mayday #2"}


def test_its_call_sorts_ahead_of_a_cardiac_arrest():
    shift = Shift().do('call CPR "1 Oak Street"', 'call TREE "2 Oak Street"', "mayday #2")
    assert [c.number for c in in_order(shift.desk.profile, shift.board.calls.values())] == [2, 1]


def test_b_12_d_the_next_alarm_and_three_medics_however_they_are_sent(fire):
    offer = fire.do("mayday E6").prompt("mayday-response")
    assert offer.action == "alarm #1 working E15 RE17 T16 A346 M511 M512 M513"
    assert "staffing count: 8 (E16 4, E6 4)" in offer.text
    assert "mayday-response" in fire.do("special A350").standing
    assert "mayday-response" not in fire.do(offer.action).standing


def test_b_10_b_the_call_can_gain_a_channel_and_not_leave_its_own(fire):
    assert "(B.10.b)" in fire.do("mayday E6").refusal('channel "Alpha 7-1"')
    assert fire.do('channel add "Alpha 6-2"').call().channels == ("Alpha 6-1", "Alpha 6-2")
    assert list(marked_channels(fire.board)) == ["Alpha 6-1"]
    fire.do('call MVC "Route 36" box=17-01', "dispatch")
    assert "held for the mayday on #1" in fire.refusal('channel "Alpha 6-1"')


def test_b_10_h_5_an_emergency_button_calls_a_par(fire):
    assert (
        "pressed on E6 portable 2"
        in fire.do("button E6 portable 2").prompt("emergency-button").text
    )
    assert [a.party.id for a in fire.press("emergency-button").call().unanswered] == ["E16", "E6"]


@pytest.mark.parametrize(
    ("county", "key"), [("allegany", "nature"), ("tioga", "name"), ("dane", "name")]
)
def test_the_n_of_lunar_is_the_countys_own(county, key):
    shift = Shift(county).do("mayday", "lunar n=Something")
    assert shift.call().maydays[0].lunar == {key: "Something"}
    assert "It has location=, unit=" in shift.refusal("lunar x=1")


def test_lunar_in_free_words_fills_the_next_part(fire):
    fire.do("mayday E6", "lunar second floor", 'lunar "through the floor"')
    assert fire.call().maydays[0].lunar == {
        "location": "second floor",
        "nature": "through the floor",
    }


def test_tioga_offers_its_six_units_and_has_no_20_minute_timer():
    shift = Shift("tioga")
    engine = next(unit.id for unit in shift.desk.profile.roster.units if "engine" in unit.kinds)
    shift.do(f"mayday {engine}").press("mayday-response")
    kinds = [shift.desk.profile.roster.party(id).kinds for id in shift.units()[1:]]
    wanted = ["engine", "rescue", "truck", "ambulance", "ambulance", "medic"]
    assert all(kind in has or "medic" in has for kind, has in zip(wanted, kinds, strict=True))
    assert shift.at("30:00").times("mayday-20") == []


def test_dane_moves_other_calls_off_a_shared_channel_and_back():
    shift = Shift("dane")
    roster = shift.desk.profile.roster
    ids = [u.id for u in roster.units if u.kinds == ("ambulance",) and u.department != "MA"]
    for number, id in enumerate(ids[:2], 1):
        shift.do(f'call MED "{number} Oak Street"', f"dispatch {id}", f"onscene {id}")
    shift.do(f"mayday {ids[0]}").press("mayday-shared")
    shift.do('call MED "3 Oak Street"', f"dispatch {ids[2]}")
    assert [shift.call(n).channels for n in (1, 2, 3)] == [("E-EDWARD",), *[("G-GEORGE",)] * 2]
    assert shift.do("announce mayday").tones == ["warble 3"]
    assert shift.do("mayday clear").press("move-back").call(2).channels == ("E-EDWARD",)


def test_an_evacuation_is_urgent_names_its_call_and_is_followed_by_a_par(fire):
    assert fire.do('evacuate "Everyone out"').tones == ["warble 5"]
    assert fire.call().last_said.urgent
    assert fire.prompt("evacuation-par").action == "par #1 start"
    assert "Which call" in fire.do('call TREE "2 Oak Street"').refusal("evacuate")
