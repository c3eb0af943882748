"""What only a file can do wrong."""

import sqlite3
from contextlib import closing

import pytest

from dispatch_tui import desk
from dispatch_tui.journal import sqlite
from dispatch_tui.journal.rows import row_hash
from dispatch_tui.journal.store import Store
from dispatch_tui.journal.verify import verify
from dispatch_tui.model.errors import UnusableInput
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
    with pytest.raises(UnusableInput) as refused, closing(Store(path)) as store:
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
    with pytest.raises(UnusableInput, match="is a folder"):
        Store(path.parent)
    with pytest.raises(UnusableInput, match="cannot be made"):
        Store(path / "inner.db")


def test_a_lock_refuses_an_opening_and_a_command_until_it_is_let_go(path, board):
    with closing(Store(path)) as store, closing(sqlite3.connect(path)) as intruder:
        shift = Shift(journal=store)
        intruder.execute("BEGIN IMMEDIATE")
        with pytest.raises(UnusableInput, match="locked by another program"):
            Store(path)
        with pytest.raises(UnusableInput, match="locked by another program"):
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


def test_a_commit_waits_for_the_disk_after_a_fault_too(path, monkeypatch):
    monkeypatch.undo()
    with closing(Store(path)) as store:
        with pytest.raises(UnusableInput):
            store.link.run("nonsense")
        assert store.link.run("PRAGMA synchronous") == [(2,)]


def test_each_row_holds_the_hash_of_the_one_before(path, board):
    with closing(sqlite3.connect(path)) as connection:
        rows = connection.execute("SELECT * FROM event ORDER BY seq").fetchall()
    assert [row[-1] for row in rows] == ["", *map(row_hash, rows[:-1])]


def test_a_full_disk_confirms_nothing_and_work_goes_on_when_there_is_room(path, board, monkeypatch):
    # SQLite's own limit on a file's pages gives the error that a full disk does.
    pragmas = sqlite.durability_pragmas()
    monkeypatch.setattr(sqlite, "durability_pragmas", lambda: [*pragmas, "PRAGMA max_page_count=1"])
    with closing(Store(path)) as store:
        shift, notes = Shift(journal=store), []

        def fill():
            for number in range(100):
                notes.append(shift.do(f"note {number} {'x' * 3000}").call().notes[-1])

        with pytest.raises(UnusableInput, match="the disk is full"):
            fill()
        assert list(shift.call().notes) == notes
        store.link.run("PRAGMA max_page_count=100000")
        assert Shift(journal=store).board == shift.board
        assert shift.do("note room").call().notes[-1] == "room"
        assert verify(store).faults == []


@pytest.mark.parametrize("kept", [0, 5000])
def test_a_store_cut_short_in_use_confirms_nothing_until_it_is_put_back(
    path, board, monkeypatch, kept
):
    # A write-ahead log would go on taking commits, and the cut would show at the next start.
    monkeypatch.setattr(sqlite, "durability_pragmas", lambda: ["PRAGMA journal_mode=TRUNCATE"])
    with closing(Store(path)) as store:
        shift, whole = Shift(journal=store), path.read_bytes()
        path.write_bytes(whole[:kept])
        with pytest.raises(UnusableInput, match="is damaged"):
            shift.do("enroute A1")
        assert shift.board == board
        path.write_bytes(whole)
        assert shift.do("enroute A1").board.unit("A1").name == "enroute"


def test_a_store_that_turns_read_only_fails_its_probe_until_it_is_writable(path, board):
    with closing(Store(path)) as store:
        shift = Shift(journal=store)
        for attempt in (store.probe, lambda: shift.do("enroute A1")):
            store.link.run("PRAGMA query_only=ON")
            with pytest.raises(UnusableInput, match="cannot be written"):
                attempt()
        assert shift.board == board
        assert shift.do("enroute A1").board.unit("A1").name == "enroute"


def test_a_table_that_follows_from_the_journal_is_made_again(path, board, cli):
    sql(path, "DROP TABLE head; DROP TABLE origin; DROP TABLE snapshot")
    with closing(Store(path)) as store:
        assert Shift(journal=store).do("close").call().state == "closed"
    assert cli(f"verify --db {path}").status == 0


def test_verify_calls_a_store_that_was_cut_short_wrong(path, board, cli):
    path.write_bytes(path.read_bytes()[:5000])
    result = cli(f"verify --db {path}")
    assert (result.status, "is damaged" in result.out) == (1, True)
