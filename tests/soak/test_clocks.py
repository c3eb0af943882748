"""A wall clock that is set, sleeps, or changes with the season."""

from datetime import timedelta

import pytest

from dispatch_tui.live.steady_clock import SteadyClock
from tests.shift import Shift


def alerted(start="2026-03-03T14:00"):
    return Shift("allegany", start).do("call MED 1 Elm Street box=12-01", "dispatch A338")


def jump(shift, **by):
    """The console sees nothing of the time between."""
    shift.clock.now += timedelta(**by)
    shift.desk.tick()
    return shift


@pytest.mark.parametrize("start", ["2026-03-08T01:57", "2026-11-01T01:57", "2026-12-31T23:57"])
def test_seven_minutes_are_seven_minutes_across_summer_time_and_new_year(start):
    assert alerted(start).at("20:00").times("response-check") == ["7:00"]


@pytest.mark.parametrize("start", ["2026-03-07T09:00", "2026-10-31T09:00"])
def test_the_daily_test_keeps_to_local_time_when_the_clocks_change(start):
    dates = Shift("allegany", start).at("49:00:00").dates("daily-test")
    assert [date[-5:] for date in dates] == ["08:00", "08:00"]


def test_full_numbers_begin_again_at_new_year_and_short_ones_do_not():
    shift = alerted("2026-12-31T23:57").at("5:00").do("call TREE 2 Oak Lane")
    assert [shift.call(n).record for n in (1, 2)] == ["2026-000001", "2027-000001"]


def test_back_dating_reaches_over_midnight():
    shift = alerted("2026-12-31T23:57").at("5:00").do("enroute A338 @23:59")
    assert shift.board.unit("A338").since == shift.start + timedelta(minutes=2)


def test_after_an_hour_asleep_each_clock_prompts_once():
    shift = Shift("dane").do("call HOUSE 1 Elm Street box=MAD", "dispatch")
    shift.do(f"onscene {shift.units()[0]}")
    assert len(jump(shift, hours=1).raised("benchmark")) == 1
    assert len(jump(shift, seconds=1).raised("benchmark")) == 1


def test_a_clock_set_back_doubles_no_prompt_and_loses_none():
    shift = jump(alerted().at("8:00"), hours=-1)
    assert "response-check" in shift.standing
    assert len(shift.at("20:00").raised("response-check")) == 1


def test_a_live_clock_set_back_makes_no_timer_late_and_says_so():
    shift, ran = alerted(), [0.0]
    shift.desk.clock = steady = SteadyClock(shift.clock, lambda: ran[0])
    ran[0] = 7 * 60
    assert "response-check" in [
        p.name for p in jump(shift, minutes=7 - 60).raised("response-check")
    ]
    assert "set back by 1:00:00" in steady.trouble
    steady.catch_up()
    assert (steady(), steady.trouble) == (shift.clock.now, "")
