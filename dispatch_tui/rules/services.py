"""Telling fire, EMS and police apart, among parties and among calls."""

from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.profile.profile import Profile

EMS_KINDS = frozenset(("ambulance", "medic"))


def is_crew(party: Party) -> bool:
    """Fire or EMS, and not police."""
    return "police" not in party.kinds


def is_ems(party: Party) -> bool:
    return not EMS_KINDS.isdisjoint(party.kinds)


def kinds_of(profile: Profile, party: Party) -> list[str]:
    """A unit's own, or those of a department's units."""
    units = (party,) if party.is_unit else profile.roster.stationed.get(party.id, ())
    return list(dict.fromkeys(kind for unit in units for kind in unit.kinds))


def has_patient(profile: Profile, call: Call) -> bool:
    return profile.manual.call_type(call.details.type).class_ == "ems"


def is_police_call(profile: Profile, call: Call) -> bool:
    """Officers can do its work. They do not work a fire or an EMS call."""
    return profile.manual.call_type(call.details.type).class_ in ("police", "other")
