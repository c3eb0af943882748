"""The live position's speaker follows the journal."""

from datetime import UTC, datetime

import pytest

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.live.announcements import AnnouncementQueue
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import PlayOutcome


class NotingSpeaker:
    def __init__(self):
        self.said, self.marks = [], []

    def start(self):
        self.started = True

    def adopt(self, pronounce, catalogue):
        self.pronounce = pronounce

    def say(self, announcement, pagers):
        self.said.append(self.pronounce(announcement.words))

    def mark(self, on):
        self.marks.append(on)

    def chime(self):
        self.chimed = True


class Seat:
    def __init__(self, journal, monkeypatch, position="1"):
        self.speaker = NotingSpeaker()
        monkeypatch.setattr(
            "dispatch_tui.live.announcements.Speaker", lambda *_, **__: self.speaker
        )
        now = datetime(2026, 3, 3, 19, tzinfo=UTC)
        self.desk = Desk(journal, load_profile("dane"), lambda: now, "T", position)
        self.air = AnnouncementQueue(self.desk, lambda: None, muted=False)

    def type(self, *lines):
        for line in lines:
            self.desk.submit(CommandRequest(line))
            for entry in self.desk.news():
                self.air.hear(entry)


@pytest.fixture
def seat(monkeypatch):
    journal = MemoryJournal()
    return lambda position="1": Seat(journal, monkeypatch, position)


def test_an_alert_left_waiting_is_failed_at_the_next_start_and_not_played(seat):
    first = seat()
    first.type('call HOUSE "4418 Oak St" town=Madison', f"dispatch {a_unit(first)}")
    assert "forty-four eighteen, Oak Street" in first.speaker.said[0]
    other = seat("2")
    other.air.record_reports()
    assert other.desk.board.airing
    again = seat()
    again.air.record_reports()
    events = [entry.event for entry in again.desk.news()]
    assert [each.outcome for each in events if isinstance(each, ev.Aired)] == [PlayOutcome.FAILED]
    raised = [each for each in events if isinstance(each, ev.PromptRaised)]
    assert len(raised) == 1
    assert not again.speaker.said


def test_the_marker_is_on_while_a_channel_is_marked_after_a_restart_too(seat):
    first = seat()
    unit = a_unit(first)
    first.type('call HOUSE "1 Oak St"', f"dispatch {unit}", f"onscene {unit}", f"mayday {unit}")
    assert first.speaker.marks == [], "No tone covers the caller's voice."
    first.type("announce mayday")
    assert first.speaker.marks == [True]
    again = seat()
    again.type("mayday clear")
    assert again.speaker.marks == [True, False]


def a_unit(seat):
    return seat.desk.profile.roster.units[0].id
