import pytest

from dispatch_tui.drill.catalog import drills
from dispatch_tui.drill.fitting import require_fit
from dispatch_tui.drill.scoring.score import score
from tests.drill.trainees import flown, scored, started
from tests.shift import bundled_profile

DRILLS = drills()


def test_the_lesson_comes_first_and_ten_or_more_cover_four_counties():
    lesson, *others = DRILLS
    assert lesson.scenario.is_lesson
    assert len(others) >= 10
    assert {drill.profile for drill in others} == {"allegany", "tioga", "dane", "lycoming"}


@pytest.mark.parametrize("drill", DRILLS, ids=lambda drill: drill.name)
def test_the_autopilot_scores_in_full_and_doing_nothing_fails(drill):
    require_fit(drill, bundled_profile(drill.profile))
    for seed in (1, 2):
        good = scored(flown(drill.name, seed=seed))
        assert (good.findings, good.percent, good.passed) == ([], 100, True)
        idle = score(started(drill.name, seed=seed).play_out())
        assert idle.criticals
        assert not idle.passed


@pytest.mark.parametrize("county", ["generic", "tioga", "dane", "lycoming"])
def test_a_drill_runs_on_another_countys_roster_under_its_clocks(county):
    result = scored(flown("silent-engine", county))
    own = {"tioga": "next-due", "dane": "ack-fail"}.get(county, "response-check")
    assert own in {check.rule for check in result.checks}
    assert result.percent == 100


def test_the_same_seed_gives_the_same_drill_and_another_another():
    first, again, other = (flown("silent-engine", seed=seed).traffic for seed in (5, 5, 6))
    assert first == again
    assert first[0].words != other[0].words
    assert [each.at for each in first] != [each.at for each in other]
