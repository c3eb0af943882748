"""The journal in a database, through SQLModel. One thread at a time may use it."""

import hashlib
import json
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from sqlalchemy import Executable, bindparam, delete, insert, inspect, select
from sqlalchemy.exc import DBAPIError
from sqlmodel import SQLModel, col

from dispatch_tui.journal import codec
from dispatch_tui.journal.journal import SNAPSHOTS_KEPT, searchable
from dispatch_tui.journal.schema import FORMAT, ClosedCallRow, EventRow, SnapshotRow, StoreFormat
from dispatch_tui.journal.sqlite import APPEND_ONLY, cause_of, durability_pragmas, sqlite_engine
from dispatch_tui.model.address import street_of
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Unusable
from dispatch_tui.model.events import Entry

_STREETS_FROM = 2000

# Built once: making a statement costs more than running it. Rows are read as tuples, not objects.
_SEQ = col(EventRow.seq)
_APPEND = insert(EventRow)
_AFTER = select(EventRow).where(bindparam("seq") < _SEQ).order_by(_SEQ)
_BEFORE = (
    select(EventRow).where(bindparam("seq") > _SEQ).order_by(_SEQ.desc()).limit(bindparam("n"))
)
_OF_CALL = select(EventRow).where(col(EventRow.call) == bindparam("id")).order_by(_SEQ)
_OF_COMMAND = select(EventRow).where(col(EventRow.command) == bindparam("id")).order_by(_SEQ)
_NEWEST_CLOSED = col(ClosedCallRow.number).desc()


def row_hash(row: Sequence[object]) -> str:
    return hashlib.sha256(json.dumps(list(row)).encode()).hexdigest()


class Store:
    def __init__(self, path: Path) -> None:
        self.path = path
        with self._explained():
            self._connection = sqlite_engine(path).connect()
        try:
            self._prepare()
        except BaseException:
            self.close()
            raise

    def _prepare(self) -> None:
        """A file that is not ours, or is from a later version, is only read."""
        is_new = self._is_new()
        with self._explained():
            for pragma in durability_pragmas():
                self._connection.exec_driver_sql(pragma)
        with self.writing():
            if is_new and self._is_new():
                SQLModel.metadata.create_all(self._connection)
                for trigger in APPEND_ONLY:
                    self._connection.exec_driver_sql(trigger)
                self._run(insert(StoreFormat).values(format=FORMAT))
        self._try_writing()

    def _try_writing(self) -> None:
        """SQLite opens and locks a file that it may not write, and fails only at a change."""
        with self._explained():
            self._connection.exec_driver_sql("BEGIN IMMEDIATE")
            self._run(insert(StoreFormat).values(format=0))
            self._connection.exec_driver_sql("ROLLBACK")

    def _is_new(self) -> bool:
        with self._explained():
            schema = inspect(self._connection)
            tables = [*schema.get_table_names(), *schema.get_view_names()]
        if not tables:
            return True
        if StoreFormat.__tablename__ not in tables:
            raise Unusable(f"{self.path} is another program's database, not a dispatch-tui store.")
        found = max((row.format for row in self._run(select(StoreFormat))), default=0)
        if found != FORMAT:
            raise Unusable(
                f"The store {self.path} has format {found}, and this version reads {FORMAT}. "
                "Open it with a later dispatch-tui."
            )
        return False

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            cause = cause_of(error.orig if isinstance(error, DBAPIError) else error)
            raise Unusable(f"The store {self.path} {cause}.") from None

    def _run(self, statement: Executable, parameters: Any = None) -> Sequence[Any]:
        with self._explained():
            result = self._connection.execute(statement, parameters)
            return result.all() if result.returns_rows else ()

    @contextmanager
    def writing(self) -> Iterator[None]:
        with self._explained():
            self._connection.exec_driver_sql("BEGIN IMMEDIATE")
            try:
                yield
                self._connection.exec_driver_sql("COMMIT")
            except BaseException:
                with suppress(DBAPIError):  # SQLite has rolled back by itself after some errors.
                    self._connection.exec_driver_sql("ROLLBACK")
                raise

    def append(self, entries: Sequence[Entry]) -> None:
        last = self._run(_BEFORE, {"seq": entries[0].seq, "n": 1})
        previous, rows = row_hash(last[0]) if last else "", []
        for entry in entries:
            row = {
                "seq": entry.seq,
                "at": entry.at.isoformat(),
                "stored": entry.stored.isoformat(),
                "command": entry.command,
                "operator": entry.operator,
                "position": entry.position,
                "call": entry.event.call,
                "kind": type(entry.event).__name__,
                "data": codec.encode_event(entry.event),
                "previous": previous,
            }
            rows.append(row)
            previous = row_hash(list(row.values()))
        self._run(_APPEND, rows)

    def after(self, seq: int) -> list[Entry]:
        return self._entries(_AFTER, seq=seq)

    def before(self, seq: int, count: int) -> list[Entry]:
        return self._entries(_BEFORE, seq=seq, n=count)

    def of_call(self, call: str) -> list[Entry]:
        return self._entries(_OF_CALL, id=call)

    def of_command(self, command: str) -> list[Entry]:
        return self._entries(_OF_COMMAND, id=command)

    def _entries(self, statement: Executable, **parameters: object) -> list[Entry]:
        entries = []
        for row in self._run(statement, parameters):
            if row.kind not in codec.KINDS:
                raise Unusable(
                    f"The store {self.path} has an entry, {row.seq}, of a kind that this version "
                    "does not know. Open it with a later dispatch-tui."
                )
            try:
                at, stored = datetime.fromisoformat(row.at), datetime.fromisoformat(row.stored)
                event = codec.decode_event(row.kind, row.data)
            except (ValueError, TypeError):
                raise Unusable(
                    f"The store {self.path} is damaged: entry {row.seq} cannot be read."
                ) from None
            entries.append(
                Entry(row.seq, at, stored, row.command, row.operator, row.position, event)
            )
        return entries

    def snapshot(self) -> tuple[int, Board]:
        usable = select(SnapshotRow).where(col(SnapshotRow.shape) == codec.board_shape())
        newest = usable.order_by(col(SnapshotRow.seq).desc()).limit(1)
        for age in range(SNAPSHOTS_KEPT):
            for row in self._run(newest.offset(age)):
                if row.checksum == row_hash([row.seq, row.board]):
                    with suppress(ValueError):
                        return row.seq, codec.decode_board(row.board)
        return 0, Board()

    def save_snapshot(self, seq: int, board: Board) -> None:
        data, number = codec.encode_board(board), col(SnapshotRow.seq)
        row = {"seq": seq, "shape": codec.board_shape(), "checksum": row_hash([seq, data])}
        self._run(insert(SnapshotRow), {**row, "board": data})
        kept = select(number).order_by(number.desc()).limit(SNAPSHOTS_KEPT)
        self._run(delete(SnapshotRow).where(number.not_in(kept)))

    def drop_snapshots(self, since: int) -> None:
        self._run(delete(SnapshotRow).where(col(SnapshotRow.seq) >= since))

    def file_call(self, id: str, call: Call | None) -> None:
        self._run(delete(ClosedCallRow).where(col(ClosedCallRow.id) == id))
        if call:
            row = {"number": call.number, "id": id, "received": call.received.isoformat()}
            texts = {"street": street_of(call.details.address), "text": searchable(call)}
            self._run(insert(ClosedCallRow), row | texts)

    def filed(self, number: int) -> str | None:
        rows = self._run(select(col(ClosedCallRow.id)).where(col(ClosedCallRow.number) == number))
        return str(rows[0].id) if rows else None

    def search(self, words: Sequence[str], limit: int) -> list[str]:
        having = (col(ClosedCallRow.text).contains(word, autoescape=True) for word in words)
        query = select(col(ClosedCallRow.id)).where(*having).order_by(_NEWEST_CLOSED).limit(limit)
        return [row.id for row in self._run(query)]

    def streets(self) -> list[str]:
        query = select(col(ClosedCallRow.street)).order_by(_NEWEST_CLOSED).limit(_STREETS_FROM)
        return list(dict.fromkeys(row.street for row in self._run(query)))

    def close(self) -> None:
        self._connection.close()
