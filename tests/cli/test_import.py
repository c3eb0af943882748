"""`import`, `export` and `report`, as they are typed."""

import csv
import io
import json
import sys
from pathlib import Path

import pytest

LOG = """\
Run,Nature,Street,City,Unit,Received,Dispatched,Cleared
41,Fall,12 Alder St,Birch Hill,M2,2026-03-03 14:00:00,2026-03-03 14:01:00,2026-03-03 14:40:00
41,Fall,12 Alder St,Birch Hill,E1,2026-03-03 14:00:00,2026-03-03 14:02:00,2026-03-03 14:20:00
Run,Nature,Street,City,Unit,Received,Dispatched,Cleared
42,Fire,3 Mill Rd,Birch Hill,E1,soon,,
43,Alarm,7 Mill Rd,Birch Hill,E1,2026-03-03 15:00:00,2026-03-03 15:01:00,
"""
DOUBTFUL = "Address,Type,Time\n1 Elm St,Fall,04/07/2020 10:00\n"


def incidents(cli):
    return list(csv.DictReader(io.StringIO(cli("export incidents --db c.db").out)))


def test_a_log_goes_in_once_and_comes_out_the_same(cli):
    Path("cad.csv").write_text(LOG)
    first = cli("import cad.csv --db c.db --profile dane --json")
    assert first.records()[-1] == {"kind": "import", "rows": 4, "calls": 2, "new": 2, "skipped": 1}
    assert [record["line"] for record in first.records("skipped")] == [5]
    stored = Path("c.db").read_bytes()
    again = cli("import cad.csv --db c.db")
    for words in (
        "address      Street",
        "repeated on 4",
        'Line 5 skipped: "soon"',
        "2 calls, 0 new",
    ):
        assert words in again.out
    assert Path("c.db").read_bytes() == stored
    fall, alarm = incidents(cli)
    assert (fall["received"], fall["type"]) == ("2026-03-03T14:00:00-06:00", "Fall")
    assert (fall["closed"], alarm["closed"]) == ("2026-03-03T14:40:00-06:00", "")
    assert cli("verify --db c.db").status == 0
    assert "1 put on the board" in cli("import cad.csv --db c.db --open").out
    assert [call["state"] for call in incidents(cli)] == ["closed", "active"]

    assert cli("export units --db c.db -o units.json").status == 0
    assert [row["unit"] for row in json.loads(Path("units.json").read_text())] == ["M2", "E1", "E1"]
    assert Path("units.json").stat().st_mode & 0o077 == 0
    assert "E1 cleared" in cli("report incident --call 1 --db c.db").out
    for arguments, cause in {
        "export incidents -o c.db": "is the store itself",
        "export incidents -o no/folder.csv": "cannot be written",
        "export incidents --from March": "is not a time",
        "export incidents --from 2026-03-04 --to 2026-03-01": "is not after",
        "report incident --call 9": "no call #9",
        "import c.db": "restore --merge c.db",
        "report catch-up": "has no outage",
    }.items():
        result = cli(f"{arguments} --db c.db")
        assert (result.status, cause in result.err) == (2, True), arguments


def test_a_doubtful_date_is_refused_and_no_store_is_made(cli):
    Path("cad.csv").write_text(DOUBTFUL)
    result = cli("import cad.csv --db c.db")
    assert (result.status, "--day-first or --month-first" in result.err) == (2, True)
    assert "There is no store" in cli("export incidents --db c.db").err
    assert "dry run" in cli("import cad.csv --db c.db --dry-run --day-first").out
    assert not Path("c.db").exists()


def test_on_a_terminal_it_is_asked_about_and_the_answer_can_be_saved(cli):
    Path("cad.csv").write_text(DOUBTFUL)
    asked = cli("import cad.csv --dry-run --save-mapping m.toml --zone UTC", b"day\n", typed=True)
    assert "could be 07 April or 04 July" in asked.err
    assert "from 04 Jul 2020" in asked.out
    Path("next.csv").write_text(DOUBTFUL.replace("04/", "05/"))
    saved = cli("import next.csv --dry-run --mapping m.toml").out
    assert "from 05 Jul 2020" in saved
    assert "taken as UTC" in saved


def test_a_terminal_gets_a_progress_bar(cli, monkeypatch):
    Path("cad.csv").write_text(LOG)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "Storing" in cli("import cad.csv --dry-run").err


def test_a_code_page_is_named(cli):
    Path("cad.csv").write_text("Address,Time\nулица Мира 5,2026-03-03 14:00\n", "cp1251")  # noqa: RUF001
    assert "--encoding" in cli("import cad.csv --dry-run").err
    assert "1 new" in cli("import cad.csv --dry-run --encoding cp1251").out


@pytest.mark.parametrize(
    ("options", "saved", "cause"),
    [
        ("--zone Mars/Base", "", "No zone"),
        ("--encoding rot13", "", "No encoding"),
        ("--mapping m.toml", "dayfirst = true", "Did you mean day_first?"),
        ("--mapping m.toml", "[roles]\naddress = 3", "roles must be a table"),
        ("--mapping m.toml", "a,b", "line 1: This is not TOML"),
        ("--save-mapping cad.csv", "", "was left alone"),
    ],
)
def test_bad_options(cli, options, saved, cause):
    Path("cad.csv").write_text(LOG)
    Path("m.toml").write_text(saved)
    result = cli(f"import cad.csv --dry-run {options}")
    assert (result.status, cause in result.err) == (2, True)


@pytest.mark.parametrize("kind", ["incidents", "units"])
def test_an_export_of_calls_with_no_number_adds_nothing_to_its_store(cli, kind):
    Path("log.csv").write_text("Type,Address,Unit,Received\nFall,1 Elm St,M1,2026-03-13 10:00\n")
    cli("import log.csv --db center.db")
    cli(f"export {kind} --db center.db -o out.csv")
    assert cli("import out.csv --db center.db --json").records("import")[0]["new"] == 0
