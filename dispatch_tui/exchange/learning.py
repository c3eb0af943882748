"""Taking from a call log the units, boxes and call types that a profile does not know."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from dispatch_tui.commands.fields import FALLBACK_TYPE
from dispatch_tui.exchange.calllog import LoggedCall, LoggedUnit
from dispatch_tui.model.events import Learned
from dispatch_tui.model.roster import Box, Party
from dispatch_tui.model.text import one_line
from dispatch_tui.profile.profile import Profile
from dispatch_tui.system.resources import bundled

_LONGEST_TEXT = 300
"""So that a `call` with every field at its longest still fits on a line."""
_LONGEST_ID = 60


@dataclass(slots=True)
class LogGlossary:
    """What each of a log's words is called on the board."""

    learned: Learned
    types: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)


def glossary_of(calls: Iterable[LoggedCall], profile: Profile) -> LogGlossary:
    known = {
        name.casefold(): code
        for code, kind in profile.manual.types.items()
        for name in (kind.spoken, code)
    }
    types, units = {"": FALLBACK_TYPE}, {}
    new_types: dict[str, tuple[str, str, str]] = {}
    new_units: dict[str, Party] = {}
    new_boxes: dict[str, Box] = {}
    for call in calls:
        if call.type not in types:
            spoken = as_field(call.type).lower().strip(" -")
            code = types[call.type] = known.get(spoken) or _as_id(spoken) or FALLBACK_TYPE
            if code not in profile.manual.types:
                like = _first_match(_words()["types"], spoken) or FALLBACK_TYPE
                new_types.setdefault(code, (code, spoken, like))
        if (box := as_field(call.box)) and not profile.roster.box(box):
            new_boxes.setdefault(box.casefold(), Box(box, as_field(call.town)))
        for unit in call.units:
            id = units[unit.id] = _unit_id(unit, profile)
            if id not in new_units and not profile.roster.party(id):
                new_units[id] = Party(id, id, "", (unit_kind(unit.type),))
    grave = (
        code
        for code, spoken, like in new_types.values()
        if re.search(_words()["grave"], spoken) and profile.manual.priority(like, "") > 1
    )
    found = (new_units.values(), new_boxes.values(), new_types.values())
    learned = Learned(tuple(found[0]), tuple(found[1]), tuple(found[2]), tuple(grave))
    return LogGlossary(learned, types, units)


def unit_kind(logged: str) -> str:
    return _first_match(_words()["units"], logged) or _as_id(logged).lower() or "unit"


@cache
def _words() -> dict[str, Any]:
    return tomllib.loads((bundled("data") / "log_words.toml").read_text("utf-8"))


def _unit_id(unit: LoggedUnit, profile: Profile) -> str:
    """A unit keeps its logged id, unless a department has it."""
    id = _as_id(unit.id) or "UNIT"
    if party := profile.roster.party(unit.id) or profile.roster.party(id):
        return party.id if party.is_unit else f"UNIT-{id}"
    return id


def as_field(text: str) -> str:
    """A log's text as it would have been typed."""
    if text.isascii() and text.isprintable():
        return " ".join(text.split())[:_LONGEST_TEXT].strip()
    return " ".join(one_line(text).split())[:_LONGEST_TEXT].strip()


def _as_id(text: str) -> str:
    return "-".join(re.findall(r"\w+", text.upper()))[:_LONGEST_ID]


def _first_match(patterns: Mapping[str, str], text: str) -> str | None:
    return next((name for name, p in patterns.items() if re.search(p, text, re.IGNORECASE)), None)
