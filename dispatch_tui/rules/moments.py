"""The moments that a clock can start or stop on, by the names that a profile gives them."""

from datetime import datetime

from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.status import Release
from dispatch_tui.model.watch import UNWATCHED, watch_key

OF_CALL = {
    "received": "The call was made.",
    "pending": "It was made, or last became pending again.",
    "updated": "A field last changed. For one field: `call.box-given`, `call.unsafe-given`.",
    "dispatched": "Its first alert.",
    "alerted": "Its latest alert.",
    "repaged": "Its latest `repage`.",
    "alarm": "Its latest `alarm`.",
    "accepted": "A department accepted it.",
    "acceptor-responded": "A unit of that department responded.",
    "responded": "Its first unit responded.",
    "arrived": "Its first unit arrived.",
    "cleared": "A unit last cleared the scene.",
    "command": "Command was established.",
    "report": "Its latest `report`.",
    "par": "Its latest PAR.",
    "par-stopped": "`par stop`.",
    "withheld": "`withhold`.",
    "channel-changed": "Its channel changed after an alert.",
    "channel-shared": "Its pool had no channel free.",
    "channel-reclaimed": "It took a channel that had been lent.",
    "premise": "It was made at, or moved to, an address with premise notes.",
    "short": "An alert went out with less than its plan.",
    "recalled": "Its latest `recall`.",
    "jurisdiction-changed": "A new box gave it another home department, after an alert.",
}
OF_UNIT = {
    "paged": "It was alerted or pre-alerted.",
    "alerted": "It was alerted.",
    "script-end": "The script that alerted it finished playing.",
    "repaged": "It was last paged again.",
    "answered": "It gave any answer: `ack`, `accept`, `waiting` or a later status.",
    "responded": "It was first en route, or at any later status.",
    "arrived": "It was first on scene, or at any later status.",
    "filled": "Another unit was sent in its place.",
    "par": "Its own latest PAR.",
    "par-stopped": "`par UNIT stop`.",
    "check": "Its latest `check`.",
    "delayed-response": "Its response was recorded as delayed.",
    "failed-response": "It was recorded as failed.",
}


def moment(name: str, call: Call, own: Assignment | None) -> datetime | None:
    """`own` is the assignment whose clock it is, if it is not the call's."""
    scope, _, what = name.partition(".")
    if scope == "call":
        return call.moments.get(what)
    if scope == "prompt":
        mine = call.watches.get(watch_key(what, own.party.id)) if own else None
        return (mine or call.watches.get(watch_key(what), UNWATCHED)).due
    if scope == "unit":
        return own.moments.get(what) if own else None
    if scope == "department":
        times = (
            each.moments[what]
            for each in call.assignments
            if own and each.party.department == own.party.department and what in each.moments
            if each is own or (own.party.department and each.released is not Release.RECALLED)
        )
        return min(times, default=None)
    return call.moments.get(name)
