"""The part of a store that an export or a report is about: a period, an outage or one call."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from dispatch_tui.exchange.export.privacy import PrivacyFilter
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.events import Entry, Struck
from dispatch_tui.profile.profile import Profile

_DAY_ONLY = re.compile(r"\d{4}-?\d\d-?\d\d")
_LAST_SECOND = timedelta(seconds=1)


@dataclass(frozen=True, slots=True)
class ExportScope:
    """The period, outage or call that an export covers.

    From `start`, and before `end`.
    """

    start: datetime | None = None
    end: datetime | None = None
    calls: tuple[str, ...] | None = None
    """The ids of its calls, where they are not simply those received in the period."""
    name: str = ""
    is_one_call: bool = False

    def holds(self, at: datetime) -> bool:
        return (self.start is None or self.start <= at) and (self.end is None or at < self.end)


@dataclass(frozen=True, slots=True)
class StoreExtract:
    """The part of a store that an export reads.

    Whatever comes out of it has been through `privacy`.
    """

    archive: JournalReader
    profile: Profile
    scope: ExportScope
    privacy: PrivacyFilter
    now: datetime

    def calls(self) -> Iterator[Call]:
        """In the order that they came in."""
        if self.scope.calls is None:
            calls = self.archive.calls(self.scope.start, self.scope.end)
        else:
            named = filter(None, map(self.archive.call, self.scope.calls))
            calls = iter(sorted(named, key=lambda call: (call.received, call.number)))
        return (self.privacy.call(call, self.archive.journal) for call in calls)

    def entries(self) -> Iterator[Entry]:
        """In the order that they were stored, those that were undone among them."""
        calls, journal = set(self.scope.calls or ()), self.archive.journal
        if self.scope.is_one_call:
            own = (entry for id in calls for entry in journal.of_call(id))
            yield from self.privacy.entries(own, journal)
            return
        commands: set[str] = set()
        for entry in self.privacy.entries(self.archive.entries(), journal):
            event = entry.event
            # Without an undo that came after the period, what it struck would seem to stand.
            strikes = isinstance(event, Struck) and event.command in commands
            if strikes or self.scope.holds(entry.at) or event.call in calls:
                commands.add(entry.command)
                yield entry

    def local(self, at: datetime) -> datetime:
        return at.astimezone(self.profile.zone)

    def stamp(self, at: datetime | None) -> str | None:
        """ISO 8601 to the second, with the county's offset."""
        return self.local(at).isoformat(timespec="seconds") if at else None


def of_period(start: str | None, end: str | None, zone: ZoneInfo) -> ExportScope:
    """A day given as the end is included whole."""
    scope = ExportScope(_moment("--from", start, zone), _moment("--to", end, zone))
    if scope.start and scope.end and scope.end <= scope.start:
        raise UnusableInput(f"--to {end} is not after --from {start}.")
    return scope


def of_outage(named: str, board: Board) -> ExportScope:
    """`named` is an outage's name, its place in the list from 1, or `last`."""
    if not board.outages:
        raise UnusableInput("The store has no outage. Give a period with --from and --to.")
    numbered = list(enumerate(board.outages, start=1))
    for place, each in reversed(numbered):
        if named.casefold() in (each.name.casefold(), str(place), "last"):
            end = each.ended and each.ended + _LAST_SECOND
            return ExportScope(each.began, end, each.calls, each.name)
    known = "; ".join(f"{place}, {each.name}" for place, each in numbered)
    raise UnusableInput(f"The store has no outage {named}. It has: {known}.")


def of_call(number: int, board: Board, archive: JournalReader) -> ExportScope:
    call = board.numbered(number) or archive.closed_call(number)
    if call is None:
        raise UnusableInput(f"The store has no call #{number}.")
    name = f"#{number} {call.details.type} {call.details.address}"
    return ExportScope(
        call.received, call.moments.get("closed"), (call.id,), name, is_one_call=True
    )


def _moment(option: str, written: str | None, zone: ZoneInfo) -> datetime | None:
    if written is None:
        return None
    try:
        at = datetime.fromisoformat(written)
        if not 1900 < at.year < 3000:
            raise ValueError(written)
    except ValueError:
        raise UnusableInput(
            f"{option} {written} is not a time. Write it as 2026-03-03 or 2026-03-03T14:00."
        ) from None
    if option == "--to" and _DAY_ONLY.fullmatch(written):
        at += timedelta(days=1)
    return (at if at.tzinfo else at.replace(tzinfo=zone)).astimezone(UTC)
