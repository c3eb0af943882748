"""A shift on a virtual clock, so that a test reads like the manual.

shift = Shift("allegany").do('call MED "1 Main Street" box=12-01', "dispatch A338")
assert shift.tones == ["page 12"]
assert shift.at("7:00").prompt("response-check").action == "fill #1 A338 A333"
"""

from datetime import UTC, datetime, timedelta
from functools import cache

import pytest

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import Playback, VirtualClock
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Tone
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.text import stopwatch

bundled_profile = cache(load_profile)


class Shift:
    """`profile` is a bundled name, a folder or a Profile. `start` is local, and is a Tuesday."""

    def __init__(self, profile="generic", start="2026-03-03T14:00", journal=None):
        if isinstance(profile, str):
            profile = bundled_profile(profile)
        elif not hasattr(profile, "manual"):
            profile = load_profile(str(profile))
        self.start = datetime.fromisoformat(start).replace(tzinfo=profile.zone).astimezone(UTC)
        self.clock = VirtualClock(self.start)
        journal = MemoryJournal() if journal is None else journal
        self.desk = Desk(journal, profile, self.clock, "TEST", "1")
        self.last = []
        """The entries of the last command."""
        self._entries = []

    # What happens

    def do(self, *lines):
        """Carry out each line now. A refusal is raised."""
        for line in lines:
            self.last = self.desk.submit(CommandRequest(line))
        return self

    def at(self, elapsed):
        """Let time pass until `M:SS` or `H:MM:SS` from the start, raising what comes due."""
        seconds = sum(int(part) * 60**n for n, part in enumerate(reversed(elapsed.split(":"))))
        return self._advance(self.start + timedelta(seconds=seconds))

    def until(self, local):
        """Let time pass until a local time, such as `2026-03-09T19:15`."""
        zone = self.desk.profile.zone
        return self._advance(datetime.fromisoformat(local).replace(tzinfo=zone).astimezone(UTC))

    def _advance(self, to):
        assert to >= self.clock.now, "Time does not run backwards."
        for _ in Playback(self.desk, self.clock, []).advance(to):
            pass
        return self

    def press(self, rule):
        """Press the key that does what this standing prompt offers."""
        prompt = self._standing(rule)
        self.last = self.desk.submit(CommandRequest(self.prompt(rule).action, answers=prompt.key))
        return self

    def refusal(self, line):
        """Why this line is refused. The test fails if it is not."""
        with pytest.raises(Refusal) as caught:
            self.desk.submit(CommandRequest(line))
        return str(caught.value)

    # The board

    @property
    def board(self):
        return self.desk.board

    def call(self, number=1):
        """A call, open or closed."""
        return self.board.numbered(number) or self.desk.archive.closed_call(number)

    def units(self, number=1):
        """The ids of the units and departments that are on a call."""
        return [each.party.id for each in self.call(number).assigned]

    # What the last command said

    @property
    def parts(self):
        """Its announcement in order, with each tone in brackets: `["[page 12]", "Words."]`."""
        return [f"[{p.tone}]" if isinstance(p, Tone) else p.words for p in self._parts()]

    @property
    def tones(self):
        return [part.tone for part in self._parts() if isinstance(part, Tone)]

    @property
    def words(self):
        return " ".join(part.words for part in self._parts() if not isinstance(part, Tone))

    @property
    def readback(self):
        return " ".join(event.words for event in self._last(ev.ReadBack))

    @property
    def cautions(self):
        return [event.text for event in self._last(ev.Cautioned)]

    def _parts(self):
        return [part for event in self._last(ev.Announced) for part in event.announcement.parts]

    def _last(self, kind):
        return [entry.event for entry in self.last if isinstance(entry.event, kind)]

    # Prompts

    @property
    def entries(self):
        """All that has been stored in this shift."""
        self._entries += self.desk.news()
        return self._entries

    def raised(self, rule):
        """Each `PromptRaised` of this rule so far."""
        return [entry.event for entry in self._raised(rule)]

    def times(self, rule):
        """When each was raised, from the start: `["7:00", "1:07:00"]`."""
        return [stopwatch(entry.stored - self.start) for entry in self._raised(rule)]

    def dates(self, rule):
        """When each was raised, by the calendar: `["Mon 03-09 19:15"]`."""
        zone = self.desk.profile.zone
        return [f"{entry.stored.astimezone(zone):%a %m-%d %H:%M}" for entry in self._raised(rule)]

    def _raised(self, rule):
        raised = (entry for entry in self.entries if isinstance(entry.event, ev.PromptRaised))
        return [entry for entry in raised if entry.event.name == rule]

    @property
    def standing(self):
        """The rules whose prompts stand now, the most urgent first."""
        return [prompt.name for prompt in self.desk.agenda.standing(self.board, self.clock.now)]

    def prompt(self, rule):
        """The `text`, `action` and `about` of this rule's standing prompt, as worded now."""
        return self._standing(rule).worded(self.desk.profile, self.board, self.clock.now)

    def _standing(self, rule):
        assert rule in self.standing, f"No {rule} prompt stands. These do: {self.standing}"
        prompts = self.desk.agenda.standing(self.board, self.clock.now)
        return next(prompt for prompt in prompts if prompt.name == rule)
