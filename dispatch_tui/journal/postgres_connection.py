"""One connection to PostgreSQL, on which no wait is without a limit.

It drives libpq directly, because psycopg's cursors wait for ever on a server that has hung.
"""

import selectors
import threading
import time
from collections.abc import Sequence
from concurrent.futures import Future
from functools import lru_cache
from itertools import count

import psycopg
from psycopg import pq

from dispatch_tui.journal.backend import Row

_INTEGERS = frozenset((20, 21, 23))
"""The type ids of bigint, smallint and integer."""


class StatementRefused(Exception):
    """The server's no to one statement. Its words are left out: they may quote a caller's."""

    def __init__(self, sqlstate: str) -> None:
        super().__init__(sqlstate)
        self.sqlstate = sqlstate


class PostgresConnection:
    """One connection to PostgreSQL, on which every wait has a limit.

    `TimeoutError` and `psycopg.Error` both mean that it is of no more use.
    """

    def __init__(self, url: str, patience: float) -> None:
        self._patience = patience
        self._connection = psycopg.connect(
            url,
            autocommit=True,
            connect_timeout=max(2, int(patience)),
            client_encoding="UTF8",
            fallback_application_name="dispatch-tui",
        )
        self._pq = self._connection.pgconn
        self._socket = self._pq.socket
        self._selector = selectors.DefaultSelector()
        self._selector.register(self._socket, selectors.EVENT_READ)
        self.status = b""
        """The server's word for what the last statement did."""

    def run(self, sql: str, values: Sequence[object] = ()) -> list[Row]:
        """With no values, `sql` may be several statements. The last one's rows are returned."""
        if values:
            texts = [None if value is None else str(value).encode() for value in values]
            self._pq.send_query_params(_numbered(sql), texts)
        else:
            self._pq.send_query(sql.encode())
        while self._pq.flush():
            self._wait(selectors.EVENT_READ | selectors.EVENT_WRITE)
        results = []
        while result := self._next_result():
            results.append(result)
        last = results[-1]
        if last.status == pq.ExecStatus.FATAL_ERROR:
            sqlstate = (last.error_field(pq.DiagnosticField.SQLSTATE) or b"").decode()
            if not sqlstate or self._pq.status != pq.ConnStatus.OK:
                raise psycopg.OperationalError
            raise StatementRefused(sqlstate)
        self.status = last.command_status or b""
        return _rows(last)

    def close(self) -> None:
        self._selector.close()
        self._connection.close()

    def _next_result(self) -> pq.abc.PGresult | None:
        while self._pq.is_busy():
            self._wait(selectors.EVENT_READ)
        return self._pq.get_result()

    def _wait(self, events: int) -> None:
        self._selector.modify(self._socket, events)
        if not self._selector.select(self._patience):
            raise TimeoutError
        self._pq.consume_input()


class PendingConnection:
    """A connection being made on its own thread, since even a name's lookup can hang."""

    def __init__(self, url: str, patience: float, setup: str) -> None:
        self.began = time.monotonic()
        self.wire: Future[PostgresConnection] = Future()
        arguments = (url, patience, setup)
        threading.Thread(target=self._dial, args=arguments, name="dialling", daemon=True).start()

    def abandon(self) -> None:
        self.wire.add_done_callback(
            lambda done: None if done.exception() else done.result().close()
        )

    def _dial(self, url: str, patience: float, setup: str) -> None:
        wire = None
        try:
            wire = PostgresConnection(url, patience)
            wire.run(setup)
        except Exception as error:
            if wire:
                wire.close()
            self.wire.set_exception(error)
        else:
            self.wire.set_result(wire)


@lru_cache(maxsize=128)
def _numbered(sql: str) -> bytes:
    first, *rest = sql.split("?")
    return (first + "".join(f"${n}{part}" for n, part in zip(count(1), rest))).encode()


def _rows(result: pq.abc.PGresult) -> list[Row]:
    readers = [int if result.ftype(n) in _INTEGERS else bytes.decode for n in range(result.nfields)]
    return [
        tuple(
            None if (value := result.get_value(row, n)) is None else read(value)
            for n, read in enumerate(readers)
        )
        for row in range(result.ntuples)
    ]
