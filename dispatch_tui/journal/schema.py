"""The store's tables. `event` is the record; `snapshot` and `closed_call` follow from it."""

from collections.abc import Collection, Iterator
from typing import Any

from sqlalchemy import URL, BigInteger, Column, Integer
from sqlalchemy.schema import CreateIndex, CreateTable
from sqlmodel import Field, SQLModel


def _number() -> Any:
    """SQLite keeps a table in the order of its key only if that is called INTEGER."""
    kind = BigInteger().with_variant(Integer(), "sqlite")
    return Field(sa_column=Column(kind, primary_key=True, autoincrement=False))


class StoreFormat(SQLModel, table=True):
    __tablename__ = "dispatch_tui"

    format: int = _number()


class EventRow(SQLModel, table=True):
    """Times are UTC in ISO 8601, as text, so that what is hashed is what is stored."""

    __tablename__ = "event"

    seq: int = _number()
    at: str
    stored: str
    command: str = Field(index=True)
    operator: str
    position: str
    call: str | None = Field(index=True)
    kind: str
    data: str
    previous: str
    """The hash of the row before."""


class HeadRow(SQLModel, table=True):
    """The last entry and its hash, which no later row holds yet."""

    __tablename__ = "head"

    seq: int = _number()
    hash: str


class SnapshotRow(SQLModel, table=True):
    __tablename__ = "snapshot"

    seq: int = _number()
    shape: str
    checksum: str
    board: str


class OriginRow(SQLModel, table=True):
    """The room's board, in the store of a position that carried on alone from it."""

    __tablename__ = "origin"

    seq: int = _number()
    shape: str
    checksum: str
    board: str


class ClosedCallRow(SQLModel, table=True):
    __tablename__ = "closed_call"

    number: int = _number()
    id: str = Field(unique=True)
    received: str = Field(index=True)
    street: str
    text: str


def definitions(tables: Collection[str], engine: str) -> Iterator[str]:
    """The statements that make these tables and their indexes."""
    dialect = URL.create(engine).get_dialect()()
    for name in sorted(tables):
        table = SQLModel.metadata.tables[name]
        yield str(CreateTable(table).compile(dialect=dialect))
        for index in sorted(table.indexes, key=lambda index: str(index.name)):
            yield str(CreateIndex(index).compile(dialect=dialect))
