"""What a store needs of a database engine."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, Protocol

Row = tuple[Any, ...]


class DatabaseBackend(Protocol):
    """One connection, made again after it is lost. Every failure is an `UnusableInput`."""

    dialect: str
    """SQLAlchemy's name for the engine."""
    finds: str
    """The SQL function that gives a word's place in a text, or 0."""
    append_only: Sequence[str]
    """The statements that guard the `event` table."""

    def run(self, sql: str, *values: object) -> list[Row]:
        """Each `?` stands for a value."""

    def insert(self, table: str, rows: Sequence[Row]) -> None: ...

    def tables(self) -> set[str]: ...

    def make_durable(self) -> None:
        """Called once the database is known to be ours, since it may change a file."""

    def begin(self) -> None:
        """Take the write lock."""

    def commit(self) -> None: ...

    def rollback(self) -> None:
        """It does not fail."""

    def now(self) -> datetime:
        """It does not fail, and does not wait."""

    def close(self) -> None: ...
