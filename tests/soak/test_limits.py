"""Input past each limit of docs/limits.md is refused in words, under a cap on memory and time."""

import io
import os
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest

from dispatch_tui.audio.settings import settings_file
from dispatch_tui.system.settings import Settings
from tests.soak.effort import effort

if sys.platform != "linux":
    pytest.skip("It sets Linux's limits on a child process.", allow_module_level=True)

from tests.soak.capped import capped

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")
long_form = pytest.mark.skipif(effort(True, False), reason="It is left for `make soak`.")

MB = 1024**2
ENDLESS = "/dev/zero"
SHEET, STYLES = "xl/worksheets/sheet1.xml", "xl/styles.xml"
SCENARIO = 'title = "T"\nminutes = 9\n[calls.a]\nat = "5s"\ntype = "MED"\n'


@pytest.fixture(autouse=True)
def county(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ours/sounds").mkdir(parents=True)
    Path("ours/profile.toml").write_text('name = "Ours"\n')


def refusal(arguments, stdin=os.devnull):
    status, said = capped(arguments, stdin)
    assert status in (1, 2), (status, said[-300:])
    assert "A fault in" not in said
    return " ".join(said.split())


def swollen(part, before, filling, megabytes):
    """A small workbook, one of whose parts unpacks to this size."""
    book, plain = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Received", "Type"])
    book.save(plain)
    packed = zipfile.ZipFile("log.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1)
    with zipfile.ZipFile(plain) as source, packed:
        for name in source.namelist():
            head, mark, tail = source.read(name).partition(before)
            with packed.open(name, "w", force_zip64=True) as member:
                member.write(head)
                for _ in range(megabytes if name == part else 0):
                    member.write(filling * (MB // len(filling)))
                member.write(mark + tail)
    return "import log.xlsx --dry-run"


@pytest.mark.parametrize(
    ("part", "before", "filling", "megabytes", "cause"),
    [
        pytest.param(SHEET, b"</sheetData>", b" ", 2200, "unpacks to more", marks=long_form),
        pytest.param(
            SHEET, b"</sheetData>", b"<row></row>", 200, "1,000,000 rows", marks=long_form
        ),
        (SHEET, b"</row>", b"<c/>", effort(8, 200), "too large a row"),
        (SHEET, b"</worksheet>", b"<a/>", effort(8, 200), "too much formatting"),
        (STYLES, b"</cellXfs>", b"<xf/>", effort(8, 200), "too much formatting"),
        pytest.param(
            SHEET,
            b"</sheetData>",
            b'<row r="999999999"/>'.ljust(MB),
            1,
            "1,000,000 rows",
            marks=long_form,
        ),
    ],
    ids=["gigabytes", "rows", "cells in a row", "no rows", "styles", "a far row"],
)
def test_a_small_workbook_that_unpacks_to_a_great_deal(part, before, filling, megabytes, cause):
    assert cause in refusal(swollen(part, before, filling, megabytes))


@pytest.mark.parametrize(
    ("piece", "count", "cause"),
    [
        ("x", effort(2, 200) * MB, "longer than"),
        (",x", effort(1, 100) * MB, "line is longer than"),
        ("\n", 3 * MB, "1,000,000 rows"),
        ('"\n"' + "," * 100_000, effort(260, 2000), "25,000,000 cells"),
    ],
    ids=["a cell", "a line", "rows", "a row of many lines"],
)
def test_a_table(piece, count, cause):
    Path("log.csv").write_text("Received,Type\n" + piece * count)
    assert cause in refusal("import log.csv --dry-run")


@pytest.mark.parametrize(
    ("arguments", "most"),
    [
        (f"import {ENDLESS} --dry-run", "256 MB"),
        (f"import log.csv --dry-run --mapping {ENDLESS}", "1 MB"),
        (f"run {ENDLESS}", "16 MB"),
        ("run -", "16 MB"),
        (f"drill run {ENDLESS} --autopilot", "1 MB"),
        (f"drill run mayday --script {ENDLESS}", "16 MB"),
        (f"profile tones {ENDLESS}", "1 MB"),
    ],
)
def test_input_with_no_end(arguments, most):
    assert f"larger than {most}" in refusal(arguments, stdin=ENDLESS)


@pytest.mark.parametrize(
    ("name", "most"),
    [
        ("rules.toml", "1 MB"),
        ("sounds/tones.toml", "1 MB"),
        ("tones.cfg", "1 MB"),
        ("units.csv", "16 MB"),
        ("pronunciations.csv", "16 MB"),
    ],
)
def test_a_countys_file_with_no_end(name, most):
    Path("ours", name).symlink_to(ENDLESS)
    assert f"larger than {most}" in refusal("profile check ours")


def test_settings_with_no_end():
    settings_file().parent.mkdir(parents=True)
    settings_file().symlink_to(ENDLESS)
    assert "larger than 64 kB" in refusal("say --wav out.wav words")
    settings_file().with_name("settings.json").write_text('{"operator": "AB"}' + " " * 70_000)
    assert Settings.load() == Settings()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a = " + "[" * 100_000, "nested more than"),
        ("a = " + "{a=" * 40 + "1" + "}" * 40, "nested more than"),
        ("a." * 400_000 + "a = 1", "nested more than"),
        ("[" + "'a' . " * 100_000 + "a]", "nested more than"),
        ("a = " + "9" * 5000, "number is too long"),
        ("name = 0x" + "f" * 5000, "number is too long"),
        ("a = [" + "[]," * 20_001 + "]", "20,000 values"),
    ],
    ids=["lists", "tables", "a dotted key", "a heading", "a number", "in hex", "values"],
)
def test_toml(text, cause):
    Path("ours/rules.toml").write_text(text)
    assert cause in refusal("profile check ours")


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("ours/sounds/tones.toml", "profile check ours"),
        ("drill.toml", "drill run drill.toml --autopilot"),
        ("mapping.toml", "import log.csv --dry-run --mapping mapping.toml"),
    ],
)
def test_every_other_toml_file_has_the_same_limits(name, arguments):
    Path(name).write_text("a." * 400_000 + "a = 1")
    assert "nested more than" in refusal(arguments)


def test_thousands_of_mistakes_are_reported_as_soon_as_a_few():
    count = effort(500, 19_000)
    Path("ours/rules.toml").write_text("".join(f"key{n} = 1\n" for n in range(count)))
    assert "No such key" in refusal("profile check ours")
    departments = "".join(f"D{n},Company\n" for n in range(effort(50, 1000)))
    Path("ours/departments.csv").write_text(f"id,name\n{departments}")
    units = "".join(f"E{n},Engine,engine,X{n}\n" for n in range(effort(200, 50_000)))
    Path("ours/units.csv").write_text(f"id,name,type,department\n{units}")
    assert "The rest was not checked" in refusal("profile check ours")


def test_a_tone_that_would_sound_for_hours():
    notes = ", ".join(["{ hz = 900, seconds = 60 }"] * 100)
    Path("ours/sounds/tones.toml").write_text(f"[tones.long]\nrepeat = 100\nnotes = [{notes}]")
    assert "The most is 60" in refusal("say --profile ours --tone long --wav out.wav")


@pytest.mark.parametrize(
    ("name", "header", "rows"),
    [
        pytest.param("premises.csv", "address,note", 250_000, marks=long_form),
        ("pronunciations.csv", "written,spoken", 20_000),
    ],
)
def test_a_countys_table_of_too_many_rows(name, header, rows):
    Path("ours", name).write_text(header + "\na,b" * (rows + 1))
    assert f"more than {rows:,} rows" in refusal("profile check ours")


def test_too_many_tone_sets():
    Path("tones.cfg").write_text("".join(f"[T{n}]\nLongtone = 900\n" for n in range(2001)))
    assert "2,000 tone sets" in refusal("profile tones tones.cfg")


def test_a_scenario_of_too_many_calls():
    calls = "".join(f'[calls.c{n}]\nat = "5s"\ntype = "MED"\n' for n in range(5000))
    Path("drill.toml").write_text(SCENARIO + calls)
    assert "at most 1,000" in refusal("drill run drill.toml --autopilot")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0:00 note " + "x" * MB, "The most is 4,000"),
        ("0:00 wait\n" * 600_000, "500,000 lines"),
        ("99999:00:00 wait", "starts with a time"),
    ],
    ids=["a line", "lines", "a time"],
)
def test_a_script(text, cause):
    Path("shift.txt").write_text(text)
    assert cause in refusal("run shift.txt")


def nested(form, times):
    text = "'1 Elm Street'"
    for _ in range(times):
        text = form.replace("@", text)
    return text


GROWN = nested("@|replace('', 'xxxxxxxxx')", 2)
IDLE = f"{{% if {GROWN}|title %}}{{% endif %}}"


@pytest.mark.parametrize(
    ("template", "cause"),
    [
        ("{% for a in range(10**12) %}x{% endfor %}", "only values"),
        ("{% for a in [1] recursive %}{{ loop([1]) }}{% endfor %}", "only values"),
        ("{{ 'x' * 10000000000 }}", "only values"),
        ("{% for a in '" + "x" * 99_999 + "' %}" + "y" * 99_999 + "{% endfor %}", "4,000 char"),
        ("{{ " + nested("[1,1,1,1,1,1,1,1,1,1]|join(@)", 12) + " }}", "20,000 characters"),
        ("{{ " + nested("@|replace('', 'xxxxxxxxx')", 12) + " }}", "20,000 characters"),
        (f"{{% for a in {GROWN} %}}{IDLE * 40}{{% endfor %}}", "too much work"),
        ("{{ '%9999999999d' is odd }}", "cannot word"),
        ("{{ address" + "|lower" * 300 + " }}", "nested more than"),
        ("{{ " + nested("(@)", 1500) + " }}", "nested more than"),
    ],
    ids=["range", "recursion", "product", "long", "join", "replace", "loop", "test", "chain", "("],
)
def test_a_template_that_would_run_on_or_fill_the_memory(template, cause):
    rule = f'[readbacks.ours]\nsource = "1"\non = "note"\ntext = """{template}"""'
    Path("ours/rules.toml").write_text(rule)
    Path("shift.txt").write_text("0:00 call MED 1 Elm Street\n0:01 note x")
    assert cause in refusal("run shift.txt --profile ours")


@pytest.mark.parametrize(
    ("levels", "width"), [(effort(200, 3000), 1), (40, 2)], ids=["deep", "doubling"]
)
def test_phrases_made_of_phrases(levels, width):
    lines = ['[readbacks.ours]\nsource = "1"\non = "note"\ntext = "{{ p0_0 }}"\n[phrases]']
    for level in range(levels + 1):
        below = [f"{{{{ p{level + 1}_{n} }}}}" for n in range(width * (level < levels))]
        lines += (f'p{level}_{n} = "{"".join(below)}"' for n in range(width))
    Path("ours/rules.toml").write_text("\n".join(lines))
    Path("shift.txt").write_text("0:00 call MED 1 Elm Street\n0:01 note x")
    assert "more than 100 other phrases" in refusal("run shift.txt --profile ours")
