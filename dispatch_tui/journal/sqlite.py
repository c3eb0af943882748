"""A SQLite file, opened so that a commit survives a pulled plug and two writers take turns."""

import os
import sqlite3
import time
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path

from dispatch_tui.journal.backend import Row
from dispatch_tui.journal.journal import StoreDamaged
from dispatch_tui.journal.location import backups_beside
from dispatch_tui.model.errors import UnusableInput

LOCK_WAIT_SECONDS = 3
_RETRY_SECONDS = 0.002
"""SQLite's own wait sleeps longer each time, so whoever has waited longest is served last."""
_SMALLEST_DATABASE = 512

_LOCKED = "is locked by another program. Close that program, and try again"
_DAMAGED = "is damaged. Use a backup of it"
_CAUSES = {
    "SQLITE_BUSY": _LOCKED,
    "SQLITE_LOCKED": _LOCKED,
    "SQLITE_READONLY_DBMOVED": "has been moved or deleted. Put it back",
    "SQLITE_READONLY": "cannot be written. Check its permissions, and its folder's",
    "SQLITE_CANTOPEN": "cannot be opened. Check that it is there, and its permissions",
    "SQLITE_PERM": "cannot be opened. Check its permissions, and its folder's",
    "SQLITE_FULL": "cannot grow: the disk is full",
    "SQLITE_IOERR": "cannot be read or written: the disk is full, or has a fault",
    "SQLITE_NOTADB": "is some other kind of file. Name a dispatch-tui store, or a new file",
    "SQLITE_CORRUPT": _DAMAGED,
}


class SqliteBackend:
    dialect = "sqlite"
    finds = "instr"
    append_only: Sequence[str] = [
        f"CREATE TRIGGER event_no_{name} BEFORE {name} ON event {condition} "
        "BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END"
        for name, condition in (
            ("update", ""),
            ("delete", ""),
            # INSERT OR REPLACE would get past the other two.
            ("insert", "WHEN EXISTS (SELECT 1 FROM event WHERE seq >= NEW.seq)"),
        )
    ]

    def __init__(self, path: Path, create: bool) -> None:
        _check_file(path, create)
        self._path, self._uri = path, without_host(path.absolute().as_uri()) + "?mode=rw"
        self._connection: sqlite3.Connection | None = None
        self._pragmas: list[str] = []
        self._writing = False

    def run(self, sql: str, *values: object) -> list[Row]:
        deadline = time.monotonic() + LOCK_WAIT_SECONDS
        while True:
            try:
                return self._connected().execute(sql, values).fetchall()
            except sqlite3.Error as error:
                if not _code(error).startswith("SQLITE_BUSY") or time.monotonic() >= deadline:
                    raise self._failed(error) from None
            time.sleep(_RETRY_SECONDS)

    def insert(self, table: str, rows: Sequence[Row]) -> None:
        marks = ",".join("?" * len(rows[0]))
        try:
            self._connected().executemany(f"INSERT INTO {table} VALUES ({marks})", rows)
        except sqlite3.Error as error:
            raise self._failed(error) from None

    def tables(self) -> set[str]:
        found = self.run("SELECT name FROM sqlite_master WHERE type IN ('table', 'view')")
        return {name for (name,) in found}

    def make_durable(self) -> None:
        self._pragmas = durability_pragmas()
        for pragma in self._pragmas:
            self.run(pragma)

    def begin(self) -> None:
        self.run("BEGIN IMMEDIATE")
        self._writing = True

    def commit(self) -> None:
        self.run("COMMIT")
        self._writing = False

    def rollback(self) -> None:
        self._writing = False
        if self._connection:
            try:
                self._connection.rollback()
            except sqlite3.Error:
                self.close()

    def now(self) -> datetime:
        return datetime.now(UTC)

    def close(self) -> None:
        if self._connection:
            self._connection.close()
            self._connection = None

    def _connected(self) -> sqlite3.Connection:
        if self._connection is None:
            if self._writing:
                raise UnusableInput(
                    f"The store {self._path} failed during a write. Nothing was stored."
                )
            connection = sqlite3.connect(
                self._uri, timeout=0, isolation_level=None, check_same_thread=False, uri=True
            )
            try:
                for pragma in self._pragmas:
                    connection.execute(pragma)
            except sqlite3.Error:
                connection.close()
                raise
            self._connection = connection
        return self._connection

    def _failed(self, error: sqlite3.Error) -> UnusableInput:
        """The next call opens the file afresh, and so finds it mended, or writable again."""
        self.close()
        name = _code(error)
        cause = _CAUSES.get(name) or _CAUSES.get("_".join(name.split("_")[:2]))
        if str(error).startswith(("no such ", "Could not decode")):
            cause = _DAMAGED
        kind = StoreDamaged if cause == _DAMAGED else UnusableInput
        return kind(f"The store {self._path} {cause or f'cannot be used: {error}'}.")


def without_host(uri: str) -> str:
    """SQLite refuses a host, so a backup on a Windows share has its server in the path."""
    return uri if uri.startswith("file:///") else uri.replace("file://", "file:////", 1)


def _code(error: sqlite3.Error) -> str:
    return str(getattr(error, "sqlite_errorname", ""))


def _check_file(path: Path, create: bool) -> None:
    try:
        if path.is_dir():
            raise UnusableInput(f"The store {path} is a folder. Name a file.")
        if path.exists():
            # SQLite would take a file of one byte for an empty one, and write over it.
            if not path.is_file() or 0 < path.stat().st_size < _SMALLEST_DATABASE:
                raise UnusableInput(f"The store {path} {_CAUSES['SQLITE_NOTADB']}.")
            backups = backups_beside(path)
            if not path.stat().st_size and any(backups.glob("*.db")):
                raise UnusableInput(
                    f"The store {path} is empty, but it has backups in {backups}. Delete the empty "
                    f"file, and restore the newest: dispatch-tui restore BACKUP --db {path}"
                )
        elif not create:
            raise UnusableInput(f"There is no store at {path}.")
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            with suppress(FileExistsError):
                # Callers' details will be in it.
                os.close(os.open(path, os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o600))
    except OSError as error:
        verb = "made" if create else "opened"
        raise UnusableInput(f"The store {path} cannot be {verb}: {error.strerror}.") from None


def durability_pragmas() -> list[str]:
    """Before these versions, SQLite could corrupt a write-ahead log that two processes share."""
    version = sqlite3.sqlite_version_info
    fixed_in = {(3, 44): (3, 44, 6), (3, 50): (3, 50, 7)}.get(version[:2], (3, 51, 3))
    mode = "WAL" if version >= fixed_in else "TRUNCATE"
    return [f"PRAGMA journal_mode={mode}", "PRAGMA synchronous=FULL", "PRAGMA fullfsync=ON"]
