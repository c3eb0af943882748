"""What holds of a journal, wherever it is kept."""

from dataclasses import replace
from datetime import timedelta

import pytest

from dispatch_tui import desk
from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.exchange.calllog import LoggedCall, LoggedUnit
from dispatch_tui.exchange.importing import ImportSource, import_calls
from dispatch_tui.journal import reader, store
from dispatch_tui.journal.journal import SNAPSHOTS_KEPT
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.model.board import Board
from dispatch_tui.model.fold import fold_all
from tests.shift import Shift


@pytest.fixture
def fire(connect):
    return Shift(journal=connect()).do("call HOUSE 101 Main Street box=1-1", "dispatch E1 E2")


@pytest.fixture
def other(fire, connect):
    """A second position."""
    shift = Shift(journal=connect())
    shift.desk.position, shift.desk.operator = "2", "B"
    return shift


@pytest.fixture
def frequent_snapshots(monkeypatch):
    monkeypatch.setattr(desk, "SNAPSHOT_EVERY", 1)


def test_a_log_is_imported_once_and_is_there_after_a_restart(fire, connect):
    profile, unit = fire.desk.profile, LoggedUnit("M9", dispatched=fire.start)
    calls = [LoggedCall(n, fire.start, "Fall", "1 Elm St", units=(unit,), number=n) for n in "78"]
    source = ImportSource("cad.csv", calls, profile.zone)
    assert [import_calls(connect(), profile, source).new for _ in range(2)] == [2, 0]
    restarted = Shift(journal=connect())
    assert [call.cad for call in restarted.desk.search("m9 fall", 5)] == ["8", "7"]
    assert restarted.board.last_number == 3


def test_entries_read_back_as_they_were_written(fire, connect):
    journal, entries = connect(), fire.at("5:00").entries
    assert journal.after(0) == entries
    assert [entry.seq for entry in entries] == list(range(1, len(entries) + 1))
    assert journal.before(10**9, 2) == [entries[-1], entries[-2]]
    assert journal.before(3, 10) == [entries[1], entries[0]]
    assert journal.of_command(fire.last[0].command) == fire.last
    assert journal.of_call(fire.call().id) == [entry for entry in entries if entry.event.call]


def test_a_restart_finds_the_board_and_raises_once_what_came_due(fire, connect):
    later = Shift(start="2026-03-03T15:00", journal=connect())
    assert later.board == fire.board
    assert later.at("10:00").times("response-check") == ["0:00"]


def test_a_command_sent_twice_counts_once_across_a_restart(fire, connect):
    request = CommandRequest("call MED 7 Elm Street")
    assert fire.desk.submit(request)
    again = Shift(journal=connect())
    assert fire.desk.submit(request) == again.desk.submit(request) == []
    assert again.board.last_number == 2


def test_a_fault_while_storing_leaves_the_board_and_the_journal_as_they_were(
    fire, frequent_snapshots, monkeypatch
):
    journal, board, entries = fire.desk.journal, fire.board, list(fire.entries)
    with monkeypatch.context() as broken:
        broken.setattr(journal, "save_snapshot", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            fire.do("close")
    assert (fire.board, journal.after(0), journal.filed(1)) == (board, entries, None)
    assert fire.do("close").call().state == "closed"


def test_closed_calls_are_found_by_any_words_newest_first(fire):
    fire.do("note 100% involved", "close", "call MED 5 Cañón Road", "close", "call MED 9 Main St")

    def found(text):
        return [call.number for call in fire.desk.search(text, 10)]

    assert (found("main"), found("CAÑÓN med"), found("#1")) == ([3, 1], [2], [1])
    assert (found("e2"), found("%"), found("_")) == ([1], [1], [])
    assert fire.desk.journal.streets() == ["Cañón Road", "Main Street"]
    fire.do("reopen #1")
    assert (fire.desk.journal.filed(1), found("#1")) == (None, [1])


def test_a_snapshot_and_its_tail_make_the_same_board_as_the_whole_journal(
    fire, connect, frequent_snapshots
):
    fire.do(*(f"note {number}" for number in range(SNAPSHOTS_KEPT + 2)))
    journal = connect()
    assert journal.snapshot() == (fire.last[-1].seq, fire.board)
    assert fold_all(Board(), journal.after(0)) == fire.board


def test_undo_reaches_across_a_snapshot_and_a_restart_and_reopens_a_call(
    fire, connect, frequent_snapshots
):
    before = fire.do("onscene E1 E2").board
    fire.do("clear E1 E2")
    restarted = Shift(journal=connect()).do("undo")
    assert restarted.board == before == Shift(journal=connect()).board
    assert restarted.desk.journal.filed(1) is None


def test_a_snapshot_that_an_undo_has_overtaken_is_passed_over(fire, monkeypatch):
    stale = (fire.last[-1].seq, fire.board)
    journal = fire.do("undo").desk.journal
    monkeypatch.setattr(journal, "snapshot", lambda: stale)
    assert JournalReader(journal).board()[0] == fire.board


def test_undo_reaches_only_so_far(fire, other, monkeypatch):
    monkeypatch.setattr(reader, "UNDO_REACH", 4)
    monkeypatch.setattr(reader, "_PAGE", 2)
    other.do("oos E5", "oos E6")
    assert "nothing to undo" in fire.refusal("undo")


def test_a_position_decides_on_what_the_other_has_stored(fire, other):
    fire.do("dispatch E3")
    assert "E3 is on #1" in other.do("call MED 7 Elm Street").refusal("dispatch E3")
    assert fire.do("note mine").call(1).notes == ("mine",)


def test_a_prompt_is_raised_by_only_one_of_two_positions(fire, other):
    fire.at("5:00")
    assert other.at("5:00").times("response-check") == ["5:00"]


def test_undo_strikes_only_this_positions_command_and_the_other_sees_it(fire, other):
    other.do("call MED 7 Elm Street")
    fire.do("undo")
    other.desk.catch_up()
    assert other.board == fire.board
    assert (other.units(1), other.call(2).state) == ([], "pending")


@pytest.mark.parametrize("lines", [["note #1 x"], ["call MED 7 Elm Street", "dispatch E1"]])
def test_undo_is_refused_while_another_positions_command_depends_on_it(fire, other, lines):
    fire.do("recall E1")
    other.do(*lines)
    assert f"“{lines[-1]}” by B at 2 depends on it" in fire.refusal("undo")
    other.do("undo")
    assert fire.do("undo").units() == ["E1", "E2"]


def test_the_journal_notes_a_profile_only_when_it_has_changed(fire, connect):
    assert Shift(journal=connect()).entries == []
    edited = replace(fire.desk.profile, fingerprint="edited")
    assert Shift(edited, journal=connect()).board.fingerprint == "edited"


def test_exports_read_in_batches_between_which_others_commit(fire, other, monkeypatch):
    monkeypatch.setattr(reader, "BATCH", 2)
    stored, reading = list(fire.entries), fire.desk.archive.entries()
    first = next(reading)
    other.do("note #1 meanwhile")
    assert [first, *reading] == stored


def test_the_calls_of_a_period_come_in_the_order_received(fire, monkeypatch):
    monkeypatch.setattr(store, "BATCH", 1)
    fire.at("2:00").do("call MED 2 B St", "close #2", "call MED 3 C St", "close #3")
    fire.do("call MED 4 D St @14:01", "call MED 5 E St @13:00", "close #5")

    def numbers(*minutes):
        period = (fire.start + timedelta(minutes=minute) for minute in minutes)
        return [call.number for call in fire.desk.archive.calls(*period)]

    assert (numbers(), numbers(0, 2), numbers(2)) == ([5, 1, 4, 2, 3], [1, 4], [2, 3])
