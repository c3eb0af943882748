"""The moments that a clock can start or stop on, by the names that a profile gives them."""

from collections.abc import Callable
from datetime import datetime

from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.prompt_state import UNWATCHED, watch_key
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.rules.pages import department_moment
from dispatch_tui.rules.services import is_crew

# Each is a clause, so that `profile show` can put it after "when".
OF_CALL = {
    "received": "the call is made",
    "pending": "the call is made or is pending again",
    "updated": "any of the call's fields is changed",
    "dispatched": "the call is first alerted",
    "alerted": "anyone is alerted for the call",
    "repaged": "the call is paged again",
    "alarm": "an alarm is struck",
    "accepted": "a department accepts the call",
    "acceptor-responded": "a unit of the accepting department responds",
    "responded": "the first unit responds",
    "arrived": "the first unit arrives",
    "cleared": "a unit clears the scene",
    "crew-sent": "a fire or EMS unit is first sent, or comes upon the call",
    "crew-arrived": "the first fire or EMS unit arrives",
    "crew-cleared": "a fire or EMS unit clears the scene",
    "scene-report": "a report is given after the first arrival",
    "raised": "the call's type or level is raised",
    "scheduled": "the time that the call is scheduled for comes",
    "queue-ready": "the unit that the call is queued for comes free",
    "command": "Command is established",
    "report": "a report is given",
    "par": "a PAR is taken",
    "par-stopped": "the PARs are stopped",
    "withheld": "fills are withheld",
    "channel-changed": "the channel changes after an alert",
    "channel-shared": "the call's pool has no channel free",
    "channel-reclaimed": "the call takes a channel that was lent",
    "premise": "the call's address turns out to have premise notes",
    "history": "the call's address turns out to have had a call lately",
    "location-asked": "the call's location comes into doubt",
    "nature-asked": "the call's nature is not known",
    "disagreement": "a position that worked alone turns out to differ from its room",
    "short": "an alert goes out with less than its plan",
    "recalled": "anyone is recalled",
    "jurisdiction-changed": "a new box gives the call another home department after an alert",
    "mayday": "a mayday is declared",
    "mayday-cleared": "a mayday is cleared, or is withdrawn after its broadcast",
    "evacuation": "an evacuation is ordered",
    "moved-off": "the call is moved off a mayday's channel",
    "par-called": "a PAR is called unit by unit",
    "staging": "a level of staging is set",
    "triaged": "patients are counted",
    "helicopter": "a helicopter is asked for",
    "helicopter-cancelled": "the helicopter is cancelled",
    "landing-zone": "a landing zone is named",
    "stack-ready": "a unit comes free in the department that the call is stacked for",
    "assist": "an officer needs assistance",
}
OF_OTHERS = {
    "mayday.declared": "the mayday is declared",
    "announcement.failed": "the announcement is cut or fails",
    "closed.doubted": "a closed call turns out to be grave",
    "mode.normal": "the last mode is lifted",
}
# Each follows "the unit" or "the department".
OF_UNIT = {
    "paged": "is alerted or pre-alerted",
    "alerted": "is alerted",
    "script-end": "has heard its script to the end",
    "repaged": "is paged again",
    "answered": "gives any answer",
    "accept": "accepts the call",
    "responded": "responds",
    "staged": "stages",
    "arrived": "arrives",
    "heard": "has anything logged",
    "filled": "is replaced",
    "par": "gives a PAR",
    "par-stopped": "stops its PARs",
    "check": "is checked on",
    "delayed-response": "is recorded as delayed",
    "failed-response": "is recorded as failed",
}


def _crew_times(call: Call, moment: str) -> list[datetime]:
    return [a.moments[moment] for a in call.assignments if moment in a.moments and is_crew(a.party)]


def _crew_sent(call: Call) -> datetime | None:
    sent = (a for a in call.assignments if a.occasion is not PageReason.PREALERT)
    return min((at for a in sent if is_crew(a.party) for at in a.moments.values()), default=None)


def _crew_cleared(call: Call) -> datetime | None:
    cleared = (a for a in call.assignments if a.released is ReleaseReason.CLEARED)
    return max(
        (a.moments["released"] for a in cleared if "arrived" in a.moments and is_crew(a.party)),
        default=None,
    )


def _scene_report(call: Call) -> datetime | None:
    report, arrived = call.moments.get("report"), call.moments.get("arrived")
    return report if report and arrived and report >= arrived else None


WORKED_OUT: dict[str, Callable[[Call], datetime | None]] = {
    "crew-sent": _crew_sent,
    "crew-arrived": lambda call: min(_crew_times(call, "arrived"), default=None),
    "crew-cleared": _crew_cleared,
    "scene-report": _scene_report,
}
"""The moments of a call that are read off its facts, and not stored."""


def moment(name: str, call: Call, own: Assignment | None) -> datetime | None:
    """`own` is the assignment whose clock it is, if it is not the call's."""
    scope, _, what = name.partition(".")
    if scope == "call":
        return WORKED_OUT[what](call) if what in WORKED_OUT else call.moments.get(what)
    if scope == "prompt":
        mine = call.watches.get(watch_key(what, own.party.id)) if own else None
        if own and mine and mine.due and mine.due < own.moments.get("paged", mine.due):
            return None  # It was about an earlier trip of the unit's to this call.
        return (mine or call.watches.get(watch_key(what), UNWATCHED)).due
    if scope not in ("unit", "department", "mayday", "announcement", "closed"):
        return call.moments.get(name)
    if own is None:
        return None
    if what == "heard":
        return max(own.moments.values(), default=None)
    at = department_moment(call, own, what) if scope == "department" else own.moments.get(what)
    if at is None and call.maydays and what in ("responded", "answered"):
        return call.mayday_time(own.party)
    return at
