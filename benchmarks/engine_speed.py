"""Times `run` with no store on seeded scripts of whole calls: python -m benchmarks.engine_speed

The time is the CPU's, and that of a run with an empty script is taken off it.
"""

import os
import random
import sys
import time
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

from dispatch_tui.cli.headless import run_script
from dispatch_tui.counties.load import load_profile

PROFILES = ("allegany", "generic")
SIZES = (100, 1000)
COMMANDS_A_SECOND = 5000
GROWTH_ALLOWED = 1.25
"""Of the cost of a command, from the shorter script to the longer."""

START = "2026-03-03T08:00"
SECONDS_APART = 300
STEPS = (("dispatch", 10, 50), ("enroute", 30, 150), ("onscene", 120, 400), ("clear", 300, 900))
"""Each comes between so many seconds after the one before."""


def commands(profile: str, calls: int) -> Iterator[tuple[int, str]]:
    """Each with its second. About four calls are open at a time, with one unit each."""
    chance, roster = random.Random(1), load_profile(profile).roster
    for number in range(calls):
        at, unit = number * SECONDS_APART, roster.units[number % len(roster.units)].id
        kind = chance.choice(("MED", "ALARM", "TREE"))
        box = chance.choice(list(roster.boxes.values())).id
        yield at, f'call {kind} "{number + 1} Road {chance.randrange(900)}" box={box}'
        for verb, least, most in STEPS:
            at += chance.randrange(least, most)
            yield at, f"{verb} #{number + 1} {unit}" if verb == "dispatch" else f"{verb} {unit}"


def write_script(path: Path, profile: str, calls: int) -> int:
    lines = [f"{at // 60}:{at % 60:02} {line}\n" for at, line in sorted(commands(profile, calls))]
    path.write_text("".join(lines), encoding="utf-8")
    return len(lines)


def measure(script: Path, profile: str, as_json: bool) -> float:
    with Path(os.devnull).open("w", encoding="utf-8") as nowhere, redirect_stdout(nowhere):
        began = time.thread_time()
        refused = run_script(script, profile, None, START, as_json, None)
        seconds = time.thread_time() - began
    if refused:
        sys.exit(f"A line of the script was refused under {profile}.")
    return seconds


def rates(script: Path, profile: str, calls: int) -> tuple[float, ...]:
    """Commands a second, with the output in words and in JSON."""
    write_script(script, profile, 0)
    start_up = min(measure(script, profile, False) for _ in range(3))
    count = write_script(script, profile, calls)
    return tuple(count / (measure(script, profile, form) - start_up) for form in (False, True))


def main() -> None:
    missed = []
    print("| Profile | Calls | Commands a second | With `--json` |\n|---|--:|--:|--:|")
    with TemporaryDirectory() as folder:
        script = Path(folder, "script.txt")
        for profile in PROFILES:
            rates(script, profile, 20)  # A template is compiled when it is first used.
            found = []
            for calls in SIZES:
                in_words, in_json = rates(script, profile, calls)
                print(f"| {profile} | {calls:,} | {in_words:,.0f} | {in_json:,.0f} |")
                found.append(in_words)
            if min(found) < COMMANDS_A_SECOND:
                missed.append(f"{profile} ran {min(found):,.0f} commands a second")
            if found[0] > found[-1] * GROWTH_ALLOWED:
                missed.append(
                    f"a command's time grew {found[0] / found[-1]:.2f} times in {profile}"
                )
    print(f"\nMissed: {'; '.join(missed)}." if missed else "\nEvery target is met.")


if __name__ == "__main__":
    main()
