"""Opening a SQLite file so that a commit survives a pulled plug, and two writers take turns."""

import os
import sqlite3
from contextlib import suppress
from pathlib import Path

from sqlalchemy import Engine, NullPool
from sqlmodel import create_engine

from dispatch_tui.model.errors import Unusable

LOCK_WAIT_SECONDS = 3
_SMALLEST_DATABASE = 512

_CAUSES = {
    "SQLITE_BUSY": "is locked by another program. Close that program, and try again",
    "SQLITE_LOCKED": "is locked by another program. Close that program, and try again",
    "SQLITE_READONLY": "cannot be written. Check its permissions, and its folder's",
    "SQLITE_CANTOPEN": "cannot be opened. Check its permissions, and its folder's",
    "SQLITE_PERM": "cannot be opened. Check its permissions, and its folder's",
    "SQLITE_FULL": "cannot grow: the disk is full",
    "SQLITE_IOERR": "cannot be read or written: the disk is full, or has a fault",
    "SQLITE_NOTADB": "is some other kind of file. Name a dispatch-tui store, or a new file",
    "SQLITE_CORRUPT": "is damaged. Use a backup of it",
}


def cause_of(error: BaseException | None) -> str:
    code = "_".join(str(getattr(error, "sqlite_errorname", "")).split("_")[:2])
    return _CAUSES.get(code, f"cannot be used: {error}")


def sqlite_engine(path: Path) -> Engine:
    """Its connections begin no transaction of their own: the store says when, and how."""
    try:
        if path.is_dir():
            raise Unusable(f"The store {path} is a folder. Name a file.")
        # SQLite would take a file of one byte for an empty one, and write over it.
        if path.exists() and (not path.is_file() or 0 < path.stat().st_size < _SMALLEST_DATABASE):
            raise Unusable(f"The store {path} {_CAUSES['SQLITE_NOTADB']}.")
        path.parent.mkdir(parents=True, exist_ok=True)
        with suppress(FileExistsError):
            # Callers' details will be in it.
            os.close(os.open(path, os.O_CREAT | os.O_EXCL | os.O_WRONLY, 0o600))
    except OSError as error:
        raise Unusable(f"The store {path} cannot be made: {error.strerror}.") from None

    def connect() -> sqlite3.Connection:
        return sqlite3.connect(
            path, LOCK_WAIT_SECONDS, isolation_level=None, check_same_thread=False
        )

    return create_engine("sqlite://", creator=connect, poolclass=NullPool)


def durability_pragmas() -> list[str]:
    """Before these versions, SQLite could corrupt a write-ahead log that two processes share."""
    version = sqlite3.sqlite_version_info
    fixed_in = {(3, 44): (3, 44, 6), (3, 50): (3, 50, 7)}.get(version[:2], (3, 51, 3))
    mode = "WAL" if version >= fixed_in else "TRUNCATE"
    return [f"PRAGMA journal_mode={mode}", "PRAGMA synchronous=FULL", "PRAGMA fullfsync=ON"]


APPEND_ONLY = [
    f"CREATE TRIGGER event_no_{name} BEFORE {name} ON event {condition} "
    "BEGIN SELECT RAISE(ABORT, 'the journal is append-only'); END"
    for name, condition in (
        ("update", ""),
        ("delete", ""),
        # INSERT OR REPLACE would get past the other two.
        ("insert", "WHEN EXISTS (SELECT 1 FROM event WHERE seq >= NEW.seq)"),
    )
]
