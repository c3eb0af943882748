"""Released functions and properties that the project no longer uses."""

from dataclasses import replace
from datetime import datetime

from dispatch_tui.addresses.keys import town_key
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.staffing import close_call
from dispatch_tui.desk import Desk
from dispatch_tui.live.line_submitter import LineSubmitter
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.fold import fold, fold_call, outage
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.roster import Box
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.needs import is_over
from dispatch_tui.rules.order import in_order


def _town_boxes(profile: Profile) -> dict[str, Box]:
    boxes = reversed(list(profile.roster.boxes.values()))
    return {town_key(box.town): box for box in boxes if box.town}


town_boxes = property(_town_boxes)


def require_its_call(self: LineSubmitter, desk: Desk, line: str) -> None:
    if self.guard.holds(desk):
        try:
            desk.preview(line, needs_number=True)
        except Refusal as refusal:
            if str(refusal).startswith("The last call was not entered"):
                raise


def forget_refused_call(self: LineSubmitter) -> None:
    self.guard.lift()


def close_if_over(act: CommandContext, call: Call) -> None:
    if call.id in act.board.calls and is_over(act.profile, act.fresh(call)):
        close_call(act, call, "completed")


def offer_stacked(act: CommandContext, department: str) -> None:
    stacked = [c for c in act.board.calls.values() if c.hold and c.hold.department == department]
    for call in in_order(act.profile, stacked) if department else ():
        if act.scene(call).stack_units:
            act.mark(call, "stack-ready", department)
            return


_MAYDAY = (ev.MaydayDeclared, ev.MaydayNamed, ev.LunarGiven, ev.MaydayEnded)
_WORKSHEET = (ev.Held, ev.HoldLifted, ev.Tasked, ev.CanReported, ev.Counted, ev.TowLogged)
_STORM = (ev.ModeEntered, ev.ModeLifted, ev.Manned, ev.DamageLogged, ev.DamageRelayed)
OF_THE_CENTER = frozenset(
    (ev.Announced, ev.Aired, ev.PromptAnswered, ev.Closed, ev.TurnTaken, ev.SignedOn, *_STORM)
)


def fold_emergency(call: Call, event: ev.Event, at: datetime) -> Call:
    return (isinstance(event, _MAYDAY + _WORKSHEET) and fold_call(call, event, at)) or call


def fold_center(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    if type(event) not in OF_THE_CENTER:
        return board
    after = fold(replace(board, calls={}), event, at, position)
    return replace(after, calls=board.calls)


def fold_outage(board: Board, event: ev.Event, at: datetime) -> Board:
    return outage.with_news(outage.on_board(board, event, at, ""), event)


def of_mayday(event: ev.Event) -> str:
    return line.text if isinstance(event, _MAYDAY) and (line := narrate(event)) else ""


def of_bad_day(event: ev.Event) -> str:
    is_bad = isinstance(event, (*_WORKSHEET, *_STORM, ev.RipAndRun, ev.SignedOn))
    return line.text if is_bad and (line := narrate(event)) else ""
