from pathlib import Path

import pytest

LOG = """\
Call Number,Unit,Call Type,Address,Box,Received,Dispatched,En Route,On Scene,Available
7,Q9,Chimney Fire,1 A St,1-1,2026-03-03 14:00:00,2026-03-03 14:00:30,2026-03-03 14:07:00,,2026-03-03 14:30:00
7,E1,Chimney Fire,1 A St,1-1,2026-03-03 14:00:00,2026-03-03 14:00:30,,2026-03-03 14:04:00,2026-03-03 14:10:00
,,,,,,,,,x
"""  # noqa: E501


@pytest.fixture(autouse=True)
def log(cli):
    Path("log.csv").write_text(LOG)


def test_it_ends_with_a_summary(cli):
    result = cli("replay log.csv")
    assert result.status == 0
    assert "1 call from 3 rows (1 skipped), 0 still open. 2 units. 2 prompts:" in result.out
    assert result.err.startswith("Line 4: ")


def test_its_records_count_from_the_first_call(cli):
    result = cli("replay log.csv --json")
    assert [(p["t"], p["units"]) for p in result.records("prompt")] == [
        (330, ["Q9"]),
        (1320, ["Q9"]),
    ]
    summary, board = result.records()[-2:]
    assert (summary["calls"], summary["prompts"]) == (1, {"response-check": 1, "still-enroute": 1})
    assert (board["t"], board["incidents"][0]["state"]) == (1800, "closed")


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("missing.csv", "does not exist"),
        ("empty.csv", "empty.csv"),
        ("log.csv --speed 0", "--speed"),
        ("log.csv --speed nan", "--speed"),
        ("log.csv --speed 2 --json", "Choose one"),
        ("log.csv --map unit", "ROLE=COLUMN"),
    ],
)
def test_unusable_input_makes_the_status_2(cli, arguments, reason):
    Path("empty.csv").write_text(LOG.splitlines()[0])
    result = cli(f"replay {arguments}")
    assert (result.status, result.out) == (2, "")
    assert reason in result.err
