"""Times `streets import` on invented cities: python -m benchmarks.street_import_speed [SIZE...]

Each SIZE is a number of segments. The time is the whole process's, with the index that it builds.
"""

import json
import math
import os
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

SIZES = (4_000, 40_000)
LIMIT_SEGMENTS, LIMIT_SECONDS = 40_000, 30
GROWTH_ALLOWED = 1.25
"""Of the cost of a segment, from one size to the next."""
BLOCKS_A_DISTRICT = 10

Feature = dict[str, object]


def feature(kind: str, coordinates: object, **properties: object) -> Feature:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def degrees(east: float, north: float) -> tuple[float, float]:
    """A block is about 110 m."""
    return round(-90 + east * 0.0013, 7), round(40 + north * 0.001, 7)


def centerlines(blocks: int) -> Iterator[Feature]:
    for street in range(blocks):
        for block in range(blocks):
            low = 100 * (block + 1)
            numbers = {"L_FROM": low, "L_TO": low + 98, "R_FROM": low + 1, "R_TO": low + 99}
            steps = [block + quarter / 4 for quarter in range(5)]
            for suffix, line in (
                ("ST", [degrees(step, street) for step in steps]),
                ("AVE", [degrees(street, step) for step in steps]),
            ):
                name = "".join("BDKLMNPRST"[int(digit)] + "A" for digit in f"{street:03}")
                yield feature("LineString", line, St_Name=name, St_PosTyp=suffix, **numbers)


def districts(blocks: int) -> Iterator[Feature]:
    """Their lines run down the middle of some streets, and across the blocks of others."""
    size = BLOCKS_A_DISTRICT
    for west in range(-size, blocks + size, size):
        for south in range(-size, blocks + size, size):
            edge = [size * step / 50 for step in range(50)]
            ring = [
                *((step, 0) for step in edge),
                *((size, step) for step in edge),
                *((size - step, size) for step in edge),
                *((0, size - step) for step in edge),
            ]
            outline = [degrees(west + x + 0.5, south + y) for x, y in (*ring, ring[0])]
            yield feature("Polygon", [outline], BOX=f"{west // size + 2}-{south // size + 102}")


def write(path: Path, features: Iterable[Feature]) -> str:
    with path.open("w", encoding="utf-8") as file:
        file.write('{"type": "FeatureCollection", "features": [')
        file.writelines(f"{',' * bool(n)}{json.dumps(each)}\n" for n, each in enumerate(features))
        file.write("]}")
    return str(path)


def measure(blocks: int) -> tuple[float, float, float]:
    """The whole process's seconds, CPU seconds and peak megabytes."""
    with TemporaryDirectory() as folder:
        Path(folder, "profile.toml").write_text('extends = "generic"\n', encoding="utf-8")
        files = [
            write(Path(folder, "roads.geojson"), centerlines(blocks)),
            write(Path(folder, "districts.geojson"), districts(blocks)),
        ]
        command = [sys.executable, "-m", "dispatch_tui", "streets", "import", *files]
        began = time.perf_counter()
        child = subprocess.Popen(
            [*command, "--profile", folder, "--town", "Gridville"],
            stdout=subprocess.DEVNULL,
            env=os.environ | {"XDG_CACHE_HOME": folder},
        )
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - began
    if status:
        sys.exit("The import failed.")
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return seconds, usage.ru_utime + usage.ru_stime, megabytes


def main(sizes: Sequence[int]) -> int:
    missed, last_cost = [], math.inf
    print("segments  seconds    CPU     MB")
    for size in sorted(sizes):
        blocks = math.ceil(math.sqrt(size / 2))
        seconds, cpu, megabytes = measure(blocks)
        print(f"{2 * blocks**2:8}  {seconds:7.1f}  {cpu:5.1f}  {megabytes:5.0f}")
        if size <= LIMIT_SEGMENTS and seconds > LIMIT_SECONDS:
            missed.append(f"{size} segments took {seconds:.1f} s")
        if (cost := cpu / blocks**2) > last_cost * GROWTH_ALLOWED:
            missed.append(f"a segment's time grew {cost / last_cost:.2f} times")
        last_cost = cost
    print(f"Missed: {'; '.join(missed)}." if missed else "Every target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main([int(size) for size in sys.argv[1:]] or SIZES))
