"""Events and boards as JSON."""

import dataclasses
import hashlib
import typing
from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from dispatch_tui.model import events
from dispatch_tui.model.board import Board
from dispatch_tui.model.events import Event

KINDS: dict[str, type[Event]] = {
    name: kind
    for name, kind in vars(events).items()
    if isinstance(kind, type) and issubclass(kind, Event) and not kind.__subclasses__()
}


@cache
def _adapter(kind: str) -> TypeAdapter[Any]:
    return TypeAdapter(Board if kind == "Board" else KINDS[kind])


def encode_event(event: Event) -> str:
    return _adapter(type(event).__name__).dump_json(event).decode()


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
    """Changes when the board's fields do, so that another version's snapshot is passed over."""
    return hashlib.sha256(" ".join(_fields_under(Board)).encode()).hexdigest()[:16]


def _fields_under(kind: object) -> Iterator[str]:
    if dataclasses.is_dataclass(kind):
        for field in dataclasses.fields(kind):
            yield field.name
            yield from _fields_under(field.type)
    for argument in typing.get_args(kind):
        yield from _fields_under(argument)
