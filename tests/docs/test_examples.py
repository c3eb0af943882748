"""The examples in the README and in docs/ work as they are printed, and their links lead somewhere.

| On a page | Here |
|---|---|
| A `dispatch-tui` line in a code block | Parsed; and run, in the page's order, in one folder |
| The same in prose | Parsed. It may leave out its arguments. |
| A TOML or CSV block, or a script | Saved as the file that the prose last named, and loaded |
| A block of commands, or a column headed Type | Carried out at one desk, in the page's order |
"""

import re
import shlex
import shutil
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from click.exceptions import Exit, MissingParameter, NoArgsIsHelpError

from dispatch_tui.counties.load import load_profile
from dispatch_tui.counties.starter import write_starter
from dispatch_tui.drill.catalog import read_drill
from dispatch_tui.journal.store import Store
from tests.cli.test_help import parse
from tests.docs.pages import PAGES, ROOT, read, read_text
from tests.gis.layers import DISTRICTS, ROADS, geojson, shp, zipped
from tests.shift import Shift

COUNTY = "our-county"
STORES = ("center.db", "dispatch.db", "shift.db")
LOGS = ("calls.csv", "last-export.csv")
LOG = """\
number,type,address,town,unit,received,dispatched,enroute,onscene,cleared
26-1,MED,9 Oak Road,LaVale,A337,{0} 13:00,{0} 13:01,{0} 13:02,{0} 13:07,{0} 13:30
26-2,ALARM,4 Elm Street,Frostburg,E15,{0} 13:40,{0} 13:41,{0} 13:43,,
""".format("2026-03-03")

ONLY_PARSED = re.compile(
    r"""
      ^dispatch-tui (\ -|$|\ (wall|demo|drill\ watch)) | --speed | --watch   # It needs a terminal.
    | postgresql:// | voice\ get                                             # It needs a network.
    | \ doctor                                                               # It needs a speaker.
    | [\[|…]                                                                 # It is a form.
    """,
    re.VERBOSE,
)

# The county of a page's typed examples, if it is not Allegany.
PROFILES = {"commands.md": "generic"}

# What a section takes for granted. A time lets the clock run on to it.
GIVEN = {
    ("commands.md", "Commands"): ["5:00"],
    ("console.md", "The commonest acts"): [
        "call HOUSE 5 Oak Street box=12-01",
        "dispatch E12 A338",
    ],
    ("bad-day.md", "Mayday"): [
        "call HOUSE 101 Main Street box=16-01",
        "dispatch E16 E6 T16 C16 A338",
        "onscene E16 E6 T16 C16 A338",
    ],
}

# The county's files that a page takes for granted beside its own.
BESIDE = {
    "sound.md": {
        "units.csv": "id,name,type,department\nE12,Engine 12,engine,12\n",
        "boxes.csv": "box,town,due\nM1,Millbrook,12 11\n",
        "tones.cfg": "[Tone53]\nAtone = 601.5\nBtone = 911.0\n",
    },
}

KEYS = {"F3": "dispatch", "F9": "mayday"}


def pages_with(*kinds):
    found = [pytest.param(path, id=path.name) for path in PAGES if read(path).of(*kinds)]
    return pytest.mark.parametrize("path", found)


def spelled_out(form):
    """A form as the lines that it allows: `a [--b | --c]` is `a --b` and `a --c`."""
    if not (optional := re.search(r"\[([^][]*)]", form)):
        return [form]
    choices = (form.replace(optional[0], choice, 1) for choice in optional[1].split("|"))
    return [line for choice in choices for line in spelled_out(choice)]


@pages_with("shell", "mention")
def test_every_shell_line_parses(path, folder):
    for example in read(path).of("shell", "mention"):
        excused = [Exit] if "--help" in example.text else []
        if example.kind == "mention":
            excused += [MissingParameter, NoArgsIsHelpError]
        for line in spelled_out(example.text):
            with suppress(*excused):
                parse(line.partition(" | ")[0])


@pytest.fixture(scope="module")
def worked_store(tmp_path_factory):
    """An outage of twelve calls."""
    path = tmp_path_factory.mktemp("store") / "worked.db"
    with closing(Store(path)) as store:
        shift = Shift("allegany", journal=store).do("outage")
        for n in range(1, 13):
            shift.at(f"{2 * n}:00").do(f"call MED {n} Main Street box=06-01", "dispatch A336")
            shift.at(f"{2 * n + 1}:00").do("enroute A336", "onscene A336", "clear A336")
        shift.do("outage end")
    return path


@pytest.fixture
def folder(tmp_path, monkeypatch, worked_store):
    """The working folder, with the stores and call logs that a reader is taken to have."""
    monkeypatch.chdir(tmp_path)
    for name in STORES:
        shutil.copy(worked_store, name)
    for name in LOGS:
        Path(name).write_text(LOG, encoding="utf-8")
    return tmp_path


def save(example, saved):
    """A county's file replaces the starter's, and later blocks of the same name are added to it."""
    path = Path(example.name.replace("*", "ours"))
    is_scenario = re.search(r"(?m)^minutes =", example.text)
    if not is_scenario and path.suffix != ".txt":
        path = county() / path
    path.parent.mkdir(exist_ok=True)
    with path.open("a" if path in saved else "w", encoding="utf-8") as file:
        file.write(example.text)
    saved.add(path)
    if is_scenario:
        read_drill(path)


def county():
    if not Path(COUNTY).exists():
        write_starter(Path(COUNTY), None)
    return Path(COUNTY)


def unattended(line):
    """Its arguments, with an autopilot for the trainee and no sound for the device."""
    words = shlex.split(line.partition(" > ")[0], comments=True)[1:]
    if words[:2] == ["drill", "run"] and not {"--script", "--autopilot"} & {*words}:
        return [*words, "--autopilot"]
    return [*words, "--mute"] if words[0] == "say" else words


class Words(list):
    """Arguments that are already split, for `cli`."""

    def split(self):
        return self


@pages_with("shell", "file")
def test_the_files_load_and_the_shell_lines_run(path, folder, cli):
    saved = set()
    for name, text in BESIDE.get(path.name, {}).items():
        (county() / name).write_text(text, encoding="utf-8")
    if path.name == "streets.md":
        zipped("roads.zip", shp("roads", ROADS))
        geojson("districts", DISTRICTS)
    for example in read(path).of("shell", "file"):
        if example.kind == "file":
            save(example, saved)
        elif not ONLY_PARSED.search(example.text):
            if COUNTY in example.text and "profile new" not in example.text:
                county()
            result = cli(Words(unattended(example.text)))
            assert result.status == 0, f"{example.text}\n{result.out}{result.err}"
            if made := re.search(r" > (\S+\.toml)", example.text):
                Path(made[1]).write_text(result.out, encoding="utf-8")
                read_drill(Path(made[1]))
    if Path(COUNTY).exists():
        load_profile(COUNTY)


def press(shift, key):
    if key != "F5":
        return shift.do(KEYS[key])
    marked = shift.at("7:00").standing[0]
    assert marked == "response-check", "The README says that seven minutes on, F5 replaces a unit."
    return shift.press(marked)


@pages_with("typed", "key")
def test_what_is_typed_is_carried_out(path):
    shift = Shift(PROFILES.get(path.name, "allegany"))
    given = {section: lines for (name, section), lines in GIVEN.items() if name == path.name}
    for example in read(path).of("typed", "key"):
        for line in given.pop(example.section, ()):
            (shift.at if line[0].isdigit() else shift.do)(line)
        if example.kind == "key":
            press(shift, example.text)
        else:
            shift.do(example.text)
    assert not given, "These sections have no examples now."


def broken_links(path, links):
    for link in links:
        address = urlsplit(link)
        if address.scheme:
            continue
        target = (path.parent / unquote(address.path)).resolve() if address.path else path
        if not target.exists() or (
            address.fragment and unquote(address.fragment) not in read(target).anchors
        ):
            yield link


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_every_link_leads_somewhere(path):
    assert list(broken_links(path, read(path).links)) == []


def test_the_readme_links_to_every_page():
    assert {*PAGES[1:]} <= {ROOT / link for link in read(PAGES[0]).links}


def test_a_missing_page_or_anchor_is_found():
    links = ["#limits", "docs/drills.md#scoring", "#nowhere", "docs/drills.md#no", "docs/no.md"]
    assert list(broken_links(PAGES[0], links)) == links[2:]


def test_each_kind_of_example_is_found():
    page = read_text(
        "# One\n\nSee `dispatch-tui doctor`, ![this](a.svg) and `a.toml`.\n\n"
        "```toml\nname = 'A'\n```\n\n"
        "```sh\nmake run\ndispatch-tui drill \\\nlist\n```\n\n"
        "    > mispelt E1\n\n# One\n\n"
        "    os e1    a remark\n\n"
        "| To log | Type |\n|---|---|\n| `close` | `eror E1`, `undo` or `by=E1` |\n| It | F3 |\n"
    )
    assert [(each.kind, each.name or " ".join(each.text.split())) for each in page.examples] == [
        ("mention", "dispatch-tui doctor"),
        ("file", "a.toml"),
        ("shell", "dispatch-tui drill list"),
        *(("typed", line) for line in ("mispelt E1", "os e1", "eror E1", "undo")),
        ("key", "F3"),
    ]
    assert (page.links, page.anchors) == (["a.svg"], {"one", "one-1"})
