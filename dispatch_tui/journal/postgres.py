"""A PostgreSQL server: the room's write lock and clock, and finding it again when it is lost."""

import time
from collections.abc import Sequence
from concurrent.futures import wait
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from itertools import chain

import psycopg

from dispatch_tui.journal.backend import Row
from dispatch_tui.journal.journal import CommitUnconfirmed, StoreUnreachable
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.postgres_connection import (
    PendingConnection,
    PostgresConnection,
    StatementRefused,
)
from dispatch_tui.model.errors import UnusableInput

ANSWER_SECONDS = 2.0
"""A server that says nothing for this long is lost."""
_PATIENT_SECONDS = 30.0
_REDIAL_SECONDS = 0.3
"""The longest that calls wait for a lost server. The attempt goes on behind them."""
_FROZEN_SECONDS = 10
"""The server drops a position that holds the write lock and says nothing for this long."""
_CLOCK_SECONDS = 2
_ROWS_AT_ONCE = 500
_READ_ONLY = "25006"
_LOCK = int.from_bytes(b"dispatch")

_SILENT = "does not answer. Check the server, and the network"
_GONE = "cannot be reached. Check that its server is running, and the network"
# The driver's own words are never shown: they can quote any part of the address.
_CONNECTING = {
    "password": "refused the user or the password",
    "pg_hba": "does not let this user in from this machine. See its pg_hba.conf",
    'role "': "has no such user",
    "permission denied for": "does not let this user in",
    'database "': "is not a database on that server. Make it with createdb",
    "database system is": "is starting up or shutting down",
    "too many": "has too many connections",
    "resolve host": "cannot be reached: no machine has that name",
    "timeout": _SILENT,
    "certificate": "has a certificate that cannot be trusted",
    "definition of service": "names a service that is not in pg_service.conf",
    "service file": "names a service, and its pg_service.conf cannot be read",
    "does not support ssl": "does not offer TLS, which the address requires",
    "ssl error": "could not agree on TLS with this machine",
    "is read-only": "has only a standby that answers, which cannot be written",
    "invalid ": "has an option in its address that cannot be used",
}
_REFUSALS = {
    "55P03": "is locked by another position or program. Try again",
    "53100": "cannot grow: the server's disk is full",
    _READ_ONLY: "cannot be written: the server is read-only",
    "42501": "does not let this user do that. Grant the user its tables, and its schema",
    "42P01": "has lost a table. Use a backup of it",
    "22P05": "cannot hold that text. Make the database with the encoding UTF8",
    "XX001": "is damaged. Use a backup of it",
}


class PostgresBackend:
    dialect = "postgresql"
    finds = "strpos"
    append_only: Sequence[str] = [
        "CREATE OR REPLACE FUNCTION event_append_only() RETURNS trigger LANGUAGE plpgsql AS "
        "$$BEGIN RAISE EXCEPTION 'the journal is append-only'; END$$",
        "CREATE TRIGGER event_no_change BEFORE UPDATE OR DELETE OR TRUNCATE ON event "
        "FOR EACH STATEMENT EXECUTE FUNCTION event_append_only()",
    ]

    def __init__(self, location: StoreLocation, patient: bool) -> None:
        self._location, self._url = location, location.url
        if location.host_count > 1 and "target_session_attrs" not in self._url:
            self._url += f"{'&' if '?' in self._url else '?'}target_session_attrs=read-write"
        self._patience = _PATIENT_SECONDS if patient else ANSWER_SECONDS
        self._wire: PostgresConnection | None = None
        self._dialing: PendingConnection | None = None
        self._writing = False
        self._clock = (datetime.now(UTC), time.monotonic())
        """The server's time, and this machine's steady clock at that moment."""
        self._clock_read = 0.0
        try:
            self._connect(self._patience * location.host_count)  # Each host is tried in turn.
            self._keep_time()
        except UnusableInput:
            self.close()
            raise

    def run(self, sql: str, *values: object) -> list[Row]:
        if not self._writing:
            self._keep_time()
        return self._run(sql, values)

    def insert(self, table: str, rows: Sequence[Row]) -> None:
        marks = f"({','.join('?' * len(rows[0]))})"
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            some = rows[start : start + _ROWS_AT_ONCE]
            self._run(
                f"INSERT INTO {table} VALUES {','.join([marks] * len(some))}", [*chain(*some)]
            )

    def tables(self) -> set[str]:
        found = self.run(
            "SELECT relname FROM pg_class JOIN pg_namespace AS n ON n.oid = relnamespace "
            "WHERE nspname = current_schema() AND relkind IN ('r', 'p', 'v')"
        )
        return {name for (name,) in found}

    def make_durable(self) -> None:
        """Each connection is made so."""

    def begin(self) -> None:
        """The lock is held until the commit is visible, so entries appear in their order."""
        try:
            self.run(f"BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock({_LOCK})")
        except UnusableInput:
            self.rollback()
            raise
        self._writing = True

    def commit(self) -> None:
        wire = self._wire
        try:
            self._run("COMMIT")
        except StoreUnreachable as error:
            if wire is None:
                raise
            raise CommitUnconfirmed(f"{error} The last command may or may not be stored.") from None
        self._writing = False
        if wire and wire.status != b"COMMIT":
            raise UnusableInput(self._said("failed during a write. Nothing was stored"))

    def rollback(self) -> None:
        self._writing = False
        if self._wire:
            try:
                self._wire.run("ROLLBACK")
            except (psycopg.Error, OSError, StatementRefused):
                self.close()

    def now(self) -> datetime:
        told, then = self._clock
        return told + timedelta(seconds=time.monotonic() - then)

    def close(self) -> None:
        if self._wire:
            self._wire.close()
        if self._dialing:
            self._dialing.abandon()
        self._wire = self._dialing = None

    def _keep_time(self) -> None:
        """By the wall clock, which also moves while a laptop sleeps and the steady one does not."""
        if abs(time.time() - self._clock_read) < _CLOCK_SECONDS:
            return
        asked = time.monotonic()
        micros = self._run("SELECT (extract(epoch FROM clock_timestamp()) * 1e6)::bigint")[0][0]
        answered = time.monotonic()
        told = datetime.fromtimestamp(0, UTC) + timedelta(microseconds=micros)
        # The server's time is now between `told` and a round trip later. An estimate within that
        # is kept, so a slow answer never sets the clock back.
        latest = told + timedelta(seconds=answered - asked)
        self._clock = (min(max(self.now(), told), latest), time.monotonic())
        self._clock_read = time.time()

    def _run(self, sql: str, values: Sequence[object] = ()) -> list[Row]:
        if self._wire and not self._writing:
            # A connection that ended while it lay idle says nothing of the server as it is now.
            with suppress(ConnectionError):
                return self._send(self._wire, sql, values)
        if self._writing and not self._wire:
            raise StoreUnreachable(self._said(_GONE))
        try:
            return self._send(self._wire or self._connect(_REDIAL_SECONDS), sql, values)
        except ConnectionError:
            raise StoreUnreachable(self._said(_GONE)) from None

    def _send(self, wire: PostgresConnection, sql: str, values: Sequence[object]) -> list[Row]:
        try:
            return wire.run(sql, values)
        except StatementRefused as refusal:
            if refusal.sqlstate == _READ_ONLY and self._location.host_count > 1:
                self.close()  # The next connection looks for the primary again.
            other = f"cannot be used: PostgreSQL gave error {refusal.sqlstate}"
            raise UnusableInput(self._said(_REFUSALS.get(refusal.sqlstate, other))) from None
        except BaseException as error:
            self.close()
            if isinstance(error, TimeoutError):
                raise StoreUnreachable(self._said(_SILENT)) from None
            if isinstance(error, psycopg.Error | OSError):
                raise ConnectionError from None
            raise

    def _connect(self, seconds: float) -> PostgresConnection:
        attempt = self._dialing
        if attempt is None or (attempt.wire.done() and attempt.wire.exception()):
            attempt = self._dialing = PendingConnection(self._url, *self._settings())
        wait([attempt.wire], max(0, attempt.began + seconds - time.monotonic()))
        if not attempt.wire.done():
            raise StoreUnreachable(self._said(_SILENT))
        self._dialing = None
        if error := attempt.wire.exception():
            raise StoreUnreachable(self._said(_cause_of(error)))
        self._wire = attempt.wire.result()
        return self._wire

    def _settings(self) -> tuple[float, str]:
        """The wait for a lock ends before the wait for an answer, so each gets its own message."""
        return self._patience, (
            f"SET lock_timeout = {int(self._patience * 750)}; "
            f"SET idle_in_transaction_session_timeout = '{max(_FROZEN_SECONDS, self._patience)}s'; "
            "SELECT set_config('synchronous_commit', 'on', false) "
            "WHERE current_setting('synchronous_commit') = 'off'"
        )

    def _said(self, cause: str) -> str:
        return f"The store {self._location} {cause}."


def _cause_of(error: BaseException) -> str:
    if isinstance(error, psycopg.ProgrammingError | ValueError):
        return _CONNECTING["invalid "]
    words = "timeout" if isinstance(error, TimeoutError) else str(error).casefold()
    return next((cause for sign, cause in _CONNECTING.items() if sign in words), _GONE)
