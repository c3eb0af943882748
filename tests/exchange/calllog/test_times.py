"""Times in any common spelling come out in UTC, and day against month is never guessed."""

import pytest

from dispatch_tui.model.errors import UnusableInput


def shown(*moments):
    return [moment and f"{moment:%Y-%m-%d %H:%M %Z}" for moment in moments]


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-20 14:05",
        "2026-03-20T14:05:00.000",
        "2026-03-20T18:05:00Z",
        "2026-03-20T11:05:00-07:00",
        "2026-03-20 13:05:00 CDT",
        "2026/03/20 @ 14:05",
        "3/20/2026 2:05:00 PM",
        "3/20/26 2:05p",
        "20.03.2026 14:05",
        "20/03/2026 1405",
        "14:05 03/20/2026",
        "2:05 PM 03/20/2026",
        "Friday, March 20th, 2026 at 2:05 p.m.",
        "Fri, 20 Mar 2026 18:05:00 GMT",
        "Fri Mar 20 14:05:00 EDT 2026",
        "2026 Mar 20 02:05:00 PM",
        "20-MAR-26 02.05.00.000000 PM",
        "20MAR2026:14:05:00",
        "20260320140500",
        "20260320T180500Z",
        "1774029900",
        "1774029900000",
        "46101.586806",
    ],
)
def test_spellings(read, text):
    (call,) = read("Received;Type", f"{text};Fire").calls
    assert shown(call.received) == ["2026-03-20 18:05 UTC"]


@pytest.mark.parametrize("day", ["2026-03-20", "3/20/2026 12:00:00 AM"])
@pytest.mark.parametrize("clocks", ["23:58,23:59,00:04", "2358,2359,4"])
def test_one_date_and_bare_times_that_pass_midnight(read, day, clocks):
    (call,) = read("Date,Time,Dispatched,Arrived,Unit", f"{day},{clocks},E1").calls
    assert shown(call.received, call.units[0].dispatched, call.units[0].onscene) == [
        "2026-03-21 03:58 UTC",
        "2026-03-21 03:59 UTC",
        "2026-03-21 04:04 UTC",
    ]


def test_each_time_may_have_its_own_date(read):
    (call,) = read(
        "Clear Time,Call Date,Clear Date,Call Time,Unit", "15:00,2026-03-20,2026-03-22,14:00,E1"
    ).calls
    assert shown(call.units[0].cleared) == ["2026-03-22 19:00 UTC"]


def test_the_hour_that_comes_twice(read):
    (call,) = read("Received,Arrived,Unit", "2026-11-01 01:55,2026-11-01 01:03,E1").calls
    assert (call.units[0].onscene - call.received).total_seconds() == 8 * 60


@pytest.mark.parametrize(
    ("days", "first"),
    [
        (["05/06/2026", "05/13/2026"], "05-06"),
        (["05/06/2026", "13/06/2026"], "06-05"),
        (["05/06/2026", "05/07/2026"], "05-06"),
        (["05/06/2026", "06/06/2026"], "06-05"),
        (["06/06/2026"], "06-06"),
    ],
)
def test_day_and_month_from_evidence(read, days, first):
    log = read("Time,Type", *(f"{day} 10:00,Fire" for day in days))
    assert f"{log.calls[0].received:%m-%d}" == first


def test_day_and_month_with_no_evidence(read):
    lines = "Time,Type", "05/06/2026 10:00,Fire"
    with pytest.raises(UnusableInput, match=r"line 2.*06 May or 05 June.*--day-first"):
        read(*lines)
    assert read(*lines, day_first=True).calls[0].received.month == 6
    assert read(*lines, day_first=False).calls[0].received.month == 5


def test_both_orders_in_one_log(read):
    lines = "Time,Type", "13/06/2026 10:00,Fire", "06/14/2026 10:00,Fire"
    with pytest.raises(UnusableInput, match=r"line 2 has the day first.*line 3"):
        read(*lines)
    assert [each.line for each in read(*lines, day_first=True).skipped] == [3]


def test_a_date_among_times_is_not_taken_for_midnight(read):
    log = read(
        "Received,Arrived,Unit",
        "2026-03-20 14:00,2026-03-20 14:09,E1",
        "2026-03-20 15:00,2026-03-20,E2",
    )
    assert log.calls[1].units[0].onscene is None
    assert [warning.line for warning in log.warnings] == [3]


TRIP = "Address,Unit,Received,Dispatched,Arrived"


def trip(log):
    (unit,) = log.calls[0].units
    return shown(log.calls[0].received, unit.dispatched, unit.onscene)


@pytest.mark.parametrize(
    ("heading", "day", "mapping"),
    [("Alarm Date", 14, {}), ("Date", 13, {"dispatched": "Date+Alarm Time"})],
)
def test_midnight_comes_between_two_times_that_share_a_date(read, heading, day, mapping):
    header = f"Address,Unit,{heading},Call Received Time,Alarm Time,Arrive Time"
    log = read(header, f"1 Elm St,E1,2026-03-{day},23:59,00:01,00:06", mapping=mapping)
    assert trip(log) == ["2026-03-14 03:59 UTC", "2026-03-14 04:01 UTC", "2026-03-14 04:06 UTC"]


def test_a_bare_time_is_in_the_zone_of_its_call(read):
    log = read(TRIP, "1 Elm St,E1,2026-03-03T15:00:00Z,15:01,15:06")
    assert trip(log) == ["2026-03-03 15:00 UTC", "2026-03-03 15:01 UTC", "2026-03-03 15:06 UTC"]


@pytest.mark.parametrize("zero", ["12/30/1899", "1900-01-01", "1970-01-01"])
def test_a_databases_first_day_is_no_date(read, zero):
    rows = (
        f"1 Elm St,E1,2026-03-03 10:00,{zero} 10:01:00,{zero} 00:00:00",
        f"2 Elm St,E1,2026-03-03 11:00,{zero} 11:01:00,2026-03-03 11:06",
    )
    assert trip(read(TRIP, *rows)) == ["2026-03-03 15:00 UTC", "2026-03-03 15:01 UTC", None]


def test_zeros_are_midnight_only_near_it(read):
    log = read(
        TRIP,
        "1 Elm St,E1,2026-03-03 10:00,10:01:00,00:00:00",
        "2 Elm St,E1,2026-03-03 23:50,23:51:00,00:00:00",
    )
    assert shown(*(call.units[0].onscene for call in log.calls)) == [None, "2026-03-04 05:00 UTC"]
    assert [(each.line, "00:00:00" in each.reason) for each in log.warnings] == [(2, True)]


def test_a_long_stay_across_the_end_of_summer_time_does_not_run_back(read):
    log = read(TRIP, "1 Elm St,E1,2026-11-01 01:14,2026-11-01 01:15,2026-11-01 01:05")
    assert trip(log)[1:] == ["2026-11-01 05:15 UTC", "2026-11-01 06:05 UTC"]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [("Received (UTC)", "2026-03-03 15:00"), ("Date (UTC),Time", "2026-03-03,15:00")],
)
def test_utc_in_the_dates_heading_holds_for_bare_times(read, headings, cells):
    log = read(f"Address,Unit,{headings},Dispatched,Arrived", f"1 Elm St,E1,{cells},15:01,15:06")
    assert trip(log) == ["2026-03-03 15:00 UTC", "2026-03-03 15:01 UTC", "2026-03-03 15:06 UTC"]


def test_am_and_pm_in_a_column_of_their_own_are_reported(read):
    (warning,) = read("Address,Date,Time,Half", "1 Elm St,2026-03-03,3:00,PM").warnings
    assert 'under "Half" are not read' in warning.reason
