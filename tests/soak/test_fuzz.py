"""Whatever is typed or saved, each parser answers or refuses. None crashes."""

import random
import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dispatch_tui.commands.complete import LineCompleter
from dispatch_tui.commands.parse import parse
from dispatch_tui.counties.load import load_profile
from dispatch_tui.drill.autopilot import Autopilot
from dispatch_tui.drill.catalog import read_drill
from dispatch_tui.drill.fitting import require_fit
from dispatch_tui.drill.run import DrillRun
from dispatch_tui.drill.scoring.score import score
from dispatch_tui.drill.scripted import told
from dispatch_tui.exchange.calllog import read_call_log
from dispatch_tui.exchange.playback import Playback
from dispatch_tui.exchange.script import script_cues
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.speech import SpokenFormReader
from dispatch_tui.system.resources import bundled
from tests.shift import Shift, bundled_profile
from tests.soak.effort import effort, seeded
from tests.soak.traffic import random_line

ODD = [
    *'"\\#@=,;:\t\n\r[]{}-.0 ',
    "\0",
    "²",
    "٣",
    "\uff19",
    "ß",
    "İ",
    "\u202e",
    "9" * 30,
    "-1",
    "nan",
]
ODD += ["1e999", "9" * 5000, '""', "\r\n", "{{", "%}", "\ufeff"]
VALUES = ['"0s"', '"1s"', '"365d"', '""', "[]", "1", "-1", "true", "nan", "{}", "[[1]]", "07:30:00"]
VALUES += ['"{0}"', '"{address!r}"', '"sixth unit"', '"any"', "1979-05-27", '"\\u0000"']
SEEDS = st.integers(0, 2**32)

LOG = """Call,Received,Type,Address,Unit,Dispatched,On scene,Cleared
1,2026-03-03 14:00:05,Medical,"1 Elm St, rear",M1,2026-03-03 14:01,2026-03-03 14:06,
1,2026-03-03 14:00:05,Medical,"1 Elm St, rear",E1,2026-03-03 14:01,,2026-03-03 14:09
2,2026-03-03 15:10:00,Alarm,2 Oak Ln,E1,2026-03-03 15:11,2026-03-03 15:15,2026-03-03 15:30
"""
TONES = "[One]\natone = 600.9\natonelength = 1\nbtone = 1153.4\nbtonelength = 3\ndescription = 12\n"


def mangled(chance, text):
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(text) + 1)
        copied = text[(start := chance.randrange(len(text) + 1)) : start + 12]
        put = chance.choice([*ODD, "", copied])
        text = text[:at] + put + text[at + chance.choice([0, 0, 1, 4]) :]
    return text


def revalued(chance, text):
    """Still TOML, with another value for one key."""
    found = chance.choice(list(re.finditer(r"(?m)^\w+ = (.*[^\[\n])$", text)))
    others = re.findall(rf"(?m)^{found[0].split()[0]} = (.*)$", text)
    value = chance.choice(chance.choice([VALUES, VALUES[:6], others]))
    return text[: found.start(1)] + value + text[found.end(1) :]


@seeded(15, 1500)
@given(SEEDS)
def test_commands(seed):
    chance = random.Random(seed)
    county, box = chance.choice([("allegany", "01-01"), ("tioga", "1-01"), ("dane", "MAD")])
    shift = Shift(county).do(f"call HOUSE 1 Elm Street box={box}", "d")
    for _ in range(25):
        line, before = mangled(chance, random_line(chance, shift.desk)), shift.board
        found = LineCompleter(shift.desk.profile, shift.board).complete(line)
        assert 0 <= found.start <= len(line)
        try:
            shift.do(line)
        except Refusal:
            assert shift.board == before


@seeded(100, 5000)
@given(st.text(), st.text())
def test_a_commands_long_form_reads_back_as_itself(address, note):
    profile = bundled_profile("generic")
    with suppress(Refusal):
        command = parse(" ".join(f"call MED {address} note={note}".split()), profile)[1]
        assert parse(command.line, profile)[1] == command


@seeded(20, 1500)
@given(SEEDS)
def test_scripts(seed):
    text = mangled(random.Random(seed), "0:00 call MED 1 Elm Street\n0:20 dispatch\n9:00 wait\n")
    shift = Shift()
    playback = Playback(shift.desk, shift.clock, script_cues(text, shift.start))
    refusals = [refused.reason for refused in playback.advance(playback.end) if refused]
    assert not any("A fault in" in reason for reason in refusals)


@seeded(30, 3000)
@given(seed=SEEDS)
def test_call_logs(tmp_path_factory, seed):
    chance, path = random.Random(seed), tmp_path_factory.getbasetemp() / "fuzzed.csv"
    data = mangled(chance, LOG).encode(chance.choice(["utf-8", "utf-16", "cp1252"]), "replace")
    path.write_bytes(data[: chance.choice([None, None, chance.randrange(len(data))])])
    with suppress(UnusableInput):
        log = read_call_log(path, bundled_profile("generic").zone)
        assert len(log.calls) + len(log.skipped) <= log.rows


@pytest.mark.parametrize("seed", range(effort(8, 600)))
def test_a_countys_files(tmp_path, seed):
    chance = random.Random(seed)
    files = {p.name: p.read_text("utf-8") for p in (bundled("data") / "starter").iterdir()}
    files |= {"tones.cfg": TONES} if seed % 4 == 0 else {}
    victim = "tones.cfg" if seed % 4 == 0 else chance.choice(sorted(files))
    for name, text in files.items():
        (tmp_path / name).write_text(mangled(chance, text) if name == victim else text, "utf-8")
    with suppress(UnusableInput):
        assert load_profile(str(tmp_path)).manual.types


@pytest.mark.parametrize("seed", range(effort(4, 100)))
def test_scenarios(tmp_path, seed):
    """One that is taken is played to its end, and scored."""
    chance, path = random.Random(seed), tmp_path / "fuzzed.toml"
    files = sorted((bundled("data") / "drills").glob("*.toml"))
    for attempt in range(25):
        original = read_drill(chance.choice(files))
        path.write_text(chance.choice([mangled, revalued])(chance, original.file.text), "utf-8")
        try:
            require_fit(drill := read_drill(path), county := bundled_profile(original.profile))
        except UnusableInput:
            continue
        if attempt < effort(2, 25):
            run = DrillRun(drill, county, seed, operator="TEST")
            run.dispatcher = Autopilot(run.desk)
            assert not any("A fault in" in line for _, lines in told(run) for line in lines)
            assert 0 <= score(run.played()).percent <= 100


@seeded(100, 10_000)
@given(SEEDS)
def test_dispatch_speech(seed):
    text = "4418 N St Marys St, Apt 12B, I-68 WB MM 52.5, 67 YOM, Engine 43-1, 03:05, 1/2, 22nd"
    said = SpokenFormReader.of(bundled_profile("generic"))(mangled(random.Random(seed), text))
    assert not any(digit in said for digit in "0123456789")
