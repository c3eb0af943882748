"""How the board and each call follow from the journal. Nothing here reads a profile or a clock.

In each topic's module, `on_call` is what its events do to their call, and `on_board` the rest.
"""

from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Protocol

from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.fold import announcements, calls, center, emergency, outage, prompts, units


class _Topic(Protocol):
    def on_call(self, call: Call, event: ev.Event, at: datetime) -> Call: ...
    def on_board(self, board: Board, event: ev.Event, at: datetime, position: str) -> Board: ...


_TOPICS: dict[str, _Topic] = {
    "announcements": announcements,
    "calls": calls,
    "center": center,
    "emergency": emergency,
    "outage": outage,
    "prompts": prompts,
    "units": units,
}
_ONLY_TOLD = frozenset((ev.Commanded, ev.ReadBack, ev.Cautioned))
"""Half of all events: they are for the log, and change nothing."""
_TOPIC_OF: dict[type[ev.Event], _Topic] = {}


def _topic(event: ev.Event) -> _Topic:
    kind = type(event)
    return _TOPIC_OF.get(kind) or _TOPIC_OF.setdefault(
        kind, _TOPICS.get(ev.topic_of(event), center)
    )


def fold_all(board: Board, entries: Sequence[ev.Entry]) -> Board:
    """Fold those entries that were not undone. `board` must be from before any that was."""
    struck = struck_commands(entries)
    for entry in entries:
        if entry.command in struck:
            board = calls.with_number_used(board, entry.event)
        else:
            board = fold(board, entry.event, entry.at, entry.position)
    return board


def fold(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    if type(event) in _ONLY_TOLD:
        return board
    if type(event) is ev.Imported and not event.is_open:
        return calls.with_number_used(board, event)
    before = board.calls.get(event.call or "")
    if event.call and (after := fold_call(before, event, at)) and after is not before:
        board = calls.with_call(board, after, event)
    board = _topic(event).on_board(board, event, at, position)
    return outage.with_news(board, event) if board.outages else board


def fold_call(call: Call | None, event: ev.Event, at: datetime) -> Call | None:
    """An event whose call is not there, its opening having been undone, changes nothing."""
    if type(event) is ev.Imported and event.call:
        return outage.imported_call(event.call, event, at)
    if isinstance(event, calls.OPENINGS) and event.call:
        return calls.opened_call(event.call, event, at)
    return call and _topic(event).on_call(call, event, at)


def call_from(entries: Iterable[ev.Entry]) -> Call | None:
    """A call as its own entries leave it, those that were undone aside.

    A reopened call starts afresh on the board, and on the record it keeps all that went before.
    """
    entries = list(entries)
    struck = struck_commands(entries)
    call: Call | None = None
    earlier: Call | None = None
    for entry in entries:
        if entry.command not in struck:
            if call and isinstance(entry.event, ev.Reopened):
                earlier = calls.continued(earlier, call)
            event = entry.event
            if (
                earlier
                and call
                and isinstance(event, ev.Retimed)
                and not call.assignment(event.party)
            ):
                earlier = fold_call(earlier, event, entry.at)
            call = fold_call(call, event, entry.at)
    return call and calls.continued(earlier, call)


def struck_commands(entries: Iterable[ev.Entry]) -> set[str]:
    return {entry.event.command for entry in entries if isinstance(entry.event, ev.Struck)}
