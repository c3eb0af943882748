"""How a call's maydays and worksheet follow from its events."""

from collections.abc import Callable
from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call, State
from dispatch_tui.model.copying import replace
from dispatch_tui.model.mayday import Ending, Mayday
from dispatch_tui.model.worksheet import CanReport, Count, Hold, Roll, Tally, Tow


def fold_emergency(call: Call, event: ev.Event, at: datetime) -> Call:
    match event:
        case ev.MaydayDeclared():
            mayday = Mayday(event.number, at, event.unit, event.channel, event.guessed)
            return _at(replace(call, maydays=(*call.maydays, mayday), hold=None), "mayday", at)
        case ev.MaydayNamed():
            return _amend(
                call, event.number, lambda m: replace(m, unit=event.unit or m.unit, guessed=False)
            )
        case ev.LunarGiven():
            return _amend(
                call, event.number, lambda m: replace(m, lunar={**m.lunar, **event.answers})
            )
        case ev.MaydayEnded():
            call = _amend(call, event.number, lambda m: replace(m, cleared=at, ending=event.ending))
            if event.ending is Ending.CLEARED:
                call = _at(call, "mayday-cleared", at)
            return _at(call, "pending", at) if call.state is State.PENDING else call
        case ev.Held():
            return replace(call, hold=Hold(at, event.department))
        case ev.HoldLifted():
            return _at(replace(call, hold=None), "pending", at)
        case ev.Tasked():
            own = call.assignment(event.unit)
            tasked = tuple(
                replace(a, role=event.role, moments={**a.moments, "tasked": at}) if a is own else a
                for a in call.assignments
            )
            return replace(call, assignments=tasked)
        case ev.CanReported():
            return replace(call, reports=(*call.reports, CanReport(event.who, event.text, at)))
        case ev.Counted():
            count = Count(event.tally, event.counts, event.hospital, event.unit, at)
            call = replace(call, counts=(*call.counts, count))
            return _at(call, "triaged", at) if event.tally is Tally.TRIAGED else call
        case ev.TowLogged():
            return replace(call, tows=(*call.tows, Tow(event.company, event.outcome, at)))
    return call


def fold_roll(roll: Roll | None, event: ev.Marked, at: datetime) -> Roll | None:
    """A second request keeps the answers to the first. A PAR of the whole call ends it."""
    if event.name == "par-called":
        return Roll(roll.since, roll.requests + 1, roll.answered) if roll else Roll(at)
    if roll and event.name == "par":
        return Roll(roll.since, roll.requests, (*roll.answered, event.who)) if event.who else None
    return roll


def _at(call: Call, name: str, at: datetime) -> Call:
    return replace(call, moments={**call.moments, name: max(at, call.moments.get(name, at))})


def _amend(call: Call, number: int, change: Callable[[Mayday], Mayday]) -> Call:
    maydays = tuple(change(m) if m.number == number else m for m in call.maydays)
    return replace(call, maydays=maydays)
