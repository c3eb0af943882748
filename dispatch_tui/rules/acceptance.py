"""Which department has taken an EMS call on: it has accepted, or its ambulance has responded."""

from datetime import datetime

from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.pages import page_time
from dispatch_tui.rules.services import has_patient, is_ems, kinds_of


def has_ambulance(profile: Profile, party: Party) -> bool:
    return "ambulance" in kinds_of(profile, party)


def acceptances(profile: Profile, call: Call) -> dict[str, datetime]:
    """Each department whose acceptance stands, and when it was given, earliest first."""
    found: dict[str, datetime] = {}
    for each in call.assignments if has_patient(profile, call) else ():
        has_served = each.released is ReleaseReason.CLEARED and "arrived" in each.moments
        if (each.released is None or has_served) and has_ambulance(profile, each.party):
            for at in filter(None, map(each.moments.get, ("accept", "responded"))):
                found[each.party.department] = min(at, found.get(each.party.department, at))
    for each in call.assignments if found else ():
        # Its ambulance now stands for it, and the call was its from when it said so.
        if each.released is ReleaseReason.REPRESENTED and each.party.id in found:
            found[each.party.id] = min(
                each.moments.get("accept", found[each.party.id]), found[each.party.id]
            )
    return dict(sorted(found.items(), key=lambda pair: pair[1]))


def is_excused(profile: Profile, call: Call, own: Assignment) -> bool:
    """An acceptance ends the wait for the ambulance departments that were paged before it."""
    if not has_ambulance(profile, own.party):
        return False
    paged, given = page_time(call, own, "alerted"), acceptances(profile, call)
    if "responded" in own.moments or "accept" in own.moments:
        return bool(given)
    return any(paged is None or at >= paged for at in given.values())


def awaited_departments(profile: Profile, call: Call) -> list[str]:
    """Those that have accepted the call, and have sent no ambulance yet."""
    return [
        each.party.id
        for each in call.assignments
        if each.released is None and "accept" in each.moments and not each.party.is_unit
        if has_patient(profile, call) and has_ambulance(profile, each.party)
    ]


def stands_for_department(profile: Profile, call: Call, unit: Party, paged: Assignment) -> bool:
    """Whether this unit answers its department's page. For a patient, an engine does not."""
    needs_ambulance = has_patient(profile, call) and has_ambulance(profile, paged.party)
    return paged.occasion is PageReason.PREALERT or is_ems(unit) or not needs_ambulance
