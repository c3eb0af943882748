"""The rows of streets.csv and places.csv, each with its line."""

from collections.abc import Iterable

from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.addresses.rows import SEVERAL, PlaceRow, StreetRow, StreetSide
from dispatch_tui.counties.cells import cell_id, narrowed
from dispatch_tui.counties.optional_tables import BadCell, OptionalTable, TableRow

_SIDES = {
    **dict.fromkeys(("", "b", "both"), StreetSide.BOTH),
    **dict.fromkeys(("o", "odd"), StreetSide.ODD),
    **dict.fromkeys(("e", "even"), StreetSide.EVEN),
}


def street_rows(table: OptionalTable | None) -> Iterable[tuple[int, StreetRow]]:
    return table.read(_street) if table else ()


def place_rows(table: OptionalTable | None) -> Iterable[tuple[int, PlaceRow]]:
    return table.read(_place) if table else ()


def _street(cells: TableRow) -> StreetRow:
    if not any(map(str.isalnum, cells["street"])):
        raise BadCell("street", "It has no name.")
    if (side := _SIDES.get(cells["side"].lower())) is None:
        raise BadCell("side", f"It is odd, even, or empty for both, not `{cells['side']}`.")
    first, last = _number(cells, "from"), _number(cells, "to")
    if last and not first:
        raise BadCell("from", "It is empty, and `to` is not.")
    if first and last and first.prefix != last.prefix:
        raise BadCell("to", f"{first} and {last} are not the ends of one range.")
    return StreetRow(
        narrowed(cells["street"]),
        first,
        last,
        side,
        cells["town"],
        cell_id(cells["box"]),
        _names(cells["low_cross"]),
        _names(cells["high_cross"]),
        _names(cells["aliases"]),
        cell_id(cells["zip"])[:5].zfill(5) if cells["zip"] else "",
    )


def _number(cells: TableRow, column: str) -> HouseNumber | None:
    if not (text := cell_id(cells[column])):
        return None
    if number := HouseNumber.read(text.replace(",", "")):
        return number
    raise BadCell(column, f"`{cells[column]}` is not a house number.")


def _place(cells: TableRow) -> PlaceRow:
    if empty := next((each for each in ("name", "address") if not cells[each]), None):
        raise BadCell(empty, "It is empty.")
    box, aliases = cell_id(cells["box"]), _names(cells["aliases"])
    return PlaceRow(cells["name"], cells["address"], cells["town"], box, aliases)


def _names(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, cell.split(SEVERAL)))) if cell else ()
