"""The unit status pane, and the filter for a roster too large for it."""

from datetime import datetime
from typing import TYPE_CHECKING

from dispatch_tui.model.board import UnitState
from dispatch_tui.model.narrate import status_words
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.model.text import stopwatch
from widgets.ink import Ink
from widgets.pane import Pane, hint, titled
from widgets.rows import Row, Span, cell, in_columns, spread
from widgets.status import SHORT_WORDS, STATUS_INKS

if TYPE_CHECKING:
    from dispatch_tui.live.view import View

_COLUMN = 27


class UnitsPane(Pane):
    _listed: tuple[object, str, list[Party]] = (None, "", [])

    def show(self, view: "View", now: datetime, wanted: str) -> None:
        if self._listed[0] is not view or self._listed[1] != wanted:
            self._listed = (view, wanted, units_matching(view, wanted))
        units = self._listed[2]
        width, height = self.room
        columns = max(1, (width + 2) // (_COLUMN + 2))
        shown = units[: columns * height]
        columns = max(1, min(columns, -(-len(shown) // max(1, height))))
        letters = max((len(unit.id) for unit in shown), default=0)
        each = (width + 2) // columns - 2
        rows = [unit_row(view, now, unit, min(each, 40), letters) for unit in shown]
        free = sum(view.board.unit(unit.id).is_free for unit in units)
        title = [
            *titled("Units"),
            (f" {wanted}", Ink.KEY) if wanted else (f" {free} free", Ink.DIM),
        ]
        hidden = len(units) - len(shown)
        self.frame(
            title,
            in_columns(rows, height, width, columns) or [hint("None match.")],
            [(f"+{hidden} ^T", Ink.DIM)] if hidden else [],
        )


def units_matching(view: "View", wanted: str) -> list[Party]:
    """Alerted units first, then those at work or out of the ordinary, then the roster's order.

    Every word must fit a unit. Commas part alternatives: `free engine, truck`.
    """
    board, roster = view.board, view.profile.roster
    on_calls = {each.party.id: each.party for call in board.calls.values() for each in call.units}
    away = [d for d in roster.departments if board.unit(d.id).status in _OF_A_DEPARTMENT]
    units = [*({unit.id: unit for unit in roster.units} | on_calls).values(), *away]
    if choices := [words for part in wanted.casefold().split(",") if (words := part.split())]:
        units = [u for u in units if any(_fits(view, u, words) for words in choices)]

    def rank(unit: Party) -> tuple[int, int]:
        state = board.unit(unit.id)
        if call := board.calls.get(state.call or ""):
            return state.status is not Status.DISPATCHED, call.number
        is_usual = state.status in (Status.QUARTERS, Status.AVAILABLE) and not state.covering
        return 3 if is_usual else 2, 0

    return sorted(units, key=rank)


_OF_A_DEPARTMENT = (Status.OOS, Status.STANDBY)


def _fits(view: "View", unit: Party, words: list[str]) -> bool:
    state = view.board.unit(unit.id)
    call = view.board.calls.get(state.call or "")
    exact = (unit.department.casefold(), f"#{call.number}" if call else "")
    standing = "free" if state.is_free else "busy" if call else "out"
    text = (unit.id, unit.name, *unit.kinds, standing, state.name, SHORT_WORDS[state.status])
    tags = [tag for tag in " ".join(text).casefold().split() if not tag[0].isdigit()]
    return all(word in exact or any(tag.startswith(word) for tag in tags) for word in words)


def unit_row(view: "View", now: datetime, unit: Party, width: int, letters: int) -> Row:
    state = view.board.unit(unit.id)
    ink, call = STATUS_INKS[state.status], view.board.calls.get(state.call or "")
    left: list[Span] = [(cell(unit.id, min(letters, 10)) + " ", Ink.BOLD if call else Ink.PLAIN)]
    left.append((_words(state), ink))
    right: list[Span] = [(f" #{call.number}", Ink.PLAIN)] if call else []
    if state.since and (call or (state.status is Status.OOS and width > _COLUMN + 6)):
        right.append((f" {stopwatch(now - state.since):>5}", Ink.DIM))
    return spread(left, right, width)


def _words(state: UnitState) -> str:
    if state.name != state.status:
        return status_words(state.status, state.name)
    if state.covering and state.is_free:
        return f"covering {state.covering}"
    if state.delay:
        return f"delayed {state.delay} min"
    words = SHORT_WORDS[state.status]
    return f"{words}: {state.reason}" if state.status is Status.OOS and state.reason else words
