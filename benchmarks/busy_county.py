"""An invented county of any size, and a store with its calls open."""

from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

from benchmarks.terminal import CONSOLE
from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.journal.store import Store

_KINDS = ("engine", "ambulance", "engine", "truck", "medic")


def write_county(folder: Path, units: int, rules: str = "") -> Path:
    """Units U0, U1 and so on, five to a department, under Allegany's manual."""
    count = units // len(_KINDS)
    due = [" ".join(f"D{(n + step) % count}" for step in range(12)) for n in range(count)]
    files = {
        "profile.toml": ['extends = "allegany"', 'name = "Busy"', rules],
        "departments.csv": [
            "id,name,tone_a,tone_b",
            *(f"D{n},Company {n},{300 + 9 * n},{1300 + 9 * n}" for n in range(count)),
        ],
        "units.csv": [
            "id,name,type,department",
            *(f"U{n},Unit {n},{_KINDS[n % 5]},D{n // 5}" for n in range(count * 5)),
        ],
        "boxes.csv": ["box,town,due,zone", *(f"B{n},Town {n},{due[n]},west" for n in range(count))],
    }
    folder.mkdir(parents=True, exist_ok=True)
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    return folder


def open_calls(db: Path, county: Path, calls: int) -> list[str]:
    """Four in five have two units on the way, and the rest are pending. Returns those units."""
    profile, sent = load_profile(str(county)), list[str]()
    with closing(Store(db)) as store:
        desk = Desk(store, profile, lambda: datetime.now(UTC), "BENCH", "1")
        for n in range(calls):
            kind, box = ("MED", "ALARM", "TREE")[n % 3], n % len(profile.roster.boxes)
            desk.submit(CommandRequest(f'call {kind} "{n + 1} Street {n}" box=B{box}'))
            if n % 5 and len(sent) + 2 <= len(profile.roster.units) // 2:
                sent += (pair := [f"U{len(sent)}", f"U{len(sent) + 1}"])
                for verb in ("dispatch", "enroute"):
                    desk.submit(CommandRequest(" ".join((verb, *pair))))
    return sent


def console_on(county: Path, db: Path) -> list[object]:
    return [*CONSOLE, "--profile", county, "--db", db, "--operator", "B", "--mute"]
