from datetime import timedelta

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from dispatch_tui import desk
from dispatch_tui.commands import alerting
from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.journal import codec
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.fold import fold_all
from dispatch_tui.model.roster import Party
from tests.shift import Shift, bundled_profile


@pytest.fixture
def two():
    return Shift().do("call HOUSE 1 A St", "call MED 2 B St")


def test_a_preview_is_what_the_command_would_store_and_stores_nothing(two):
    board, events = two.board, two.desk.preview("oos E1 mechanical")
    assert two.board is board
    assert [entry.event for entry in two.do("oos E1 mechanical").last] == events


def test_a_call_picked_on_the_screen_stays_selected_until_a_command_names_another(two):
    two.desk.pointed_at = two.call(1).id
    two.do("note a", "note b", "note #2 c", "note d")
    assert (two.call(1).notes, two.call(2).notes) == (("a", "b"), ("c", "d"))


def test_a_replays_command_takes_neither_the_selection_nor_the_undo(two):
    two.desk.submit(CommandRequest("call TREE 3 C St", position="replay"))
    assert two.do("note mine").call(2).notes == ("mine",)
    assert [call.number for call in two.do("undo", "undo").board.calls.values()] == [1, 3]


def test_an_unexpected_error_part_way_through_leaves_the_board_as_it_was(two, monkeypatch):
    board, entries = two.do("dispatch #1 E1").board, list(two.entries)
    monkeypatch.setattr(alerting, "alert", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        two.do("divert #2 E1")
    assert (two.board, two.desk.journal.after(0)) == (board, entries)
    assert two.do("enroute E1").units(1) == ["E1"]


LINES = [
    "call HOUSE 1 A St box={box}",
    "call MED 2 B St",
    *["dispatch {n} {unit}", "dispatch {n}", "dispatch {n} {department}", "prealert {n}"],
    *["divert {n} {unit}", "fill {unit}", "alarm {n} 2", "recall {n}", "recall {unit} {other}"],
    *["enroute {unit} crew=2", "onscene {n} {unit}", "onscene {unit} @13:59", "ack {department}"],
    *["clear {unit}", "quarters {unit} {other}", "clear {department}", "command {n} {unit}"],
    *["oos {unit}", "oos {department}", "transfer {unit} {department}", "delayed {unit} 5"],
    *["merge {n} #1", "merge #1 {n}", "close {n}", "reopen {n}", "note {n} x", "undo", "undo"],
]
STEPS = st.tuples(
    st.sampled_from(LINES),
    st.integers(0, 35),
    st.sampled_from(["", "", "2"]),
    st.sampled_from([0, 0, 1, 8, 31]),
)


@settings(
    max_examples=30,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
@given(st.sampled_from(["allegany", "tioga", "dane"]), st.lists(STEPS, min_size=25, max_size=40))
def test_whatever_two_positions_type_the_board_is_sound(county, steps):
    roster = bundled_profile(county).roster
    units, departments, box = roster.units[:4], roster.departments[:2], next(iter(roster.boxes))
    shift, minutes = Shift(county).do("call HOUSE 1 A St", "call MED 3 C St"), 0
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(desk, "SNAPSHOT_EVERY", 20)
        for line, pick, position, wait in steps:
            before = shift.at(f"{(minutes := minutes + wait)}:00").board
            stored = len(shift.entries)
            typed = line.format(
                n=f"#{pick % 3 + 1}",
                unit=units[pick % 4].id,
                other=units[pick // 9].id,
                department=departments[pick // 18].id,
                box=box,
            )
            try:
                shift.desk.submit(CommandRequest(typed, position=position))
            except Refusal:
                assert (shift.board, len(shift.entries)) == (before, stored)
            board = shift.board
            on_calls = [(a.party.id, id) for id, call in board.calls.items() for a in call.units]
            busy = [(id, unit.call) for id, unit in board.units.items() if unit.call]
            assert sorted(on_calls) == sorted(busy)
    events = [entry.event for entry in shift.entries]
    assert [codec.decode_event(type(e).__name__, codec.encode_event(e)) for e in events] == events
    assert fold_all(Board(), shift.entries) == board == shift.desk.archive.board()[0]
    assert codec.decode_board(codec.encode_board(board)) == board


def test_a_profile_is_loaded_with_what_another_position_has_just_learned(two):
    other = desk.Desk(two.desk.journal, two.desk.profile, two.clock, "OTHER", "2")
    other.record(ev.Learned(units=(Party("X9", "Extra 9", "", ("engine",)),)))
    two.desk.load(bundled_profile("dane"))
    assert two.do("dispatch #1 X9").units(1) == ["X9"]


def test_what_came_due_unseen_is_raised_before_the_command_that_would_end_it(two):
    two.do("dispatch #1 E1").clock.now += timedelta(minutes=6)
    assert two.do("enroute E1").times("response-check") == ["6:00"]
