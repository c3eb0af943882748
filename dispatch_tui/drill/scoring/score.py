"""A drill's score: every check, and what they come to."""

from collections.abc import Sequence
from dataclasses import dataclass

from dispatch_tui.drill.scoring.calls import call_checks
from dispatch_tui.drill.scoring.check import ScoreArea, ScoreCheck
from dispatch_tui.drill.scoring.played import PlayedDrill
from dispatch_tui.drill.scoring.prompts import prompt_checks
from dispatch_tui.drill.scoring.radio import radio_checks
from dispatch_tui.model.text import counted


@dataclass(frozen=True, slots=True)
class DrillScore:
    played: PlayedDrill
    checks: Sequence[ScoreCheck]
    """In the order that they came due."""

    @property
    def findings(self) -> list[ScoreCheck]:
        return [check for check in self.checks if check.lost]

    @property
    def percent(self) -> int:
        """Rounded down, so that 100 means that nothing was lost."""
        earned, possible = self.points()
        return 100 * earned // possible if possible else 0

    @property
    def criticals(self) -> int:
        return sum(check.is_critical for check in self.checks)

    @property
    def passed(self) -> bool:
        is_enough = self.percent >= self.played.standard.pass_mark
        return self.played.is_finished and is_enough and not self.criticals

    @property
    def result(self) -> str:
        return "Passed" if self.passed else "Failed" if self.played.is_finished else "Unfinished"

    @property
    def reason(self) -> str:
        if not self.played.is_finished:
            return "It was left before its end. Only what had come due is scored."
        if self.criticals:
            return (
                f"{counted(self.criticals, 'critical error')}, which fails it whatever the total."
            )
        return f"The pass mark is {self.played.standard.pass_mark}%."

    def points(self, area: ScoreArea | None = None) -> tuple[int, int]:
        """Those earned, and those possible."""
        checks = [check for check in self.checks if area in (None, check.area)]
        return sum(c.points - c.lost for c in checks), sum(c.points for c in checks)


def score(played: PlayedDrill) -> DrillScore:
    checks = (*call_checks(played), *radio_checks(played), *prompt_checks(played))
    return DrillScore(played, sorted(checks, key=lambda check: check.at))
