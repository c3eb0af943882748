"""Numbers in either notation, and box numbers that a spreadsheet took for dates."""

import pytest

from dispatch_tui.tables import mangled_date, number


@pytest.mark.parametrize("text", ["1153.4", " 1153,4", "1.153,4", "1,153.4", "1\xa0153,4"])
def test_numbers(text):
    assert number(text) == 1153.4


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1_000", "1,2,3", "high"])
def test_what_is_no_number(text):
    with pytest.raises(ValueError, match=r"number|too large"):
        number(text)


def test_a_comma_that_could_mean_thousands_is_not_guessed():
    with pytest.raises(ValueError, match=r"could be 1153 or 1\.153"):
        number("1,153")


@pytest.mark.parametrize(
    "text",
    ["1-Dec", "Dec-01", "12/1/2026", "12/1/26", "2026-12-01", "01.12.2026", "01. Dez", "2-janv."],
)
def test_mangled_dates(text):
    assert mangled_date(text)


@pytest.mark.parametrize("text", ["12-01", "1-1", "5633", "MAD", "MAR", "12-01-03", "MAD-1", ""])
def test_box_numbers_that_are_whole(text):
    assert not mangled_date(text)
