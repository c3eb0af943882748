import pytest

from dispatch_tui.commands.complete import LineCompleter


def completed(shift, line):
    found = LineCompleter(shift.desk.profile, shift.board, ["Main Street"]).complete(line)
    return [line[: found.start] + choice for choice in found.choices]


@pytest.mark.parametrize(
    ("typed", "lines"),
    [
        ("disp", ["dispatch"]),
        ("bt", ["BT4", "BT7"]),
        ("e1 onsc", ["e1 onscene"]),
        ("os e1", ["os E1", "os E11"]),
        ("er e1 cr", ["er e1 crew="]),
        ("call hou", ["call HOUSE"]),
        ("call MED 12 ma", ["call MED 12 Main Street"]),
        ('call MED "Elm and ma', ['call MED "Elm and Main Street']),
        ("call MED 1 A St box=2", ["call MED 1 A St box=2-1"]),
        ("update town=pi", ['update town="Pine Hill"']),
        ("update lev", ["update level="]),
        ("close #", ["close #1", "close #2"]),
        ("close #1 fal", ["close #1 false alarm"]),
        ("channel add ta", [f"channel add Tac {n}" for n in (1, 2, 3, 4)]),
        ("mark kn", ["mark knockdown"]),
        ("done resp", ["done response-check"]),
        ("note ", []),
        ("zzz ", []),
    ],
)
def test_completion(two, typed, lines):
    assert completed(two, typed) == lines


def test_units_on_a_call_come_first(two):
    assert completed(two, "er a")[0] == "er A2"
