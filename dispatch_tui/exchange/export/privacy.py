"""Leaving callers' details out: their fields, and wherever else those words were typed."""

import re
from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import groupby
from typing import Any, Self

from dispatch_tui.commands.tokens import tokens_of
from dispatch_tui.journal.journal import Journal
from dispatch_tui.model.announcement import SpokenWords
from dispatch_tui.model.call import Call, CallDetails
from dispatch_tui.model.events import Entry, Event, Imported, Noted
from dispatch_tui.profile.profile import Profile

WITHHELD = "[withheld]"
CALLERS_FIELDS = ("caller", "phone")

_AREA_CODE = r"(?:\(\d{3}\)[ -]?|\d{3}[ ./-])"
_PHONE = (
    rf"(?<![\w-])(?:\+?1[ .-]?)?(?:{_AREA_CODE}\d{{3}}[ .-]?|\d{{3}}[.-]|\d{{6}})\d{{4}}(?![\w-])"
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_NO_NAMES = frozenset(("an", "and", "at", "by", "for", "from", "in", "of", "on", "the", "to"))
_MERGED = re.compile(r"Merged from #(\d{1,9})\b")
_FREE_TEXTS = (
    "line",
    "text",
    "words",
    "answer",
    "action",
    "reason",
    "disposition",
    "nature",
    "was",
)
"""The attributes of events that hold typed words, or can quote them."""
_FREE_FIELDS = ("detail", "nature", "place")


@dataclass(frozen=True, slots=True)
class PrivacyFilter:
    """Takes callers' details out of calls and entries."""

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
        if call.notes or "updated" in call.moments:
            secrets |= self._ever_given(journal, call.id)
        return replace(
            call,
            details=CallDetails.of(self._fields(fields, secrets)),
            notes=tuple(self._text(note, secrets) for note in call.notes),
            remarks={name: self._text(text, secrets) for name, text in call.remarks.items()},
            disposition=self._text(call.disposition, secrets),
            accounts=tuple(self._text(text, secrets) for text in call.accounts),
        )

    def entries(self, entries: Iterable[Entry], journal: Journal) -> Iterator[Entry]:
        """A command's line belongs to no call, so it goes by those of the events after it."""
        if not self.withheld:
            yield from entries
            return
        ever_given = lru_cache(maxsize=1000)(partial(self._ever_given, journal))
        for _, group in groupby(entries, key=lambda entry: entry.command):
            command = list(group)
            calls = {e.event.call for e in command if not isinstance(e.event, Imported)}
            secrets = {word for call in calls if call for word in ever_given(call)}
            yield from (replace(e, event=self._event(e.event, secrets)) for e in command)

    def _ever_given(self, journal: Journal, call: str) -> set[str]:
        """A note may name a caller who was entered later, since changed, or on a merged call."""
        secrets: set[str] = set()
        calls = [call]
        for id in calls:
            for event in (entry.event for entry in journal.of_call(id)):
                secrets.update(self._secrets(getattr(event, "fields", {})))
                merged = _MERGED.match(event.text) if isinstance(event, Noted) else None
                if merged and (twin := journal.filed(int(merged[1]))) and twin not in calls:
                    calls.append(twin)
        return secrets

    def _event(self, event: Event, secrets: Set[str]) -> Event:
        changes: dict[str, Any] = {}
        for name, value in vars(event).items():
            if name == "fields" or (name == "was" and isinstance(value, dict)):
                changes[name] = self._fields(value, secrets)
            elif name == "given":
                changes[name] = {}
            elif name == "question" and value:
                changes[name] = replace(value, text=self._text(value.text, secrets), choices=())
            elif name == "notes":
                changes[name] = tuple(self._text(note, secrets) for note in value)
            elif name == "announcement" and not isinstance(value, str):
                parts = (
                    SpokenWords(self._text(part.words, secrets))
                    if isinstance(part, SpokenWords)
                    else part
                    for part in value.parts
                )
                changes[name] = replace(value, parts=tuple(parts))
            elif name in _FREE_TEXTS and type(value) is str:
                changes[name] = self._text(value, secrets)
        return replace(event, **changes) if changes else event

    def _secrets(self, fields: Mapping[str, str]) -> Iterator[str]:
        for name in self.withheld.intersection(fields):
            yield from filter(None, [fields[name]])
        words = [w for w in _WORD.findall(fields.get("caller", "")) if w.lower() not in _NO_NAMES]
        yield from [word for word in words if word[0].isupper()] or words

    def _fields(self, fields: Mapping[str, str], secrets: Set[str]) -> dict[str, str]:
        return {
            name: self._text(value, secrets) if name in _FREE_FIELDS else value
            for name, value in fields.items()
            if name not in self.withheld
        }

    def _text(self, text: str, secrets: Set[str]) -> str:
        if "=" in text:
            text = self._without_options(text)
        if _MERGED.match(text):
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
