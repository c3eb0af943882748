"""Rows become calls, and each row that does not is accounted for."""

import pytest

from dispatch_tui.model.errors import UnusableInput

HEADER = "Incident,Received,Address,Unit,Dispatched,Arrived"
ROWS = [
    "42,2026-03-03 15:00,7 Elm St,E1,15:01,15:00",
    "41,2026-03-03 14:00,12 Alder St,M2,14:02,NULL",
    "41,,,E1,2026-03-03 14:01,",
]


def units(log):
    return {call.key: [unit.id for unit in call.units] for call in log.calls}


def test_rows_in_any_order_give_the_same_calls(read):
    log = read(HEADER, *ROWS)
    assert list(units(log).items()) == [("41", ["E1", "M2"]), ("42", ["E1"])]
    assert log.calls[0].address == "12 Alder St"
    assert log.calls == read(HEADER, *reversed(ROWS)).calls
    assert (log.rows, log.skipped, log.warnings) == (3, (), ())


def test_times_out_of_order_are_kept(read):
    (unit,) = read(HEADER, *ROWS).calls[1].units
    assert (unit.dispatched - unit.onscene).total_seconds() == 60


def test_every_row_left_out_has_its_line_and_reason(read):
    log = read(
        HEADER, *ROWS, ROWS[0], "43,soon,1 Oak St,E1,,", "44,,1 Oak St,E1,,", ROWS[1] + ",extra"
    )
    assert (log.rows, len(log.calls)) == (7, 2)
    assert [each.line for each in log.skipped] == [5, 6, 7, 8]
    causes = ["repeats line 2", '"soon"', "no time", "7 cells"]
    assert all(cause in each.reason for cause, each in zip(causes, log.skipped, strict=True))


@pytest.mark.parametrize(
    ("cell", "ids"),
    [
        ("E1, M2", ["E1", "M2"]),
        ("E1 M2", ["E1", "M2"]),
        ("Engine 1; Medic 2", ["Engine 1", "Medic 2"]),
    ],
)
def test_several_units_in_a_cell(read, cell, ids):
    assert units(read("Call,Time,Units", f'7,2026-03-03 14:00,"{cell}"')) == {"7": ids}


def test_parts_of_one_trip_are_joined_and_a_second_trip_is_not(read):
    start = "41,2026-03-03 14:00,12 Alder St,E1"
    log = read(HEADER, f"{start},14:01,", f"{start},14:01,14:09", f"{start},15:30,15:39")
    assert [unit.onscene.minute for unit in log.calls[0].units] == [9, 39]


def test_a_number_used_again_is_another_call(read):
    log = read("Call,Time,Address", "1,2026-03-03 14:00,7 Elm St", "1,2026-03-04 09:00,1 Oak St")
    assert [call.key for call in log.calls] == ["1", "1/2"]


def test_made_keys_are_distinct_and_stable(read):
    log = read("Time,Type,Note", "2026-03-20 14:00,Fire,a", "2026-03-20 14:00,Fire,b")
    other = read("Nature,Received", "Fire,3/20/2026 2:00 PM")
    assert len(units(log)) == 2
    assert other.calls[0].key == log.calls[0].key


def test_numbers_rounded_by_a_spreadsheet_do_not_merge_calls(read):
    log = read("Call,Time", "2.6E+11,2026-03-03 14:00", "2.6E+11,2026-03-03 14:05")
    assert (len(log.calls), len(log.warnings)) == (2, 2)


def test_a_log_with_no_calls(read):
    with pytest.raises(UnusableInput, match="no calls"):
        read(HEADER)


@pytest.mark.parametrize("number", ["", "#REF!", "26 000 411", "26.000.411"])
def test_a_spoilt_number_does_not_split_its_call(read, number):
    rest = "2026-03-03 14:00,7 Elm St"
    log = read("Call,Time,Address,Unit", f"26000411,{rest},E1", f"{number},{rest},M2")
    assert units(log) == {"26000411": ["E1", "M2"]}


@pytest.mark.parametrize(("shown", "number"), [('"260,001"', "260001"), ("26.001", "26.001")])
def test_a_number_is_the_same_with_a_spreadsheets_comma_in_it(read, shown, number):
    assert read("Call Number,Time", f"{shown},2026-03-03 14:00").calls[0].number == number


def test_a_number_used_again_soon_is_another_call(read):
    log = read(
        "Run,Type,Address,Received",
        "1,Sick,1 Home St,2026-03-13 10:00",
        "2,Sick,5 Oak St,2026-03-13 23:00",
        "2,Sick,7 Elm St,2026-03-14 06:00",
        "1,Fall,1 Home St,2026-03-15 10:00",
    )
    assert len(log.calls) == 4


def test_a_units_row_that_names_no_call_does_not_become_one(read):
    log = read(HEADER, ROWS[0], ",,,E2,2026-03-03 15:02,")
    assert (units(log), [each.line for each in log.skipped]) == ({"42": ["E1"]}, [3])


@pytest.mark.parametrize(
    ("lines", "line", "words"),
    [
        ((HEADER, ROWS[1], "42,2026-03-03 15:00,7 Elm St,,15:01,"), 3, "left out: dispatched"),
        (("Incident,Received,Arrived", "42,2026-03-03 15:00,15:06"), 1, "a unit called Unnamed"),
        (
            (
                "Incident,Unit,Status,Timestamp",
                "42,E1,DISP,2026-03-03 15:01",
                "42,E1,ENR,2026-03-03 15:02",
            ),
            3,
            "its time was left out",
        ),
    ],
)
def test_a_time_that_is_not_kept_is_reported(read, lines, line, words):
    (warning,) = read(*lines).warnings
    assert (warning.line, words in warning.reason) == (line, True)


@pytest.mark.parametrize(
    ("cell", "ids"),
    [
        ("E1 E2 CHIEF", ["CHIEF", "E1", "E2"]),
        ("Engine 1 Medic 2", ["Engine 1", "Medic 2"]),
        ("Birch Hill Engine 1", ["Birch Hill Engine 1"]),
        ("None", []),
    ],
)
def test_units_with_only_spaces_between_them(read, cell, ids):
    assert units(read(HEADER, f"42,2026-03-03 15:00,7 Elm St,{cell},,")) == {"42": ids}


def test_an_apostrophe_that_defused_a_formula_is_taken_off(read):
    assert read(HEADER, "42,2026-03-03 15:00,'@ Elm St,E1,,").calls[0].address == "@ Elm St"
