"""Events and boards as JSON."""

import hashlib
import json
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from dispatch_tui.journal.shapes import losses, shapes_of
from dispatch_tui.model import events
from dispatch_tui.model.board import Board
from dispatch_tui.model.events import Event
from dispatch_tui.model.stored_names import stored_name

FOLD = 3
"""Raise it when the same events come to give another board, so that old snapshots go unused."""

KINDS: dict[str, type[Event]] = {
    stored_name(kind): kind
    for kind in vars(events).values()
    if isinstance(kind, type) and issubclass(kind, Event) and not kind.__subclasses__()
}


@cache
def _adapter(kind: str) -> TypeAdapter[Any]:
    return TypeAdapter(Board if kind == "Board" else KINDS[kind])


def encode_event(event: Event) -> str:
    return _adapter(stored_name(type(event))).dump_json(event).decode()


def decode_event(kind: str, data: str) -> Event:
    event: Event = _adapter(kind).validate_json(data)
    return event


def encode_board(board: Board) -> str:
    return _adapter("Board").dump_json(board).decode()


def decode_board(data: str) -> Board:
    board: Board = _adapter("Board").validate_json(data)
    return board


@cache
def board_shape() -> str:
    """Changes with any field, type or enum of the board, or with `FOLD`."""
    return hashlib.sha256(json.dumps([FOLD, shapes_of([Board])]).encode()).hexdigest()[:16]


def reads_whole(data: str) -> bool:
    """Whether this version keeps all that is in a board which another one wrote."""
    try:
        return not any(losses(json.loads(data), json.loads(encode_board(decode_board(data)))))
    except ValueError:
        return False
