"""Of what a position said alone and what its room said on the same subject, the later stands."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from dispatch_tui.journal.merge_policy import BOOKKEEPING, Subject, claims
from dispatch_tui.model import events as ev
from dispatch_tui.model.narration import narrate

OF_THE_PLACE = frozenset(("address", "town", "box", "cross", "place", "apt"))


@dataclass(frozen=True, slots=True)
class Weighing:
    """What is left of an event, and what a dispatcher should be told of it."""

    stands: ev.Event | None
    disagreements: tuple[str, ...] = ()


class LaterWords:
    """The last that the room said on each subject, and when it was entered."""

    def __init__(self, unseen: Iterable[ev.Entry] = ()) -> None:
        self._words: dict[Subject, tuple[datetime, object]] = {
            subject: (entry.stored, value)
            for entry in sorted(unseen, key=lambda entry: entry.stored)
            for subject, value in claims(entry.event).items()
        }

    def weigh(self, event: ev.Event, stored: datetime) -> Weighing:
        said = claims(event)
        rivals = {s: self._words[s] for s in said if s in self._words}
        lost = {name for (_, name), (at, _) in rivals.items() if at > stored}
        differing = {s[1]: value for s, (_, value) in rivals.items() if value != said[s]}
        for subject in (each for each in rivals if each[1] not in lost):
            del self._words[subject]
        if isinstance(event, ev.Updated):
            return _of_fields(event, lost & differing.keys(), differing)
        if isinstance(event, BOOKKEEPING):
            moved = self._words.get((event.call, "address"))
            is_stale = isinstance(event, ev.Derived | ev.Asked) and moved and moved[0] > stored
            return Weighing(None if lost or is_stale else event)
        if lost & differing.keys():
            return Weighing(None, (not_applied(event, "the room's word on it is later"),))
        told = (f"Each side changed its {name}. The position's is later." for name in differing)
        return Weighing(event, tuple(told) if event.call else ())


def _of_fields(event: ev.Updated, lost: set[str], rooms: Mapping[str, object]) -> Weighing:
    """An address takes its town and box with it. That a scene is unsafe always stands."""
    lost = lost | (OF_THE_PLACE if "address" in lost else set())
    lost -= {"unsafe"} if event.fields.get("unsafe") else set()
    fields = {name: value for name, value in event.fields.items() if name not in lost}
    implied = OF_THE_PLACE - {"address"} if "address" in rooms else frozenset()
    told = (
        f"Its {name} was “{event.fields[name]}” alone and “{value}” in the room. "
        f"“{value if name in lost else event.fields[name]}” stands."
        for name, value in rooms.items()
        if name not in implied
    )
    return Weighing(replace(event, fields=fields) if fields else None, tuple(told))


def in_words(event: ev.Event) -> str:
    return line.text if (line := narrate(event)) else "a change"


def not_applied(event: ev.Event, why: str) -> str:
    return f"Entered alone, and not applied, since {why}: {in_words(event)}"
