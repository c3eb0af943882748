"""Whose turn it is: the police agency for a place, and the next tow company."""

import re
from collections.abc import Collection, Sequence

from dispatch_tui.model.board import Board
from dispatch_tui.profile.operations import AgencyRule, TowList
from dispatch_tui.rules.context import RuleContext


def in_turn(
    board: Board, rotation: str, names: Sequence[str], but: Collection[str] = ()
) -> list[str]:
    """The names from the one whose turn is next."""
    last = board.turns.get(rotation)
    start = names.index(last.name) + 1 if last and last.name in names else 0
    return [name for name in (*names[start:], *names[:start]) if name not in but]


def agency_rule(scene: RuleContext) -> tuple[str, AgencyRule] | None:
    details = scene.call.details
    where = f"{_words(details.address)}|{_words(details.place)}"
    for id, rule in scene.profile.manual.agency_rules.items():
        is_there = not rule.places or any(_words(place) in where for place in rule.places)
        if is_there and scene.meets(rule):
            return id, rule
    return None


def _words(text: str) -> str:
    """`I-68`, `I 68` and `I68` are the same, and none of them is in `I-680`."""
    words = re.findall(r"[^\W\d]+|\d+", text.casefold())
    return f" {' '.join(words)} "


def tow_list(scene: RuleContext) -> tuple[str, TowList] | None:
    lists = scene.profile.manual.tow_lists.items()
    return next(((id, rule) for id, rule in lists if scene.meets(rule)), None)


def tow_rotation(id: str) -> str:
    return f"tow {id}"
