"""Eight positions race for the same few units on each engine, and PostgreSQL crashes midway.

python -m benchmarks.room_race [--positions 8] [--commands 300] [--seed 1]
"""

import argparse
import multiprocessing
import random
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from benchmarks.postgres_server import Server
from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.store import Store
from dispatch_tui.journal.verify import verify
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.model.fold import fold_all, struck_commands
from dispatch_tui.profile.profile import Profile

_T = TypeVar("_T")
_UNITS = ("E1", "E2", "E3", "A1")
_GIVE_UP_SECONDS = 120
_shared: dict[str, Any] = {}
"""In each position's process: the count of commands sent by all, and the barrier."""


@dataclass
class Account:
    """One position's own story of the race."""

    confirmed: set[str] = field(default_factory=set)
    refused: set[str] = field(default_factory=set)
    lost_races: int = 0
    retries: int = 0
    board: Board = field(default_factory=Board)


@dataclass(frozen=True)
class Outcome:
    accounts: list[Account]
    entries: int
    faults: list[str]


def race(
    db: StoreLocation,
    positions: int,
    commands: int,
    seed: int,
    midway: Callable[[], object] = lambda: None,
) -> Outcome:
    context = multiprocessing.get_context("spawn")
    sent, barrier = context.Value("i", 0), context.Barrier(positions)
    with ProcessPoolExecutor(positions, context, _share, (sent, barrier)) as pool:
        work = [pool.submit(_work, db, str(n), commands, seed) for n in range(positions)]
        while sent.value < positions * commands // 2 and not any(w.done() for w in work):
            time.sleep(0.005)
        midway()
        accounts = [each.result() for each in work]
    with closing(Store(db, reading=True)) as store:
        entries = store.after(0)
        return Outcome(accounts, len(entries), [*_faults(entries, accounts), *verify(store).faults])


def _share(sent: object, barrier: object) -> None:
    _shared.update(sent=sent, barrier=barrier)


def _work(db: StoreLocation, position: str, commands: int, seed: int) -> Account:
    account, dice = Account(), random.Random(f"{seed} {position}")
    sent, barrier, profile = _shared["sent"], _shared["barrier"], load_profile("generic")

    def insisting(attempt: Callable[[], _T]) -> _T:
        deadline = time.monotonic() + _GIVE_UP_SECONDS
        while True:
            try:
                return attempt()
            except UnusableInput:
                if time.monotonic() > deadline:
                    raise
                account.retries += 1
                time.sleep(0.05)

    with closing(insisting(lambda: Store(db))) as store:
        desk = insisting(partial(_desk, store, profile, position))
        barrier.wait(_GIVE_UP_SECONDS)
        for _ in range(commands):
            request = CommandRequest(_line(desk.board, dice))
            try:
                if insisting(partial(desk.submit, request)):
                    account.confirmed.add(request.id)
            except Refusal as refusal:
                account.refused.add(request.id)
                account.lost_races += " is on #" in str(refusal)
            with sent.get_lock():
                sent.value += 1
        barrier.wait(_GIVE_UP_SECONDS)
        insisting(desk.catch_up)
        account.board = desk.board
    return account


def _desk(store: Store, profile: Profile, position: str) -> Desk:
    return Desk(store, profile, store.now, f"OP{position}", position)


def _line(board: Board, dice: random.Random) -> str:
    """Chosen on the board as last seen, which the others have since changed."""
    numbers, unit = [call.number for call in board.calls.values()], dice.choice(_UNITS)
    if len(numbers) < 3:
        return f'call TREE "{dice.randrange(1, 10**6)} Elm Street"'
    call = dice.choice(numbers)
    sending, others = [f"dispatch #{call} {unit}"] * 4, [f"divert #{call} {unit}", f"close #{call}"]
    return dice.choice([*sending, *others, f"onscene {unit}", f"clear {unit}", "undo"])


def _faults(entries: list[ev.Entry], accounts: list[Account]) -> Iterator[str]:
    """Who was on what is read from the entries themselves, and not from the product's board."""
    struck, on = struck_commands(entries), dict[str, str | None]()
    for entry in (entry for entry in entries if entry.command not in struck):
        match entry.event:
            case ev.Assigned(party=party, call=call) if party.is_unit:
                if on.setdefault(party.id, call) != call:
                    yield f"{party.id} is on two calls at entry {entry.seq}."
            case ev.Released(party=unit, call=call) if on.get(unit) == call:
                del on[unit]
    opened = [entry.event for entry in entries if isinstance(entry.event, ev.Opened)]
    stored = Counter(entry.command for entry in entries if isinstance(entry.event, ev.Commanded))
    labels = Counter(label for call in opened for label in (f"#{call.number}", call.record))
    yield from (f"{label} was used twice." for label, n in (labels + stored).items() if n > 1)
    board = fold_all(Board(), entries)
    for position, account in enumerate(accounts):
        yield from (f"{id} was confirmed, and is lost." for id in account.confirmed - set(stored))
        yield from (f"{id} was refused, and is stored." for id in account.refused & set(stored))
        if account.board != board:
            yield f"Position {position}'s board differs from the journal's."


def _report(engine: str, run: Callable[[], Outcome]) -> bool:
    began, outcome = time.monotonic(), run()
    accounts = outcome.accounts
    print(
        f"{engine}: {sum(len(a.confirmed) for a in accounts):,} commands confirmed, "
        f"{sum(a.lost_races for a in accounts):,} refused for a busy unit, "
        f"{sum(a.retries for a in accounts):,} retries, {outcome.entries:,} entries, "
        f"{len(outcome.faults)} faults, in {time.monotonic() - began:.0f} s"
    )
    print(*outcome.faults, sep="\n", end="\n" if outcome.faults else "")
    return not outcome.faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--positions", type=int, default=8)
    parser.add_argument("--commands", type=int, default=300, help="from each position")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    size = (given.positions, given.commands, given.seed)
    with TemporaryDirectory() as folder, closing(Server()) as server:
        file, room = (
            StoreLocation.of(Path(folder) / "race.db"),
            StoreLocation.of(server.new_database()),
        )
        clean = [
            _report("SQLite", lambda: race(file, *size)),
            _report("PostgreSQL", lambda: race(room, *size, midway=server.restart)),
        ]
    sys.exit(0 if all(clean) else 1)


if __name__ == "__main__":
    main()
