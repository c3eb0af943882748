"""Times an hour's drill with no screen: python -m benchmarks.drill_speed

The limit is held against the whole command, with Python's start and the profile's load.
"""

import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from dispatch_tui.drill.autopilot import Autopilot
from dispatch_tui.drill.catalog import find_drill
from dispatch_tui.drill.fitting import county_for
from dispatch_tui.drill.run import DrillRun
from dispatch_tui.drill.scoring.score import score

LIMIT_SECONDS, SEEDS = 2.0, range(1, 6)
TYPES = ("MED", "MVC", "BREATH", "ALARM", "HOUSE", "TREE", "CPR", "VEHFIRE", "MED", "WIRES")


def busy_hour(folder: Path) -> str:
    """A call every five minutes, so that the drill runs to its limit."""
    calls = (f'[calls.c{n}]\nat = "{5 * n}m"\ntype = "{TYPES[n % len(TYPES)]}"' for n in range(12))
    path = folder / "busy-hour.toml"
    path.write_text('title = "An hour"\nprofile = "allegany"\nminutes = 60\n' + "\n".join(calls))
    return str(path)


def played_and_scored(name: str, seed: int) -> tuple[float, float]:
    """The seconds that it took, and the minutes on the drill's clock."""
    drill = find_drill(name)
    county, began = county_for(drill), time.perf_counter()
    run = DrillRun(drill, county, seed)
    run.dispatcher = Autopilot(run.desk)
    score(run.play_out())
    return time.perf_counter() - began, (run.clock.now - run.start).total_seconds() / 60


def whole_command(name: str, seed: int) -> float:
    arguments = ["drill", "run", name, "--autopilot", "--json", "--seed", str(seed)]
    began = time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "dispatch_tui", *arguments], capture_output=True, check=True
    )
    return time.perf_counter() - began


def main() -> int:
    is_slow = False
    with TemporaryDirectory() as folder:
        for name in ("working-fire", busy_hour(Path(folder))):
            seconds, minutes = zip(*(played_and_scored(name, seed) for seed in SEEDS), strict=True)
            whole = median(whole_command(name, seed) for seed in SEEDS)
            is_slow |= whole >= LIMIT_SECONDS
            print(
                f"{Path(name).stem}, {median(minutes):.0f} minutes: played and scored in "
                f"{median(seconds):.2f} s; whole command {whole:.2f} s (limit {LIMIT_SECONDS:g} s)"
            )
    return is_slow


if __name__ == "__main__":
    sys.exit(main())
