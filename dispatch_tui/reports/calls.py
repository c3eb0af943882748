"""A call as a page shows it."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from dispatch_tui.exchange.export.response import first
from dispatch_tui.model.call import Call
from dispatch_tui.model.trips import TIME_WORDS, UnitTrip, closed_at, trips_of
from dispatch_tui.profile.profile import Profile

_ALWAYS = ("dispatched", "enroute", "onscene", "cleared")
_IN_THE_HEADING = ("type", "address", "town", "cad")


@dataclass(frozen=True, slots=True)
class ShownCall:
    call: Call
    nature: str
    trips: list[UnitTrip]

    @classmethod
    def of(cls, call: Call, profile: Profile) -> "ShownCall":
        known = profile.manual.types.get(call.details.type)
        words = call.details.nature or (known.spoken if known else call.details.type)
        return cls(call, words[:1].upper() + words[1:], list(trips_of(call)))

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.call.details.address, self.call.details.town)))

    @property
    def fields(self) -> dict[str, str]:
        given = self.call.details.given()
        return {name: value for name, value in given.items() if name not in _IN_THE_HEADING}

    @property
    def closed(self) -> datetime | None:
        return closed_at(self.call)

    @property
    def units(self) -> str:
        return ", ".join(dict.fromkeys(trip.party.id for trip in self.trips))

    @property
    def time_headings(self) -> dict[str, str]:
        """The usual four, and whichever others a unit has."""
        used = {*_ALWAYS, *(time for trip in self.trips for time in trip.times)}
        return {time: words for time, words in TIME_WORDS.items() if time in used}

    def first(self, time: str) -> datetime | None:
        return first(self.trips, time)

    def after(self, at: datetime | None) -> timedelta | None:
        """From its coming in."""
        return at - self.call.received if at and at >= self.call.received else None
