import sqlite3
from contextlib import closing

import psycopg
import pytest

from benchmarks.postgres_server import Server
from dispatch_tui.journal import sqlite
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.journal.store import Store
from tests.cli.conftest import cli  # noqa: F401


@pytest.fixture(scope="session")
def server():
    """One for each process of the run, so that a test may crash it."""
    with closing(Server(durable=False)) as running:
        yield running


@pytest.fixture(autouse=True)
def unsynced(monkeypatch):
    """No test here pulls a plug, so none waits for the disk."""
    pragmas = [*sqlite.durability_pragmas(), "PRAGMA synchronous=OFF"]
    monkeypatch.setattr(sqlite, "durability_pragmas", lambda: pragmas)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "store.db"


@pytest.fixture
def room(server):
    return StoreLocation.of(server.new_database())


@pytest.fixture(params=["sqlite", "sqlite-wal", "postgres"])
def db(request, path, unsynced, monkeypatch):
    """Which of SQLite's two journals a store has depends on the machine, so both are tried."""
    if request.param == "postgres":
        return request.getfixturevalue("room")
    mode = "WAL" if request.param == "sqlite-wal" else "TRUNCATE"
    pragmas = [f"PRAGMA journal_mode={mode}", "PRAGMA synchronous=OFF"]
    monkeypatch.setattr(sqlite, "durability_pragmas", lambda: pragmas)
    return StoreLocation.of(path)


@pytest.fixture
def opened():
    """Opens stores, and closes them after the test."""
    stores = []

    def open_store(where, **options):
        stores.append(Store(where, **options))
        return stores[-1]

    yield open_store
    for store in stores:
        store.close()


@pytest.fixture(params=["memory", "sqlite", "postgres"])
def connect(request, path, opened):
    """Gives the same journal each time, as a restart or a second position would find it."""
    if request.param == "memory":
        memory = MemoryJournal()
        return lambda: memory
    where = path if request.param == "sqlite" else request.getfixturevalue("room")
    return lambda: opened(where)


@pytest.fixture
def tamper():
    """Runs SQL as a store's owner could, with its guards taken off."""

    def run(db, script):
        if db.is_server:
            with psycopg.connect(db.url, autocommit=True) as connection:
                connection.execute(f"DROP TRIGGER IF EXISTS event_no_change ON event; {script}")
        else:
            unguard = (f"DROP TRIGGER IF EXISTS event_no_{k};" for k in ("update", "delete"))
            with closing(sqlite3.connect(db.path)) as connection:
                connection.executescript("".join(unguard) + script)

    return run
