"""The sheet that a station gets in place of a page."""

from datetime import datetime

from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.profile.profile import Profile

_LEFT_TO_THE_STATION = ("Unit", "En route", "On scene", "Available")


def sheet_text(profile: Profile, call: Call, station: Party, now: datetime) -> str:
    """It goes on paper and not on the air, so it has the caller and the notes."""
    details, zone = call.details, profile.zone
    rows = [
        ("To", station.name),
        ("Record", call.record),
        ("Received", f"{call.received.astimezone(zone):%Y-%m-%d %H:%M}"),
        ("Sent", f"{now.astimezone(zone):%Y-%m-%d %H:%M}"),
        ("Call", profile.manual.call_type(details.type).spoken),
        *((name.capitalize(), text) for name, text in details.given().items() if name != "type"),
        *(("Premise", note) for note in call.remarks.get("premise", "").split("; ") if note),
        *(("Note", note) for note in call.notes),
    ]
    return "\n".join(
        (
            f"RIP AND RUN  {profile.manual.name}  #{call.number}",
            "",
            *(f"{label:<10} {text}" for label, text in rows),
            "",
            "For the station to log:",
            *(f"{label:<10} {'_' * 20}" for label in _LEFT_TO_THE_STATION),
            "",
        )
    )
