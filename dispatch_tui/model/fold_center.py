"""How the center's modes, turns, damage report and airwaves follow from the journal."""

from collections.abc import Mapping
from datetime import datetime
from typing import TypeVar

from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Airing
from dispatch_tui.model.board import Board
from dispatch_tui.model.center import SAID_PREFIX, Damage, ModeState, Said, Turn
from dispatch_tui.model.copying import replace

_Value = TypeVar("_Value")

OF_THE_CENTER = frozenset(
    (
        *(ev.Announced, ev.Aired, ev.PromptAnswered, ev.Closed, ev.TurnTaken, ev.SignedOn),
        *(ev.ModeEntered, ev.ModeLifted, ev.Manned, ev.DamageLogged, ev.DamageRelayed),
    )
)
"""These count whether or not their call is still open."""


def fold_center(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    match event:
        case ev.Announced():
            said = Said(event.announcement, event.call, position, at)
            board = replace(board, last_said={**board.last_said, position: said})
            if event.spoken:
                board = replace(board, airing={**board.airing, said.id: said})
            return _heard(board, [k for k, s in board.unplayed.items() if s.id == event.repeats])
        case ev.Aired() if event.outcome is not Airing.STARTED:
            return _aired(board, event, at)
        case ev.PromptAnswered():
            return _heard(board, [s for s in event.subjects if s.startswith(SAID_PREFIX)])
        case ev.Closed():
            return _heard(board, [k for k, s in board.unplayed.items() if s.call == event.call])
        case ev.ModeEntered():
            since = held.since if (held := board.modes.get(event.name)) else at
            mode = ModeState(event.title, since, event.departments, event.reason, event.marker)
            moments = {**_less(board.moments, "mode.normal"), f"mode.{event.name}": since}
            return replace(board, modes={**board.modes, event.name: mode}, moments=moments)
        case ev.ModeLifted():
            moments = _less(board.moments, f"mode.{event.name}")
            if modes := _less(board.modes, event.name):
                return replace(board, modes=modes, moments=moments)
            return replace(board, modes={}, manned={}, moments={**moments, "mode.normal": at})
        case ev.Manned(is_manned=True):
            return replace(board, manned={event.department: at, **board.manned})
        case ev.Manned():
            return replace(board, manned=_less(board.manned, event.department))
        case ev.DamageLogged(call=str(id)):
            first = board.damage[id].at if id in board.damage else at
            found = Damage(
                event.number, event.nature, event.where, event.utility, event.pole, first
            )
            return replace(board, damage={**board.damage, id: found})
        case ev.DamageRelayed():
            return replace(board, damage=_less(board.damage, *event.calls))
        case ev.TurnTaken():
            return replace(board, turns={**board.turns, event.rotation: Turn(event.name, at)})
        case ev.SignedOn():
            return replace(board, operators={**board.operators, position: Turn(event.operator, at)})
    return board


def _aired(board: Board, event: ev.Aired, at: datetime) -> Board:
    known = (*board.airing.values(), *board.last_said.values())
    said = next((each for each in known if each.id == event.announcement), None)
    board = replace(board, airing=_less(board.airing, event.announcement))
    if said and event.outcome in (Airing.CUT, Airing.FAILED):
        failed = replace(said, at=at, reason=event.reason)
        return replace(board, unplayed={**board.unplayed, said.label: failed})
    return board


def _heard(board: Board, labels: list[str]) -> Board:
    if not labels:
        return board
    watches = {key: w for key, w in board.watches.items() if key.partition(" ")[2] not in labels}
    return replace(board, unplayed=_less(board.unplayed, *labels), watches=watches)


def _less(mapping: Mapping[str, _Value], *keys: str) -> dict[str, _Value]:
    return {key: value for key, value in mapping.items() if key not in keys}
