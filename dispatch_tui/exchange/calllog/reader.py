"""Reads a call log from end to end: table, columns, times, entries, calls."""

import gc
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from zoneinfo import ZoneInfo

from dispatch_tui.exchange.calllog.calls import gather_calls
from dispatch_tui.exchange.calllog.entries import read_entries
from dispatch_tui.exchange.calllog.layout import decide_layout, unread_times
from dispatch_tui.exchange.calllog.logged import CallLog, SkippedRow
from dispatch_tui.exchange.calllog.stamps import read_stamp
from dispatch_tui.exchange.calllog.survey import survey
from dispatch_tui.exchange.calllog.times import TimedRow, read_times
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import Table, read_table

# Only to tell the header from a title above it; roles are worked out from far more than these.
_COMMON_HEADINGS = (
    "address, location, street, city, town, type, call type, incident type, nature, problem, "
    "priority, disposition, unit, unit id, units, call number, incident number, received, "
    "dispatched, enroute, en route, on scene, arrived, cleared"
)

_ROWS_A_REPORT = 2000

Progress = Callable[[int, int], None]
"""Told how much is done, and out of how much."""


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes millions of objects and no cycles; searching them for cycles is slow."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            # Straight to the oldest generation, or the next collection would walk them all.
            gc.freeze()
            gc.unfreeze()
            gc.enable()


@collector_paused()
def read_call_log(
    path: Path,
    zone: ZoneInfo,
    *,
    names: Sequence[str] | None = None,
    mapping: Mapping[str, str] | None = None,
    day_first: bool | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> CallLog:
    """The calls in a CAD's export. Times with no zone of their own are local in `zone`.

    `names` names the columns, in order, of a file with no header. `mapping` gives a role its
    heading (`A+B` for several, `-` for none), whatever would have been worked out.
    """
    table = _table(path, names, encoding)
    skipped = [SkippedRow(f.line, f.reason) for f in table.faults if f.line != table.header_line]
    rows = len(table.rows) + len(skipped)
    if not table.rows:
        raise _no_calls(path, skipped)
    columns = survey(table)
    layout = decide_layout(table, columns, mapping or {})
    day_first, timed = read_times(table, layout, zone, day_first)
    if progress:
        timed = _reporting(timed, len(table.rows), progress)
    entries, unread, warnings = read_entries(table, layout, timed)
    calls, timeless, passed_over = gather_calls(entries)
    warnings = sorted(warnings + passed_over, key=lambda each: each.line)
    skipped = sorted(skipped + unread + timeless, key=lambda each: each.line)
    if not calls:
        raise _no_calls(path, skipped)
    used = {column.name for chosen in layout.values() for column in chosen}
    return CallLog(
        calls=tuple(calls),
        rows=rows,
        skipped=tuple(skipped),
        columns={
            role.value: " + ".join(column.heading for column in chosen)
            for role, chosen in layout.items()
        },
        warnings=(*unread_times(table, columns, layout), *warnings),
        day_first=day_first,
        unused=tuple(column.heading for column in columns if column.name not in used),
        header_lines=tuple(filter(None, (table.header_line, *table.repeated_headers))),
    )


def _reporting(rows: Iterator[TimedRow], total: int, progress: Progress) -> Iterator[TimedRow]:
    for done, row in enumerate(rows):
        if done % _ROWS_A_REPORT == 0:
            progress(done, total)
        yield row


def _table(path: Path, names: Sequence[str] | None, encoding: str | None) -> Table:
    if names is not None:
        # A word such as "skip" may stand for several columns; only the first keeps it.
        given = [name.strip().lower() for name in names]
        unique = [name if given.index(given[at]) == at else "-" for at, name in enumerate(names)]
        table = read_table(path, names=unique, encoding=encoding)
        if not table.rows:
            return table
        return replace(table, headings=tuple(name.strip() for name in names))
    table = read_table(path, expect=_COMMON_HEADINGS.split(", "), encoding=encoding)
    if any(not cell.isdecimal() and read_stamp(cell) for cell in table.headings):
        shown = ", ".join(cell[:60] for cell in table.headings[:40])
        raise UnusableInput(
            f"{path}, line {table.header_line}: the file has no header. Its first row is: {shown}. "
            f"Name its {len(table.headings)} columns in order with --columns A,B,C, using words "
            "such as number, time, type, address, town and unit, and - for a column to ignore."
        )
    return table


def _no_calls(path: Path, skipped: Sequence[SkippedRow]) -> UnusableInput:
    if not skipped:
        return UnusableInput(f"{path} has a header, but no calls under it.")
    first = skipped[0]
    return UnusableInput(
        f"{path}, line {first.line}: {first.reason}. No row can be read as a call. If the columns "
        "were mistaken, name them with --map ROLE=COLUMN or --columns A,B,C."
    )
