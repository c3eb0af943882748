"""The store's tables. Only `event` is the record; the other two can be rebuilt from it."""

from sqlmodel import Field, SQLModel

FORMAT = 1


class StoreFormat(SQLModel, table=True):
    __tablename__ = "dispatch_tui"

    format: int = Field(primary_key=True)


class EventRow(SQLModel, table=True):
    """Times are UTC in ISO 8601, as text, so that what is hashed is what is stored."""

    __tablename__ = "event"

    seq: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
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


class SnapshotRow(SQLModel, table=True):
    __tablename__ = "snapshot"

    seq: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    shape: str
    checksum: str
    board: str


class ClosedCallRow(SQLModel, table=True):
    __tablename__ = "closed_call"

    number: int = Field(primary_key=True, sa_column_kwargs={"autoincrement": False})
    id: str = Field(unique=True)
    received: str = Field(index=True)
    street: str
    text: str
