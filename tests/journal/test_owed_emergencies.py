"""An emergency that is entered while the store is locked is kept, with its time."""

import sqlite3
from contextlib import closing, contextmanager

import pytest

from dispatch_tui.journal import sqlite
from dispatch_tui.live.line_submitter import LineSubmitter
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import UnusableInput
from tests.shift import Shift


@pytest.fixture
def fire(path, opened, monkeypatch):
    monkeypatch.setattr(sqlite, "LOCK_WAIT_SECONDS", 0)
    shift = Shift(journal=opened(path)).do("call HOUSE 5 Kiln Road", "dispatch E1 E2")
    return shift.do("onscene E1 E2").at("0:30")


@contextmanager
def locked(path):
    with closing(sqlite3.connect(path, isolation_level=None)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


def entered_while_locked(shift, path, *lines):
    submitter = LineSubmitter()
    with locked(path):
        for line in lines:
            with pytest.raises(UnusableInput, match="locked"):
                submitter.submit(shift.desk, line, None, 0)
    return submitter


@pytest.mark.parametrize("line", ["mayday E2 floor collapse", "E2 mayday", 'MAYDAY E2 "trapped'])
def test_every_form_of_a_mayday_is_kept_once(fire, path, line):
    submitter, declared = entered_while_locked(fire, path, line, line), fire.clock.now
    assert submitter.owed_mayday == declared
    submitter.store_owed_mayday(fire.at("3:00").desk)
    assert [(each.who, each.declared) for each in fire.call().maydays] == [("E2", declared)]
    assert submitter.owed_mayday is None


@pytest.mark.parametrize(("stored_at", "announcements"), [("0:40", 2), ("9:00", 0)])
def test_an_evacuation_and_a_call_for_help_are_sounded_only_while_fresh(
    fire, path, stored_at, announcements
):
    submitter = entered_while_locked(fire, path, "evacuate #1", "assist P21 9 Mill Lane")
    entered = fire.clock.now
    entries = submitter.store_owed_mayday(fire.at(stored_at).desk)
    assert (fire.call(1).moments["evacuation"], fire.call(2).moments["assist"]) == (entered,) * 2
    assert sum(isinstance(entry.event, ev.Announced) for entry in entries) == announcements


def test_the_end_of_a_mayday_and_routine_traffic_are_not_kept(fire, path):
    fire.do("mayday E2")
    submitter = entered_while_locked(fire, path, "mayday clear", "clear E1")
    assert submitter.store_owed_mayday(fire.desk) == []


def test_one_that_can_no_longer_be_carried_out_goes_in_the_log(fire, path):
    submitter = entered_while_locked(fire, path, "evacuate #1")
    entries = submitter.store_owed_mayday(fire.do("close #1").desk)
    notes = [entry.event.text for entry in entries if isinstance(entry.event, ev.Noted)]
    assert notes[0].startswith("Entered while the store was lost: evacuate #1.")
