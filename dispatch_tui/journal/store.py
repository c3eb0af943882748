"""The journal in a database: SQLite or PostgreSQL alike. One thread at a time may use it.

The tables are SQLModel's, in `schema`. Statements go straight to the driver and rows come back as
tuples, so a command costs little more than its commit.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from dispatch_tui.addresses.keys import constant_words
from dispatch_tui.journal import codec
from dispatch_tui.journal.backend import Row
from dispatch_tui.journal.connecting import open_backend
from dispatch_tui.journal.journal import (
    BATCH,
    MOST_AT_A_PLACE,
    SNAPSHOT_EVERY,
    SNAPSHOTS_KEPT,
    StoreDamaged,
)
from dispatch_tui.journal.layout import TABLES, lay_out, tables_of
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.rows import (
    EntrySeal,
    UnknownKind,
    board_from,
    board_row,
    closed_row,
    entry_from,
    entry_row,
    history_row,
    is_foreign,
    row_hash,
    sortable,
)
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.events import Entry, Imported

_STREETS_FROM = 2000
_LARGEST = 2**63 - 1
_DAMAGED_SNAPSHOT = (
    "A snapshot in the store is damaged, so the board was read from the journal. "
    "Check the disk, and run: dispatch-tui verify --rebuild"
)
_LAST = "(SELECT coalesce(max(seq), 0) FROM event)"


class Store:
    """A journal that is kept in SQLite or PostgreSQL.

    `reading`: it is neither made nor changed. `patient`: no dispatcher waits on its server.
    """

    def __init__(
        self, where: StoreLocation | Path, *, reading: bool = False, patient: bool = False
    ) -> None:
        self.location = StoreLocation.of(where)
        self.link = open_backend(self.location, create=not reading, patient=patient or reading)
        self.trouble = ""
        self._newest: Row | None = None
        """The last entry that this position has seen, to notice a store that was swapped."""
        try:
            self.tables = tables_of(self.link, self.location)
            if not reading:
                self._prepare()
            elif not self.tables:
                raise UnusableInput(f"There is no store at {self.location}.")
        except BaseException:
            self.close()
            raise

    def _prepare(self) -> None:
        self.link.make_durable()
        if not self.tables >= TABLES:
            # Loaded before the lock is taken, for which other positions may be waiting.
            import dispatch_tui.journal.schema  # noqa: F401

            with self.writing():
                lay_out(self.link, present := tables_of(self.link, self.location))
                if "head" not in present and (last := self.end()[0]):
                    self.link.insert("head", [self.seal_at(last)])
            self.tables |= TABLES
        self.probe()

    @contextmanager
    def writing(self) -> Iterator[None]:
        self.link.begin()
        newest = self._newest
        try:
            yield
            self.link.commit()
        except BaseException:
            self._newest = newest
            self.link.rollback()
            raise

    def now(self) -> datetime:
        return self.link.now()

    def probe(self) -> None:
        """SQLite opens and locks a file that it may not write, and fails only at a change."""
        self.link.begin()
        try:
            self.link.insert("dispatch_tui", [(0,)])
        finally:
            self.link.rollback()

    def close(self) -> None:
        self.link.close()

    # The record

    def append(self, entries: Sequence[Entry]) -> None:
        last, head = self.end()
        if last != entries[0].seq - 1:
            raise self._swapped(entries[0].seq - 1)
        # Chained to the head, a change to the last entries stays plain after more are added.
        previous = head.hash if head else self.seal_at(last).hash
        rows = []
        for entry in entries:
            rows.append(entry_row(entry, previous))
            previous = row_hash(rows[-1])
        self.link.insert("event", rows)
        if head:
            self.link.run("UPDATE head SET seq = ?, hash = ?", entries[-1].seq, previous)
        else:
            self.link.insert("head", [(entries[-1].seq, previous)])
        self._newest = rows[-1]

    def end(self) -> tuple[int, EntrySeal | None]:
        """The last entry's number, and what the store noted as its last, at one instant."""
        if "head" in self.tables:
            for last, seq, hash in self.link.run(f"SELECT {_LAST}, seq, hash FROM head"):
                return last, EntrySeal(seq, hash)
        return self.link.run(f"SELECT {_LAST}")[0][0], None

    def seal_at(self, seq: int) -> EntrySeal:
        rows = self.link.run("SELECT * FROM event WHERE seq = ?", min(seq, _LARGEST))
        return EntrySeal(seq, row_hash(rows[0]) if rows else "")

    def after(self, seq: int) -> list[Entry]:
        rows = self.link.run("SELECT * FROM event WHERE seq >= ? ORDER BY seq", seq)
        if self._newest and self._newest[0] == seq and rows[:1] != [self._newest]:
            raise self._swapped(seq)
        if rows:
            self._newest = rows[-1]
        return self.entries([row for row in rows if row[0] > seq])

    def page(self, seq: int, count: int) -> list[Entry]:
        return self._select("seq > ? ORDER BY seq LIMIT ?", seq, count)

    def before(self, seq: int, count: int) -> list[Entry]:
        return self._select("seq < ? ORDER BY seq DESC LIMIT ?", seq, count)

    def of_call(self, call: str) -> list[Entry]:
        return self._select("call = ? ORDER BY seq", call)

    def of_calls(self, calls: Sequence[str]) -> list[Entry]:
        return self._select(f"call IN ({_marks(calls)}) ORDER BY seq", *calls) if calls else []

    def of_command(self, command: str) -> list[Entry]:
        return self._select("command = ? ORDER BY seq", command)

    def batches(
        self, table: str, key: str, after: int = -_LARGEST, last: int = _LARGEST
    ) -> Iterator[list[Row]]:
        """A table's rows in the order of its first column, `key`. Others can commit in between."""
        query = f"SELECT * FROM {table} WHERE {key} > ? AND {key} <= ? ORDER BY {key} LIMIT {BATCH}"
        while table in self.tables and (rows := self.link.run(query, after, last)):
            yield rows
            after = rows[-1][0]

    def entries(self, rows: Sequence[Row]) -> list[Entry]:
        entries = []
        for row in rows:
            try:
                entries.append(entry_from(row))
            except UnknownKind:
                raise UnusableInput(
                    f"The store {self.location} has an entry, {row[0]}, of a kind that this "
                    "version does not know. Open it with a later dispatch-tui."
                ) from None
            except (ValueError, TypeError):
                raise StoreDamaged(
                    f"The store {self.location} is damaged: entry {row[0]} cannot be read."
                ) from None
        return entries

    def _select(self, condition: str, *values: object) -> list[Entry]:
        return self.entries(self.link.run(f"SELECT * FROM event WHERE {condition}", *values))

    def _swapped(self, seq: int) -> UnusableInput:
        return UnusableInput(
            f"The store {self.location} no longer holds entry {seq} as this position saw it: it "
            "was replaced, or cut short. Put it back, or start the console again."
        )

    # Snapshots

    def origin(self) -> tuple[int, Board]:
        for rows in self.batches("origin", "seq"):
            # Unlike a snapshot, it cannot be passed over and worked out again.
            if is_foreign(rows[0]):
                raise UnusableInput(
                    f"The store {self.location} began from a board that this version cannot read "
                    "whole. Open it with a later dispatch-tui."
                )
            if (board := board_from(rows[0])) is None:
                raise StoreDamaged(
                    f"The store {self.location} is damaged: the board that it began from cannot "
                    "be read."
                )
            return rows[0][0], board
        return 0, Board()

    def snapshot(self) -> tuple[int, Board]:
        query = f"SELECT * FROM snapshot WHERE shape = ? AND seq < ? AND seq <= {_LAST}"
        newer = _LARGEST
        while rows := self.link.run(
            f"{query} ORDER BY seq DESC LIMIT 1", codec.board_shape(), newer
        ):
            newer = rows[0][0]
            if board := board_from(rows[0]):
                return newer, board
            self.trouble = _DAMAGED_SNAPSHOT
        return self.origin()

    def save_snapshot(self, seq: int, board: Board) -> None:
        """Each position saves its own, so some older ones are kept too, for an undo to reach."""
        self.trouble = ""
        self.drop_snapshots(since=seq)
        self.link.insert("snapshot", [board_row(seq, board)])
        kept = f"ORDER BY 1 DESC LIMIT {SNAPSHOTS_KEPT}"
        self.link.run(
            f"DELETE FROM snapshot WHERE seq NOT IN (SELECT seq FROM snapshot {kept}) AND seq "
            f"NOT IN (SELECT min(seq) FROM snapshot GROUP BY seq / {SNAPSHOT_EVERY} {kept})"
        )

    def drop_snapshots(self, since: int) -> None:
        self.link.run("DELETE FROM snapshot WHERE seq >= ?", since)

    # The index of closed calls

    def file_call(self, id: str, call: Call | None) -> None:
        self.link.run("DELETE FROM closed_call WHERE id = ?", id)
        if call:
            # A stray row must not keep a call from being closed.
            self.link.run("DELETE FROM closed_call WHERE number = ?", call.number)
            self.link.insert("closed_call", [closed_row(call)])

    def file_history(self, calls: Sequence[tuple[Imported, datetime]]) -> None:
        if rows := [history_row(*call) for call in calls]:
            numbers, ids, *_ = zip(*rows, strict=True)
            self.link.run(f"DELETE FROM closed_call WHERE id IN ({_marks(rows)})", *ids)
            self.link.run(f"DELETE FROM closed_call WHERE number IN ({_marks(rows)})", *numbers)
            self.link.insert("closed_call", rows)

    def filed(self, number: int) -> str | None:
        rows = self.link.run("SELECT id FROM closed_call WHERE number = ?", min(number, _LARGEST))
        return str(rows[0][0]) if rows else None

    def filed_between(self, start: datetime | None, end: datetime | None) -> Iterator[str]:
        received, number = sortable(start) if start else "", -1
        while rows := self.link.run(
            "SELECT received, number, id FROM closed_call WHERE received >= ? AND received < ? "
            f"AND (received > ? OR number > ?) ORDER BY received, number LIMIT {BATCH}",
            *(received, sortable(end) if end else "9999", received, number),
        ):
            yield from (id for _, _, id in rows)
            received, number, _ = rows[-1]

    def search(self, words: Sequence[str], limit: int) -> list[str]:
        where = " AND ".join([f"{self.link.finds}(text, ?) > 0"] * len(words))
        query = f"SELECT id FROM closed_call WHERE {where or 'true'} ORDER BY number DESC LIMIT ?"
        return [id for (id,) in self.link.run(query, *words, limit)]

    def filed_at(self, address: str, since: datetime) -> list[str]:
        words = constant_words(address)
        where = "".join(f" AND {self.link.finds}(text, ?) > 0" for _ in words)
        query = (
            f"SELECT id FROM closed_call WHERE received >= ?{where} ORDER BY received DESC LIMIT ?"
        )
        return [id for (id,) in self.link.run(query, sortable(since), *words, MOST_AT_A_PLACE)]

    def streets(self) -> list[str]:
        query = f"SELECT street FROM closed_call ORDER BY number DESC LIMIT {_STREETS_FROM}"
        return list(dict.fromkeys(street for (street,) in self.link.run(query)))


def _marks(values: Sequence[object]) -> str:
    return ",".join("?" * len(values))
