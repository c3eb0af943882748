"""The unit status pane, and the filter for a roster too large for it."""

from datetime import datetime
from typing import TYPE_CHECKING

from dispatch_tui.model.board import Board, UnitState
from dispatch_tui.model.narration.units import status_words
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.model.text import stopwatch
from widgets.pane import Pane, hint, more, titled
from widgets.rows import Row, Span, cell, side_by_side, spread
from widgets.status import SHORT_WORDS, STATUS_INKS
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView

_COLUMN = 26


def draw_units(pane: Pane, view: "BoardView", now: datetime, wanted: str) -> None:
    board, (width, height) = view.board, pane.room
    units = units_matching(view, wanted)
    columns = max(1, (width + 2) // (_COLUMN + 2))
    shown = units[: columns * height]
    columns = max(1, min(columns, -(-len(shown) // max(1, height))))
    letters = max((len(unit.id) for unit in shown), default=0)
    each = (width + 2) // columns - 2
    rows = [
        pane.kept(unit.id, unit_row, *facts_of(board, unit.id, now), min(each, 40), letters)
        for unit in shown
    ]
    lines = [pane.kept(y, side_by_side, rows[y::height], each) for y in range(height) if rows[y:]]
    taken = {id for id, state in board.units.items() if not state.is_free}
    free = len([unit for unit in units if unit.id not in taken])
    about = (f" {wanted}", TextStyle.KEY) if wanted else (f" {free} free", TextStyle.DIM)
    note = more(len(units) - len(shown), "units")
    pane.frame([*titled("Units"), about], lines or [hint("None match.")], note)


def units_matching(view: "BoardView", wanted: str) -> list[Party]:
    """Every word must fit a unit. Commas part alternatives: `free engine, truck`."""
    if choices := [words for part in wanted.casefold().split(",") if (words := part.split())]:
        return [unit for unit in view.units if any(_fits(view, unit, words) for words in choices)]
    return view.units


def _fits(view: "BoardView", unit: Party, words: list[str]) -> bool:
    state = view.board.unit(unit.id)
    call = view.board.calls.get(state.call or "")
    exact = (unit.department.casefold(), f"#{call.number}" if call else "")
    standing = "free" if state.is_free else "busy" if call else "out"
    text = (unit.id, unit.name, *unit.kinds, standing, state.name, SHORT_WORDS[state.status])
    tags = [tag for tag in " ".join(text).casefold().split() if not tag[0].isdigit()]
    return all(word in exact or any(tag.startswith(word) for tag in tags) for word in words)


def facts_of(board: Board, id: str, now: datetime) -> tuple[str, UnitState, int, datetime | None]:
    """What a unit's row is made from. One that is free has no clock."""
    state = board.unit(id)
    call = board.calls.get(state.call or "")
    return id, state, call.number if call else 0, None if state.is_free else now


def unit_row(
    id: str, state: UnitState, call: int, now: datetime | None, width: int, letters: int
) -> Row:
    name = (cell(id, min(letters, 10)) + " ", TextStyle.BOLD if call else TextStyle.PLAIN)
    right: list[Span] = [(f" #{call}", TextStyle.PLAIN)] if call else []
    if now and state.since and (call or width > _COLUMN + 6):
        right.append((f" {stopwatch(now - state.since):>5}", TextStyle.DIM))
    return spread([name, (_words(state), STATUS_INKS[state.status])], right, width)


def _words(state: UnitState) -> str:
    if state.name != state.status:
        return status_words(state.status, state.name)
    if state.covering and state.is_free:
        return f"covering {state.covering}"
    if state.delay:
        return f"delayed {state.delay} min"
    words = SHORT_WORDS[state.status]
    return f"{words}: {state.reason}" if state.status is Status.OOS and state.reason else words
