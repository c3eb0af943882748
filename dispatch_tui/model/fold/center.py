"""How the center's profile, flags, notices, lent channels and turns follow from its events."""

from collections.abc import Sequence
from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board, Notice, PremiseFlag
from dispatch_tui.model.call import Call
from dispatch_tui.model.center import RotationTurn
from dispatch_tui.model.copying import replace


def on_call(call: Call, event: ev.Event, at: datetime) -> Call:
    """A turn or an undo may name a call, and does not change it."""
    return call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    match event:
        case ev.ChannelLent(call=None):
            lent = {**board.lent, event.channel: event.to}
            return replace(board, lent={channel: to for channel, to in lent.items() if to})
        case ev.Flagged(call=None):
            return replace(board, flags=_with_flag(board.flags, event, at))
        case ev.NoticeFiled(call=None):
            notice = Notice(event.number, event.kind, event.text, event.day)
            return replace(board, notices=(*board.notices, notice))
        case ev.NoticeRemoved(call=None):
            kept = tuple(notice for notice in board.notices if notice.number != event.number)
            return replace(board, notices=kept)
        case ev.ProfileLoaded(call=None):
            moments = {"began": at, **board.moments}
            return replace(
                board, profile=event.profile, fingerprint=event.fingerprint, moments=moments
            )
        case ev.Learned(call=None):
            known = board.learned
            units, boxes = known.units + event.units, known.boxes + event.boxes
            types, grave = known.types + event.types, known.grave + event.grave
            return replace(board, learned=ev.Learned(units, boxes, types, grave))
        case ev.TurnTaken():
            return replace(
                board, turns={**board.turns, event.rotation: RotationTurn(event.name, at)}
            )
        case ev.SignedOn():
            return replace(
                board, operators={**board.operators, position: RotationTurn(event.operator, at)}
            )
    return board


def _with_flag(
    flags: Sequence[PremiseFlag], event: ev.Flagged, at: datetime
) -> tuple[PremiseFlag, ...]:
    live = [flag for flag in flags if flag.until > at]
    if event.text:
        return (*live, PremiseFlag(event.address, event.town, event.text, event.until))
    return tuple(flag for flag in live if not flag.is_at(event.address, event.town))
