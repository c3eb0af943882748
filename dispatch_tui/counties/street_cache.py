"""A county's street index: built once for each version of its files, and kept in a cache."""

import hashlib
import os
import sqlite3
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path

from platformdirs import user_cache_path

from dispatch_tui.addresses.index import StreetIndex
from dispatch_tui.addresses.indexing import INDEX_VERSION, build_index
from dispatch_tui.counties.folders import ProfileFolder
from dispatch_tui.counties.optional_tables import OptionalTable
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.counties.street_files import place_rows, street_rows

_SMALL_BYTES = 16 * 1024
"""Files up to this size are indexed afresh, which is as quick as opening a kept index."""
_KEPT = 8

_Tables = Sequence[OptionalTable | None]


def load_streets(
    folders: Sequence[ProfileFolder], slips: list[ProfileProblem]
) -> tuple[StreetIndex, str]:
    """The index, and a digest of its files that is empty if there are none."""
    own: list[ProfileProblem] = []
    tables = [OptionalTable.find(name, folders, own) for name in ("streets", "places")]
    digest, size = hashlib.sha256(), 0
    for table in filter(None, tables):
        with suppress(OSError), table.path.open("rb") as file:  # Reading its rows names the cause.
            digest.update(table.name.encode() + hashlib.file_digest(file, "sha256").digest())
            size += file.tell()
    database = None
    if size > _SMALL_BYTES:
        with suppress(OSError, sqlite3.Error):
            database = _kept(f"{INDEX_VERSION}-{digest.hexdigest()[:32]}", tables)
    if database is None:
        _build(database := sqlite3.connect(":memory:", check_same_thread=False), tables)
    paths = {table.name: table.path for table in tables if table}
    found = database.execute("SELECT * FROM slips").fetchall()
    slips += {
        *own,
        *(ProfileProblem(paths[name], *where_and_why) for name, *where_and_why in found),
    }
    return StreetIndex(database), digest.hexdigest() if size else ""


def _build(database: sqlite3.Connection, tables: _Tables) -> None:
    streets, places = tables
    rows = (row for _, row in street_rows(streets)), (row for _, row in place_rows(places))
    build_index(database, *rows)
    database.execute("CREATE TABLE slips (name TEXT, line INT, key TEXT, cause TEXT)")
    for table in filter(None, tables):
        own = [(table.name, p.line, p.key, p.cause) for p in table.slips if p.file == table.path]
        database.executemany("INSERT INTO slips VALUES (?, ?, ?, ?)", own)
    database.commit()


def _kept(name: str, tables: _Tables) -> sqlite3.Connection:
    folder = user_cache_path("dispatch-tui", appauthor=False) / "streets"
    path = folder / f"{name}.sqlite"
    with suppress(sqlite3.Error):
        return _opened(path)
    folder.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(f".{os.getpid()}")
    draft.unlink(missing_ok=True)
    with closing(sqlite3.connect(draft)) as database:
        _build(database, tables)
    draft.replace(path)
    with suppress(OSError):
        for old in sorted(folder.iterdir(), key=lambda file: -file.stat().st_mtime)[_KEPT:]:
            old.unlink()
    return _opened(path)


def _opened(path: Path) -> sqlite3.Connection:
    """Raises `sqlite3.Error` if it is not there, or is cut short."""
    database = sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True, check_same_thread=False)
    try:
        database.execute("SELECT count(*) FROM slips")
    except sqlite3.Error:
        database.close()
        raise
    return database
