"""A drill that has been played: what was true, and the journal of what was done."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from itertools import groupby
from typing import TypeVar

from dispatch_tui.commands.parse import verb_of
from dispatch_tui.drill.catalog import Drill
from dispatch_tui.drill.incidents import IncomingCall
from dispatch_tui.drill.radio_traffic import ExpectedEntry
from dispatch_tui.drill.scenario import ScoringLimits
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.fold import fold, struck_commands
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason
from dispatch_tui.profile.profile import Profile

_Event = TypeVar("_Event", bound=ev.Event)

_TELLING = (ev.Announced, ev.RipAndRun)

STANDARD = "Drill standard"
"""The source of what no manual sets."""


def stored_verb(line: str, profile: Profile) -> str:
    """A mayday is the only line that is stored however it was mistyped."""
    return verb_of(line, profile) or "mayday"


@dataclass(frozen=True, slots=True)
class PlayedCommand:
    """One command, or one raising of prompts, with the board on either side of it."""

    verb: str
    line: str
    at: datetime
    dated: datetime
    """`at`, unless it was back-dated."""
    events: Sequence[ev.Event]
    before: Board
    after: Board

    def all(self, kind: type[_Event], call: str | None = None) -> list[_Event]:
        return [e for e in self.events if isinstance(e, kind) and call in (None, e.call)]

    def sent(self, call: str) -> list[Party]:
        """Those whom it really alerted: a back-dated dispatch tells nobody."""
        if self.verb == "merge" or not any(isinstance(e, _TELLING) for e in self.events):
            return []
        paged = self.all(ev.Assigned, call)
        return [each.party for each in paged if each.occasion not in (None, PageReason.PREALERT)]


@dataclass(frozen=True)
class PlayedDrill:
    drill: Drill
    profile: Profile
    seed: int
    operator: str
    is_exam: bool
    is_finished: bool
    start: datetime
    end: datetime
    entries: Sequence[ev.Entry]
    rings: Sequence[IncomingCall]
    callers: Mapping[str, IncomingCall]
    """Whose call each is, by its id."""
    officers: Mapping[str, Party]
    owed: Sequence[ExpectedEntry]
    reached: frozenset[str]
    """The incidents that help got to."""
    awaited: frozenset[str]
    """Those that a crew was on its way to at the end."""

    @property
    def standard(self) -> ScoringLimits:
        return self.drill.scenario.standard

    @cached_property
    def moves(self) -> list[PlayedCommand]:
        """What was undone is left out."""
        return list(self._moves())

    @cached_property
    def dispatch_rule(self) -> tuple[str, timedelta, str]:
        """The id, limit and source of the county's timer for a call that waits."""
        for id, rule in self.profile.manual.timers.items():
            if "call.pending" in rule.starts:
                return id, min(rule.after), rule.source
        return "", self.standard.prompt, STANDARD

    def calls_for(self, incident: str) -> list[str]:
        return [id for id, ring in self.callers.items() if ring.incident.name == incident]

    def clock(self, at: datetime) -> str:
        return f"{at.astimezone(self.profile.zone):%H:%M:%S}"

    def _moves(self) -> Iterator[PlayedCommand]:
        struck, board = struck_commands(self.entries), Board()
        for command, group in groupby(self.entries, key=lambda entry: entry.command):
            if command in struck:
                continue
            entries, before = list(group), board
            for entry in entries:
                board = fold(board, entry.event, entry.at, entry.position)
            first, events = entries[0], [entry.event for entry in entries]
            line = first.event.line if isinstance(first.event, ev.Commanded) else ""
            verb = stored_verb(line, self.profile) if line else ""
            yield PlayedCommand(verb, line, first.stored, first.at, events, before, board)
