from pathlib import Path

import pytest

from dispatch_tui.commands import alerting

START = "--start 2026-03-03T14:00"
SCRIPT = """\
# A house fire.
0:00 call HOUSE "101 Cañón Street" box=1-1

0:20 dispatch E1 E2
2:00 e1 er
5:20 enroute E2
"""


@pytest.fixture
def run(cli):
    def run(script, options="--json"):
        Path("shift.txt").write_text(script, "utf-8")
        return cli(f"run shift.txt {START} {options}")

    return run


def test_records_come_in_order_and_the_board_comes_last(run):
    result = run(SCRIPT)
    say, _, prompt, _, board = result.records()
    assert (result.status, result.err) == (0, "")
    assert (say["kind"], say["t"], say["incident"]) == ("say", 20, 1)
    assert say["parts"][:2] == [{"tone": "page 1"}, {"tone": "page 2"}]
    assert (prompt["t"], prompt["rule"], prompt["units"]) == (320, "response-check", ["E2"])
    assert prompt["action"] == "fill #1 E2 E11"
    assert (board["t"], board["incidents"][0]["units"]) == (320, ["E1", "E2"])
    assert {"id": "E3", "status": "quarters", "incident": None} in board["units"]
    assert {"name": "Tac 1", "incidents": [1], "marker": False} in board["channels"]


def test_without_json_it_is_a_transcript(run):
    out = run(SCRIPT, "").out
    assert "14:00:20 > dispatch E1 E2" in out
    assert "14:05:20 ! #1 DUE response-check" in out
    assert "#1 active HOUSE 101 Cañón Street; Fairview; E1 en route, E2 en route; Tac 1" in out


def test_a_refused_line_does_not_stop_the_run_and_makes_the_status_1(run):
    result = run("0:10 call MED 1 A St\n0:20 dispatch A99\nsoon wait\n0:05 wait\n1:00:00 close")
    errors = {error["line"]: error["text"] for error in result.records("error")}
    assert list(errors) == [2, 3, 4]
    assert "starts with a time" in errors[3]
    assert "before the line above" in errors[4]
    assert result.status == 1
    assert result.records()[-1]["incidents"][0]["state"] == "closed"


def test_an_unexpected_error_costs_one_line_and_its_log_has_no_callers_details(run, monkeypatch):
    def broken(act, call, *_):
        raise KeyError(call.details.address)

    monkeypatch.setattr(alerting, "alert", broken)
    result = run("0:00 call MED 1 Secret St box=1-1\n0:10 dispatch\n0:20 close")
    [error] = result.records("error")
    assert (result.status, error["line"]) == (1, 2)
    assert "A fault in dispatch-tui (KeyError)" in error["text"]
    assert "Secret" not in Path("faults.log").read_text()


def test_a_store_is_continued_under_its_own_profile(run, cli):
    run(
        "0:00 call MED 1 A St\n0:00 close\n0:00 call MED 2 B St\n0:00 dispatch A338",
        "--db s.db --profile allegany",
    )
    result = cli("run - --db s.db --start 2026-03-03T14:10 --json", b"1:00 enroute A338")
    assert [(p["t"], p["rule"]) for p in result.records("prompt")] == [(0, "response-check")]
    [call] = result.records()[-1]["incidents"]
    assert (call["number"], call["delayed"]) == (2, ["A338"])


def test_color_codes_copied_from_a_terminal_are_dropped(run):
    colored = "".join(f"\x1b[1;32m{line}\x1b[0m\n" for line in SCRIPT.splitlines())
    assert run(colored) == run(SCRIPT)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_piped_script_is_read_as_a_file_is(run, cli, encoding):
    piped = cli(f"run - {START} --json", SCRIPT.replace("\n", "\r\n").encode(encoding))
    assert piped == run(SCRIPT)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("missing.txt", "missing.txt does not exist"),
        (".", "is a folder"),
        ("- --start noon", "--start noon is not a time"),
        ("- --profile alegany", "allegany"),
        ("- --wav-dir taken/wav", "cannot be made"),
        ("- --db taken", "some other kind of file"),
    ],
)
def test_unusable_input_makes_the_status_2_and_no_store(cli, arguments, reason):
    Path("taken").write_text("mine")
    result = cli(f"run --db new.db {arguments}")
    assert (result.status, result.out) == (2, "")
    assert reason in result.err
    assert not Path("new.db").exists()


def test_after_a_refused_call_a_line_needs_its_number_until_one_is_named(run):
    lines = ("call MED 1 A St box=1-1", "call MED 2 B St box=9", "d", "note #1 hello", "d")
    result = run("\n".join(f"0:00 {line}" for line in lines))
    assert [error["line"] for error in result.records("error")] == [2, 3]
