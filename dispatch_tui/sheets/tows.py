"""The tow lists, each from the company whose turn is next, and the selected call's tows."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.worksheet import TowOutcome
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.rotations import in_turn, tow_list, tow_rotation
from dispatch_tui.rules.scene import Scene
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import Item, Sheet, Tone


def tow_sheet(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    scene = Scene(profile, board, now, call)
    own = found[0] if call and (found := tow_list(scene)) else ""
    ids = sorted(profile.manual.tow_lists, key=lambda id: id != own)
    return parts.sheet_of(
        "Tow rotation",
        (call.label if call else "", _of_call(scene) if call else ()),
        *((f"List: {id}", _turns(profile, board, id)) for id in ids),
        ("", () if ids else [Item("This profile has no tow list.", tone=Tone.DIM)]),
    )


def _of_call(scene: Scene) -> Iterator[Item]:
    command = f"tow #{scene.n}"
    for each in scene.call.tows:
        tone = Tone.WARNING if each.outcome is TowOutcome.DECLINED else Tone.PLAIN
        yield Item(f"{parts.clock(scene.profile, each.at)} {each.company}", each.outcome, tone)
    if scene.tow:
        yield Item(f"{scene.tow} declines", command=f"{command} declined")
    yield Item("Call the next in turn", command=command)
    yield Item("The owner asks for a company", command=f"{command} owner=")


def _turns(profile: Profile, board: Board, id: str) -> Iterator[Item]:
    last = board.turns.get(tow_rotation(id))
    companies = in_turn(board, tow_rotation(id), profile.manual.tow_lists[id].companies)
    yield Item(companies[0], "next", Tone.GOOD)
    for name in companies[1:]:
        at = last.at.astimezone(profile.zone) if last and last.name == name else None
        yield Item(name, f"last called {at:%a %H:%M}" if at else "")
