"""Times `import` on invented logs of growing length: python -m benchmarks.import_speed [DB]

DB is an empty PostgreSQL database to use for one run of the longest log, in place of SQLite.
"""

import csv
import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from itertools import count, islice
from pathlib import Path
from tempfile import TemporaryDirectory

SIZES = (25_000, 50_000, 100_000)
LIMIT_SECONDS = 30
GROWTH_ALLOWED = 1.25
"""Of the cost of a row, from the shortest log to the longest."""

HEADINGS = (
    *("Incident No", "Nature", "Location", "City", "Unit", "Unit Type", "Call Received"),
    *("Dispatched", "En Route", "Arrived", "Cleared"),
)
NATURES = ("Sick person", "Fall", "Structure fire", "Traffic accident", "Fire alarm", "Chest pain")


def rows(units_a_call: int) -> Iterator[list[str]]:
    chance, received = random.Random(1), datetime(2024, 1, 13, tzinfo=UTC)
    for number in count(1):
        received += timedelta(seconds=chance.randrange(400))
        place = f"{chance.randrange(1, 9000)} Road {chance.randrange(900)}"
        call = [f"24-{number:06}", chance.choice(NATURES), place, f"Town {chance.randrange(30)}"]
        for unit in chance.sample(range(1, 200), units_a_call):
            times = [received]
            for longest in (200, 200, 700, 3000):
                times.append(times[-1] + timedelta(seconds=chance.randrange(5, longest)))
            yield [*call, f"E{unit}", "Engine", *(f"{at:%m/%d/%Y %I:%M:%S %p}" for at in times)]


def write_log(path: Path, size: int, units_a_call: int) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerow(HEADINGS)
        csv.writer(file).writerows(islice(rows(units_a_call), size))


def measure(log: Path, db: str) -> tuple[float, float, float, int]:
    """The whole process's seconds, CPU seconds and peak megabytes; and the calls that it added."""
    command = [sys.executable, "-m", "dispatch_tui", "import", str(log), "--db", db, "--json"]
    began = time.perf_counter()
    child = subprocess.Popen(command, stdout=subprocess.PIPE)
    assert child.stdout
    output = child.stdout.read()
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"The import of {log} failed.")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    new = json.loads(output.splitlines()[-1])["new"]
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, megabytes, new


def main(server: str | None) -> int:
    missed = []
    print("   rows  units a call  new calls  seconds    CPU     MB")
    with TemporaryDirectory() as folder:
        log = Path(folder, "calls.csv")
        for units in (1,) if server else (1, 3):
            costs = []
            # The longest is imported twice, and the second time adds nothing.
            for size in (*(SIZES[-1:] if server else SIZES), SIZES[-1]):
                write_log(log, size, units)
                db = server or str(Path(folder, f"{units}-{size}.db"))
                seconds, cpu, megabytes, new = measure(log, db)
                print(
                    f"{size:7}  {units:12}  {new:9}  {seconds:7.1f}  {cpu:5.1f}  {megabytes:5.0f}"
                )
                if seconds > LIMIT_SECONDS:
                    missed.append(f"{size} rows took {seconds:.1f} s")
                if new:
                    costs.append((cpu / size, megabytes / size))
            for what, first, last in zip(("time", "memory"), costs[0], costs[-1], strict=True):
                if last > first * GROWTH_ALLOWED:
                    missed.append(f"a row's {what} grew {last / first:.2f} times")
    print(f"Missed: {'; '.join(missed)}." if missed else "Every target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if len(sys.argv) > 1 else None))
