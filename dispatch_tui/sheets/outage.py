"""The two sheets of an outage: the roll call as it begins, and the catch-up as it ends."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from zoneinfo import ZoneInfo

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.outage import Outage
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.model.text import counted
from dispatch_tui.model.trips import TIME_WORDS, closed_at, trips_of
from dispatch_tui.profile.profile import Profile
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem, SheetSection

_BEGIN = SheetItem("No outage holds. Begin one", command="outage ")
_IN_THE_TITLE = ("type", "address", "town", "cad")


def unknown_units(profile: Profile, board: Board) -> list[Party]:
    """Those of which nothing has been logged since the outage began, in the roster's order."""
    if board.outage is None:
        return []
    heard = set(board.outage.heard)
    return [
        unit
        for unit in profile.roster.units
        if unit.id not in heard
        and not (unit.department in heard and board.unit(unit.department).status is Status.OOS)
    ]


def roll_call(profile: Profile, board: Board) -> Sheet:
    """A unit leaves it as soon as any status is logged for it."""
    if board.outage is None:
        return Sheet("Roll call", (SheetSection("", (_BEGIN,)),))
    stations: dict[str, list[Party]] = {}
    for unit in (unknown := unknown_units(profile, board)):
        stations.setdefault(unit.department, []).append(unit)
    count = f"{len(unknown)} of {counted(len(profile.roster.units), 'unit')} to be heard from"
    head = (
        SheetItem(count, tone=ItemEmphasis.WARNING)
        if unknown
        else SheetItem("All heard from", tone=ItemEmphasis.GOOD)
    )
    sections = [SheetSection("", (head,))]
    for id, units in stations.items():
        department = profile.roster.party(id)
        name = department.name if department else "No department"
        sections.append(SheetSection(name, tuple(_asked(units, board))))
    return Sheet(f"Roll call: {board.outage.name}", tuple(sections))


def _asked(units: Sequence[Party], board: Board) -> Iterator[SheetItem]:
    """Each command confirms the likely answer, which for a unit last out of service is that."""
    in_service = [unit.id for unit in units if board.unit(unit.id).status is not Status.OOS]
    for unit in units:
        if unit.id in in_service:
            yield SheetItem(f"{unit.id} {unit.name}", "in quarters?", command=f"quarters {unit.id}")
        else:
            reason = re.sub(r'["”\\]', "", board.unit(unit.id).reason)
            line = f'oos {unit.id} "{reason}"' if reason else f"oos {unit.id}"
            yield SheetItem(
                f"{unit.id} {unit.name}", "still out of service?", ItemEmphasis.WARNING, line
            )
    if len(in_service) > 1:
        ids = " ".join(in_service)
        yield SheetItem(ids, "all in quarters?", ItemEmphasis.DIM, f"quarters {ids}")


def catch_up(outage: Outage | None, calls: Sequence[Call], zone: ZoneInfo) -> Sheet:
    """A section for each call, in the order that they came in. Its first item ticks it off."""
    if outage is None:
        return Sheet("Catch-up", (SheetSection("", (SheetItem("There has been no outage."),)),))
    done = sum(bool(call.keyed) for call in calls)
    count = f"{done} of {counted(len(calls), 'call')} keyed into the CAD"
    head = [
        SheetItem(count, tone=ItemEmphasis.GOOD if done == len(calls) else ItemEmphasis.WARNING)
    ]
    if outage.ended is None:
        head.append(
            SheetItem(
                "The outage still holds. When the CAD is back: outage end", tone=ItemEmphasis.DIM
            )
        )
    sections = [SheetSection("", tuple(head))]
    uses = Counter(call.keyed.casefold() for call in calls if call.keyed)
    for call in sorted(calls, key=lambda call: (call.received, call.number)):
        details = call.details
        place = ", ".join(filter(None, (details.address, details.town)))
        title = f"#{call.number} {details.type} {place}"
        items = tuple(_to_key_in(call, zone))
        if uses[call.keyed.casefold()] > 1:
            # A CAD may hold two of the console's calls as one, so the command allows it.
            items += (SheetItem("Another call has this number too", tone=ItemEmphasis.WARNING),)
        sections.append(SheetSection(title, items))
    return Sheet(f"Catch-up: {outage.name}", tuple(sections))


def _to_key_in(call: Call, zone: ZoneInfo) -> Iterator[SheetItem]:
    def clock(at: datetime) -> str:
        return f"{at.astimezone(zone):%H:%M:%S}"

    tick = f"keyed #{call.number} "
    if call.keyed:
        yield SheetItem("✓ Keyed in as", call.keyed, ItemEmphasis.GOOD, tick)
        return
    yield SheetItem("Not keyed in", call.record, ItemEmphasis.WARNING, tick)
    yield SheetItem("Received", f"{call.received.astimezone(zone):%d %b} {clock(call.received)}")
    for name, value in call.details.given().items():
        if name not in _IN_THE_TITLE:
            yield SheetItem(name.capitalize(), value)
    for trip in trips_of(call):
        times = [f"{TIME_WORDS[name].lower()} {clock(at)}" for name, at in trip.times.items()]
        yield SheetItem(trip.party.id, ", ".join(filter(None, (*times, trip.response))))
    yield from (SheetItem("Note", note) for note in call.notes)
    if closed := closed_at(call):
        yield SheetItem("Closed", f"{clock(closed)}, {call.disposition}")
    elif call.state is not CallState.CLOSED:
        yield SheetItem("Still open", tone=ItemEmphasis.WARNING)
