"""What the room stored that a position working alone never saw."""

from collections.abc import Container, Iterable, Iterator, Sequence
from datetime import datetime

from dispatch_tui.journal.journal import Journal
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.fold import struck_commands
from dispatch_tui.model.status import RESPONDED

ALONE = " (alone)"
"""Ends the position's name on merged entries, so that no desk speaks or undoes them as its own."""
VERDICTS = ("failed-response", "delayed-response")
"""The marks that a timer makes."""
_PAGE = 500


def unseen_entries(
    room: Journal, last: int, parted: datetime, seen: Container[str]
) -> list[ev.Entry]:
    """Those that stand, in order. `seen` is the position's commands, and `last` the room's end."""
    found: list[ev.Entry] = []
    while page := sorted(room.before(last + 1, _PAGE), key=lambda entry: entry.seq):
        found[:0], last = page, page[0].seq - 1
        # Another position's merged work lies out of the order of time.
        if page[0].stored < parted and not page[0].position.endswith(ALONE):
            break
    struck = struck_commands(found)
    return [
        e for e in found if e.stored >= parted and e.command not in seen and e.command not in struck
    ]


def disproved(unseen: Sequence[ev.Entry], work: Iterable[ev.Entry]) -> Iterator[ev.Struck]:
    """Takes back each failure that a timer of the room's recorded, of a unit heard to respond.

    The rest of what that timer did goes with it, and is worked out again at the next tick.
    """
    responded: dict[tuple[str | None, str], datetime] = {}
    for entry in work:
        if isinstance(event := entry.event, ev.StatusChanged) and event.status in RESPONDED:
            responded.setdefault((event.call, event.unit), entry.at)
    typed = {entry.command for entry in unseen if isinstance(entry.event, ev.Commanded)}
    ticks: dict[str, list[ev.Entry]] = {}
    for entry in unseen:
        if entry.command not in typed:
            ticks.setdefault(entry.command, []).append(entry)
    for command, entries in ticks.items():
        verdicts = [
            (event, entry.at)
            for entry in entries
            if isinstance(event := entry.event, ev.Marked) and event.name in VERDICTS
        ]
        wrong = [e.who for e, at in verdicts if (responded.get((e.call, e.who)) or at) < at]
        later = (entry.event for entry in unseen if entry.seq > entries[-1].seq)
        if wrong and not any(_builds_on(event, [e for e, _ in verdicts]) for event in later):
            line = f"the failure of {', '.join(wrong)}"
            for call in dict.fromkeys(entry.event.call for entry in entries):
                yield ev.Struck(command, line, False, call=call)


def _builds_on(event: ev.Event, verdicts: Sequence[ev.Marked]) -> bool:
    """Were the failure taken back, its unit would be on two calls, or on a closed one."""
    if isinstance(event, ev.Closed):
        return any(each.call == event.call for each in verdicts)
    return isinstance(event, ev.Assigned) and any(each.who == event.party.id for each in verdicts)


def has_news(room: Call, origin: Call, own: Call) -> bool:
    """Whether the room has changed or added anything that the position never saw."""
    before, seen = origin.details.given(), own.details.given()
    changed = (v not in (before.get(k), seen.get(k)) for k, v in room.details.given().items())
    return any(changed) or not set(room.notes) <= {*origin.notes, *own.notes}


def response_time(call: Call | None, unit: str, otherwise: datetime) -> datetime:
    own = call.assignment(unit) if call else None
    return own.moments.get("responded", otherwise) if own else otherwise
