"""Reading the past out of a journal: the board, closed calls, and what can be undone."""

import heapq
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from itertools import groupby

from dispatch_tui.commands.history import PastCommand
from dispatch_tui.journal.journal import BATCH, SNAPSHOT_EVERY, SNAPSHOTS_KEPT, Journal, is_within
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.fold import call_from, fold_all, struck_commands

UNDO_REACH = SNAPSHOT_EVERY * (SNAPSHOTS_KEPT - 2)
"""In entries. No further than the oldest snapshot, from which an undo rebuilds the board."""

_END = 2**62
_PAGE = 100


class JournalReader:
    """Reads the board, closed calls and past commands out of a journal."""

    def __init__(self, journal: Journal) -> None:
        self.journal = journal

    def board(self) -> tuple[Board, int, int]:
        """The board, the last entry's sequence number, and the snapshot's."""
        base, board = self.journal.snapshot()
        tail = self.journal.after(base)
        if base and _strikes_earlier(tail):
            # Between the two reads, another position undid something that the snapshot holds.
            base, board = self.journal.snapshot()
            if _strikes_earlier(tail := self.journal.after(base)):
                base, board = self.journal.origin()
                tail = self.journal.after(base)
        return fold_all(board, tail), tail[-1].seq if tail else base, base

    def entries(self, after: int = 0) -> Iterator[ev.Entry]:
        """All that are stored when it begins, read in batches between which others can commit."""
        last = max((entry.seq for entry in self.journal.before(_END, 1)), default=0)
        while after < last and (page := self.journal.page(after, min(BATCH, last - after))):
            yield from page
            after = page[-1].seq

    def calls(self, start: datetime | None = None, end: datetime | None = None) -> Iterator[Call]:
        """Open or closed, received from `start` and before `end`, in that order. One at a time."""
        board = self.board()[0]
        open_calls = [
            self.call(c.id) or c for c in board.calls.values() if is_within(c, start, end)
        ]
        ids = (id for id in self.journal.filed_between(start, end) if id not in board.calls)
        closed = filter(None, map(self.call, ids))
        return heapq.merge(sorted(open_calls, key=_arrival), closed, key=_arrival)

    def call(self, id: str) -> Call | None:
        return call_from(self.journal.of_call(id))

    def assigning(self, call: str, party: str) -> ev.Entry | None:
        entries = reversed(self.journal.of_call(call))
        return next(
            (e for e in entries if isinstance(e.event, ev.Assigned) and e.event.party.id == party),
            None,
        )

    def closed_call(self, number: int) -> Call | None:
        id = self.journal.filed(number)
        return self.call(id) if id else None

    def closed_at(self, address: str, since: datetime) -> list[Call]:
        ids = self.journal.filed_at(address, since)
        entries = sorted(
            self.journal.of_calls(ids) if ids else (), key=lambda e: e.event.call or ""
        )
        calls = (call_from(own) for _, own in groupby(entries, lambda entry: entry.event.call))
        return list(filter(None, calls))

    def index(self, entries: Sequence[ev.Entry], board: Board) -> None:
        """Bring the index of closed calls into line with these entries, which are stored."""
        changed = {
            entry.event.call
            for entry in entries
            if entry.event.call not in board.calls
            or isinstance(entry.event, ev.Reopened | ev.Struck)
        }
        for id in filter(None, changed):
            call = None if id in board.calls else self.call(id)
            self.journal.file_call(id, call if call and call.state is CallState.CLOSED else None)

    def last_command(self, position: str) -> PastCommand | None:
        return self._last_command(lambda entries: entries[-1].position == position)

    def last_line(self, position: str) -> str:
        """As it was typed, whether or not it can be undone."""
        own = (entry.event for entry in self._backwards() if entry.position == position)
        return next((event.line for event in own if isinstance(event, ev.Commanded)), "")

    def last_command_on(self, call: str) -> PastCommand | None:
        return self._last_command(lambda entries: call in _touched(entries))

    def _last_command(self, is_wanted: Callable[[list[ev.Entry]], bool]) -> PastCommand | None:
        struck: set[str] = set()
        later: dict[str, list[ev.Entry]] = {}
        for entry in self._backwards():
            if isinstance(entry.event, ev.Struck):
                struck |= {entry.event.command, entry.command}
            elif entry.command not in struck:
                later.setdefault(entry.command, []).append(entry)
                if _is_undoable(entry) and is_wanted(later[entry.command]):
                    return _past_command(later.pop(entry.command), list(later.values()))
        return None

    def first_airing(self, call: str, announcement: str) -> ev.Entry | None:
        for entry in reversed(self.journal.of_call(call)):
            if (
                isinstance(event := entry.event, ev.Announced)
                and event.announcement.id == announcement
            ):
                if event.given or not event.repeats:
                    return entry
                announcement = event.repeats
        return None

    def _backwards(self) -> Iterator[ev.Entry]:
        seq = _END
        for _ in range(UNDO_REACH // _PAGE):
            if not (page := self.journal.before(seq, _PAGE)):
                return
            yield from page
            seq = page[-1].seq


def _strikes_earlier(tail: Sequence[ev.Entry]) -> bool:
    return not struck_commands(tail) <= {entry.command for entry in tail}


def _arrival(call: Call) -> tuple[datetime, int]:
    return call.received, call.number


def _is_undoable(entry: ev.Entry) -> bool:
    return isinstance(entry.event, ev.Commanded) and entry.event.undoable


def _past_command(own: list[ev.Entry], later: list[list[ev.Entry]]) -> PastCommand:
    """Each list is one command's entries, newest first, so the one that opens it is last."""
    opening, touched = own[-1], _touched(own)
    assert isinstance(opening.event, ev.Commanded)
    built_on_by = next(filter(None, (_dependent(other, touched) for other in reversed(later))), "")
    calls = tuple(dict.fromkeys(e.event.call for e in own if e.event.call)) or (None,)
    aired = any(isinstance(entry.event, ev.Announced) for entry in own)
    is_mayday = any(isinstance(e.event, ev.MaydayDeclared | ev.MaydayNamed) for e in own)
    return PastCommand(opening.command, opening.event.line, calls, aired, built_on_by, is_mayday)


def _dependent(entries: list[ev.Entry], touched: set[str]) -> str:
    """A later command in words, if it rests on these calls and units. So may a timer's closing."""
    opening = entries[-1]
    if isinstance(opening.event, ev.Commanded) and opening.event.undoable:
        if touched & _touched(entries):
            return f"“{opening.event.line}” by {opening.operator} at {opening.position}"
    elif any(isinstance(e.event, ev.Closed) and e.event.call in touched for e in entries):
        return "the closing of its call by a timer"
    return ""


def _touched(entries: list[ev.Entry]) -> set[str]:
    """The calls and the units that a command changed."""
    touched = set()
    for entry in entries:
        match entry.event:
            case ev.Assigned(party=party) if party.is_unit:
                touched.add(party.id)
            case ev.StatusChanged(unit=id) | ev.Transferred(unit=id) | ev.Released(party=id):
                touched.add(id)
            case ev.Swapped():
                touched |= {entry.event.unit, entry.event.into.id}
            case ev.Learned():
                touched.update(unit.id for unit in entry.event.units)
            case ev.Selected() | ev.PromptRaised() | ev.PromptSkipped() | ev.PromptLapsed():
                continue
        if entry.event.call:
            touched.add(entry.event.call)
    return touched
