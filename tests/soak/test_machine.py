"""Every command, in any order, under every bundled county, and what must hold throughout."""

import random
from dataclasses import replace
from datetime import timedelta

import pytest
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.desk import Desk
from dispatch_tui.journal import codec
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.fold import fold_all
from dispatch_tui.rules.schedule import PromptSchedule
from dispatch_tui.sheets.table import SHEETS
from tests.shift import Shift
from tests.soak.effort import effort, seeded
from tests.soak.traffic import random_line

SEEDS = st.integers(0, 2**32)


def as_work(board):
    """The board, less what an undo does not take back: numbers used, and the prompts raised."""
    calls = {id: replace(call, watches={}) for id, call in board.calls.items()}
    return replace(board, calls=calls, last_number=0, last_records={}, watches={})


class Shifts(RuleBasedStateMachine):
    county = ""

    def __init__(self):
        super().__init__()
        self.shift = Shift(self.county)
        self.desk = self.shift.desk

    def attempt(self, line):
        """The entries, or None if it was refused."""
        self.desk.tick()
        before, stored = self.desk.board, len(self.shift.entries)
        try:
            entries = self.shift.do(line).last
        except Refusal:
            assert (self.desk.board, len(self.shift.entries)) == (before, stored), line
            return None
        news = [entry.event for entry in self.shift.entries[stored:]]
        ended = {event.call for event in news if isinstance(event, ev.Closed | ev.Struck)}
        assert set(before.calls) - set(self.desk.board.calls) <= ended, line
        return entries

    @rule(seed=SEEDS)
    def traffic(self, seed):
        chance = random.Random(seed)
        for _ in range(8):
            self.attempt(random_line(chance, self.desk))

    @rule(seed=SEEDS)
    def a_command_and_its_undo(self, seed):
        self.desk.tick()
        before, line = self.desk.board, random_line(random.Random(seed), self.desk)
        entries = self.attempt(line)
        if entries and entries[0].event.undoable:
            assert self.attempt("undo"), line
            assert as_work(self.desk.board) == as_work(before), line

    @rule(seconds=st.sampled_from([1, 45, 200, 450, 1300, 4000]))
    def time_passes(self, seconds):
        self.shift._advance(self.shift.clock.now + timedelta(seconds=seconds))

    @rule(place=st.integers(0, 5))
    def the_key_for_what_is_due(self, place):
        now = self.desk.clock()
        for prompt in self.desk.agenda.standing(self.desk.board, now)[place : place + 1]:
            self.attempt(prompt.worded(self.desk.profile, self.desk.board, now).action or "wait")

    @rule()
    def a_restart(self):
        """With a snapshot or without one, it has the same board and the same clocks."""
        desk, now = self.desk, self.desk.clock()
        desk.tick()
        assert fold_all(Board(), desk.journal.after(0)) == desk.board
        assert codec.decode_board(codec.encode_board(desk.board)) == desk.board
        again = Desk(desk.journal, desk.profile, desk.clock, "TEST", "1")
        assert again.board == desk.board
        for question in (PromptSchedule.standing, PromptSchedule.coming):
            assert question(again.agenda, again.board, now) == question(
                desk.agenda, desk.board, now
            )

    @rule()
    def every_sheet_can_be_drawn(self):
        desk = self.desk
        for call in [None, *desk.board.calls.values()][-3:]:
            entries = desk.journal.of_call(call.id) if call else []
            for kind in SHEETS.values():
                assert kind.build(desk.profile, desk.board, call, desk.clock(), entries).title

    @invariant()
    def a_unit_is_on_one_call_at_most(self):
        board = self.desk.board
        by_call = [(each.party.id, id) for id, call in board.calls.items() for each in call.units]
        by_unit = [(id, state.call) for id, state in board.units.items() if state.call]
        assert sorted(by_call) == sorted(by_unit)

    @invariant()
    def a_mayday_keeps_its_call_on_the_board(self):
        closed = {e.event.call for e in self.shift.last if isinstance(e.event, ev.Closed)}
        assert not any(call.open_maydays for call in filter(None, map(self.desk.call, closed)))


@pytest.mark.parametrize("county", bundled_names())
def test_any_shift(county, monkeypatch):
    monkeypatch.setattr("dispatch_tui.desk.SNAPSHOT_EVERY", 150)
    machine = type("Shifts", (Shifts,), {"county": county})
    run_state_machine_as_test(machine, settings=seeded(4, 60, stateful_step_count=effort(30, 60)))
