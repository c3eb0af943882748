"""What a call wants, who covers it, and whether its work is done."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime

from dispatch_tui.model.call import Assignment, Call, PlannedResponse
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.acceptance import awaited_departments
from dispatch_tui.rules.places import places_of, unmet
from dispatch_tui.rules.services import EMS_KINDS, has_patient, is_crew, is_ems, is_police_call

PlanFinder = Callable[[str | None], Mapping[str, int]]
"""Gives the call's plan, as it now stands, for an alarm or for the first dispatch."""

TAKEN_AWAY = (ReleaseReason.DIVERTED, ReleaseReason.OUT_OF_SERVICE)
_NOT_A_TRIP = (ReleaseReason.REPRESENTED, ReleaseReason.SWAPPED)


def shortfall(profile: Profile, call: Call, plan: PlanFinder) -> Counter[str]:
    """The kinds of unit that a dispatched call wants and lacks, with how many of each."""
    if call.planned is None or not call.is_staffed:
        return Counter()
    if not (places := places_of(_wanted(profile, call, call.planned, plan))):
        return Counter()
    return Counter(place.kind for place in unmet(profile, places, list(_covering(profile, call))))


def planned_now(profile: Profile, call: Call, plan: PlanFinder) -> PlannedResponse:
    """What the call wants once more has been sent. What the dispatcher left out is not wanted."""
    alarm, covering = call.remarks.get("alarm", ""), list(_covering(profile, call))
    first, added = dict(plan(None)), dict(plan(alarm) if alarm else {})
    if alarm:
        met = Counter(kind for party in covering if (kind := party.kinds[0]) in first | added)
    else:
        met = Counter(first) - Counter(p.kind for p in unmet(profile, places_of(first), covering))
    wanted = _wanted(profile, call, call.planned or PlannedResponse({}, first), plan) | met
    return PlannedResponse(dict(wanted), first, alarm, added)


def _wanted(profile: Profile, call: Call, then: PlannedResponse, plan: PlanFinder) -> Counter[str]:
    first, alarm = Counter(plan(None)), call.remarks.get("alarm", "")
    wanted = Counter(then.wanted)
    if first.items() != then.first.items():
        wanted += first - Counter(then.first)
    if alarm and alarm == then.alarm and "arrived" not in call.moments:
        wanted += Counter(plan(alarm)) - Counter(then.added)
    if has_patient(profile, call) and not any(map(is_ems, _covering(profile, call))):
        wanted |= Counter({kind: count for kind, count in first.items() if kind in EMS_KINDS})
    if "under-control" in call.moments:
        wanted = Counter({kind: count for kind, count in wanted.items() if kind in EMS_KINDS})
    return wanted if alarm else wanted & first


def _covering(profile: Profile, call: Call) -> Iterator[Party]:
    """The units that fill a place, or have done its work. A paged department has all of its own."""
    latest = {each.party.id: each for each in call.assignments}
    yield from (each.party for each in latest.values() if each.party.is_unit and _covers(each))
    for paged in latest.values():
        if not paged.party.is_unit and paged.occasion is not PageReason.PREALERT and _covers(paged):
            own = [each for each in latest.values() if each.party.department == paged.party.id]
            lost = {kind for each in own if not _covers(each) for kind in each.party.kinds}
            units = profile.roster.stationed.get(paged.party.id, ())
            yield from (u for u in units if u.id not in latest and lost.isdisjoint(u.kinds))


def _covers(own: Assignment) -> bool:
    if "filled" in own.moments and "responded" not in own.moments:
        return False
    if own.released in TAKEN_AWAY:
        return "athospital" in own.moments
    if own.released is ReleaseReason.CLEARED:
        return "arrived" in own.moments
    # One that was recalled is not wanted, and one that failed has a prompt of its own.
    return own.released is not ReleaseReason.SWAPPED


def is_over(profile: Profile, call: Call) -> bool:
    """Whether its last unit has gone and its need is met. If not, it stays or waits again."""
    if (
        call.units
        or call.open_maydays
        or "arrived" not in call.moments
        or _awaits_more(profile, call)
    ):
        return False
    trips = [a for a in call.assignments if a.party.is_unit and a.released not in _NOT_A_TRIP]
    own = trips if is_police_call(profile, call) else [a for a in trips if is_crew(a.party)]
    if not any("arrived" in each.moments for each in own):
        others = (a for a in call.assignments if is_crew(a.party) and a.released not in _NOT_A_TRIP)
        return {each.released for each in others} == {ReleaseReason.RECALLED}
    last = max(reversed(own), key=lambda each: _order_of_leaving(call, each))
    if last.released in TAKEN_AWAY:
        return _is_done_without(profile, call, last)
    if last.released is ReleaseReason.FAILED and "filled" not in last.moments:
        is_for_a_patient = has_patient(profile, call) or (
            is_ems(last.party) and not _is_fire(profile, call)
        )
        return not is_for_a_patient or any(is_ems(a.party) and "arrived" in a.moments for a in own)
    return True


def _order_of_leaving(call: Call, own: Assignment) -> tuple[datetime, bool]:
    """Of those that left in one instant, the one whose going may leave a need counts as last."""
    left = own.moments.get("released", call.received)
    was_taken = own.released in TAKEN_AWAY and "arrived" in own.moments
    return left, was_taken or own.released is ReleaseReason.FAILED


def _is_done_without(profile: Profile, call: Call, last: Assignment) -> bool:
    if "athospital" in last.moments or "transport" in last.moments:
        return "athospital" in last.moments
    if has_patient(profile, call):
        return not is_ems(last.party) and any("athospital" in a.moments for a in call.assignments)
    return "under-control" in call.moments


def _is_fire(profile: Profile, call: Call) -> bool:
    return profile.manual.class_of(call.details.type).spreads


def _awaits_more(profile: Profile, call: Call) -> bool:
    """A department has accepted it, or was paged after the last unit had set out."""
    paged = [each.moments["alerted"] for each in call.assigned if "alerted" in each.moments]
    setting_out = (each.moments.get("responded") for each in call.assignments)
    last = max(filter(None, (call.moments["arrived"], *setting_out)))
    return any(at > last for at in paged) or bool(awaited_departments(profile, call))
