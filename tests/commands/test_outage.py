"""Taking over from the CAD, and handing back."""

import pytest

from dispatch_tui.model import events as ev
from dispatch_tui.model.trips import trips_of
from dispatch_tui.sheets.outage import catch_up, roll_call, unknown_units
from tests.shift import Shift

FIRE = 'underway HOUSE "101 Main Street" box=16-01'


@pytest.fixture
def outage():
    return Shift("allegany").do('outage "Server fire"')


def times(shift, number=1):
    zone = shift.desk.profile.zone
    return {
        trip.party.id: {name: f"{at.astimezone(zone):%H%M}" for name, at in trip.times.items()}
        for trip in trips_of(shift.call(number))
    }


def unknown(shift):
    return [unit.id for unit in unknown_units(shift.desk.profile, shift.board)]


def catch_up_sheet(shift):
    return catch_up(shift.board.outages[-1], shift.desk.outage_calls(), shift.desk.profile.zone)


def test_only_an_outages_calls_get_its_numbers():
    shift = Shift().do("call MED 1 Elm St", "close", "call MED 2 Elm St", "outage")
    shift.do("call MED 3 Elm St", "outage end", "call MED 4 Elm St")
    records = [shift.call(number).record for number in (2, 3, 4)]
    assert records == ["2026-000002", "OUT-260303-0003", "2026-000004"]
    assert [call.number for call in shift.desk.outage_calls()] == [2, 3]
    assert shift.board.outages[0].name == "Outage of 03 Mar 2026, 14:00"


def test_an_outage_begins_and_ends_once_and_either_can_be_undone(outage):
    assert "has held since 14:00" in outage.refusal("outage")
    assert "before it began" in outage.refusal("outage end @13:00")
    assert "No outage holds" in outage.do("outage end").refusal("outage end")
    assert outage.do("undo").board.outage.name == "Server fire"
    assert outage.do("undo").board.outages == ()


def test_a_call_already_out_keeps_its_real_times_and_pages_nobody(outage):
    outage.do(f"{FIRE} units=E16 1341 1343 1348, T16 - 1344 A346 @1340")
    assert times(outage) == {
        "E16": {"dispatched": "1341", "enroute": "1343", "onscene": "1348"},
        "T16": {"enroute": "1344"},
        "A346": {"dispatched": "1340"},
    }
    assert [outage.board.unit(id).status for id in ("E16", "T16")] == ["onscene", "enroute"]
    assert not [e for e in outage.last if isinstance(e.event, ev.Announced | ev.ReadBack)]


def test_clocks_run_from_the_real_times(outage):
    outage.do(f"{FIRE} units=E16 1355").at("5:00")
    assert outage.times("response-check") == ["2:00"]
    assert f"{outage.call().received.astimezone(outage.desk.profile.zone):%H%M}" == "1355"


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("units=E16 1345 1341", "E16 cannot be en route before it is alerted"),
        ("units=E16 1330 @1340", "before @1340"),
        ("units=E16 1341 1342 1343 1344 1345 1346", "too many times"),
        ("units=E16 2599", "is not a time"),
        ("units=E16 1500", "last twelve hours"),
        ("units=E61 1341", "No unit"),
        ("units=E16, E16", "already on"),
        ("units=A336 1350", "A336 is on #1"),
    ],
)
def test_a_slip_is_refused_whole(outage, rest, cause):
    outage.do("underway MED 1 Elm St units=A336 1330 1332")
    assert cause in outage.refusal(f"{FIRE} {rest}")
    assert len(outage.board.calls) == 1


def test_the_roll_call_asks_each_unit_until_it_is_heard_from():
    shift = Shift("allegany").do("oos T8 mechanical", "outage", f"{FIRE} units=E16 1350 1352")
    assert "E16" not in unknown(shift)
    assert "E15" not in unknown(shift.do("oos E15 pump @13:00"))
    assert "E15" in unknown(shift.do("undo"))
    sheet = roll_call(shift.desk.profile, shift.board)
    commands = [item.command for section in sheet.sections for item in section.items]
    assert 'oos T8 "mechanical"' in commands
    shift.do(*(c for c in commands if c.startswith("oos") or len(c.split()) == 2))
    assert unknown(shift) == []
    assert shift.board.unit("T8").status == "oos"


def test_the_catch_up_lists_calls_by_time_and_ticks_them_off(outage):
    outage.do(f"{FIRE} units=E16 1350 1352", "underway MED 1 Elm St units=A336 1330 1332 1338")
    head, first, second = catch_up_sheet(outage.do("clear A336", "outage end")).sections
    assert (head.items[0].text, first.title) == (
        "0 of 2 calls keyed into the CAD",
        "#2 MED 1 Elm St",
    )
    assert {item.text: item.value for item in first.items}["A336"] == (
        "dispatched 13:30:00, en route 13:32:00, on scene 13:38:00, cleared 14:00:00"
    )
    assert second.items[-1].text == "Still open"
    outage.do(first.items[0].command + "26-004417")
    assert catch_up_sheet(outage).sections[1].items[0].value == "26-004417"
    assert [call.number for call in outage.desk.search("26-004417", 5)] == [2]
    twice = catch_up_sheet(outage.do("keyed #1 26-004417"))
    assert twice.sections[2].items[-1].text == "Another call has this number too"
    assert catch_up_sheet(outage.do("undo", "undo")).sections[0] == head
