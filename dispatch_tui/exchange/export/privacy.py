"""Leaving callers' details out: their fields, and wherever else those words were typed."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, Self

from dispatch_tui.commands.tokens import tokens_of
from dispatch_tui.journal.journal import Journal
from dispatch_tui.model.call import Call, Details
from dispatch_tui.model.events import Entry, Event
from dispatch_tui.profile.profile import Profile

WITHHELD = "[withheld]"
CALLERS_FIELDS = ("caller", "phone")

_PHONE = r"(?<![\w-])(?:\+?1[ .-]?)?(?:(?:\(\d{3}\) ?|\d{3}[ .-])?\d{3}[.-]\d{4}|\d{10})(?![\w-])"
_NAME = re.compile(r"\b[A-Z][^\W\d_]{2,}")
_FREE_TEXTS = ("line", "text", "answer", "action", "reason", "disposition")
"""The attributes of events that hold typed words, or can quote them."""
_FREE_FIELDS = ("detail", "nature")


@dataclass(frozen=True, slots=True)
class Privacy:
    withheld: frozenset[str] = frozenset()
    """The names of the fields to leave out. With none, everything is shown."""

    @classmethod
    def under(cls, profile: Profile) -> Self:
        own = (name for name, field in profile.manual.fields.items() if field.private)
        return cls(frozenset((*CALLERS_FIELDS, *own)))

    def call(self, call: Call, journal: Journal) -> Call:
        if not self.withheld:
            return call
        fields = call.details.given()
        secrets = set(self._secrets(fields))
        if call.notes:
            # A note may name a caller whose field has since been changed.
            for entry in journal.of_call(call.id):
                secrets.update(self._secrets(getattr(entry.event, "fields", {})))
        return replace(
            call,
            details=Details.of(self._fields(fields, secrets)),
            notes=tuple(self._text(note, secrets) for note in call.notes),
            remarks={name: self._text(text, secrets) for name, text in call.remarks.items()},
            disposition=self._text(call.disposition, secrets),
        )

    def entries(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        """A command's line belongs to no call, so it goes by those of the events after it."""
        if not self.withheld:
            yield from entries
            return
        known: defaultdict[str | None, set[str]] = defaultdict(set)
        for _, group in groupby(entries, key=lambda entry: entry.command):
            command = list(group)
            for entry in command:
                if found := list(self._secrets(getattr(entry.event, "fields", {}))):
                    known[entry.event.call].update(found)
            secrets = {word for entry in command for word in known.get(entry.event.call, ())}
            yield from (replace(e, event=self._event(e.event, secrets)) for e in command)

    def _event(self, event: Event, secrets: Set[str]) -> Event:
        changes: dict[str, Any] = {}
        for name, value in vars(event).items():
            if name == "fields":
                changes[name] = self._fields(value, secrets)
            elif name == "notes":
                changes[name] = tuple(self._text(note, secrets) for note in value)
            elif name in _FREE_TEXTS and type(value) is str:
                changes[name] = self._text(value, secrets)
        return replace(event, **changes) if changes else event

    def _secrets(self, fields: Mapping[str, str]) -> Iterator[str]:
        for name in self.withheld.intersection(fields):
            yield from filter(None, [fields[name]])
        yield from _NAME.findall(fields.get("caller", ""))

    def _fields(self, fields: Mapping[str, str], secrets: Set[str]) -> dict[str, str]:
        return {
            name: self._text(value, secrets) if name in _FREE_FIELDS else value
            for name, value in fields.items()
            if name not in self.withheld
        }

    def _text(self, text: str, secrets: Set[str]) -> str:
        if "=" in text:
            text = self._without_options(text)
        if text.startswith("Merged from #"):
            text = re.sub(rf", ({'|'.join(map(re.escape, self.withheld))}) .*", "", text)
        words = (rf"(?<!\w){re.escape(word)}(?!\w)" for word in sorted(secrets, key=len)[::-1])
        return re.sub("|".join((*words, _PHONE)), WITHHELD, text, flags=re.IGNORECASE)

    def _without_options(self, line: str) -> str:
        """An option with no quotes runs on to the next one, as it does for the parser."""
        kept, is_running_on = [], False
        for token in tokens_of(line):
            if token.key in self.withheld:
                kept.append(f"{token.key}={WITHHELD}")
                is_running_on = not token.quoted
            elif token.key or not is_running_on or re.fullmatch(r"@[\d:]+", token.raw):
                kept.append(token.raw)
                is_running_on = False
        return " ".join(kept)
