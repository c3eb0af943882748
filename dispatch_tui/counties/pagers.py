"""Each department's pager, from the roster's columns."""

from dispatch_tui.audio.pagers import Pager
from dispatch_tui.model.roster import Roster


def pagers_of(roster: Roster) -> dict[str, Pager]:
    def hertz(department: str, column: str) -> float | None:
        return float(value) if (value := roster.column(department, column)) else None

    return {
        id: Pager(hertz(id, "tone_a"), hertz(id, "tone_b"), siren=roster.column(id, "siren"))
        for id in (department.id for department in roster.departments)
    }
