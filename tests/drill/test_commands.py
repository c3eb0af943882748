import csv
import io
import json
from contextlib import closing

import pytest
from click.testing import CliRunner

from dispatch_tui.cli.drill import drill_group
from dispatch_tui.drill.catalog import find_drill
from dispatch_tui.drill.room import new_sitting
from dispatch_tui.journal.store import Store
from dispatch_tui.model.errors import UnusableInput
from tests.drill.trainees import flown, scored
from tests.shift import Shift


@pytest.fixture
def drill(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(drill_group, line.split(), catch_exceptions=False)


def records(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_list_has_the_scored_drills_and_not_the_lesson(drill):
    listed = records(drill("list --json"))
    assert {record["kind"] for record in listed} == {"drill"}
    assert "lesson" not in [record["name"] for record in listed]
    assert drill("list").stdout.startswith("lesson")


def test_the_autopilot_ends_with_its_score_and_writes_the_page(drill, tmp_path):
    result = drill("run silent-engine --autopilot --json --seed 3 --report page.html")
    *before, last = records(result)
    assert result.exit_code == 0
    assert {record["kind"] for record in before} >= {"heard", "say", "prompt"}
    assert (last["kind"], last["percent"], last["passed"], last["findings"]) == (
        "score",
        100,
        True,
        [],
    )
    assert "Due against done" in (tmp_path / "page.html").read_text("utf-8")


def test_a_script_is_scored_and_what_it_typed_stays_text_on_the_page(drill, tmp_path):
    (tmp_path / "s.txt").write_text(
        '0:30 call MED "<b>1</b> Elm Street"\n0:35 dispatch A338\n0:40 os X9\n'
    )
    result = drill("run routine-medical --script s.txt --json --report page.html")
    assert result.exit_code == 1
    assert [r["line"] for r in records(result) if r["kind"] == "error"] == [3]
    assert [f["rule"] for f in records(result)[-1]["findings"] if f["critical"]] == ["address"]
    assert "&lt;b&gt;1&lt;/b&gt; Elm Street" in (tmp_path / "page.html").read_text("utf-8")


def test_a_drill_takes_no_store_and_writes_over_none(drill, tmp_path):
    (tmp_path / "live.db").write_bytes(b"calls")
    assert drill("run mayday --autopilot --db live.db").exit_code == 2
    with pytest.raises(UnusableInput, match="is not a page"):
        drill("run mayday --autopilot --report live.db")
    assert (tmp_path / "live.db").read_bytes() == b"calls"
    assert new_sitting(tmp_path, "../A", "x") != new_sitting(tmp_path, "../A", "x")
    assert new_sitting(tmp_path, "../A", "x").parent == tmp_path


def test_the_class_report_has_scores_in_order_and_the_rules_most_missed(drill, tmp_path):
    (tmp_path / "idle.txt").write_text("")
    for how in (
        "--script idle.txt --operator AB",
        "--autopilot --operator AB",
        "--script idle.txt --operator =CD",
    ):
        drill(f"run routine-medical --room room {how}")
    (new_sitting(tmp_path / "room", "X", "x") / "result.json").write_text("{")
    result = drill("class --room room --csv --report class.html")
    rows = [
        (r["trainee"], r["percent"], r["result"])
        for r in csv.DictReader(io.StringIO(result.stdout))
    ]
    assert rows == [("AB", "0", "failed"), ("AB", "100", "passed"), ("'=CD", "0", "failed")]
    assert "cannot be read" in result.stderr
    assert "dispatch (NFPA 1225): 2 times, by 2 trainees" in drill("class --room room").stdout
    assert "dispatch,NFPA 1225,2,2,60" in drill("class --room room --missed").stdout
    assert "passed 1 of 2" in (tmp_path / "class.html").read_text("utf-8")


def test_a_drill_from_a_store_keeps_the_calls_and_leaves_out_the_callers(drill, tmp_path):
    with closing(Store(tmp_path / "real.db")) as store:
        shift = Shift("allegany", journal=store).do('call TREE "1 Early Road"').at("10:00")
        shift.do('call CPR "77 Secret Street" box=12-01 caller="A Name" phone=5550100 note=private')
        shift.at("14:00").do('call MVC "5 Hidden Road" box=16-01').at("50:00").do("call MED 1 Late")
    text = drill("make --db real.db --from 2026-03-03T14:05 --minutes 20").stdout
    assert not [word for word in ("Secret", "Name", "5550100", "private", "Hidden") if word in text]
    (path := tmp_path / "made.toml").write_text(text)
    calls = find_drill(str(path)).scenario.calls.values()
    assert [(c.at.seconds, *c.type, c.box) for c in calls] == [
        (5, "CPR", "12-01"),
        (245, "MVC", "16-01"),
    ]
    assert scored(flown(path)).percent == 100


def test_a_drill_from_a_call_log(drill, tmp_path):
    (tmp_path / "log.csv").write_text(
        "call number,received,type,address\n"
        "1,2026-03-13 09:00:00,Structure Fire,77 Secret Street\n"
        "2,2026-03-13 09:03:00,Medical Incident,5 Hidden Road\n"
    )
    text = drill("make log.csv --profile tioga").stdout
    assert "Secret" not in text
    (path := tmp_path / "made.toml").write_text(text)
    run = flown(path)
    assert [run.desk.profile.manual.call_type(r.incident.type).class_ for r in run.world.rung] == [
        "structure",
        "ems",
    ]
    assert scored(run).percent == 100
