"""The patients of one call by color and hospital, and its helicopter."""

from collections.abc import Iterator, Mapping
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.worksheet import COLORS, CountKind
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.facts import unique
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem

_WAITING = {"red": ItemEmphasis.ALARM, "yellow": ItemEmphasis.WARNING, "green": ItemEmphasis.GOOD}


def casualties(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    if call is None:
        return parts.no_call("Casualties")
    total, left = (sum(call.tally(each).values()) for each in (CountKind.TRIAGED, CountKind.TAKEN))
    return parts.sheet_of(
        f"Casualties #{call.number} {call.details.address}",
        (f"Triaged: {total}, transported: {left}", _colors(call)),
        ("Hospitals", _hospitals(call)),
        ("Transports", _transports(profile, call)),
        ("Helicopter", helicopter_items(profile, call)),
    )


def _colors(call: Call) -> Iterator[SheetItem]:
    triaged, taken = call.tally(CountKind.TRIAGED), call.tally(CountKind.TAKEN)
    for color in COLORS:
        found, gone = triaged.get(color, 0), taken.get(color, 0)
        rest = f"{found - gone} on scene" if found >= gone else f"{gone - found} not triaged"
        tone = _WAITING.get(color, ItemEmphasis.PLAIN) if found != gone else ItemEmphasis.DIM
        value = f"{found} triaged, {gone} transported, {rest}"
        yield SheetItem(color.capitalize(), value, tone, f"triage #{call.number} {color}=")


def _hospitals(call: Call) -> Iterator[SheetItem]:
    for name in unique(each.hospital for each in call.counts):
        sent, beds = call.tally(CountKind.TAKEN, name), call.tally(CountKind.BEDS, name)
        counts = (
            f"{sent.get(c, 0)}" + (f" of {beds[c]}" if c in beds else "") + f" {c}"
            for c in COLORS
            if c in sent or c in beds
        )
        is_over = any(sent.get(color, 0) > room for color, room in beds.items())
        command = f'patients #{call.number} "{name}" ' if '"' not in name else ""
        yield SheetItem(
            name,
            ", ".join(counts),
            ItemEmphasis.WARNING if is_over else ItemEmphasis.PLAIN,
            command,
        )
    yield SheetItem(
        "Log a transport", "HOSPITAL red=N by=UNIT", ItemEmphasis.DIM, f"patients #{call.number} "
    )
    yield SheetItem(
        "Log a hospital's room", "HOSPITAL red=N", ItemEmphasis.DIM, f"beds #{call.number} "
    )


def _transports(profile: Profile, call: Call) -> Iterator[SheetItem]:
    for each in reversed(call.counts):
        if each.tally is CountKind.TAKEN:
            text = f"{parts.clock(profile, each.at)} {each.unit}".strip()
            yield SheetItem(text, f"{_words(each.counts)} to {each.hospital}")


def _words(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{number} {color}" for color, number in counts.items())


def helicopter_items(profile: Profile, call: Call) -> Iterator[SheetItem]:
    command = f"helicopter #{call.number}"
    if not call.awaits_helicopter:
        cancelled = call.moments.get("helicopter-cancelled")
        value = f"cancelled at {parts.clock(profile, cancelled)}" if cancelled else ""
        yield SheetItem("Request a helicopter", value, ItemEmphasis.DIM, f"{command} ")
        return
    aircraft = call.remarks.get("aircraft", "")
    yield SheetItem(
        "Requested", aircraft, ItemEmphasis.PLAIN, f"{command} ", call.moments["helicopter"]
    )
    told = call.moments.get("helicopter-eta")
    eta = f"{call.remarks['helicopter-eta']} from {parts.clock(profile, told)}" if told else ""
    yield parts.blank("Arrives in", eta, f"{command} eta=")
    yield parts.blank("Landing zone", call.remarks.get("landing-zone", ""), f"{command} zone=")
    yield from parts.checklist_items(profile, call, "landing-zone")
    yield SheetItem("Cancel it", tone=ItemEmphasis.DIM, command=f"{command} cancel ")
