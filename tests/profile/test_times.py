"""Lengths of time, and times by the calendar."""

from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from dispatch_tui.profile.calendar import Recurrence
from dispatch_tui.profile.values import read_duration

ZONE = ZoneInfo("America/New_York")


def next_two(written, start):
    moment, found = datetime.fromisoformat(start).replace(tzinfo=ZONE), []
    for _ in range(2):
        moment = Recurrence.read(written).next_after(moment, ZONE, ())
        found.append(f"{moment.astimezone(ZONE):%m-%d %H:%M}")
    return found


@pytest.mark.parametrize(("text", "seconds"), [("90s", 90), ("1h30m", 5400), ("7 minutes", 420)])
def test_lengths(text, seconds):
    assert read_duration(text).total_seconds() == seconds


@pytest.mark.parametrize(
    ("written", "times"),
    [
        ("08:00", ["03-04 08:00", "03-05 08:00"]),
        ("sat-sun 9:30", ["03-07 09:30", "03-08 09:30"]),
        ("Monday, Thursday 18:00", ["03-05 18:00", "03-09 18:00"]),
        ("2nd mon 19:15", ["03-09 19:15", "04-13 19:15"]),
        ("last fri 12:00", ["03-27 12:00", "04-24 12:00"]),
    ],
)
def test_recurrences(written, times):
    assert next_two(written, "2026-03-03T14:00") == times


def test_an_hour_that_the_clocks_skip_or_double_comes_once():
    assert next_two("02:30", "2026-03-08T00:00") == ["03-08 03:30", "03-09 02:30"]
    assert next_two("01:30", "2026-11-01T00:00") == ["11-01 01:30", "11-02 01:30"]
