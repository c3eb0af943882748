"""The modes with the roll of stations and the held calls, and the utility damage report."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.center import DamageLine
from dispatch_tui.model.text import counted, listed
from dispatch_tui.profile.operations import ServiceSide
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.order import in_order, priority, side_of
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem


def modes_sheet(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    roll = list(_roll(profile, board))
    manned = sum(item.tone is ItemEmphasis.GOOD for item in roll)
    return parts.sheet_of(
        "Modes",
        ("In effect", mode_items(profile, board, commands=True)),
        (f"Roll: {manned} of {len(roll)} manned", roll),
        ("Can be declared", _others(profile, board)),
        ("Calls that can wait", _held(profile, board)),
    )


def mode_items(profile: Profile, board: Board, *, commands: bool = False) -> Iterator[SheetItem]:
    for name, mode in board.modes.items():
        rule = profile.manual.modes.get(name)
        value = parts.joined(
            f"since {parts.clock(profile, mode.since)}",
            mode.departments and f"for {listed(mode.departments)}",
            mode.reason,
            mode.marker and f"marker on {listed(mode.marker)}",
            rule and rule.source,
        )
        yield SheetItem(mode.title, value, ItemEmphasis.WARNING, since=mode.since)
        yield from (
            SheetItem(change, tone=ItemEmphasis.DIM) for change in (rule.changes if rule else ())
        )
    if not board.modes:
        yield SheetItem("Normal operations", tone=ItemEmphasis.GOOD)
    elif commands:
        yield SheetItem("Return to normal", command="mode normal ")


def _others(profile: Profile, board: Board) -> Iterator[SheetItem]:
    for name, rule in profile.manual.modes.items():
        if name not in board.modes:
            yield SheetItem(rule.title, rule.source, command=f"mode {name} ")
            yield from (SheetItem(change, tone=ItemEmphasis.DIM) for change in rule.changes)


def _roll(profile: Profile, board: Board) -> Iterator[SheetItem]:
    """Those that have not reported come first."""
    rules = profile.manual.modes
    modes = [mode for name, mode in board.modes.items() if name in rules and rules[name].roll]
    stations = [
        each
        for each in profile.roster.departments
        if any(mode.covers(each.id) for mode in modes)
        if side_of(profile, board, each) is not ServiceSide.POLICE
    ]
    for each in sorted(stations, key=lambda station: station.id in board.manned):
        if at := board.manned.get(each.id):
            value = f"manned at {parts.clock(profile, at)}"
            yield SheetItem(each.name, value, ItemEmphasis.GOOD, f"manned {each.id} off ")
        else:
            yield SheetItem(each.name, "not reported", ItemEmphasis.WARNING, f"manned {each.id}")


def _held(profile: Profile, board: Board) -> Iterator[SheetItem]:
    pending = [call for call in board.calls.values() if call.state is CallState.PENDING]
    low = sum(not c.hold and priority(profile, c) >= profile.manual.hold_from for c in pending)
    if low:
        yield SheetItem(f"Hold {counted(low, 'low-priority call')}", command="hold all")
        yield SheetItem("Stack each for its home department", command="stack all")
    for call in in_order(profile, (call for call in pending if call.hold)):
        department = call.hold.department if call.hold else ""
        text = f"#{call.number} {call.details.type} {call.details.address}"
        value = f"stacked for {department}" if department else "held"
        yield SheetItem(text, value, command=f"unhold #{call.number}", since=call.received)


def damage_report(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    by_utility: dict[str, list[tuple[str, DamageLine]]] = {}
    for id, each in board.damage.items():
        by_utility.setdefault(each.utility.casefold(), []).append((id, each))
    sections = [
        (lines[0][1].utility or "Utility not known", _damage(profile, board, lines))
        for _, lines in sorted(by_utility.items(), key=lambda pair: (not pair[0], pair[0]))
    ]
    last = (
        SheetItem("Relayed, all of it", command="relayed ")
        if sections
        else SheetItem("Nothing to relay.")
    )
    return parts.sheet_of("Utility outage and damage report", *sections, ("", [last]))


def _damage(
    profile: Profile, board: Board, lines: list[tuple[str, DamageLine]]
) -> Iterator[SheetItem]:
    for id, each in lines:
        text = f"{parts.clock(profile, each.at)} #{each.number} {each.where}"
        value = parts.joined(each.nature, each.pole and f"pole {each.pole}")
        can_mend = id in board.calls and "utility" in profile.manual.fields
        yield SheetItem(text, value, command=f"update #{each.number} utility=" if can_mend else "")
    if utility := lines[0][1].utility:
        yield SheetItem(
            f"Relayed to {utility}", tone=ItemEmphasis.DIM, command=f"relayed {utility} "
        )
