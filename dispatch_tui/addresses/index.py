"""A county's streets and named places, as look-up asks for them. Any thread may ask."""

import sqlite3
import weakref
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from threading import Lock
from typing import Any, Self

from dispatch_tui.addresses.forms import NameFit
from dispatch_tui.addresses.indexing import build_index
from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.addresses.rows import PlaceRow, StreetRow

_MOST_OFFERED = 12
_ANSWERS_KEPT = 500
_FROM_HERE_ON = "{0} >= ?1 AND {0} < ?1 || char(1114111)"


@dataclass(frozen=True, slots=True)
class IndexedStreet:
    id: int
    name: str
    fit: NameFit
    slips: int = 0
    """How many letters must change for the words to fit it."""


@dataclass(frozen=True, slots=True)
class StreetStretch:
    """Part of a street: a block, a corner or one address."""

    town: str
    box: str
    zip: str
    cross: tuple[str, ...] = ()
    letter: str | None = None
    """An address point's letter, or empty. None for all else."""


class StreetIndex:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database, self._lock = database, Lock()
        self._answers: dict[tuple[object, ...], list[Any]] = {}
        """The index never changes, and one look-up asks much of it twice."""
        weakref.finalize(self, database.close)

    @classmethod
    def of(cls, streets: Iterable[StreetRow] = (), places: Iterable[PlaceRow] = ()) -> Self:
        """An index that is held in memory."""
        database = sqlite3.connect(":memory:", check_same_thread=False)
        build_index(database, streets, places)
        return cls(database)

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._lock:
            if (rows := self._answers.get(key := (query, values))) is None:
                rows = self._database.execute(query, values).fetchall()
                if len(self._answers) >= _ANSWERS_KEPT:
                    self._answers.clear()
                self._answers[key] = rows
            return rows

    @cached_property
    def towns(self) -> list[str]:
        return [name for (name,) in self._rows("SELECT name FROM towns")]

    @cached_property
    def street_count(self) -> int:
        return int(self._rows("SELECT count(DISTINCT street) FROM areas")[0][0])

    def streets(self, form: str, slips: int = 0) -> list[IndexedStreet]:
        query = "SELECT id, name, fit FROM forms JOIN streets ON id = street WHERE form = ?"
        rows = self._rows(query, form)
        return [IndexedStreet(id, name, NameFit(fit), slips) for id, name, fit in rows]

    def streets_near(self, form: str, most_slips: int) -> list[IndexedStreet]:
        near = _near(form, self._forms, most_slips)
        return [street for each, slips in near for street in self.streets(each, slips)]

    @cached_property
    def _forms(self) -> list[str]:
        return [form for (form,) in self._rows("SELECT DISTINCT form FROM forms")]

    def streets_starting(self, start: str, number: HouseNumber | None) -> list[str]:
        """Their names. Those that have the number come first."""
        query = f"""
            SELECT name FROM streets JOIN (
                SELECT street, min(fit) AS fit FROM (
                    SELECT street, fit FROM forms WHERE {_FROM_HERE_ON.format("form")} LIMIT 400
                ) GROUP BY street
            ) AS found ON id = found.street
            ORDER BY NOT EXISTS (
                SELECT 1 FROM numbers WHERE street = id AND prefix = ?2 AND low <= ?3 AND high >= ?3
            ), fit, name LIMIT {_MOST_OFFERED}"""
        prefix, value = (number.prefix, number.value) if number else ("", -1)
        return [name for (name,) in self._rows(query, start, prefix, value)]

    def holding(self, street: int, number: HouseNumber) -> list[StreetStretch]:
        """The ranges and the address points that have the number, narrowest first."""
        query = """
            SELECT town, box, zip, low_cross, high_cross, letter FROM numbers
            WHERE street = ? AND prefix = ? AND low <= ?3 AND high >= ?3
                AND coalesce(parity, ?3 % 2) = ?3 % 2
            ORDER BY high - low"""
        rows = self._rows(query, street, number.prefix, number.value)
        return [
            StreetStretch(town, box, zip, tuple(filter(None, dict.fromkeys(cross))), letter)
            for town, box, zip, *cross, letter in rows
        ]

    def beside(self, street: int, number: HouseNumber, *, below: bool) -> list[StreetStretch]:
        """In each town, the numbers that are nearest to one that the street lacks."""
        distance = "?3 - high" if below else "low - ?3"
        query = f"""
            SELECT town, box, zip, min({distance} + 1000 * (coalesce(parity, ?3 % 2) != ?3 % 2))
            FROM numbers WHERE street = ?1 AND prefix = ?2 AND {distance} > 0 GROUP BY town"""
        rows = self._rows(query, street, number.prefix, number.value)
        return [StreetStretch(town, box, zip) for town, box, zip, _ in rows]

    def along(self, street: int) -> list[StreetStretch]:
        """Each town and box that the street runs through."""
        query = "SELECT town, box, zip FROM areas WHERE street = ?"
        return [StreetStretch(*row) for row in self._rows(query, street)]

    def corners(self, one: int, other: int) -> list[StreetStretch]:
        query = "SELECT town, box, zip FROM corners WHERE one = ? AND other = ? ORDER BY town, box"
        return [StreetStretch(*row) for row in self._rows(query, *sorted((one, other)))]

    def places(self, key: str) -> list[PlaceRow]:
        return self._places("SELECT place FROM place_names WHERE key = ?", key)

    def places_starting(self, start: str) -> list[PlaceRow]:
        query = f"SELECT place FROM place_names WHERE {_FROM_HERE_ON.format('key')}"
        return self._places(query, start)

    def places_having(self, words: Sequence[str]) -> list[PlaceRow]:
        """Those that have every one of these words in a name."""
        query = " INTERSECT ".join(["SELECT place FROM place_words WHERE word = ?"] * len(words))
        return self._places(query, *words)

    def places_near(self, key: str, most_slips: int) -> list[PlaceRow]:
        near = _near(key, self._place_keys, most_slips)
        return [place for each, _ in near for place in self.places(each)]

    @cached_property
    def _place_keys(self) -> list[str]:
        return [key for (key,) in self._rows("SELECT DISTINCT key FROM place_names")]

    def _places(self, ids: str, *values: object) -> list[PlaceRow]:
        query = f"""
            SELECT name, address, town, box FROM places WHERE id IN ({ids})
            ORDER BY length(name) LIMIT {_MOST_OFFERED}"""
        return [PlaceRow(*row) for row in self._rows(query, *values)]


def _near(key: str, keys: Sequence[str], most_slips: int) -> list[tuple[str, int]]:
    """A slip is a letter that is wrong, added or dropped, or two that are swapped."""
    if not keys:
        return []
    from rapidfuzz import distance, process  # Most shifts start without a slip.

    found = process.extract(
        key, keys, scorer=distance.OSA.distance, score_cutoff=most_slips, limit=_MOST_OFFERED * 3
    )
    digits = [c for c in key if c.isdigit()]
    return [
        (each, int(slips))
        for each, slips, _ in found
        if slips and digits == [c for c in each if c.isdigit()]
    ]
