"""Response times: each interval's median and 90th percentile, overall and by department."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime
from statistics import median

from dispatch_tui.model.call import Call
from dispatch_tui.model.status import ReleaseReason
from dispatch_tui.model.trips import UnitTrip, trips_of


@dataclass(slots=True)
class TimeSpread:
    seconds: list[int] = field(default_factory=list)
    backwards: int = 0
    """Those left out because they end before they start."""

    def add(self, start: datetime | None, end: datetime | None) -> None:
        """Each time is taken to the second, as an export writes it."""
        if start and end:
            span = int(end.timestamp()) - int(start.timestamp())
            if span < 0:
                self.backwards += 1
            else:
                self.seconds.append(span)

    @property
    def median(self) -> float | None:
        return median(self.seconds) if self.seconds else None

    @property
    def p90(self) -> int | None:
        """By nearest rank: the shortest time within which nine in ten were done."""
        rank = math.ceil(len(self.seconds) * 9 / 10)
        return sorted(self.seconds)[rank - 1] if self.seconds else None

    def share_within(self, limit: int) -> float:
        return sum(span <= limit for span in self.seconds) / max(1, len(self.seconds))


@dataclass(slots=True)
class UnitResponses:
    """The response times of one department's units, or of all."""

    sent: int = 0
    turnout: TimeSpread = field(default_factory=TimeSpread)
    travel: TimeSpread = field(default_factory=TimeSpread)
    outcomes: Counter[str] = field(default_factory=Counter)

    def add(self, trip: UnitTrip) -> None:
        self.sent += 1
        self.turnout.add(trip.times.get("dispatched"), trip.times.get("enroute"))
        self.travel.add(trip.times.get("enroute"), trip.times.get("onscene"))
        self.outcomes[trip.response] += 1


@dataclass(slots=True)
class ResponseTimes:
    calls: int = 0
    earliest: datetime | None = None
    latest: datetime | None = None
    processing: TimeSpread = field(default_factory=TimeSpread)
    """From a call's coming in to its first dispatch."""
    total: TimeSpread = field(default_factory=TimeSpread)
    """From its coming in to its first unit on scene."""
    units: UnitResponses = field(default_factory=UnitResponses)
    departments: dict[str, UnitResponses] = field(
        default_factory=lambda: defaultdict(UnitResponses)
    )

    @property
    def spreads(self) -> dict[str, TimeSpread]:
        return {
            "processing": self.processing,
            "turnout": self.units.turnout,
            "travel": self.units.travel,
            "total": self.total,
        }


def response_times(calls: Iterable[Call]) -> ResponseTimes:
    """The calls are in the order that they came in."""
    times = ResponseTimes()
    for call in calls:
        # A merge carries each trip to the call that is kept, and it is counted there.
        trips = [trip for trip in trips_of(call) if trip.ending is not ReleaseReason.MERGED]
        times.calls += 1
        times.earliest, times.latest = times.earliest or call.received, call.received
        times.processing.add(call.received, first(trips, "dispatched"))
        times.total.add(call.received, first(trips, "onscene"))
        for trip in trips:
            times.units.add(trip)
            times.departments[trip.party.department].add(trip)
    return times


def first(trips: Iterable[UnitTrip], time: str) -> datetime | None:
    return min((trip.times[time] for trip in trips if time in trip.times), default=None)
