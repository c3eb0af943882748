"""The cards of runcards.csv. One that names what the county lacks is a slip, and is not used."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import time

from dispatch_tui.counties.cells import cell_id, cell_words
from dispatch_tui.counties.optional_tables import BadCell, OptionalTable, TableRow
from dispatch_tui.model.errors import did_you_mean
from dispatch_tui.model.roster import Roster
from dispatch_tui.model.run_card import RunCard
from dispatch_tui.profile.calendar import DAYS
from dispatch_tui.profile.manual import Manual

_DAY_NAMES = {"weekdays": "mon-fri", "weekends": "sat-sun", "daily": "", "all": ""}
_CLOCK = re.compile(r"(\d{1,2}):?(\d\d)?(?::00)? ?([ap]m)?")


def run_cards(
    table: OptionalTable, roster: Roster, manual: Manual
) -> dict[str, tuple[RunCard, ...]]:
    """Each box's cards, in file order."""
    cards: dict[str, tuple[RunCard, ...]] = {}
    for line, card in table.read(_CardReader(roster, manual).card):
        own = cards.get(card.box, ())
        if same := next((c for c in own if replace(c, units=card.units, line=0) == card), None):
            table.slip(line, "", f"Line {same.line} is for the same calls. The row is not used.")
        else:
            cards[card.box] = (*own, replace(card, line=line))
    return cards


@dataclass(frozen=True, slots=True)
class _CardReader:
    roster: Roster
    manual: Manual

    def card(self, cells: TableRow) -> RunCard:
        roster, manual = self.roster, self.manual
        box = _one_of("box", cells["box"], "box", (box.id for box in roster.boxes.values()))
        is_class = cells["for"] in manual.classes
        names = manual.classes if is_class else (*manual.types, *manual.classes)
        what = _one_of("for", cells["for"], "call type or class", dict.fromkeys(names))
        alarm = _one_of("alarm", cells["alarm"] or "1", "alarm", ("1", *manual.alarms))
        ids = [party.id for party in roster.parties.values()]
        units = [_one_of("units", word, "unit", ids) for word in cell_words(cells["units"])]
        if not units:
            raise BadCell("units", "It is empty.")
        timing = frozenset(_days(cells["days"])), _hours(cells["hours"])
        return RunCard(
            box, what, None if alarm == "1" else alarm, (*dict.fromkeys(units),), *timing
        )


def _one_of(column: str, cell: str, noun: str, known: Iterable[str]) -> str:
    names, wanted = list(known), cell_id(cell)
    if found := next((name for name in names if name.upper() == wanted), None):
        return found
    raise BadCell(column, f"No {noun} `{cell}`.{did_you_mean(cell, names)}")


def _days(cell: str) -> Iterator[int]:
    text = re.sub(r"\s*(?:[-–]|\bto\b)\s*", "-", _DAY_NAMES.get(cell.lower(), cell.lower()))
    for span in cell_words(text):
        ends = [day[:3] for day in span.split("-")]
        if len(ends) > 2 or not set(ends) <= set(DAYS):
            raise BadCell("days", f"`{cell}` is not days, such as Mon-Fri or Sat Sun.")
        first, last = DAYS.index(ends[0]), DAYS.index(ends[-1])
        yield from ((first + step) % 7 for step in range((last - first) % 7 + 1))


def _hours(cell: str) -> tuple[time, time] | None:
    if not cell:
        return None
    ends = [_time(end) for end in re.split(r"\s*(?:[-–]|\bto\b)\s*", cell.lower())]
    if len(ends) != 2 or ends[0] is None or ends[1] is None:
        raise BadCell("hours", f"`{cell}` is not hours, such as 18:00-06:00.")
    return ends[0], ends[1]


def _time(text: str) -> time | None:
    if not (found := _CLOCK.fullmatch(text)):
        return None
    hour, minute = int(found[1]), int(found[2] or 0)
    if minute > 59 or hour * 60 + minute > (12 * 60 + 59 if found[3] else 24 * 60):
        return None
    return time(hour % 12 + 12 * (found[3] == "pm") if found[3] else hour % 24, minute)
