"""One call from first to last, for the after-action report."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.fold import call_from, struck_commands
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.narration.lines import LineKind
from dispatch_tui.model.text import stopwatch
from dispatch_tui.profile.profile import Profile
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem

_KEY_MOMENTS = {
    "received": "Received",
    "dispatched": "Alerted",
    "responded": "First response",
    "arrived": "First on scene",
    "command": "Command",
    "evacuation": "Evacuation",
    "closed": "Closed",
}
_OF_A_UNIT = {
    "alerted": "alerted",
    "responded": "en route",
    "arrived": "on scene",
    "released": "off",
}
_TONES = {
    LineKind.AIR: ItemEmphasis.SCRIPT,
    LineKind.PROMPT: ItemEmphasis.DIM,
    LineKind.CAUTION: ItemEmphasis.WARNING,
}


def timeline(profile: Profile, entries: Sequence[ev.Entry]) -> Sheet:
    """`entries` are the call's own. A back-dated one is placed at the time that it happened."""
    if (call := call_from(entries)) is None:
        return parts.no_call("Timeline")
    return parts.sheet_of(
        f"Timeline #{call.number} {call.record} {call.details.type} {call.details.address}",
        ("Key times", _key_times(profile, call)),
        ("Units", _units(profile, call)),
        ("As it happened", _events(profile, call, entries)),
    )


def _when(profile: Profile, call: Call, at: datetime) -> str:
    return f"{at.astimezone(profile.zone):%H:%M:%S} +{stopwatch(at - call.received)}"


def _key_times(profile: Profile, call: Call) -> Iterator[SheetItem]:
    names = _KEY_MOMENTS | {name: mark.words for name, mark in profile.manual.marks.items()}
    found = [
        (call.moments[n], words, ItemEmphasis.PLAIN)
        for n, words in names.items()
        if n in call.moments
    ]
    for mayday in call.maydays:
        found.append((mayday.declared, f"Mayday, {mayday.who}", ItemEmphasis.ALARM))
        if mayday.cleared:
            lasted = stopwatch(mayday.cleared - mayday.declared)
            found.append(
                (mayday.cleared, f"Mayday {mayday.ending} after {lasted}", ItemEmphasis.GOOD)
            )
    for at, words, tone in sorted(found, key=lambda each: each[0]):
        yield SheetItem(words, _when(profile, call, at), tone)


def _units(profile: Profile, call: Call) -> Iterator[SheetItem]:
    for own in call.assignments:
        times = (
            f"{words} {parts.clock(profile, own.moments[name])}"
            for name, words in _OF_A_UNIT.items()
            if name in own.moments
        )
        name = own.party.id if own.party.is_unit else own.party.name
        yield SheetItem(
            name, parts.joined(*times, own.crew is not None and parts.crew(own), own.role)
        )


def _events(profile: Profile, call: Call, entries: Sequence[ev.Entry]) -> Iterator[SheetItem]:
    struck = struck_commands(entries)
    for entry in sorted(entries, key=lambda each: (each.at, each.seq)):
        line = narrate(entry.event)
        if line is None or line.voice is LineKind.SAY:
            continue
        late = f", logged {parts.clock(profile, entry.stored)}" if entry.at != entry.stored else ""
        text, tone = (
            f"{line.text} ({entry.operator}{late})",
            _TONES.get(line.voice, ItemEmphasis.PLAIN),
        )
        if entry.command in struck:
            text, tone = f"[undone] {text}", ItemEmphasis.DIM
        yield SheetItem(_when(profile, call, entry.at), text, tone)
