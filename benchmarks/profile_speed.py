"""Times the load of a large county, and its recommendations: python -m benchmarks.profile_speed"""

import random
import sys
from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from timeit import repeat

from dispatch_tui.counties.load import load_profile
from dispatch_tui.model.board import Board, UnitState
from dispatch_tui.model.call import Call, CallDetails
from dispatch_tui.model.status import Status
from dispatch_tui.rules.recommend import recommend

DEPARTMENTS, UNITS, BOXES, TOWNS, DUE = 250, 2_000, 5_000, 250, 20
KINDS = ("engine", "engine", "truck", "rescue", "tanker", "ambulance", "medic", "police")
LOAD_LIMIT_MS, RECOMMENDATION_LIMIT_MS = 500, 5

CALLS = {
    "house fire, with a box": CallDetails("HOUSE", "1 Main Street", box=f"B{BOXES - 1}"),
    "house fire, with only a town": CallDetails("HOUSE", "1 Main Street", town=f"Town {TOWNS - 1}"),
    "house fire, with neither": CallDetails("HOUSE", "1 Main Street"),
    "water rescue, with no boat in the county": CallDetails("WATER", "1 Main Street", box="B1"),
}


def write_county(folder: Path) -> None:
    chance = random.Random(0)
    ids = [f"D{number}" for number in range(DEPARTMENTS)]
    kinds = [KINDS[number // DEPARTMENTS] for number in range(UNITS)]
    dues = [" ".join(chance.sample(ids, DUE)) for _ in range(BOXES)]
    files = {
        "profile.toml": ['extends = "allegany"', 'name = "Large"'],
        "departments.csv": [
            "id,name,tone_a,tone_b",
            *(f"{id},Company {id},{300 + n},{900 + n}" for n, id in enumerate(ids)),
        ],
        "units.csv": [
            "id,name,type,department",
            *(f"U{n},Unit {n},{kind},{ids[n % DEPARTMENTS]}" for n, kind in enumerate(kinds)),
        ],
        "boxes.csv": [
            "box,town,due,zone",
            *(f"B{n},Town {n * TOWNS // BOXES},{due},west" for n, due in enumerate(dues)),
        ],
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines), encoding="utf-8")


def within(limit_ms: float, label: str, work: Callable[[], object], tries: int) -> bool:
    """The best of several tries, since the others measure what else the machine was doing."""
    times = [seconds * 1000 for seconds in repeat(work, "gc.enable()", number=1, repeat=tries)]
    print(f"{label:52} {min(times):7.2f} ms (first {times[0]:.2f}, limit {limit_ms})")
    return min(times) < limit_ms


def main() -> int:
    print(f"{UNITS:,} units, a quarter of them busy, and {BOXES:,} boxes of {DUE} departments")
    with TemporaryDirectory() as folder:
        write_county(Path(folder))
        results = [within(LOAD_LIMIT_MS, "Load", partial(load_profile, folder), tries=5)]
        profile = load_profile(folder)
    busy = UnitState(Status.ONSCENE, call="another")
    board = Board(units={unit.id: busy for unit in profile.roster.units[::4]})
    for label, details in CALLS.items():
        call = Call("timed", 1, "", details, {"received": datetime.now(UTC)})
        work = partial(recommend, profile, board, call)
        results.append(within(RECOMMENDATION_LIMIT_MS, f"Recommend: {label}", work, tries=30))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
