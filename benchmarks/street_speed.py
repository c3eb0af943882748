"""Times look-up and the console with 300,000 addresses: python -m benchmarks.street_speed"""

import os
import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterable
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.busy_county import console_on, open_calls, write_county
from benchmarks.terminal import Terminal
from dispatch_tui.counties.load import load_profile
from dispatch_tui.profile.profile import Profile

_STREETS, _HOUSES = 10_000, 30
_SYLLABLES = [a + b for a, b in product("bcdfghklmnprstvw", ("a", "el", "in", "or", "us"))]


def write_streets(folder: Path) -> list[str]:
    """Every address has a row of its own, which is the slowest shape. Returns the streets."""
    dice = random.Random(1)
    stems = dice.sample(list(product(_SYLLABLES, repeat=3)), _STREETS)
    names = [f"{''.join(stem).title()} {dice.choice(('Street', 'Road', 'Lane'))}" for stem in stems]
    with (folder / "streets.csv").open("w", encoding="utf-8") as file:
        file.write("street,from,to,side,town,box,low_cross,high_cross\n")
        for n, name in enumerate(names):
            place = f"Town {n % 100},B{n % 100},{names[n - 1]},{names[n - 2]}"
            file.writelines(f"{name},{house},,,{place}\n" for house in range(1, _HOUSES + 1))
    return names


def lookups(profile: Profile, addresses: Iterable[str], match: str) -> str:
    times, right = [], 0
    for address in addresses:
        start = time.perf_counter()
        found = profile.locator.find(*profile.locator.split_town(address))
        times.append((time.perf_counter() - start) * 1000)
        right += found.certainty in match.split()
    figures = f"median {statistics.median(times):.1f} ms, worst {max(times):.1f}"
    return f"{figures}; {right} of {len(times)} {match.replace(' ', ' or ')}"


def session(county: Path, db: Path, line: str, samples: dict[str, list[float]]) -> None:
    with Terminal(console_on(county, db), (200, 50)) as terminal:
        samples["Launch to ready, ms"].append(terminal.seconds_until("", "Active calls") * 1000)
        terminal.send(line[:8])
        for end in range(9, len(line) + 1):
            terminal.rest(0.12)
            seconds = terminal.seconds_until(line[end - 1], line[:end].rstrip())
            samples["Key to echo, ms"].append(seconds * 1000)
        terminal.rest(0.3)
        samples["Memory, MB"].append(terminal.megabytes)


def main() -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["XDG_CACHE_HOME"] = str(folder / "cache")
        counties = [write_county(folder / each, 500) for each in ("bare", "mapped")]
        names = write_streets(counties[1])
        start = time.perf_counter()
        profile = load_profile(str(counties[1]))
        print(f"Building the index, once: {time.perf_counter() - start:.1f} s")
        print("A look-up:", lookups(profile, (f"7 {each}" for each in names[:500]), "exact"))
        slips = (f"7 {each[:2]}x{each[3:]}" for each in names[:500])
        print("A misspelled one:", lookups(profile, slips, "likely several"))
        samples: list[dict[str, list[float]]] = [defaultdict(list) for _ in counties]
        for county in counties:
            open_calls(county / "shift.db", county, 100)
        for turn, (county, own) in product(range(9), zip(counties, samples, strict=True)):
            session(county, county / "shift.db", f"call chest pain 7 {names[turn]}", own)
        for measure in samples[0]:
            bare, mapped = (statistics.median(own[measure]) for own in samples)
            print(
                f"{measure}: {mapped:.1f}, against {bare:.1f} with no streets: {mapped / bare:.2f}"
            )


if __name__ == "__main__":
    main()
