"""Entries, snapshots and closed calls as the rows that hold them, and the chain of hashes."""

import hashlib
import json
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

from dispatch_tui.addresses.parts import street_of
from dispatch_tui.journal import codec
from dispatch_tui.journal.backend import Row
from dispatch_tui.journal.journal import searchable
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import FIELDS, Call
from dispatch_tui.model.events import Entry, Imported
from dispatch_tui.model.stored_names import stored_name

_as_json = json.JSONEncoder(default=repr).encode
"""What `json.dumps` writes, without its making an encoder each time."""


class EntrySeal(NamedTuple):
    """An entry's number and hash, which vouch for it and for every entry before it."""

    seq: int = 0
    hash: str = ""

    def __str__(self) -> str:
        return f"{self.seq}:{self.hash}"


class UnknownKind(ValueError):
    """An event that a later version wrote."""


def row_hash(row: Sequence[object]) -> str:
    return hashlib.sha256(_as_json(row).encode()).hexdigest()


def entry_row(entry: Entry, previous: str) -> Row:
    event = entry.event
    times = (entry.at.isoformat(), entry.stored.isoformat())
    origin = (entry.command, entry.operator, entry.position)
    what = (event.call, stored_name(type(event)), codec.encode_event(event))
    return (entry.seq, *times, *origin, *what, previous)


def entry_from(row: Row) -> Entry:
    """Raises `ValueError` or `TypeError` if the row is damaged."""
    seq, at, stored, command, operator, position, _, kind, data, _ = row
    if kind not in codec.KINDS:
        raise UnknownKind
    times = datetime.fromisoformat(at), datetime.fromisoformat(stored)
    return Entry(seq, *times, command, operator, position, codec.decode_event(kind, data))


def board_row(seq: int, board: Board) -> Row:
    data = codec.encode_board(board)
    return seq, codec.board_shape(), row_hash([seq, data]), data


def board_from(row: Row) -> Board | None:
    """None if it is damaged."""
    seq, _, checksum, data = row
    if checksum == row_hash([seq, data]):
        with suppress(ValueError):
            return codec.decode_board(data)
    return None


def is_foreign(row: Row) -> bool:
    """A board that is undamaged, and holds something that this version would drop or change."""
    seq, shape, checksum, data = row
    is_whole = checksum == row_hash([seq, data])
    return shape != codec.board_shape() and is_whole and not codec.reads_whole(data)


def closed_row(call: Call) -> Row:
    street, text = street_of(call.details.address), searchable(call)
    return call.number, call.id, sortable(call.received), street, text


def history_row(event: Imported, received: datetime) -> Row:
    """What `closed_row` gives for an imported call, without the cost of making that call."""
    extra = dict(event.fields)
    own = [extra.pop(name) for name in FIELDS if name in extra]
    parties = [trip.party.id for trip in event.trips]
    texts = (f"#{event.number}", event.record, *own, *extra.values(), *parties, event.disposition)
    street, text = street_of(event.fields.get("address", "")), " ".join(texts).casefold() + " "
    return event.number, event.call, sortable(received), street, text


def sortable(time: datetime) -> str:
    return time.astimezone(UTC).isoformat()
