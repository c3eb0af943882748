"""A call, or one party's part in it, as events that would make it again with the same times."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.status import ANSWERS, PROGRESS

TimedEvent = tuple[ev.Event, datetime]
_OF_OTHER_EVENTS = {
    *("paged", "alerted", "script-end", "answered", "responded", "arrived", "tasked", "released"),
    "heard",
    *PROGRESS,
}


def reopening(call: Call) -> ev.Reopened:
    fields = call.details.given()
    return ev.Reopened(call.number, call.record, call.received, fields, call.notes, call=call.id)


def retold_call(call: Call) -> Iterator[TimedEvent]:
    """Enough of it to find, close and reopen it."""
    yield reopening(call), call.received
    for each in call.assignments:
        yield from retold_assignment(each, call)


def retold_assignment(own: Assignment, on: Call, status_name: str = "") -> Iterator[TimedEvent]:
    """As a part in the call `on`. `status_name` is the county's own name for its last status."""
    id, moments = own.party.id, own.moments
    began = min(moments.values(), default=on.received)
    yield ev.Assigned(own.party, own.occasion, call=on.id), moments.get("paged", began)
    yield from retold_answers(own, on)
    statuses = filter(moments.__contains__, PROGRESS) if own.party.is_unit else ()
    for status in sorted(statuses, key=moments.__getitem__):
        name = status_name if status_name and status is own.status else status.value
        yield ev.StatusChanged(id, status, name, own.crew, call=on.id), moments[status]
    if own.role:
        yield ev.Tasked(id, own.role, call=on.id), moments["tasked"]
    for name, at in moments.items():
        is_stale_par = name == "par" and on.roll and at < on.roll.since
        if name not in _OF_OTHER_EVENTS and not is_stale_par:
            yield ev.Marked(name, own.filled_by * (name == "filled"), id, call=on.id), at
    if own.told is not None:
        yield ev.Told((id,), own.told, call=on.id), began
    if own.released:
        yield ev.Released(id, own.released, call=on.id), moments.get("released", began)


def retold_answers(own: Assignment, on: Call) -> Iterator[TimedEvent]:
    """What a whole department said to its page."""
    if not own.party.is_unit and "answered" in own.moments:
        given = {answer: own.moments[answer] for answer in ANSWERS if answer in own.moments}
        for answer, at in (given or {ANSWERS[0]: own.moments["answered"]}).items():
            yield ev.Answered(own.party.id, answer, call=on.id), at
