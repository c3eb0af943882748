"""How maydays, a large incident's worksheet, modes and the damage report follow from events."""

from collections.abc import Callable
from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.center import DamageLine, ModeState
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold.changes import less, with_moment
from dispatch_tui.model.mayday import Mayday, MaydayEnding
from dispatch_tui.model.worksheet import CanReport, CountKind, PatientCount


def on_call(call: Call, event: ev.Event, at: datetime) -> Call:
    match event:
        case ev.MaydayDeclared():
            mayday = Mayday(event.number, at, event.unit, event.channel, event.guessed)
            return with_moment(
                replace(call, maydays=(*call.maydays, mayday), hold=None), at, "mayday"
            )
        case ev.MaydayNamed():
            return _with_mayday(
                call, event.number, lambda m: replace(m, unit=event.unit or m.unit, guessed=False)
            )
        case ev.LunarGiven():
            return _with_mayday(
                call, event.number, lambda m: replace(m, lunar={**m.lunar, **event.answers})
            )
        case ev.MaydayEnded():
            call = _with_mayday(
                call, event.number, lambda m: replace(m, cleared=at, ending=event.ending)
            )
            if event.ending is MaydayEnding.CLEARED:
                call = with_moment(call, at, "mayday-cleared")
            return with_moment(call, at, "pending") if call.state is CallState.PENDING else call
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
            count = PatientCount(event.tally, event.counts, event.hospital, event.unit, at)
            call = replace(call, counts=(*call.counts, count))
            return with_moment(call, at, "triaged") if event.tally is CountKind.TRIAGED else call
    return call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    match event:
        case ev.ModeEntered():
            since = held.since if (held := board.modes.get(event.name)) else at
            mode = ModeState(event.title, since, event.departments, event.reason, event.marker)
            moments = {**less(board.moments, "mode.normal"), f"mode.{event.name}": since}
            return replace(board, modes={**board.modes, event.name: mode}, moments=moments)
        case ev.ModeLifted():
            moments = less(board.moments, f"mode.{event.name}")
            if modes := less(board.modes, event.name):
                return replace(board, modes=modes, moments=moments)
            return replace(board, modes={}, manned={}, moments={**moments, "mode.normal": at})
        case ev.Manned(is_manned=True):
            return replace(board, manned={event.department: at, **board.manned})
        case ev.Manned():
            return replace(board, manned=less(board.manned, event.department))
        case ev.DamageLogged(call=str(id)):
            first = board.damage[id].at if id in board.damage else at
            found = DamageLine(
                event.number, event.nature, event.where, event.utility, event.pole, first
            )
            return replace(board, damage={**board.damage, id: found})
        case ev.DamageRelayed():
            return replace(board, damage=less(board.damage, *event.calls))
    return board


def _with_mayday(call: Call, number: int, change: Callable[[Mayday], Mayday]) -> Call:
    maydays = tuple(change(m) if m.number == number else m for m in call.maydays)
    return replace(call, maydays=maydays)
