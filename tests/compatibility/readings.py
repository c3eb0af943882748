"""What this version makes of the fixtures, as JSON that can be set beside what was pinned."""

import dataclasses
import json
from contextlib import closing
from pathlib import Path

from click.testing import CliRunner

from dispatch_tui.cli.main import cli
from dispatch_tui.counties.load import load_profile
from dispatch_tui.counties.pagers import pagers_of
from dispatch_tui.journal import codec
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.shapes import shapes_of
from dispatch_tui.journal.store import Store
from dispatch_tui.model.board import Board

HERE = Path(__file__).parent
COUNTY, SCRIPT, LOG = HERE / "county", HERE / "shift.txt", HERE / "log.csv"
STORES = sorted((HERE / "stores").glob("*.sqlite"))
START = "2026-03-03T14:00"
RUN = ("run", SCRIPT, "--profile", COUNTY, "--start", START)
READ_LOG = (LOG, "--profile", COUNTY, "--mapping", HERE / "mapping.toml")


def pin_file(name):
    return HERE / "pinned" / f"{name}.json"


def pinned(name):
    return json.loads(pin_file(name).read_text("utf-8"))


def records(*arguments, stdin=None):
    words = [*map(str, arguments), "--json"]
    result = CliRunner().invoke(cli, words, input=stdin, catch_exceptions=False)
    assert result.stdout, result.stderr
    return [json.loads(line) for line in result.stdout.splitlines()]


def exported(kind, store):
    return records("export", kind, "--db", store, "--profile", COUNTY, "--callers")


def store_reading(path):
    with closing(Store(path, reading=True)) as store:
        board = json.loads(codec.encode_board(JournalReader(store).board()[0]))
    return {"board": board, **{kind: exported(kind, path) for kind in ("incidents", "units")}}


def county_reading():
    """Its roster and sounds, and what its own rules say and raise in the shift."""
    county = load_profile(str(COUNTY))
    roster, kinds = county.roster, ("say", "prompt", "readback", "error")
    reading = {
        "units": [[unit.id, unit.name, unit.department, unit.kinds] for unit in roster.units],
        "boxes": [[box.id, box.town, box.due] for box in roster.boxes.values()],
        "pagers": {id: dataclasses.asdict(pager) for id, pager in pagers_of(roster).items()},
        "shift": [record for record in records(*RUN) if record["kind"] in kinds],
    }
    return json.loads(json.dumps(reading))


def stored_shapes():
    """The board is among them since `origin` holds one, which cannot be worked out again."""
    return shapes_of([*codec.KINDS.values(), Board])
