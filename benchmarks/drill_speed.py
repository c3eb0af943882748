"""Times an hour's drill with no screen, from the command line: python benchmarks/drill_speed.py"""

import json
import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

LIMIT_SECONDS, RUNS = 2.0, 5
TYPES = ("MED", "MVC", "BREATH", "ALARM", "HOUSE", "TREE", "CPR", "VEHFIRE", "MED", "WIRES")


def busy_hour(folder: Path) -> str:
    """A call every five minutes, so that the drill runs to its limit."""
    calls = (f'[calls.c{n}]\nat = "{5 * n}m"\ntype = "{TYPES[n % len(TYPES)]}"' for n in range(12))
    path = folder / "busy-hour.toml"
    path.write_text('title = "An hour"\nprofile = "allegany"\nminutes = 60\n' + "\n".join(calls))
    return str(path)


def timed(name: str, seed: int) -> tuple[float, int]:
    """The seconds that the whole process took, and the last second of the drill's clock."""
    arguments = ["drill", "run", name, "--autopilot", "--json", "--seed", str(seed)]
    began = time.perf_counter()
    done = subprocess.run(
        [sys.executable, "-m", "dispatch_tui", *arguments], capture_output=True, check=True
    )
    seconds = time.perf_counter() - began
    return seconds, max(json.loads(line).get("t", 0) for line in done.stdout.splitlines())


def main() -> int:
    is_slow = False
    with TemporaryDirectory() as folder:
        for name in ("working-fire", busy_hour(Path(folder))):
            seconds, lengths = zip(*(timed(name, seed) for seed in range(RUNS)), strict=True)
            is_slow |= (median := statistics.median(seconds)) >= LIMIT_SECONDS
            print(
                f"{Path(name).stem}: {statistics.median(lengths) / 60:.0f} minutes of drill in "
                f"{median:.2f} s (slowest {max(seconds):.2f} s; limit {LIMIT_SECONDS:g} s)"
            )
    return is_slow


if __name__ == "__main__":
    sys.exit(main())
