"""The command worksheet of one call."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.facts import unique
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.casualties import helicopter_items
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem

_TRANSFERS = {"radio": "by radio", "face": "face to face"}


def worksheet(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    if call is None:
        return parts.no_call("Worksheet")
    units = (parts.staffing(call), parts.accountability(profile, call))
    sections = [
        ("Command", _command(profile, call)),
        ("Posts, divisions and groups", _posts(profile, call)),
    ]
    return parts.sheet_of(
        f"Worksheet #{call.number} {call.details.address}",
        *([units, *sections] if call.roll else [*sections, units]),
        ("Not on scene", parts.elsewhere(board, call)),
        ("Benchmarks", _benchmarks(profile, call)),
        ("CAN reports", _reports(profile, call)),
        ("Helicopter", helicopter_items(profile, call)),
    )


def _command(profile: Profile, call: Call) -> Iterator[SheetItem]:
    take = f"command #{call.number} "
    if not call.tenures:
        yield SheetItem("Command", "not established", ItemEmphasis.WARNING, take)
    else:
        now = call.tenures[-1]
        value = parts.joined(now.unit.id, call.remarks.get("command-method"))
        yield SheetItem(f"{call.command} Command", value, ItemEmphasis.GOOD, take, now.since)
        for before, after in zip(call.tenures, call.tenures[1:], strict=False):
            text = f"{parts.clock(profile, after.since)} {before.unit.id} to {after.unit.id}"
            yield SheetItem(text, _TRANSFERS[after.transfer], ItemEmphasis.DIM)
        post = call.remarks.get("command-post", "")
        yield parts.blank("Command post", post, f"{take}{now.unit.id} post=")
    staged = " ".join(each.party.id for each in call.units if each.status == "staged")
    staging = parts.joined(call.remarks.get("staging"), staged)
    yield parts.blank("Staging", staging, f"staging #{call.number} ")


def _posts(profile: Profile, call: Call) -> Iterator[SheetItem]:
    roles = profile.manual.roles
    for role in unique([*roles, *(each.role for each in call.units)]):
        members = sorted(
            (a for a in call.units if a.role == role), key=lambda a: a.moments["tasked"]
        )
        ids = [each.party.id for each in members]
        if role not in roles and len(ids) > 1:
            ids[0] += " (supervisor)"
        quoted = role.replace("\\", "\\\\").replace('"', '\\"')
        yield parts.blank(role, ", ".join(ids), f'assign #{call.number} to="{quoted}" ')
    yield SheetItem(
        "Another division or group", "UNIT to=NAME", ItemEmphasis.DIM, f"assign #{call.number} "
    )


def _benchmarks(profile: Profile, call: Call) -> Iterator[SheetItem]:
    marks = profile.manual.marks
    if arrived := call.moments.get("arrived"):
        yield SheetItem("First on scene", parts.clock(profile, arrived), since=arrived)
    for name in sorted((n for n in marks if n in call.remarks), key=call.moments.__getitem__):
        value = parts.joined(parts.clock(profile, call.moments[name]), call.remarks[name])
        yield SheetItem(f"✓ {marks[name].words}", value, ItemEmphasis.GOOD)
    for name in profile.manual.benchmarks:
        if name in marks and name not in call.remarks:
            yield SheetItem(f"☐ {marks[name].words}", command=f"mark #{call.number} {name}")


def _reports(profile: Profile, call: Call) -> Iterator[SheetItem]:
    yield SheetItem("Log a report", "UNIT TEXT", ItemEmphasis.DIM, f"can #{call.number} ")
    for report in reversed(call.reports):
        yield SheetItem(f"{parts.clock(profile, report.at)} {report.who}", report.text)
