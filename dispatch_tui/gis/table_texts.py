"""The text of streets.csv, places.csv and boxes.csv, in an order that a person can edit."""

import csv
import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import lru_cache

from dispatch_tui.addresses import rows as tables
from dispatch_tui.addresses.rows import SEVERAL, PlaceRow, StreetRow
from dispatch_tui.counties.roster_files import REQUIRED_COLUMNS
from dispatch_tui.gis.conversion import CountyMap
from dispatch_tui.tables import Table

_BETWEEN = f"{SEVERAL} "


def streets_csv(rows: Iterable[StreetRow]) -> bytes:
    header = (*tables.STREET_COLUMNS, *tables.OPTIONAL_STREET_COLUMNS)
    lines = sorted((_street_order(row), _street_cells(row)) for row in rows)
    return _csv([header, *(cells for _, cells in lines)])


def _street_order(row: StreetRow) -> tuple[str, str, str, int]:
    prefix, value = (row.first.prefix, row.first.value) if row.first else ("~", 0)
    return _natural(row.street), row.town, prefix, value


def _street_cells(row: StreetRow) -> tuple[str, ...]:
    names = map(_BETWEEN.join, (row.low_cross, row.high_cross, row.aliases))
    numbers = (str(row.first or ""), str(row.last or ""))
    return (row.street, *numbers, row.side, row.town, row.box, *names, row.zip)


def places_csv(rows: Iterable[PlaceRow]) -> bytes:
    lines = [(r.name, r.address, r.town, r.box, _BETWEEN.join(r.aliases)) for r in rows]
    lines.sort(key=lambda cells: (_natural(cells[0]), cells))
    return _csv([(*tables.PLACE_COLUMNS, *tables.OPTIONAL_PLACE_COLUMNS), *lines])


def boxes_csv(old: Table | None, missing: Iterable[str], county: CountyMap) -> bytes:
    """The old table with a row for each missing box, in the town that has most of its streets."""
    towns: dict[str, Counter[str]] = defaultdict(Counter)
    for rows in (county.streets, county.places):
        for row in rows:
            towns[row.box][row.town] += bool(row.town)
    columns = old.columns if old else REQUIRED_COLUMNS["boxes"]
    added = []
    for box in sorted(missing, key=_natural):
        cells = {
            "box": box,
            "town": max(sorted(towns[box]), key=towns[box].__getitem__, default=""),
        }
        added.append([cells.get(column, "") for column in columns])
    if not old:
        return _csv([columns, *added])
    if data := _plain_csv(old):
        ending = "\r\n" if b"\r\n" in data else "\n"
        return data.rstrip(b"\r\n") + ending.encode() + _csv(added, ending)
    return _csv([old.headings, *(row.cells.in_order for row in old.rows), *added])


def _plain_csv(table: Table) -> bytes | None:
    """The file's bytes, if it is UTF-8 with commas, so that rows can be added as they are."""
    data = table.path.read_bytes()
    try:
        line = data.decode("utf-8-sig").split("\n")[table.header_line - 1]
        is_plain = (
            tuple(map(str.strip, next(csv.reader([line]))))[: len(table.headings)] == table.headings
        )
    except (ValueError, IndexError, csv.Error):
        return None
    return data if is_plain else None


@lru_cache(maxsize=65536)
def _natural(text: str) -> str:
    """2nd St sorts before 10th St."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(8), text.casefold())


def _csv(lines: Iterable[Sequence[str]], ending: str = "\n") -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator=ending).writerows(lines)
    return text.getvalue().encode()
