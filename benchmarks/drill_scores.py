"""Plays every drill over 20 seeds, well and badly: python -m benchmarks.drill_scores [COUNTY]

With a county, every drill that it can staff is played under its rules and roster.
"""

import sys
from collections.abc import Callable

from dispatch_tui.desk import Desk
from dispatch_tui.drill.autopilot import Autopilot
from dispatch_tui.drill.catalog import BrokenScenario, Drill, drills
from dispatch_tui.drill.fitting import county_for
from dispatch_tui.drill.run import DrillRun
from dispatch_tui.drill.scoring.score import DrillScore, score
from dispatch_tui.profile.profile import Profile

SEEDS, LEAST = range(1, 21), 95


def played(
    drill: Drill, county: Profile, seed: int, dispatcher: Callable[[Desk], Autopilot] | None
) -> DrillScore:
    run = DrillRun(drill, county, seed)
    run.dispatcher = dispatcher(run.desk) if dispatcher else None
    return score(run.play_out())


def main(named: str | None) -> int:
    misses = 0
    print(
        f"{'drill':18} {'autopilot, lowest':>18} {'passed':>7} {'idle, highest':>14} {'passed':>7}"
    )
    for drill in drills():
        try:
            county = county_for(drill, named)
        except BrokenScenario:
            print(f"{drill.name:18} cannot be staffed")
            continue
        good = [played(drill, county, seed, Autopilot) for seed in SEEDS]
        idle = [played(drill, county, seed, None) for seed in SEEDS]
        misses += sum(not each.passed or each.percent < LEAST for each in good)
        misses += sum(each.passed for each in idle)
        print(
            f"{drill.name:18} {min(each.percent for each in good):18} "
            f"{sum(each.passed for each in good):7} {max(each.percent for each in idle):14} "
            f"{sum(each.passed for each in idle):7}"
        )
    print(f"{misses} runs missed the target.")
    return bool(misses)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1] if sys.argv[1:] else None))
