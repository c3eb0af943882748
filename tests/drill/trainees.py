"""Dispatchers for tests: the autopilot, with one thing about it changed."""

import re
from datetime import timedelta
from functools import cache, partial

from dispatch_tui.drill.autopilot import Autopilot
from dispatch_tui.drill.catalog import find_drill
from dispatch_tui.drill.run import DrillRun
from dispatch_tui.drill.scoring.score import score
from tests.shift import bundled_profile

drill_named = cache(find_drill)


class Erring(Autopilot):
    """Where it would type a line that matches, it does `instead(self, line)`: once, or always."""

    def __init__(self, desk, pattern, instead, always=False):
        super().__init__(desk)
        self.desk, self._pattern, self._instead, self._always = desk, pattern, instead, always
        self.has_erred = False

    def send(self, line, answers=None):
        if re.match(self._pattern, line) and (self._always or not self.has_erred):
            self.has_erred = True
            self._instead(self, line)
        else:
            super().send(line, answers)

    def type(self, *lines):
        for line in lines:
            super().send(line)

    def type_in(self, seconds, *lines):
        self.later(timedelta(seconds=seconds), partial(self.type, *lines))


def forgets(trainee, line):
    """Types nothing."""


def started(name, county=None, seed=1, **options):
    drill = drill_named(str(name))
    profile = county if hasattr(county, "manual") else bundled_profile(county or drill.profile)
    return DrillRun(drill, profile, seed, **options)


def flown(name, county=None, seed=1, **options):
    """The run, after the autopilot has worked it."""
    run = started(name, county, seed, **options)
    run.dispatcher = Autopilot(run.desk)
    run.play_out()
    return run


def erring(name, pattern, instead, always=False, **options):
    run = started(name, **options)
    run.dispatcher = trainee = Erring(run.desk, pattern, instead, always)
    run.play_out()
    assert trainee.has_erred, f"Nothing like {pattern} was ever typed."
    return run


def scored(run):
    return score(run.played())


def rules(run):
    return [finding.rule for finding in scored(run).findings]
