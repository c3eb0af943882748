"""How each unit's part in a call, and its own status, follow from its events."""

from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board, UnitState
from dispatch_tui.model.call import Assignment, Call, CallState
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold.changes import amended, earliest, latest, less, stamped
from dispatch_tui.model.prompt_state import watch_key
from dispatch_tui.model.roster import Party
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
                lambda a: _answered(a, event, at),
            )
        case ev.Swapped() if own := call.assignment(event.unit):
            return _swapped(call, own, event.into, at)
        case ev.Retimed() if own := call.assignment(event.party):
            return retimed(call, own, event.moment, at)
    return call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    if event.call is not None and event.call not in board.calls:
        return board
    match event:
        case ev.Assigned(party=party) if party.is_unit:
            unit, before = party.id, board.unit(party.id)
            if before.call == event.call and before.status in RESPONDED:
                return board  # It set out on the pre-alert.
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
        case ev.Swapped(unit=old):
            free = UnitState(Status.AVAILABLE, Status.AVAILABLE.value, at)
            return replace(board, units={**board.units, old: free, event.into.id: board.unit(old)})
        case ev.Retimed(party=unit) if board.unit(unit).call == event.call:
            retimed = Status.DISPATCHED if event.moment == "alerted" else event.moment
            state = board.unit(unit)
            state = replace(state, since=at) if state.status == retimed else state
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
    if "scheduled" in moments:
        moments = earliest(moments, at, "pending")
    is_served = call.queued_for == event.party.id or not call.is_staffed
    call = replace(
        call, moments=moments, hold=None, queued_for="" if is_served else call.queued_for
    )
    early = call.assignment(event.party.id)
    if early and early.released is None and early.party.is_unit:  # It set out on the pre-alert.
        alerted = replace(early, occasion=event.occasion, moments={**own, **early.moments})
        return amended(call, lambda a: a is early, lambda a: alerted)
    assignment = Assignment(event.party, event.occasion, moments=own)
    return replace(call, assignments=(*call.assignments, assignment))


def _answered(own: Assignment, event: ev.Answered, at: datetime) -> Assignment:
    """What it answered is kept for the department itself, and not for each of its units."""
    answer = () if own.party.is_unit or own.released else (event.answer.value,)
    return replace(own, moments=earliest(own.moments, at, "answered", *answer))


def _swapped(call: Call, own: Assignment, into: Party, at: datetime) -> Call:
    old = own.party.id
    left = replace(stamped(own, at, "released"), released=ReleaseReason.SWAPPED)
    others = (
        left if each is own else replace(each, filled_by=into.id) if each.filled_by == old else each
        for each in call.assignments
    )
    rules = {key: key.partition(" ") for key in call.watches}
    watches = {
        watch_key(r, into.id): call.watches[key] for key, (r, _, s) in rules.items() if s == old
    }
    commanders = (*call.commanders, into) if own.party in call.commanders[-1:] else call.commanders
    return replace(
        call,
        assignments=(*others, replace(own, party=into)),
        watches={**call.watches, **watches},
        commanders=commanders,
    )


def retimed(call: Call, own: Assignment, moment: str, at: datetime) -> Call:
    """The times that follow from that one, the party's and the call's, move with it."""
    moments = {**own.moments, moment: at}
    if moment == "alerted":
        moments = {**less(moments, "script-end"), "paged": at}
    for name, statuses in (("responded", RESPONDED), ("arrived", ARRIVED)):
        if times := [moments[status] for status in statuses if status in moments]:
            moments[name] = min(times)
    call = amended(call, lambda a: a is own, lambda a: replace(a, moments=moments))
    firsts = {
        name: min(times)
        for name, each in (("dispatched", "alerted"), ("responded",) * 2, ("arrived",) * 2)
        if (times := [a.moments[each] for a in call.assignments if each in a.moments])
    }
    return replace(call, moments={**call.moments, **firsts})


def _with_status(call: Call, event: ev.StatusChanged, at: datetime) -> Call:
    reached = [
        name
        for name, statuses in (("responded", RESPONDED), ("arrived", ARRIVED))
        if event.status in statuses
    ]

    def advance(assignment: Assignment) -> Assignment:
        since = assignment.moments.get(assignment.status)
        is_again = event.status in assignment.moments
        heard = latest(assignment.moments, at, "heard") if is_again else assignment.moments
        return replace(
            assignment,
            status=assignment.status
            if is_late_news(assignment.status, since, event.status, at)
            else event.status,
            moments=earliest(heard, at, event.status.value, "answered", *reached),
            crew=assignment.crew if event.crew is None else event.crew,
        )

    reporting = call.assignment(event.unit)
    call = amended(call, lambda a: a is reporting, advance)
    return replace(call, moments=earliest(call.moments, at, *reached))


def _without_party(call: Call, event: ev.Released, at: datetime) -> Call:
    leaving = call.assignment(event.party)
    waits_on = call.state is CallState.PENDING and bool(call.units)  # They set out on a pre-alert.
    call = amended(
        call,
        lambda a: a is leaving,
        lambda a: replace(stamped(a, at, "released"), released=event.why),
    )
    names = ["pending"] if call.state is CallState.PENDING and not waits_on else []
    if leaving and event.why is ReleaseReason.CLEARED and "arrived" in leaving.moments:
        names.append("cleared")
    return replace(call, moments=latest(call.moments, at, *names))


def is_late_news(status: Status, since: datetime | None, reported: Status, at: datetime) -> bool:
    """An earlier step, back-dated or merely acknowledged, does not take a unit backwards."""
    if status not in RESPONDED or reported not in PROGRESS:
        return False
    is_earlier = PROGRESS.index(reported) < PROGRESS.index(status)
    return is_earlier and (reported not in RESPONDED or (since is not None and at < since))
