"""A call's fields: each checked as it is typed."""

from collections.abc import Mapping
from dataclasses import replace

from dispatch_tui.commands.backdating import time_of_day
from dispatch_tui.commands.command import Command
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import one_of
from dispatch_tui.model.call import FIELDS, LEVELS
from dispatch_tui.model.errors import Refusal, did_you_mean
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.natures import read_nature

FALLBACK_TYPE = "OTHER"
TYPED_AS_FIELDS = ("note", "at", "disposition")


def field_names(profile: Profile) -> list[str]:
    return list(dict.fromkeys((*FIELDS, *profile.manual.fields, *TYPED_AS_FIELDS)))


def checked_fields(act: CommandContext, typed: Mapping[str, str]) -> dict[str, str]:
    fields = {}
    for name, value in typed.items():
        try:
            fields[name] = _checked(act.profile, name, value)
        except Refusal as refusal:
            raise Refusal(str(refusal), instead=without(act.command, name)) from None
    return fields


def _checked(profile: Profile, name: str, value: str) -> str:
    if name not in field_names(profile):
        raise Refusal(f"No field {name}.{did_you_mean(name, field_names(profile))}")
    if not value:
        if name in ("type", "address"):
            raise Refusal(f"A call cannot be without its {name}.")
        return ""
    match name:
        case "type":
            is_known = read_nature(profile, value).type
            return value if is_known else one_of(value, profile.manual.types, "call type")
        case "level":
            initials = {level[0]: level for level in LEVELS}
            return initials.get(value.lower()) or one_of(value, LEVELS, "level")
        case "unsafe":
            if value.lower() not in ("yes", "y", "no", "n"):
                raise Refusal(f"unsafe is yes or no, not “{value}”.")
            return "yes" if value.lower().startswith("y") else ""
        case "at" if "at" not in profile.manual.fields and not time_of_day(value):
            raise Refusal(f"at={value} is not a time. Write it as at=14:30.")
        case "agency":
            return agency.id if (agency := profile.roster.party(value)) else value
        case "box":
            if box := profile.roster.box(value):
                return box.id
            boxes = (box.id for box in profile.roster.boxes.values())
            raise Refusal(f"No box {value}.{did_you_mean(value, boxes)}")
    return value


def without(command: Command, faulty: str) -> str | None:
    """A `call` that leaves its faulty field out. What was typed there is kept as a note."""
    if command.verb != "call" or faulty == "address":
        return None
    options = dict(command.options)
    if faulty == "@":
        lost, command = f"@{command.when}", replace(command, when="")
    elif faulty in options:
        lost = f"{faulty}={options.pop(faulty)}"
    else:
        return None
    note = f"{options.get('note', '')} Left out: {lost}".strip()
    return replace(command, options={**options, "note": note}).line
