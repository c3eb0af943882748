"""What a call log holds, as logged. Every time is in UTC, and none has been put in order."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.tables import RowFault


@dataclass(frozen=True, slots=True)
class LoggedUnit:
    id: str
    type: str = ""
    station: str = ""
    dispatched: datetime | None = None
    enroute: datetime | None = None
    onscene: datetime | None = None
    transport: datetime | None = None
    athospital: datetime | None = None
    cleared: datetime | None = None


@dataclass(frozen=True, slots=True)
class LoggedCall:
    key: str
    """The CAD's number, or a key made from the call's time, type and place. Unique in a log."""
    received: datetime
    type: str = ""
    address: str = ""
    town: str = ""
    box: str = ""
    priority: str = ""
    disposition: str = ""
    closed: datetime | None = None
    units: tuple[LoggedUnit, ...] = ()
    """In the order of their dispatch. A unit sent a second time is here twice."""
    number: str = ""
    """The CAD's own, where the log has one."""
    unnamed: LoggedUnit | None = None
    """The times of whoever went, from a log that has no column of units."""


@dataclass(frozen=True, slots=True)
class SkippedRow:
    line: int
    reason: str


@dataclass(frozen=True, slots=True)
class CallLog:
    calls: tuple[LoggedCall, ...]
    rows: int
    """The file's rows of data, skipped ones included."""
    skipped: tuple[SkippedRow, ...]
    columns: Mapping[str, str]
    """Each role and the heading read for it. Several headings are joined with " + "."""
    warnings: tuple[RowFault, ...] = ()
    """What was left out of rows that were kept: an unreadable time, an unknown column of times."""
    day_first: bool | None = None
    """How its dates were read. None if they can be read only one way."""
    unused: tuple[str, ...] = ()
    """The headings of the columns that were not read."""
    header_lines: tuple[int, ...] = ()
    """Where the header is, and each repeat of it."""
