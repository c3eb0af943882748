"""How each unit's part in a call, and its own status, follow from its events."""

from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board, UnitState
from dispatch_tui.model.call import Assignment, Call, CallState
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold.changes import amended, earliest, latest, stamped
from dispatch_tui.model.status import (
    ARRIVED,
    PROGRESS,
    RESPONDED,
    PageReason,
    ReleaseReason,
    Status,
)


def on_call(call: Call, event: ev.Event, at: datetime) -> Call:
    match event:
        case ev.StatusChanged() if call.has(event.unit):
            return _with_status(call, event, at)
        case ev.Assigned():
            return _with_party(call, event, at)
        case ev.Released() if call.has(event.party):
            return _without_party(call, event, at)
        case ev.Answered():
            return amended(
                call,
                lambda a: a.party.department == event.department,
                lambda a: replace(a, moments=earliest(a.moments, at, "answered")),
            )
    return call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    if event.call is not None and event.call not in board.calls:
        return board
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


def _with_party(call: Call, event: ev.Assigned, at: datetime) -> Call:
    own, moments = {}, call.moments
    if event.occasion is PageReason.PREALERT:
        own = {"paged": at}
    elif event.occasion:
        own = {"paged": at, "alerted": at}
        moments = latest(earliest(moments, at, "dispatched"), at, "alerted")
    assignment = Assignment(event.party, event.occasion, moments=own)
    return replace(call, assignments=(*call.assignments, assignment), moments=moments, hold=None)


def _with_status(call: Call, event: ev.StatusChanged, at: datetime) -> Call:
    reached = [
        name
        for name, statuses in (("responded", RESPONDED), ("arrived", ARRIVED))
        if event.status in statuses
    ]

    def advance(assignment: Assignment) -> Assignment:
        since = assignment.moments.get(assignment.status)
        return replace(
            assignment,
            status=assignment.status
            if is_late_news(assignment.status, since, event.status, at)
            else event.status,
            moments=earliest(assignment.moments, at, event.status.value, "answered", *reached),
            crew=assignment.crew if event.crew is None else event.crew,
        )

    reporting = call.assignment(event.unit)
    call = amended(call, lambda a: a is reporting, advance)
    return replace(call, moments=earliest(call.moments, at, *reached))


def _without_party(call: Call, event: ev.Released, at: datetime) -> Call:
    leaving = call.assignment(event.party)
    call = amended(
        call,
        lambda a: a is leaving,
        lambda a: replace(stamped(a, at, "released"), released=event.why),
    )
    names = ["pending"] if call.state is CallState.PENDING else []
    if leaving and event.why is ReleaseReason.CLEARED and "arrived" in leaving.moments:
        names.append("cleared")
    return replace(call, moments=latest(call.moments, at, *names))


def is_late_news(status: Status, since: datetime | None, reported: Status, at: datetime) -> bool:
    """An earlier step, back-dated or merely acknowledged, does not take a unit backwards."""
    if status not in RESPONDED or reported not in PROGRESS:
        return False
    is_earlier = PROGRESS.index(reported) < PROGRESS.index(status)
    return is_earlier and (reported not in RESPONDED or (since is not None and at < since))
