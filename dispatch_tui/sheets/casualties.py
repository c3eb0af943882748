"""The patients of one call by colour and hospital, and its helicopter."""

from collections.abc import Iterator, Mapping
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.worksheet import COLOURS, Tally
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.facts import unique
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import Item, Sheet, Tone

_WAITING = {"red": Tone.ALARM, "yellow": Tone.WARNING, "green": Tone.GOOD}


def casualties(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    if call is None:
        return parts.no_call("Casualties")
    total, left = (sum(call.tally(each).values()) for each in (Tally.TRIAGED, Tally.TAKEN))
    return parts.sheet_of(
        f"Casualties #{call.number} {call.details.address}",
        (f"Triaged: {total}, transported: {left}", _colours(call)),
        ("Hospitals", _hospitals(call)),
        ("Transports", _transports(profile, call)),
        ("Helicopter", helicopter_items(profile, call)),
    )


def _colours(call: Call) -> Iterator[Item]:
    triaged, taken = call.tally(Tally.TRIAGED), call.tally(Tally.TAKEN)
    for colour in COLOURS:
        found, gone = triaged.get(colour, 0), taken.get(colour, 0)
        rest = f"{found - gone} on scene" if found >= gone else f"{gone - found} not triaged"
        tone = _WAITING.get(colour, Tone.PLAIN) if found != gone else Tone.DIM
        value = f"{found} triaged, {gone} transported, {rest}"
        yield Item(colour.capitalize(), value, tone, f"triage #{call.number} {colour}=")


def _hospitals(call: Call) -> Iterator[Item]:
    for name in unique(each.hospital for each in call.counts):
        sent, beds = call.tally(Tally.TAKEN, name), call.tally(Tally.BEDS, name)
        counts = (
            f"{sent.get(c, 0)}" + (f" of {beds[c]}" if c in beds else "") + f" {c}"
            for c in COLOURS
            if c in sent or c in beds
        )
        is_over = any(sent.get(colour, 0) > room for colour, room in beds.items())
        command = f'patients #{call.number} "{name}" ' if '"' not in name else ""
        yield Item(name, ", ".join(counts), Tone.WARNING if is_over else Tone.PLAIN, command)
    yield Item("Log a transport", "HOSPITAL red=N by=UNIT", Tone.DIM, f"patients #{call.number} ")
    yield Item("Log a hospital's room", "HOSPITAL red=N", Tone.DIM, f"beds #{call.number} ")


def _transports(profile: Profile, call: Call) -> Iterator[Item]:
    for each in reversed(call.counts):
        if each.tally is Tally.TAKEN:
            text = f"{parts.clock(profile, each.at)} {each.unit}".strip()
            yield Item(text, f"{_words(each.counts)} to {each.hospital}")


def _words(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{number} {colour}" for colour, number in counts.items())


def helicopter_items(profile: Profile, call: Call) -> Iterator[Item]:
    command = f"helicopter #{call.number}"
    if not call.awaits_helicopter:
        cancelled = call.moments.get("helicopter-cancelled")
        value = f"cancelled at {parts.clock(profile, cancelled)}" if cancelled else ""
        yield Item("Request a helicopter", value, Tone.DIM, f"{command} ")
        return
    aircraft = call.remarks.get("aircraft", "")
    yield Item("Requested", aircraft, Tone.PLAIN, f"{command} ", call.moments["helicopter"])
    told = call.moments.get("helicopter-eta")
    eta = f"{call.remarks['helicopter-eta']} from {parts.clock(profile, told)}" if told else ""
    yield parts.blank("Arrives in", eta, f"{command} eta=")
    yield parts.blank("Landing zone", call.remarks.get("landing-zone", ""), f"{command} zone=")
    yield from parts.checklist_items(profile, call, "landing-zone")
    yield Item("Cancel it", tone=Tone.DIM, command=f"{command} cancel ")
