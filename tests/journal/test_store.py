"""What only a file can do wrong."""

import sqlite3
from contextlib import closing

import pytest

from dispatch_tui import desk
from dispatch_tui.journal import sqlite
from dispatch_tui.journal.rows import row_hash
from dispatch_tui.journal.store import Store
from dispatch_tui.model.errors import Unusable
from tests.shift import Shift


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(sqlite, "LOCK_WAIT_SECONDS", 0)


@pytest.fixture
def board(path, monkeypatch):
    """That of a store at `path` with one call, and a snapshot after each command."""
    monkeypatch.setattr(desk, "SNAPSHOT_EVERY", 1)
    with closing(Store(path)) as store:
        return Shift(journal=store).do("call MED 1 A St", "dispatch A1").board


def sql(path, script):
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(script)


def refusal(path):
    """Why the store cannot be opened. Its file must be as it was."""
    before = path.read_bytes()
    with pytest.raises(Unusable) as refused, closing(Store(path)) as store:
        Shift(journal=store)
    assert path.read_bytes() == before
    assert str(path) in str(refused.value)
    return str(refused.value)


@pytest.mark.parametrize("content", [b"x", b"id,name\n", b"id,name\n" * 1000], ids=len)
def test_another_kind_of_file(path, content):
    path.write_bytes(content)
    assert "some other kind of file" in refusal(path)


@pytest.mark.parametrize("schema", ["CREATE TABLE event (x)", "CREATE VIEW v AS SELECT 1"])
def test_another_programs_database(path, schema):
    sql(path, schema)
    assert "another program's database" in refusal(path)


def test_a_store_of_a_later_format(path, board):
    sql(path, "UPDATE dispatch_tui SET format = 2")
    assert "a later dispatch-tui" in refusal(path)


@pytest.mark.parametrize(
    ("kind", "reason"),
    [("Levitated", "a later dispatch-tui"), ("Noted", "entry 99 cannot be read")],
)
def test_an_entry_that_cannot_be_read(path, board, kind, reason):
    columns = f"99, at, stored, 'c', operator, position, call, '{kind}', '{{}}', ''"
    sql(path, f"INSERT INTO event SELECT {columns} FROM event LIMIT 1")
    assert reason in refusal(path)


def test_a_store_that_was_cut_short(path, board):
    path.write_bytes(path.read_bytes()[:5000])
    assert "is damaged" in refusal(path)


def test_a_store_that_cannot_be_written(path, board, monkeypatch):
    # Permissions do not bind an administrator, so the file is opened as they would have it.
    connect, read_only = sqlite3.connect, f"{path.as_uri()}?mode=ro"
    monkeypatch.setattr(sqlite3, "connect", lambda _, *a, **k: connect(read_only, *a, **k))
    assert "cannot be written" in refusal(path)


def test_a_path_that_cannot_be_a_store(path, board):
    with pytest.raises(Unusable, match="is a folder"):
        Store(path.parent)
    with pytest.raises(Unusable, match="cannot be made"):
        Store(path / "inner.db")


def test_a_lock_refuses_an_opening_and_a_command_until_it_is_let_go(path, board):
    with closing(Store(path)) as store, closing(sqlite3.connect(path)) as intruder:
        shift = Shift(journal=store)
        intruder.execute("BEGIN IMMEDIATE")
        with pytest.raises(Unusable, match="locked by another program"):
            Store(path)
        with pytest.raises(Unusable, match="locked by another program"):
            shift.do("enroute A1")
        assert shift.board == board
        intruder.rollback()
        assert shift.do("enroute A1").board.unit("A1").name == "enroute"


@pytest.mark.parametrize("damage", ["board = '{}'", "shape = 'another version'"])
def test_a_snapshot_that_cannot_be_trusted_is_passed_over(path, board, damage):
    sql(path, f"UPDATE snapshot SET {damage}")
    with closing(Store(path)) as store:
        assert Shift(journal=store).board == board


@pytest.mark.parametrize(
    "change",
    [
        "UPDATE event SET operator = 'X'",
        "DELETE FROM event",
        "INSERT OR REPLACE INTO event SELECT * FROM event",
    ],
)
def test_the_journal_is_append_only(path, board, change):
    with pytest.raises(sqlite3.IntegrityError, match="append-only"):
        sql(path, change)


def test_each_row_holds_the_hash_of_the_one_before(path, board):
    with closing(sqlite3.connect(path)) as connection:
        rows = connection.execute("SELECT * FROM event ORDER BY seq").fetchall()
    assert [row[-1] for row in rows] == ["", *map(row_hash, rows[:-1])]
