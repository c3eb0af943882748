"""A logged call as the journal keeps it: an id that every export of it shares, and one event."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from hashlib import blake2b
from zoneinfo import ZoneInfo

from dispatch_tui.exchange.calllog import LoggedCall, LoggedUnit
from dispatch_tui.exchange.learning import as_field, unit_kind
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import LEVELS
from dispatch_tui.model.roster import Party
from dispatch_tui.profile.profile import Profile

_MOMENTS = {
    "alerted": "dispatched",
    "enroute": "enroute",
    "onscene": "onscene",
    "transport": "transport",
    "athospital": "athospital",
    "released": "cleared",
}


def call_ids(calls: Sequence[LoggedCall], zone: ZoneInfo) -> Iterator[str]:
    """From a call's number, or else its type and place, and the minute that the log gives it.

    Numbers alone will not do, as CADs use them again. Seconds are left out, because a spreadsheet
    drops them; and the time is the log's own, so that reading it in another zone changes nothing.
    """
    seen: Counter[bytes] = Counter()
    for call in calls:
        words = (" ".join(text.split()) for text in (call.type, call.address, call.town))
        what = call.number.lstrip("0") or "\n".join(words)
        at = call.received.astimezone(zone)
        day, minute = at.toordinal(), at.hour * 60 + at.minute
        key = blake2b(f"{day} {minute}\n{what.casefold()}".encode(), digest_size=12).digest()
        seen[key] += 1
        # The day comes first, so that a long log is added to one end of each index.
        yield f"log{day:06}{key.hex()}{seen[key]}"


class LogConverter:
    """Turns logged calls into the events that store them.

    Keeps a log's words as they are, and adds nothing to the county's roster.
    """

    def __init__(self, profile: Profile, source: str) -> None:
        self._profile, self._source = profile, as_field(source)
        self._party = cache(self._new_party)
        self._text = cache(as_field)

    def event(self, id: str, number: int, call: LoggedCall) -> ev.Imported:
        text, level = self._text, call.priority.lower()
        fields = {
            "type": text(call.type),
            "address": text(call.address),
            "town": text(call.town),
            "box": text(call.box),
            "level": level if level in LEVELS else "",
            "priority": "" if level in LEVELS else text(call.priority),
            "cad": as_field(call.number),
        }
        clears = [unit.cleared for unit in call.units if unit.cleared]
        closed = call.closed or (max(clears) if 0 < len(clears) == len(call.units) else None)
        return ev.Imported(
            number,
            {name: value for name, value in fields.items() if value},
            tuple(map(self.trip, filter(None, (*call.units, call.unnamed)))),
            closed,
            text(call.disposition),
            self._source,
            call=id,
        )

    def trip(self, unit: LoggedUnit) -> ev.PastTrip:
        moments = {moment: at for moment, time in _MOMENTS.items() if (at := getattr(unit, time))}
        return ev.PastTrip(self._party(unit.id, unit.type, unit.station), moments)

    def _new_party(self, id: str, type: str, station: str) -> Party:
        known = self._profile.roster.party(id)
        # A bundled profile's units are invented, and share an id with a real one only by chance.
        if known and known.is_unit and not self._profile.is_sample:
            return known
        return Party(as_field(id), as_field(id), as_field(station), (unit_kind(type),))


def says_more(new: ev.Imported, old: ev.Imported) -> bool:
    """Whether a later export has carried a call further, and lost nothing of it."""
    return _facts(new) > _facts(old)


def _facts(event: ev.Imported) -> Counter[tuple[str, str]]:
    """Counted, as a unit can be sent twice."""
    facts = Counter(
        (trip.party.id.casefold(), name) for trip in event.trips for name in ("", *trip.moments)
    )
    facts.update(("", name) for name in event.fields)
    facts.update(("", name) for name in ("closed", "disposition") if getattr(event, name))
    return facts
