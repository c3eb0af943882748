"""What was last said, what is on the air, and what did not play."""

from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import PlayOutcome
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.center import AnnouncementRecord
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold.changes import amended, latest, less, stamped

_NAMES_KEPT = 20


def on_call(call: Call, event: ev.Event, at: datetime) -> Call:
    match event:
        case ev.Announced(announcement=said):
            moments = latest(call.moments, at, f"said.{said.script}")
            return amended(
                replace(call, moments=moments, last_said=said),
                lambda a: a.party.id in event.who and not a.announcement,
                lambda a: replace(a, announcement=said.id),
            )
        case ev.Told():
            return amended(
                call,
                lambda a: a.party.id in event.who and a is call.assignment(a.party.id),
                lambda a: replace(a, told={**(a.told or {}), **event.fields}),
            )
        case ev.Aired(outcome=PlayOutcome.FINISHED):
            return amended(
                call,
                lambda a: a.announcement == event.announcement and "alerted" in a.moments,
                lambda a: stamped(a, at, "script-end"),
            )
    return call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    match event:
        case ev.Announced():
            said = AnnouncementRecord(event.announcement, event.call, position, at)
            board = replace(board, last_said={**board.last_said, position: said})
            if event.call is None:
                moments = latest(board.moments, at, f"said.{event.announcement.script}")
                board = replace(board, moments=moments)
            if event.spoken:
                board = replace(board, airing={**board.airing, said.id: said})
            return heard(board, [k for k, s in board.unplayed.items() if s.id == event.repeats])
        case ev.Aired() if event.outcome is not PlayOutcome.STARTED:
            return _aired(board, event, at)
        case ev.KeptOffAir(call=None):
            return replace(board, off_air=(*board.off_air, event.name)[-_NAMES_KEPT:])
    return board


def _aired(board: Board, event: ev.Aired, at: datetime) -> Board:
    known = (*board.airing.values(), *board.last_said.values())
    said = next((each for each in known if each.id == event.announcement), None)
    board = replace(board, airing=less(board.airing, event.announcement))
    if said and event.outcome in (PlayOutcome.CUT, PlayOutcome.FAILED):
        failed = replace(said, at=at, reason=event.reason)
        return replace(board, unplayed={**board.unplayed, said.label: failed})
    return board


def heard(board: Board, labels: list[str]) -> Board:
    """The board, less these unplayed announcements or doubted closings, and their prompts."""
    if not labels:
        return board
    watches = {key: w for key, w in board.watches.items() if key.partition(" ")[2] not in labels}
    unplayed, doubts = less(board.unplayed, *labels), less(board.doubts, *labels)
    return replace(board, unplayed=unplayed, doubts=doubts, watches=watches)
