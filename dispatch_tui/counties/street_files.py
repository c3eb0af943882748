"""The rows of streets.csv and places.csv, each with its line."""

from collections.abc import Iterator

from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.addresses.rows import SEVERAL, PlaceRow, StreetRow, StreetSide
from dispatch_tui.counties.cells import cell_id, narrowed
from dispatch_tui.counties.optional_tables import OptionalTable, TableRow

_SIDES = {
    **dict.fromkeys(("", "b", "both"), StreetSide.BOTH),
    **dict.fromkeys(("o", "odd"), StreetSide.ODD),
    **dict.fromkeys(("e", "even"), StreetSide.EVEN),
}


class _BadCell(Exception):
    """Its arguments are the column and the cause."""


def street_rows(table: OptionalTable | None) -> Iterator[tuple[int, StreetRow]]:
    for line, cells in table.rows() if table else ():
        try:
            yield line, _street(cells)
        except _BadCell as bad:
            assert table
            table.slip(line, *bad.args)


def _street(cells: TableRow) -> StreetRow:
    if not any(map(str.isalnum, cells["street"])):
        raise _BadCell("street", "It has no name, so the row is not used.")
    if (side := _SIDES.get(cells["side"].lower())) is None:
        raise _BadCell("side", f"It is odd, even, or empty for both, not `{cells['side']}`.")
    first, last = _number(cells, "from"), _number(cells, "to")
    if last and not first:
        raise _BadCell("from", "It is empty, and `to` is not.")
    if first and last and first.prefix != last.prefix:
        raise _BadCell("to", f"{first} and {last} are not the ends of one range.")
    crossing = [_names(cells["low_cross"]), _names(cells["high_cross"])]
    return StreetRow(
        narrowed(cells["street"]),
        first,
        last,
        side,
        cells["town"],
        cell_id(cells["box"]),
        crossing[0],
        crossing[1],
        _names(cells["aliases"]),
        cell_id(cells["zip"])[:5].zfill(5) if cells["zip"] else "",
    )


def _number(cells: TableRow, column: str) -> HouseNumber | None:
    if not (text := cell_id(cells[column])):
        return None
    if number := HouseNumber.read(text.replace(",", "")):
        return number
    raise _BadCell(column, f"`{cells[column]}` is not a house number, so the row is not used.")


def place_rows(table: OptionalTable | None) -> Iterator[tuple[int, PlaceRow]]:
    for line, cells in table.rows() if table else ():
        assert table
        if empty := next((each for each in ("name", "address") if not cells[each]), None):
            table.slip(line, empty, "It is empty, so the row is not used.")
        else:
            box, aliases = cell_id(cells["box"]), _names(cells["aliases"])
            yield line, PlaceRow(cells["name"], cells["address"], cells["town"], box, aliases)


def _names(cell: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, cell.split(SEVERAL)))) if cell else ()
