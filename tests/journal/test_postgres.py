"""What only a server can do wrong."""

import os
import signal
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta

import psycopg
import pytest

from benchmarks.room_race import race
from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.journal import postgres
from dispatch_tui.journal.journal import CommitUnconfirmed, StoreUnreachable
from dispatch_tui.journal.postgres_connection import PostgresConnection
from dispatch_tui.model.errors import UnusableInput
from tests.shift import Shift


@pytest.fixture(autouse=True)
def patient_redial(monkeypatch):
    monkeypatch.setattr(postgres, "_REDIAL_SECONDS", 30)


@pytest.fixture
def shift(room, opened):
    return Shift(journal=opened(room)).do("call MED 1 A St")


@contextmanager
def frozen(store):
    """Stops the process of the tests' own server that serves this store."""
    [(backend,)] = store.link.run("SELECT pg_backend_pid()")
    store.link._wire._patience = 0.05
    os.kill(backend, signal.SIGSTOP)
    try:
        yield
    finally:
        os.kill(backend, signal.SIGCONT)


def test_a_script_runs_on_a_server_and_the_password_is_not_stored(cli, room, server, opened):
    assert cli(f"run - --db {room.url}", b"0:00 call MED 1 A St").status == 0
    store = opened(room)
    held = repr([store.link.run(f"SELECT * FROM {table}") for table in store.tables])
    assert "1 A St" in held
    assert server.password not in held


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("@/", "x@/", "refused the user or the password"),
        ("/room_", "/other_", "Make it with createdb"),
        ("host=/", "host=/nowhere/", "cannot be reached"),
        ("?", "?colour=red&", "an option in its address"),
    ],
)
def test_an_opening_that_fails_says_why_without_the_password(cli, room, server, old, new, cause):
    result = cli(f"verify --db {room.url.replace(old, new)}")
    assert (result.status, cause in result.err) == (2, True)
    assert server.password not in result.err + result.out


def test_a_lost_server_confirms_nothing_and_is_found_again(shift, server):
    board = shift.board
    server.crash()
    try:
        for attempt in (shift.desk.catch_up, lambda: shift.do("dispatch A1")):
            with pytest.raises(StoreUnreachable, match="cannot be reached"):
                attempt()
        assert shift.board == board
        assert shift.desk.journal.now().tzinfo is UTC
    finally:
        server.start()
    assert shift.do("dispatch A1").units() == ["A1"]


def test_a_restart_between_two_commands_goes_unnoticed(shift, server):
    server.restart()
    assert shift.do("dispatch A1").units() == ["A1"]


def test_a_hung_server_is_given_up_on_and_found_again(shift):
    with frozen(shift.desk.journal), pytest.raises(StoreUnreachable, match="does not answer"):
        shift.do("dispatch A1")
    assert shift.do("dispatch A1").units() == ["A1"]


@pytest.mark.parametrize("arrived", [True, False])
def test_a_commit_with_no_answer_counts_once_when_sent_again(shift, monkeypatch, arrived):
    run, request = PostgresConnection.run, CommandRequest("call MED 2 B St")

    def cut(wire, sql, values=()):
        if sql != "COMMIT":
            return run(wire, sql, values)
        if arrived:
            run(wire, sql)
        raise TimeoutError

    with monkeypatch.context() as broken:
        broken.setattr(PostgresConnection, "run", cut)
        with pytest.raises(CommitUnconfirmed, match="may or may not"):
            shift.desk.submit(request)
    assert shift.board.last_number == 1
    assert bool(shift.desk.submit(request)) is not arrived
    assert shift.board.last_number == 2


def test_a_write_that_failed_part_way_is_never_confirmed(shift):
    store = shift.desk.journal
    with pytest.raises(UnusableInput, match="Nothing was stored"), store.writing():  # noqa: SIM117
        with suppress(UnusableInput):
            store.link.run("DELETE FROM event")


def test_the_write_lock_keeps_writers_out_and_lets_readers_in(shift, room, opened):
    shift.desk.journal.link.run("SET lock_timeout = 1")
    with opened(room).writing():
        shift.desk.catch_up()
        with pytest.raises(UnusableInput, match="locked by another position"):
            shift.do("dispatch A1")
    assert shift.do("dispatch A1").units() == ["A1"]


def test_the_time_is_the_servers_whatever_this_machines_says(room, opened, monkeypatch):
    class Slow(datetime):
        @classmethod
        def now(cls, tz=None):
            return datetime.now(tz) - timedelta(days=400)

    monkeypatch.setattr(postgres, "datetime", Slow)
    assert abs(opened(room).now() - datetime.now(UTC)) < timedelta(hours=1)


@pytest.mark.parametrize("change", ["UPDATE event SET operator = 'X'", "TRUNCATE event"])
def test_the_journal_is_append_only(shift, room, change):
    with psycopg.connect(room.url) as owner, pytest.raises(psycopg.Error, match="append-only"):
        owner.execute(change)


def test_another_programs_database_is_left_alone(room, opened):
    with psycopg.connect(room.url, autocommit=True) as owner:
        owner.execute("CREATE TABLE payroll (x int)")
        with pytest.raises(UnusableInput, match="another program's database"):
            opened(room)
        assert owner.execute("SELECT to_regclass('event')").fetchone() == (None,)


def test_positions_race_for_units_through_a_crash(db, server):
    outcome = race(db, 3, 16, seed=1, midway=server.restart if db.is_server else lambda: None)
    assert outcome.faults == []
    assert sum(len(account.confirmed) for account in outcome.accounts) > 10
