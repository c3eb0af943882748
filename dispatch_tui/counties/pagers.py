"""Each department's pager, from the roster's columns, and the check of those columns."""

import re

from dispatch_tui.audio.catalog import LONGEST_SECONDS, SHORTEST_SECONDS
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.model.roster import Roster
from dispatch_tui.tables import number

_HERTZ = (250, 3000, "Hz")
"""What a paging channel can carry."""
_SECONDS = (SHORTEST_SECONDS, LONGEST_SECONDS, "seconds")
_SIREN_DIGITS = 64
_RANGES = {"tone_a": _HERTZ, "tone_b": _HERTZ, "a_seconds": _SECONDS, "b_seconds": _SECONDS}

PAGER_COLUMNS = (*_RANGES, "siren")
FAULT = "tones fault"
"""Where a department's columns keep why its tone set is of no use. No heading gives this name."""


def pager_cell(column: str, text: str) -> str:
    """A filled cell in the form that `pagers_of` reads. Raises ValueError, with the cause."""
    if column == "siren":
        if not re.fullmatch(r"[0-9A-D*# ]+", text.upper()):
            raise ValueError(f"`{text}` is not a DTMF code: use only 0 to 9, A to D, * and #")
        if len(text) > _SIREN_DIGITS:
            raise ValueError(f"A siren's code has at most {_SIREN_DIGITS} digits")
        return text
    value, (least, most, unit) = number(text), _RANGES[column]
    if not least <= value <= most:
        raise ValueError(
            f"{value:g} {unit} is out of range: a page tone is from {least:g} to {most:g} {unit}"
        )
    return str(value)


def pagers_of(roster: Roster) -> dict[str, Pager]:
    def pager(id: str) -> Pager:
        cells = {column: roster.column(id, column) for column in _RANGES}
        numbers = {column: float(text) if text else None for column, text in cells.items()}
        return Pager(**numbers, siren=roster.column(id, "siren"), fault=roster.column(id, FAULT))

    return {department.id: pager(department.id) for department in roster.departments}
