"""Which of a box's run cards fits a call."""

from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Box
from dispatch_tui.model.run_card import RunCard
from dispatch_tui.profile.profile import Profile


def box_of(profile: Profile, call: Call) -> Box | None:
    """The call's box, if the county has it. In a county of one box, every call is in that one."""
    roster = profile.roster
    if len(roster.boxes) > 1:
        return roster.box(call.details.box)
    return next(iter(roster.boxes.values()), Box("", ""))


def card_for(profile: Profile, call: Call, alarm: str | None = None) -> RunCard | None:
    """One for the call's type comes before one for its class, and one with days or hours next."""
    box, code = box_of(profile, call), call.details.type
    if not (cards := profile.roster.run_cards.get(box.id) if box else None):
        return None
    local, whats = (
        call.received.astimezone(profile.zone),
        (code, profile.manual.call_type(code).class_),
    )
    fitting = (c for c in cards if c.alarm == alarm and c.what in whats and c.holds_at(local))
    return min(fitting, key=lambda c: (c.what != code, not c.days, not c.hours), default=None)
