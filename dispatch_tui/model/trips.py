"""A call's units with their times, as every export, report and catch-up sheet gives them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason

TIMES = {
    "dispatched": "alerted",
    "enroute": "enroute",
    "staged": "staged",
    "onscene": "onscene",
    "contact": "contact",
    "transport": "transport",
    "athospital": "athospital",
    "cleared": "released",
}
"""Each time's name in an export, and the moment that it is on the board."""
TIME_WORDS = {
    "dispatched": "Dispatched",
    "enroute": "En route",
    "staged": "Staged",
    "onscene": "On scene",
    "contact": "At patient",
    "transport": "Transport",
    "athospital": "At hospital",
    "cleared": "Cleared",
}


@dataclass(frozen=True, slots=True)
class UnitTrip:
    party: Party
    times: dict[str, datetime]
    """Those of `TIMES` that are known."""
    crew: int | None
    ending: ReleaseReason | None
    response: str
    """`delayed` or `failed`, where a county's rule put that on the record."""


def trips_of(call: Call) -> Iterator[UnitTrip]:
    """A department that was paged is listed only if none of its units came to stand for it."""
    for each in call.assignments:
        if each.party.is_unit:
            yield _trip(each, _paged_with_department(call, each))
        elif (
            each.occasion is not PageReason.PREALERT
            and each.released is not ReleaseReason.REPRESENTED
        ):
            yield _trip(each, None)


def closed_at(call: Call) -> datetime | None:
    """None too for an imported call whose log does not say."""
    return None if "end-not-logged" in call.moments else call.moments.get("closed")


def _paged_with_department(call: Call, unit: Assignment) -> Assignment | None:
    """Where departments are paged, a unit's turnout counts from its department's page."""
    if "alerted" in unit.moments:
        return None
    joined = min(unit.moments.values(), default=call.received)
    pages = [
        each
        for each in call.assignments
        if each.party.id == unit.party.department
        and not each.party.is_unit
        and (paged := each.moments.get("alerted"))
        and paged <= joined
    ]
    return pages[-1] if pages else None


def _trip(each: Assignment, page: Assignment | None) -> UnitTrip:
    moments = dict(each.moments)
    if page:
        moments["alerted"] = page.moments["alerted"]
        if page.moments.get("released") == moments.get("responded"):
            moments |= {k: at for k, at in page.moments.items() if k.endswith("-response")}
    times = {name: moments[moment] for name, moment in TIMES.items() if moment in moments}
    response = next((r for r in ("failed", "delayed") if f"{r}-response" in moments), "")
    return UnitTrip(each.party, times, each.crew, each.released, response)
