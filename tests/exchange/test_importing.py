"""A log goes into history, or onto the board, once."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from dispatch_tui.exchange.calllog import LoggedCall, LoggedUnit
from dispatch_tui.exchange.importing import ImportSource, import_calls
from dispatch_tui.journal.alone import carry_on
from dispatch_tui.journal.merge import merge
from dispatch_tui.model import events as ev
from tests.shift import Shift

NOW = datetime(2026, 3, 3, 19, tzinfo=UTC)


def ago(minutes):
    return NOW - timedelta(minutes=minutes)


def logged(number, minutes, *units, **more):
    return LoggedCall(
        number, ago(minutes), "Sick person", f"{number} Elm St", units=units, number=number, **more
    )


def unit(id, dispatched, enroute=None, cleared=None):
    times = {"dispatched": dispatched, "enroute": enroute, "cleared": cleared}
    return LoggedUnit(id, **{name: ago(at) for name, at in times.items() if at is not None})


def take(shift, *calls, **options):
    desk = shift.desk
    source = ImportSource("cad.csv", calls, desk.profile.zone)
    outcome = import_calls(desk.journal, desk.profile, source, **options)
    desk.catch_up()
    return outcome


@pytest.fixture
def shift():
    return Shift("allegany")


def test_history_moves_no_unit_and_raises_nothing(shift):
    shift.do("call MED 1 Oak St box=06-01", "dispatch A336", "enroute A336")
    before, seen = shift.board, len(shift.entries)
    take(shift, logged("71", 300, unit("A336", 299, cleared=250), unit("X9", 299)))
    assert shift.board == replace(before, last_number=2)
    assert [type(entry.event) for entry in shift.entries[seen:]] == [ev.Imported]
    assert [call.cad for call in shift.desk.search("71 elm x9", 5)] == ["71"]
    assert shift.do("call MED 2 Oak St").call(3).details.address == "2 Oak St"


def test_a_call_is_added_once_and_a_later_export_finishes_it(shift):
    going, done = logged("71", 30, unit("E1", 29)), logged("71", 30, unit("E1", 29, 28, 5))
    assert take(shift, going).new == 1
    later = take(shift, done, logged("72", 3))
    assert (later.new, later.updated, shift.call(1).moments["closed"]) == (1, 1, ago(5))
    stored = len(shift.entries)
    again = take(shift, going, logged("72", 3))
    assert (again.new, again.updated, len(shift.entries)) == (0, 0, stored)


def test_a_number_used_again_is_another_call(shift):
    take(shift, logged("1", 3000))
    assert take(shift, logged("1", 30)).new == 1


def test_a_failure_midway_stores_nothing(shift, monkeypatch):
    monkeypatch.setattr("dispatch_tui.exchange.importing.BATCH", 1)

    def interrupt(done, total):
        if done == 2:
            raise KeyboardInterrupt

    calls, stored = [logged(str(n), 60 - n) for n in range(1, 4)], shift.desk.journal.after(0)
    with pytest.raises(KeyboardInterrupt):
        take(shift, *calls, progress=interrupt)
    assert take(shift, *calls, rehearse=True).new == 3
    assert shift.desk.journal.after(0) == stored
    assert shift.desk.search("elm", 5) == []


def test_open_calls_come_onto_the_board_with_their_clocks_and_no_page(shift):
    calls = (
        logged("69", 2000, unit("E6", 1999)),
        logged("70", 40, unit("A336", 39, 38)),
        logged("71", 6, unit("A336", 5), unit("E1", 5, 4, 2), unit("Z7", 5, 4)),
        logged("72", 4, closed=ago(3)),
        logged("73", 1),
    )
    assert take(shift.do("outage"), *calls).unfinished == 2
    outcome = take(shift, *calls, onto_board=True)
    assert (outcome.new, outcome.opened) == (0, 2)
    assert {c.cad: c.state for c in shift.desk.outage_calls()} == {"71": "active", "73": "pending"}
    assert (shift.units(3), shift.board.unit("Z7").status) == (["A336", "Z7"], "enroute")
    assert shift.at("3:00").times("response-check") == ["2:00"]
    assert not [entry for entry in shift.entries if isinstance(entry.event, ev.Announced)]
    assert take(shift.do("close #3"), *calls, onto_board=True).opened == 0
    assert [each.party.id for each in shift.call(3).assignments] == ["E1", "A336", "Z7"]


def test_a_unit_that_the_board_has_elsewhere_stays_there(shift):
    shift.do("call MED 1 Oak St box=06-01", "dispatch A336")
    outcome = take(shift, logged("71", 6, unit("A336", 5)), onto_board=True)
    assert outcome.warnings == ["A336 is not free on the board, so it was not put on #2"]
    assert (shift.units(1), shift.call(2).state) == (["A336"], "pending")


def test_calls_imported_alone_get_free_numbers_in_the_room(shift, tmp_path):
    store = carry_on(tmp_path / "alone.db", shift.board)
    take(Shift("allegany", journal=store), logged("71", 300), logged("72", 200))
    take(shift.do("call MED 1 Oak St"), logged("72", 200))
    merge(store, shift.desk.journal)
    store.close()
    shift.desk.catch_up()
    assert [shift.call(number).cad for number in (1, 2, 3)] == ["", "72", "71"]
    assert shift.board.last_number == 3


def test_a_later_export_adds_a_units_second_trip(shift):
    first, second = unit("E1", 59, 58, 50), unit("E1", 40, 39, 30)
    take(shift, logged("71", 60, first))
    assert take(shift, logged("71", 60, first, second)).updated == 1
    assert take(shift, logged("71", 60, first)).updated == 0


def test_an_outages_call_that_was_keyed_in_is_not_added_again(shift):
    shift.do("outage", "call MED 1 Oak St", "close", "outage end", "keyed #1 f26-7")
    assert take(shift, logged("F26-7", -300), logged("F26-8", -300)).new == 1
    assert take(shift, logged("F26-7", -60 * 24 * 365)).new == 1


def test_spaces_alone_do_not_make_another_call(shift):
    call = LoggedCall("key", ago(5), "Sick  person", "1 Elm  St")
    assert take(shift, call).new == 1
    assert take(shift, replace(call, type="Sick person", address="1 Elm St")).new == 0


@pytest.mark.parametrize("onto_board", [False, True])
def test_times_with_no_unit_are_kept_in_history_and_put_nobody_on_the_board(shift, onto_board):
    take(shift, logged("71", 30, unnamed=unit("Unnamed", 29, 28)), onto_board=onto_board)
    (call,) = shift.desk.archive.calls()
    trips = [(each.party.id, each.moments["enroute"]) for each in call.assignments]
    assert trips == ([] if onto_board else [("Unnamed", ago(28))])
