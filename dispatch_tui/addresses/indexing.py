"""Building the index of a street file: a SQLite database that look-up reads a page at a time."""

import sqlite3
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from dispatch_tui.addresses.forms import forms_of
from dispatch_tui.addresses.keys import name_key
from dispatch_tui.addresses.rows import PlaceRow, StreetRow, StreetSide

INDEX_VERSION = 1
"""Raise it when the tables, the keys or the forms change, so that a kept index is built again."""

_TABLES = """
CREATE TABLE streets (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE forms (form TEXT, street INT, fit INT, PRIMARY KEY (form, street)) WITHOUT ROWID;
CREATE TABLE numbers (
    street INT, prefix TEXT, low INT, high INT, parity INT, letter TEXT,
    town TEXT, box TEXT, zip TEXT, low_cross TEXT, high_cross TEXT
);
CREATE TABLE areas (street INT, town TEXT, box TEXT, zip TEXT);
CREATE TABLE corners (one INT, other INT, town TEXT, box TEXT, zip TEXT);
CREATE TABLE towns (name TEXT);
CREATE TABLE places (id INTEGER PRIMARY KEY, name TEXT, address TEXT, town TEXT, box TEXT);
CREATE TABLE place_names (key TEXT, place INT, PRIMARY KEY (key, place)) WITHOUT ROWID;
CREATE TABLE place_words (word TEXT, place INT, PRIMARY KEY (word, place)) WITHOUT ROWID;
"""
_INDEXES = """
CREATE INDEX numbers_along ON numbers (street, prefix, low, high);
CREATE INDEX areas_along ON areas (street);
CREATE INDEX corners_along ON corners (one, other);
"""
_PARITY = {StreetSide.BOTH: None, StreetSide.EVEN: 0, StreetSide.ODD: 1}

_Area = tuple[str, str, str]
"""A town, a box and a ZIP code."""


def build_index(
    database: sqlite3.Connection, streets: Iterable[StreetRow], places: Iterable[PlaceRow]
) -> None:
    database.executescript(_TABLES)
    survey = _StreetSurvey()
    _fill(database, "numbers", 11, survey.numbers(streets))
    _fill(database, "streets", 2, enumerate(survey.names))
    _fill(database, "forms", 3, survey.forms())
    _fill(database, "areas", 4, survey.areas)
    _fill(database, "corners", 5, survey.corners())
    for id, place in enumerate(places):
        keys = {name_key(name) for name in (place.name, *place.aliases)}
        _fill(database, "places", 5, [(id, place.name, place.address, place.town, place.box)])
        _fill(database, "place_names", 2, ((key, id) for key in keys))
        _fill(database, "place_words", 2, {(word, id) for key in keys for word in key.split()})
    database.execute("INSERT INTO towns SELECT town FROM areas UNION SELECT town FROM places")
    database.executescript(_INDEXES)


def _fill(
    database: sqlite3.Connection, table: str, width: int, rows: Iterable[tuple[object, ...]]
) -> None:
    database.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * width)})", rows)


@dataclass(slots=True)
class _StreetSurvey:
    """What one pass over the rows learns of each street."""

    names: list[str] = field(default_factory=list)
    areas: dict[tuple[int, str, str, str], None] = field(default_factory=dict)
    _ids: dict[str, int] = field(default_factory=dict)
    _aliases: dict[int, set[str]] = field(default_factory=dict)
    _listed: set[int] = field(default_factory=set)
    _ends: dict[tuple[object, ...], tuple[int, set[_Area]]] = field(default_factory=dict)
    """For each end of each side of a block: how far off its nearest rows are, and their areas."""
    _crossing: dict[tuple[object, ...], tuple[int, list[int]]] = field(default_factory=dict)

    def numbers(self, rows: Iterable[StreetRow]) -> Iterator[tuple[object, ...]]:
        for row in rows:
            street = self._id(row.street)
            if street not in self._listed:  # Its own rows spell it, not another's cross street.
                self._listed.add(street)
                self.names[street] = row.street
            self.areas[street, row.town, row.box, row.zip] = None
            if row.aliases:
                self._aliases.setdefault(street, set()).update(map(name_key, row.aliases))
            low, high = sorted(n.value if n else 0 for n in (row.first, row.last or row.first))
            self._note_end(street, row, row.low_cross, "low", low)
            self._note_end(street, row, row.high_cross, "high", -high)
            if row.first:
                letter = None if row.last else row.first.letter
                yield (
                    *(street, row.first.prefix, low, high, _PARITY[row.side], letter),
                    *(row.town, row.box, row.zip),
                    *(names[0] if names else "" for names in (row.low_cross, row.high_cross)),
                )

    def _id(self, name: str) -> int:
        id = self._ids.setdefault(name_key(name), len(self.names))
        if id == len(self.names):
            self.names.append(name)
        return id

    def _note_end(
        self, street: int, row: StreetRow, crossing: tuple[str, ...], end: str, distance: int
    ) -> None:
        """A district line may cut a block, and only the part beside a corner has its box."""
        if not crossing:
            return
        block = (street, end, row.side, row.town, row.zip, row.low_cross, row.high_cross)
        key = (*block, row.first is None)
        nearest, areas = self._ends.get(key, (distance, set()))
        if distance <= nearest:
            kept = areas if distance == nearest else set()
            self._ends[key] = distance, {*kept, (row.town, row.box, row.zip)}
            self._crossing[key] = street, [self._id(name) for name in crossing]

    def forms(self) -> Iterator[tuple[object, ...]]:
        for key, street in self._ids.items():
            for form, fit in forms_of(key, self._aliases.get(street, ())).items():
                yield form, street, int(fit)

    def corners(self) -> set[tuple[object, ...]]:
        return {
            (min(street, other), max(street, other), *area)
            for key, (street, others) in self._crossing.items()
            for other in others
            for area in self._ends[key][1]
            if other != street
        }
