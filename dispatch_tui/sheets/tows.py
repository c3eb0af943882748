"""The tow lists, each from the company whose turn is next, and the selected call's tows."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.worksheet import TowOutcome
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.rotations import in_turn, tow_list, tow_rotation
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem


def tow_sheet(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    scene = RuleContext(profile, board, now, call)
    own = found[0] if call and (found := tow_list(scene)) else ""
    ids = sorted(profile.manual.tow_lists, key=lambda id: id != own)
    return parts.sheet_of(
        "Tow rotation",
        (call.label if call else "", _of_call(scene) if call else ()),
        *((f"List: {id}", _turns(profile, board, id)) for id in ids),
        ("", () if ids else [SheetItem("This profile has no tow list.", tone=ItemEmphasis.DIM)]),
    )


def _of_call(scene: RuleContext) -> Iterator[SheetItem]:
    command = f"tow #{scene.n}"
    for each in scene.call.tows:
        tone = ItemEmphasis.WARNING if each.outcome is TowOutcome.DECLINED else ItemEmphasis.PLAIN
        yield SheetItem(f"{parts.clock(scene.profile, each.at)} {each.company}", each.outcome, tone)
    if scene.tow:
        yield SheetItem(f"{scene.tow} declines", command=f"{command} declined")
    yield SheetItem("Call the next in turn", command=command)
    yield SheetItem("The owner asks for a company", command=f"{command} owner=")


def _turns(profile: Profile, board: Board, id: str) -> Iterator[SheetItem]:
    last = board.turns.get(tow_rotation(id))
    companies = in_turn(board, tow_rotation(id), profile.manual.tow_lists[id].companies)
    yield SheetItem(companies[0], "next", ItemEmphasis.GOOD)
    for name in companies[1:]:
        at = last.at.astimezone(profile.zone) if last and last.name == name else None
        yield SheetItem(name, f"last called {at:%a %H:%M}" if at else "")
