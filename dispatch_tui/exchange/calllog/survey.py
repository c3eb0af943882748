"""Looks at a sample of each column's values, to say what kind of thing the column holds."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from dispatch_tui.exchange.calllog.headings import CLOCK_WORDS, fit, words
from dispatch_tui.exchange.calllog.roles import TIME_PHRASES
from dispatch_tui.exchange.calllog.stamps import is_blank, read_clock, read_stamp
from dispatch_tui.tables import Table

_SAMPLE = 300
_NUMERIC = re.compile(r"[\d.,]+")


class ColumnKind(Enum):
    EMPTY = auto()
    TEXT = auto()
    MOMENT = auto()
    DAY = auto()
    CLOCK = auto()


@dataclass(frozen=True, slots=True)
class SurveyedColumn:
    name: str
    heading: str
    words: frozenset[str]
    kind: ColumnKind
    sample: tuple[str, ...]
    """Filled cells from all through the file."""

    def is_headed_as(self, other: "SurveyedColumn") -> bool:
        """As "Alarm Date" and "Alarm Time" are."""
        return self.words - CLOCK_WORDS == other.words - CLOCK_WORDS

    def share(self, pattern: re.Pattern[str]) -> float:
        """How much of the sample has the pattern in it."""
        found = sum(pattern.search(cell[:200]) is not None for cell in self.sample)
        return found / max(1, len(self.sample))


def survey(table: Table) -> list[SurveyedColumn]:
    spread = table.rows[:: max(1, len(table.rows) // _SAMPLE)]
    columns = []
    for name, heading in zip(table.columns, table.headings, strict=True):
        sample = [cell for row in spread if (cell := row.cells[name])]
        if len(sample) < 10:
            # A column that is seldom filled, such as the time at the hospital.
            sample = list(filter(None, table.column(name)))[:_SAMPLE]
        meaning = words(heading)
        kind = _kind(sample, meaning)
        columns.append(SurveyedColumn(name, heading or name, meaning, kind, tuple(sample)))
    return columns


def _kind(sample: Sequence[str], heading: frozenset[str]) -> ColumnKind:
    # Bare digits are a time only under a heading that says so: a call number can look like one.
    timely = bool(heading & CLOCK_WORDS) or (
        "id" not in heading
        and any(fit(heading - {"call"}, phrases) > 50 for phrases in TIME_PHRASES.values())
    )
    kinds: Counter[ColumnKind] = Counter()
    for cell in sample:
        digits = _NUMERIC.fullmatch(cell) and cell.count(".") < 2
        stamp = read_stamp(cell) if timely or not digits else None
        military = timely and cell.isdecimal() and "date" not in heading and read_clock(cell)
        if military:
            kinds[ColumnKind.CLOCK] += 1
        elif stamp:
            day, clock = stamp
            kinds[
                ColumnKind.MOMENT if day and clock else ColumnKind.DAY if day else ColumnKind.CLOCK
            ] += 1
        elif not is_blank(cell):
            kinds[ColumnKind.TEXT] += 1
    if not kinds:
        is_dateless = any(":" in cell and _is_after_midnight(cell) for cell in sample)
        return ColumnKind.CLOCK if is_dateless else ColumnKind.EMPTY
    if kinds.pop(ColumnKind.TEXT, 0) > kinds.total():
        return ColumnKind.TEXT
    kind = max(kinds, key=lambda each: (kinds[each], each is ColumnKind.MOMENT))
    dated = len(sample) > 1 or heading & CLOCK_WORDS == {"date"}
    if kind is ColumnKind.MOMENT and dated and all(map(_at_midnight, sample)):
        return ColumnKind.DAY
    return kind


def _is_after_midnight(cell: str) -> bool:
    return bool((clock := read_clock(cell)) and clock.since_midnight)


def _at_midnight(cell: str) -> bool:
    """Databases write a plain date with a time of 00:00:00."""
    stamp = read_stamp(cell)
    return not (stamp and stamp[1] and stamp[1].since_midnight)
