"""Each kind of export as columns and rows."""

import json
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from dispatch_tui.exchange.export.extract import StoreExtract
from dispatch_tui.exchange.export.response import TimeSpread, first, response_times
from dispatch_tui.journal.codec import encode_event
from dispatch_tui.model.call import FIELDS
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.stored_names import stored_name
from dispatch_tui.model.trips import TIMES, closed_at, trips_of

Cell = str | int | float | list[str] | dict[str, object] | None


@dataclass(frozen=True, slots=True)
class ExportTable:
    columns: Sequence[str]
    rows: Iterator[Sequence[Cell]]

    def records(self) -> Iterator[dict[str, Cell]]:
        return (dict(zip(self.columns, row, strict=True)) for row in self.rows)


def incidents(extract: StoreExtract) -> ExportTable:
    """One row a call."""
    leading = ("type", "address", "town")
    withheld = extract.privacy.withheld
    names = [n for n in dict.fromkeys((*leading, *FIELDS, "priority")) if n not in withheld]
    own = [name for name in extract.profile.manual.fields if name not in (*withheld, *names)]
    firsts = ("dispatched", "enroute", "onscene")

    def rows() -> Iterator[Sequence[Cell]]:
        for call in extract.calls():
            given, trips = call.details.given(), list(trips_of(call))
            yield (
                call.number,
                call.record,
                call.cad or None,
                extract.stamp(call.received),
                *map(given.get, names),
                call.state.value,
                *(extract.stamp(first(trips, time)) for time in firsts),
                extract.stamp(closed_at(call)),
                call.disposition or None,
                list(dict.fromkeys(trip.party.id for trip in trips)),
                list(call.notes),
                *map(given.get, own),
            )

    columns = ("number", "record", "cad_number", "received", *names, "state", *firsts)
    columns += ("closed", "disposition", "units", "notes")
    return ExportTable((*columns, *(f"field_{n}" if n in columns else n for n in own)), rows())


def units(extract: StoreExtract) -> ExportTable:
    """One row for each time that a unit was sent."""

    def rows() -> Iterator[Sequence[Cell]]:
        for call in extract.calls():
            details = call.details
            what = (extract.stamp(call.received), details.type, details.address, details.town)
            for trip in trips_of(call):
                party = trip.party
                yield (
                    *(call.number, call.record, call.cad or None, *what),
                    *(party.id, party.kinds[0] if party.is_unit else "department"),
                    party.department,
                    *(extract.stamp(trip.times.get(time)) for time in TIMES),
                    trip.crew,
                    trip.ending.value if trip.ending else None,
                    trip.response or None,
                )

    call = ("number", "record", "cad_number", "received", "type", "address", "town")
    unit = ("unit", "unit_type", "department", *TIMES, "crew", "ending", "response")
    return ExportTable((*call, *unit), rows())


def journal(extract: StoreExtract) -> ExportTable:
    """One row an event. An undo is an event too, and names the command that it strikes."""

    def rows() -> Iterator[Sequence[Cell]]:
        numbers: dict[str, int | None] = {}
        for entry in extract.entries():
            event, line = entry.event, narrate(entry.event)
            if event.call and event.call not in numbers:
                call = extract.archive.call(event.call)
                numbers[event.call] = call.number if call else None
            yield (
                *(entry.seq, extract.stamp(entry.at), extract.stamp(entry.stored)),
                *(entry.operator, entry.position, entry.command, numbers.get(event.call or "")),
                stored_name(type(event)),
                line.text if line else getattr(event, "line", None),
                json.loads(encode_event(event)),
            )

    origin = ("seq", "at", "stored", "operator", "position", "command", "number")
    return ExportTable((*origin, "event", "text", "data"), rows())


def response(extract: StoreExtract) -> ExportTable:
    """One row an interval: first for everyone, and then for each department."""
    times = response_times(extract.calls())

    def row(department: str, name: str, spread: TimeSpread) -> Sequence[Cell]:
        return department, name, len(spread.seconds), spread.median, spread.p90, spread.backwards

    rows = [row("all", name, spread) for name, spread in times.spreads.items()]
    for id, own in sorted(times.departments.items()):
        rows += (row(id, "turnout", own.turnout), row(id, "travel", own.travel))
    columns = ("department", "interval", "count", "median_seconds", "p90_seconds", "out_of_order")
    return ExportTable(columns, iter(rows))


LISTINGS: dict[str, Callable[[StoreExtract], ExportTable]] = {
    "incidents": incidents,
    "units": units,
    "journal": journal,
    "response-times": response,
}
