"""A store with a million events beside an empty one, turn about, on each engine.

python -m benchmarks.store_speed [--calls 100000] [--engine sqlite|postgres] [--copying]
"""

import argparse
import sqlite3
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import count, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

from benchmarks.postgres_server import Server
from benchmarks.store_start import start
from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.journal.copies import back_up
from dispatch_tui.journal.journal import SNAPSHOT_EVERY
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.journal.rows import closed_row
from dispatch_tui.journal.sqlite import durability_pragmas
from dispatch_tui.journal.store import Store
from dispatch_tui.journal.verify import verify
from dispatch_tui.model import events as ev
from dispatch_tui.model.fold import call_from, fold_all

_CYCLE = ('call TREE "1 Elm Street"', "dispatch E1", "close")
_CALLS_AT_ONCE = 500
_SEARCHES = ("elm", "no such words", "#7", "17 street17 e1")


def fill(db: StoreLocation, calls: int) -> None:
    """One real call, over and over, with a tail of the usual length after the last snapshot."""
    began = datetime.now(UTC) - timedelta(minutes=calls + 1)
    model = Desk(MemoryJournal(), load_profile("generic"), lambda: began, "B", "1")
    opening = model.news()
    one = [entry for line in _CYCLE for entry in model.submit(CommandRequest(line))]
    seqs, board = count(len(opening) + 1), fold_all(model.journal.origin()[1], opening)
    tail = SNAPSHOT_EVERY // 2 // len(one)
    with closing(Store(db, patient=True)) as store:
        with store.writing():
            store.append(opening)
        stops = sorted({*range(0, calls, _CALLS_AT_ONCE), max(0, calls - tail), calls})
        for first, stop in pairwise(stops):
            copies = [list(_copy(one, n + 1, seqs)) for n in range(first, stop)]
            entries = [entry for copy in copies for entry in copy]
            closed = filter(None, map(call_from, copies))
            with store.writing():
                store.append(entries)
                store.link.insert("closed_call", [closed_row(call) for call in closed])
                if stop < calls:
                    store.save_snapshot(entries[-1].seq, board := fold_all(board, entries))


def _copy(one: list[ev.Entry], number: int, seqs: Iterator[int]) -> Iterator[ev.Entry]:
    ids, later = {entry.command: uuid4().hex for entry in one}, timedelta(minutes=number)
    for entry in one:
        event, at = replace(entry.event, call=ids.get(entry.event.call or "")), entry.at + later
        if isinstance(event, ev.Opened):
            fields = {**event.fields, "address": f"{number} Street{number % 900} Elm Road"}
            event = replace(event, number=number, sequence=number, fields=fields)
        yield ev.Entry(next(seqs), at, at, ids[entry.command], "B", "1", event)


def _milliseconds(job: Callable[[], object]) -> float:
    began = time.perf_counter()
    job()
    return (time.perf_counter() - began) * 1000


def _turn_about(jobs: Sequence[Callable[[], object]], rounds: int) -> list[float]:
    times = [[_milliseconds(job) for job in jobs] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def _launch(db: StoreLocation) -> None:
    command = [sys.executable, "-m", "benchmarks.store_start"]
    subprocess.run(command, input=db.url or db.name, text=True, check=True)


def _commanding(desk: Desk) -> Callable[[], object]:
    turns = count()
    return lambda: desk.submit(CommandRequest(_CYCLE[next(turns) % len(_CYCLE)]))


def measure(empty: StoreLocation, full: StoreLocation, calls: int, folder: Path) -> None:
    fill(full, calls)
    small, large = _turn_about([partial(_launch, db) for db in (empty, full)], 9)
    print(f"  Start: {large:.0f} ms, and {small:.0f} empty: {large / small:.2f}x (target 1.2x)")
    warm = [lambda: start(empty).journal.close(), lambda: start(full).journal.close()]
    small, large = _turn_about(warm, 21)
    print(f"    Less imports: {large:.0f} ms, and {small:.0f} empty: {large / small:.2f}x")
    desks = [start(empty), start(full)]
    with closing(sqlite3.connect(folder / f"{uuid4().hex}.db", isolation_level=None)) as bare:
        for statement in (*durability_pragmas(), "CREATE TABLE line (text)"):
            bare.execute(statement)
        commit = partial(bare.execute, "INSERT INTO line VALUES ('enroute E1')")
        small, large, floor = _turn_about([*map(_commanding, desks), commit], 500)
    print(f"  Command: {large:.2f} ms, and {small:.2f} empty: {large / small:.2f}x (target 1.2x)")
    print(f"  A bare SQLite commit: {floor:.2f} ms")
    searches = _turn_about([partial(desks[1].search, text, 50) for text in _SEARCHES], 9)
    print(f"  Search, the slowest of {len(_SEARCHES)}: {max(searches):.0f} ms (target 100)")
    print(f"  A poll with no news: {_turn_about([desks[1].catch_up], 500)[0]:.3f} ms")
    for desk in desks:
        desk.journal.close()


def measure_copying(full: StoreLocation, folder: Path) -> None:
    with closing(Store(full, reading=True)) as store:
        copying = _milliseconds(lambda: back_up(store, folder / f"{uuid4().hex}.db"))
        began, verdict = time.perf_counter(), verify(store)
        print(
            f"  Of {verdict.seal.seq:,} entries: backup {copying / 1000:.0f} s, "
            f"verify {time.perf_counter() - began:.0f} s with {len(verdict.faults)} faults"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=100_000)
    parser.add_argument("--engine", choices=("sqlite", "postgres"))
    parser.add_argument("--copying", action="store_true", help="time backup and verify on SQLite")
    given = parser.parse_args()
    with TemporaryDirectory() as name:
        folder = Path(name)
        if given.engine != "postgres":
            print(f"SQLite {sqlite3.sqlite_version}")
            empty, full = (
                StoreLocation.of(folder / "empty.db"),
                StoreLocation.of(folder / "full.db"),
            )
            measure(empty, full, given.calls, folder)
            if given.copying:
                measure_copying(full, folder)
        if given.engine != "sqlite":
            print("PostgreSQL, on a Unix socket")
            with closing(Server()) as server:
                empty, full = (StoreLocation.of(server.new_database()) for _ in range(2))
                measure(empty, full, given.calls, folder)


if __name__ == "__main__":
    main()
