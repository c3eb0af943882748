"""One page of a department: when it went out, and what that department has done since."""

from datetime import datetime

from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.status import PageReason, ReleaseReason


def page_time(call: Call, own: Assignment, moment: str = "paged") -> datetime | None:
    """When the page that brought this party went out. `paged` counts from a pre-alert."""
    department = own.party.department
    others = [e for e in call.assignments if department and e.party.department == department]
    if own.occasion is None:  # It joined, on its department's page if there was one.
        joined = min(own.moments.values(), default=None)
        pages = (e.moments.get(moment) for e in others if not e.party.is_unit)
        return max((at for at in pages if at and (not joined or at <= joined)), default=None)
    at = own.moments.get(moment)
    if moment == "paged" and at and (prealert := prealert_of(own, others)):
        return prealert.moments["paged"]
    return at


def prealert_of(own: Assignment, others: list[Assignment]) -> Assignment | None:
    """The pre-alert of its department that this party's alert was the first to follow."""
    paged = own.moments["paged"]
    if any(
        each.moments.get("alerted", paged) < own.moments.get("alerted", paged) for each in others
    ):
        return None
    return next(
        (
            each
            for each in others
            if each.occasion is PageReason.PREALERT and not each.party.is_unit
            if each.released is ReleaseReason.REPRESENTED and each.moments["paged"] <= paged
        ),
        None,
    )


def department_moment(call: Call, own: Assignment, moment: str) -> datetime | None:
    """The first time since that page that the party, or another of its department, did this."""
    if moment in ("paged", "alerted"):
        return page_time(call, own, moment)
    if at := own.moments.get(moment):
        return at
    since, department = page_time(call, own), own.party.department
    times = (
        each.moments[moment]
        for each in call.assignments
        if department and each.party.department == department and moment in each.moments
    )
    return min((at for at in times if since is None or at >= since), default=None)
