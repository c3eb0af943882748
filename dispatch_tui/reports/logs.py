"""The journal's entries as the lines of a timeline, an activity log or a radio log."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from dispatch_tui.exchange.export.extract import StoreExtract
from dispatch_tui.model import events as ev
from dispatch_tui.model.fold import struck_commands
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.narration.lines import LineKind
from dispatch_tui.model.status import PageReason, ReleaseReason, Status

CENTER = "Dispatch"
_LATE = timedelta(minutes=1)
_FROM_THE_SCENE = ("report", "par")


@dataclass(frozen=True, slots=True)
class LogLine:
    entry: ev.Entry
    text: str
    voice: LineKind
    number: int | None
    """Its call's."""
    is_struck: bool

    @property
    def at(self) -> datetime:
        return self.entry.at

    @property
    def entered_later(self) -> datetime | None:
        is_late = self.entry.stored - self.entry.at >= _LATE
        return self.entry.stored if is_late and type(self.entry.event) is not ev.Imported else None

    def concerns(self, who: str) -> bool:
        names = (self.entry.operator, self.entry.position, *_parties(self.entry.event))
        return not who or who.casefold() in map(str.casefold, names)


@dataclass(frozen=True, slots=True)
class RadioMessage:
    line: LogLine
    sender: str
    receiver: str
    text: str


def log_lines(extract: StoreExtract, entries: Iterable[ev.Entry]) -> list[LogLine]:
    """In the order that things happened. What was undone stays, and is marked."""
    entries = list(entries)
    struck = struck_commands(entries)
    numbers: dict[str | None, int | None] = {None: None}
    lines = []
    for entry in entries:
        if (line := narrate(entry.event)) is None or isinstance(entry.event, ev.ProfileLoaded):
            continue
        if (id := entry.event.call) and id not in numbers:
            numbers[id] = call.number if (call := extract.archive.call(id)) else None
        lines.append(LogLine(entry, line.text, line.voice, numbers[id], entry.command in struck))
    return sorted(lines, key=lambda line: (line.at, line.entry.seq))


def with_logged_times(entries: Iterable[ev.Entry]) -> Iterator[ev.Entry]:
    """One call's entries, and after its last import, an entry for each time that the log gave."""
    entries = list(entries)
    yield from entries
    for entry in reversed(entries):
        if isinstance(entry.event, ev.Imported):
            for event, at in _logged(entry.event):
                yield replace(entry, at=at, stored=at, event=event)
            return


def _logged(imported: ev.Imported) -> Iterator[tuple[ev.Event, datetime]]:
    for trip in imported.trips:
        for name, at in trip.moments.items():
            if name == "alerted":
                yield ev.Assigned(trip.party, PageReason.DISPATCH), at
            elif name == "released":
                yield ev.Released(trip.party.id, ReleaseReason.CLEARED), at
            else:
                yield ev.StatusChanged(trip.party.id, Status(name), name), at
    if imported.closed:
        yield ev.Closed(imported.disposition or "no disposition logged"), imported.closed


def activities(lines: Iterable[LogLine], who: str) -> list[LogLine]:
    """What was done, without the prompts that asked for it or the words that went with it."""
    return [
        line
        for line in lines
        if line.voice in (LineKind.PLAIN, LineKind.CAUTION)
        and line.concerns(who)
        and not isinstance(line.entry.event, ev.ClockEvent | ev.Cautioned)
    ]


def messages(lines: Iterable[LogLine], who: str) -> Iterator[RadioMessage]:
    """What went out over the air, and what units were logged as saying."""
    for line in lines:
        event, parties = line.entry.event, ", ".join(_parties(line.entry.event))
        if not line.concerns(who):
            continue
        match event:
            case ev.Announced():
                # An undo cannot unsay it.
                yield RadioMessage(line, CENTER, parties or "All", line.text.removeprefix("♪ "))
            case ev.Aired():
                yield RadioMessage(line, CENTER, "", line.text)
            case ev.Marked(name=name) if name in _FROM_THE_SCENE:
                yield RadioMessage(line, parties or "Command", CENTER, line.text)
            case (
                ev.StatusChanged()
                | ev.Answered()
                | ev.CommandTaken()
                | ev.CanReported()
                | ev.MaydayDeclared()
            ):
                yield RadioMessage(line, parties, CENTER, line.text)


def _parties(event: ev.Event) -> tuple[str, ...]:
    match event:
        case ev.Announced():
            return event.who
        case ev.Assigned(party=party) | ev.CommandTaken(unit=party):
            return (party.id,)
        case ev.MaydayDeclared(unit=unit) if unit:
            return (unit.id,)
        case (
            ev.StatusChanged(unit=id)
            | ev.Transferred(unit=id)
            | ev.Tasked(unit=id)
            | ev.Released(party=id)
            | ev.Answered(department=id)
            | ev.Marked(who=id)
            | ev.CanReported(who=id)
        ):
            return (id,) if id else ()
    return ()
