"""Putting a call log into a journal: whole or not at all, and no call twice."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from uuid import uuid4
from zoneinfo import ZoneInfo

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.exchange.calllog import LoggedCall
from dispatch_tui.exchange.calllog.reader import Progress, collector_paused
from dispatch_tui.exchange.history import LogConverter, call_ids, says_more
from dispatch_tui.exchange.open_calls import bring_on_board, still_open
from dispatch_tui.journal.journal import BATCH, Journal
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.model import events as ev
from dispatch_tui.model.fold import fold
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.schedule import PromptSchedule

POSITION = "import"
_KEYED_WITHIN = timedelta(days=7)
"""A CAD may date a call from when it was keyed in, and may use its number again next year."""


@dataclass(slots=True)
class ImportCounts:
    new: int = 0
    updated: int = 0
    """Calls in history of which this log tells more."""
    opened: int = 0
    unfinished: int = 0
    """Calls that look open, and went into history because the board was not asked for."""
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True, slots=True)
class ImportSource:
    name: str
    calls: Sequence[LoggedCall]
    zone: ZoneInfo


class _Rehearsed(Exception):
    """Leaves the write by the door that stores nothing."""


@collector_paused()
def import_calls(
    journal: Journal,
    profile: Profile,
    source: ImportSource,
    *,
    onto_board: bool = False,
    rehearse: bool = False,
    progress: Progress | None = None,
) -> ImportCounts:
    """It holds the write lock throughout. To `rehearse` is to do it all, and store nothing."""
    outcome = ImportCounts()
    try:
        with journal.writing():
            _Import(journal, profile, source, outcome).run(onto_board, progress or _unreported)
            if rehearse:
                raise _Rehearsed
    except _Rehearsed:
        pass
    return outcome


def _unreported(done: int, total: int) -> None:
    """Nobody is watching."""


class _Import:
    def __init__(
        self, journal: Journal, profile: Profile, source: ImportSource, outcome: ImportCounts
    ) -> None:
        self.journal, self.profile, self.source, self.outcome = journal, profile, source, outcome
        self.archive = JournalReader(journal)
        self.board, self.seq, _ = self.archive.board()
        self.now, self.last_number = journal.now(), self.board.last_number
        self.historian = LogConverter(profile, source.name)
        worked = (self.archive.call(id) for outage in self.board.outages for id in outage.calls)
        self.keyed = {
            call.keyed.casefold(): call.received for call in worked if call and call.keyed
        }
        """When each call of an outage came in, by the number that the CAD gave it afterwards."""
        self.out = still_open(source.calls)
        self.opening: list[tuple[LoggedCall, ev.Imported]] = []

    def run(self, onto_board: bool, progress: Progress) -> None:
        first, calls = self.seq, self.source.calls
        ids = list(call_ids(calls, self.source.zone))
        for start in range(0, len(calls), BATCH):
            progress(start, len(calls))
            batch = slice(start, start + BATCH)
            self._take(dict(zip(ids[batch], calls[batch], strict=True)), onto_board)
        if self.opening:
            self._open()
        if self.seq > first:
            self._remember_profile()
            # Without it, the next start would fold every imported call.
            self.journal.save_snapshot(self.seq, self.board)

    def _take(self, calls: dict[str, LoggedCall], onto_board: bool) -> None:
        latest = {entry.event.call: entry.event for entry in self.journal.of_calls(list(calls))}
        history = []
        for id, call in calls.items():
            keyed = self.keyed.get(call.number.casefold())
            if keyed and abs(call.received - keyed) < _KEYED_WITHIN:
                continue
            # Once a call has been on the board or been touched by hand, the console's record wins.
            old = latest.get(id)
            if old is not None and (not isinstance(old, ev.Imported) or old.is_open):
                continue
            if old is None:
                self.outcome.new += 1
                self.last_number += 1
            event = self.historian.event(id, old.number if old else self.last_number, call)
            is_open = call.key in self.out and not (old and old.closed)
            if is_open and onto_board:
                self.opening.append((call, event))
                continue
            self.outcome.unfinished += is_open
            if old is None or says_more(event, old):
                self.outcome.updated += old is not None
                history.append((event, call.received))
        self._append(history)
        self.journal.file_history(history)
        self.board = replace(self.board, last_number=self.last_number)

    def _open(self) -> None:
        agenda = PromptSchedule(self.profile.knowing(self.board.learned))
        act = CommandContext(
            uuid4().hex, agenda, self.board, self.archive, self.now, self.now, POSITION
        )
        self.outcome.warnings += bring_on_board(act, self.opening, self.out)
        self.outcome.opened = len(self.opening)
        self._append(act.events)
        self.board = act.board
        for _, event in self.opening:
            self.journal.file_call(event.call or "", None)

    def _remember_profile(self) -> None:
        """A store that has one keeps it: consoles may be working under it."""
        if not self.board.profile:
            profile = self.profile
            loaded = ev.ProfileLoaded(profile.source, profile.manual.name, profile.fingerprint)
            self._append([(loaded, self.now)])
            self.board = fold(self.board, loaded, self.now, POSITION)

    def _append(self, events: Iterable[tuple[ev.Event, datetime]]) -> None:
        command = uuid4().hex
        entries = [
            ev.Entry(seq, at, self.now, command, POSITION, POSITION, event)
            for seq, (event, at) in enumerate(events, self.seq + 1)
        ]
        if entries:
            self.journal.append(entries)
            self.seq += len(entries)
