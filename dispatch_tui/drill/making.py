"""A scenario from a stretch of real calls. It takes their times, types, levels and boxes only."""

import json
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from dispatch_tui.commands.fields import FALLBACK_TYPE
from dispatch_tui.drill.incidents import boxes_for
from dispatch_tui.exchange.calllog import LoggedCall
from dispatch_tui.exchange.learning import glossary_of
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import LEVELS, Call
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import counted
from dispatch_tui.profile.profile import Profile

_LEAD = timedelta(seconds=5)
_SHORTEST, _USUAL, _LONGEST = (timedelta(minutes=minutes) for minutes in (2, 8, 30))
_TRAVEL_MINUTES = 22
"""To the last scene, on to the hospital, and back in service."""


@dataclass(frozen=True, slots=True)
class PastCall:
    received: datetime
    type: str
    level: str
    box: str
    lasted: timedelta | None


def from_store(calls: Iterable[Call], board: Board) -> Iterator[PastCall]:
    like = {code: known for code, _, known in board.learned.types}
    for call in calls:
        details, moments = call.details, call.moments
        if not call.disposition.startswith("merged"):
            code = like.get(details.type, details.type)
            lasted = _between([moments.get("arrived")], [moments.get("closed")])
            yield PastCall(call.received, code, details.level, details.box, lasted)


def from_log(calls: Sequence[LoggedCall], profile: Profile) -> Iterator[PastCall]:
    glossary = glossary_of(calls, profile)
    like = {code: known for code, _, known in glossary.learned.types}
    for call in sorted(calls, key=lambda call: call.received):
        code, units = glossary.types[call.type], call.units
        lasted = _between([u.onscene for u in units], [u.transport or u.cleared for u in units])
        yield PastCall(call.received, like.get(code, code), call.priority.lower(), call.box, lasted)


def _between(starts: list[datetime | None], ends: list[datetime | None]) -> timedelta | None:
    return (
        max(filter(None, ends)) - min(filter(None, starts)) if any(starts) and any(ends) else None
    )


def scenario_text(calls: Iterable[PastCall], profile: Profile, minutes: int) -> str:
    """Of the calls that came in so many minutes from the first. Its streets will be invented."""
    tables: list[str] = []
    first, end = None, timedelta(0)
    for call in calls:
        first = first or call.received
        if (at := call.received - first + _LEAD) > timedelta(minutes=minutes):
            break
        level = call.level if call.level in LEVELS else ""
        is_known = call.type in profile.manual.types and boxes_for(profile, call.type, level)
        lasts = min(max(call.lasted or _USUAL, _SHORTEST), _LONGEST)
        box = profile.roster.box(call.box)
        keys = {
            "at": f"{int(at.total_seconds())}s",
            "type": call.type if is_known else FALLBACK_TYPE,
            "level": level,
            "box": box.id if box else "",
            "lasts": f"{int(lasts.total_seconds() // 60)}m",
        }
        tables.append(f"[calls.call-{len(tables) + 1}]\n{_lines(keys)}")
        end = max(end, at + lasts)
    if first is None:
        raise UnusableInput("No call came in then. Give another --from.")
    head = {
        "title": f"{counted(len(tables), 'real call')} in {counted(minutes, 'minute')}",
        "about": "The times and types are real. The callers and addresses are invented.",
        "profile": profile.source,
        "minutes": math.ceil(end.total_seconds() / 60) + _TRAVEL_MINUTES,
        "start": f"{first.astimezone(profile.zone):%H:%M}",
    }
    return "\n".join([_lines(head), *tables])


def _lines(keys: dict[str, object] | dict[str, str]) -> str:
    """TOML reads these as JSON writes them."""
    return "".join(f"{k} = {json.dumps(v, ensure_ascii=False)}\n" for k, v in keys.items() if v)
