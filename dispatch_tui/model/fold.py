"""How the board follows from the journal. Nothing here reads a profile or a clock."""

from collections.abc import Sequence
from datetime import datetime

from dispatch_tui.addresses.keys import address_key
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board, Flag, Notice, UnitState
from dispatch_tui.model.call import Call
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold_backup import fold_outage
from dispatch_tui.model.fold_call import (
    fold_call,
    fold_steps,
    fold_watches,
    is_late_news,
    latest,
    struck_commands,
)
from dispatch_tui.model.fold_center import OF_THE_CENTER, fold_center
from dispatch_tui.model.status import Status

_NAMES_KEPT = 20
_ONLY_TOLD = frozenset((ev.Commanded, ev.ReadBack, ev.Cautioned))
"""Half of all events: they are for the log, and change nothing."""
_PLACING = frozenset((ev.Opened, ev.Reopened, ev.Updated, ev.Derived, ev.Closed, ev.Imported))


def fold_all(board: Board, entries: Sequence[ev.Entry]) -> Board:
    """Fold those entries that were not undone. `board` must be from before any that was."""
    struck = struck_commands(entries)
    for entry in entries:
        if entry.command in struck:
            board = _numbers_used(board, entry.event)
        else:
            board = fold(board, entry.event, entry.at, entry.position)
    return board


def fold(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    if type(event) in _ONLY_TOLD:
        return board
    if type(event) is ev.Imported and not event.is_open:
        return _numbers_used(board, event)
    board = _fold_event(board, event, at, position)
    if board.outages or type(event) is ev.OutageBegan:
        board = fold_outage(board, event, at)
    return fold_center(board, event, at, position) if type(event) in OF_THE_CENTER else board


def _fold_event(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    if event.call is None:
        return _fold_callless(_fold_unit(board, event, at), event, at)
    if isinstance(event, ev.Selected):
        return replace(board, selected={**board.selected, position: event.call})
    after = fold_call(board.calls.get(event.call), event, at)
    if after is None:
        return board
    calls = {**board.calls, after.id: after}
    if isinstance(event, ev.Closed):
        del calls[after.id]
    if type(event) in _PLACING:
        board = _indexed(board, board.calls.get(after.id), calls.get(after.id))
    return _fold_unit(_numbers_used(replace(board, calls=calls), event), event, at)


def _indexed(board: Board, before: Call | None, after: Call | None) -> Board:
    addresses = dict(board.addresses)
    if before:
        key = address_key(before.plain_address)
        if others := tuple(id for id in addresses.pop(key, ()) if id != before.id):
            addresses[key] = others
    if after:
        key = address_key(after.plain_address)
        addresses[key] = (*addresses.get(key, ()), after.id)
    return replace(board, addresses=addresses)


def _numbers_used(board: Board, event: ev.Event) -> Board:
    """A number is never given out again, even if its call is undone."""
    if isinstance(event, ev.Imported):
        return replace(board, last_number=max(board.last_number, event.number))
    if not isinstance(event, ev.Opened):
        return board
    records = {**board.last_records, event.year: event.sequence}
    return replace(board, last_number=event.number, last_records=records)


def _fold_unit(board: Board, event: ev.Event, at: datetime) -> Board:
    match event:
        case ev.Assigned(party=party) if party.is_unit:
            unit, before = party.id, board.unit(party.id)
            status = Status.DISPATCHED
            state = UnitState(status, status.value, at, event.call, covering=before.covering)
        case ev.Released(party=unit) if board.unit(unit).call == event.call:
            status = Status.AVAILABLE
            state = UnitState(status, status.value, at, covering=board.unit(unit).covering)
        case ev.StatusChanged(unit=unit):
            before = board.unit(unit)
            if is_late_news(before.status, before.since, event.status, at):
                return board
            still_out = before.status is event.status is Status.OOS
            state = UnitState(
                event.status,
                event.name,
                before.since if still_out else at,
                before.call,
                event.reason,
                event.delay,
                event.substitute,
                "" if event.status in (Status.QUARTERS, Status.OOS) else before.covering,
            )
        case ev.Transferred(unit=unit):
            state = replace(board.unit(unit), covering=event.department, since=at)
        case _:
            return board
    return replace(board, units={**board.units, unit: state})


def _fold_callless(board: Board, event: ev.Event, at: datetime) -> Board:
    match event:
        case ev.ClockEvent():
            return replace(board, watches=fold_watches(board.watches, event, at))
        case ev.Announced(announcement=said):
            return replace(board, moments=latest(board.moments, at, f"said.{said.script}"))
        case ev.ChecklistOpened() | ev.StepTaken():
            return replace(board, steps=fold_steps(board.steps, event))
        case ev.ChannelLent():
            lent = {**board.lent, event.channel: event.to}
            return replace(board, lent={channel: to for channel, to in lent.items() if to})
        case ev.Flagged():
            return replace(board, flags=_with_flag(board.flags, event, at))
        case ev.KeptOffAir():
            return replace(board, off_air=(*board.off_air, event.name)[-_NAMES_KEPT:])
        case ev.NoticeFiled():
            notice = Notice(event.number, event.kind, event.text, event.day)
            return replace(board, notices=(*board.notices, notice))
        case ev.NoticeRemoved():
            kept = tuple(notice for notice in board.notices if notice.number != event.number)
            return replace(board, notices=kept)
        case ev.ProfileLoaded():
            moments = {"began": at, **board.moments}
            return replace(
                board, profile=event.profile, fingerprint=event.fingerprint, moments=moments
            )
        case ev.Learned():
            known = board.learned
            units, boxes = known.units + event.units, known.boxes + event.boxes
            types, grave = known.types + event.types, known.grave + event.grave
            return replace(board, learned=ev.Learned(units, boxes, types, grave))
    return board


def _with_flag(flags: Sequence[Flag], event: ev.Flagged, at: datetime) -> tuple[Flag, ...]:
    live = [flag for flag in flags if flag.until > at]
    if event.text:
        return (*live, Flag(event.address, event.town, event.text, event.until))
    return tuple(flag for flag in live if not flag.is_at(event.address, event.town))
