"""Times the console on a real pty, turn about with the floor: python -m benchmarks.console_speed"""

import argparse
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.busy_county import console_on, open_calls, write_county
from benchmarks.terminal import ENTER, F, Terminal
from dispatch_tui.journal.sqlite import durability_pragmas

Samples = defaultdict[str, list[float]]

SIZE = (200, 50)
LIBRARIES = "import textual.app, rich, sqlmodel, apscheduler.schedulers.asyncio, pyttsx3"
_READING = 0.12
"""The pause before Enter, in which a dispatcher would read the preview."""


def launches(
    console: Sequence[object], floor: Sequence[object], ours: Samples, base: Samples
) -> None:
    with Terminal(console, SIZE) as terminal:
        first = terminal.seconds_until("", "Due now")
        ours["Launch to the first frame"].append(first)
        ours["Launch to ready"].append(first + terminal.seconds_until("", "Active calls"))
    with Terminal(floor, SIZE) as terminal:
        base["Launch to the first frame"].append(terminal.seconds_until("", "Floor ready"))
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", f"{LIBRARIES}; import os; os._exit(0)"], check=True)
    base["Launch to ready"].append(time.perf_counter() - start)


def command(terminal: Terminal, line: str, samples: Samples) -> None:
    terminal.send(line[:-1])
    terminal.rest(_READING)
    samples["Key to echo"].append(terminal.seconds_until(line[-1], line))
    terminal.rest(_READING)
    samples["Enter to the stored and painted change"].append(terminal.seconds_until(ENTER, "✓"))
    terminal.rest(0.02)


def mayday(folder: Path, county: Path, times: int = 30) -> str:
    """From the key to the stored and painted panel, on a board of its own with 300 calls."""
    open_calls(db := folder / "storm.db", county, 300)
    with Terminal(console_on(county, db), SIZE) as terminal:
        terminal.wait_for("Active calls")
        samples = []
        for _ in range(times):
            terminal.rest(0.5)
            samples.append(terminal.seconds_until(F[9], "LUNAR"))
            terminal.seconds_until(f"undo{ENTER}", "Undone")
    median, worst = statistics.median(samples) * 1000, max(samples) * 1000
    return f"Mayday key to the panel: median {median:.0f} ms, worst of {times} {worst:.0f} ms."


def idle(terminal: Terminal, seconds: float = 20) -> str:
    before = terminal.processor_seconds
    terminal.rest(seconds)
    share = (terminal.processor_seconds - before) / seconds
    return f"Idle: {share:.1%} of a core. Memory: {terminal.megabytes:.0f} MB."


def report(ours: Samples, base: Samples) -> None:
    def figures(samples: list[float]) -> str:
        tail = statistics.quantiles(samples, n=100, method="inclusive")[98]
        return f"{statistics.median(samples) * 1000:.1f} | {tail * 1000:.1f}"

    print("| Measure, in ms | Median | 99th | Floor's median | Floor's 99th | Ratio of medians |")
    print("|---|--:|--:|--:|--:|--:|")
    for name, samples in ours.items():
        ratio = statistics.median(samples) / statistics.median(base[name])
        print(f"| {name} | {figures(samples)} | {figures(base[name])} | {ratio:.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name, usual in (("units", 500), ("calls", 100), ("commands", 200), ("launches", 15)):
        parser.add_argument(f"--{name}", type=int, default=usual)
    given = parser.parse_args()
    ours, base = Samples(list), Samples(list)
    with TemporaryDirectory() as name:
        folder = Path(name)
        county, db = write_county(folder / "county", given.units), folder / "shift.db"
        units = open_calls(db, county, given.calls)
        console = console_on(county, db)
        floor = [sys.executable, Path(__file__).with_name("floor.py"), folder / "floor.db"]
        floor += durability_pragmas()
        for _ in range(given.launches):
            launches(console, floor, ours, base)
        with Terminal(console, SIZE) as terminal, Terminal(floor, SIZE) as bare:
            terminal.wait_for("Active calls")
            bare.wait_for("Floor ready")
            for n in range(given.commands):
                line = f"{('os', 'pc', 'tr', 'ah')[n // len(units) % 4]} {units[n % len(units)]}"
                command(terminal, line, ours)
                command(bare, line, base)
            report(ours, base)
            if sys.platform == "linux":
                print(idle(terminal))
        print(mayday(folder, county))


if __name__ == "__main__":
    main()
