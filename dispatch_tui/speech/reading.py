"""Reads a text from left to right, by a county's own entries first and then by the usual forms."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping

from dispatch_tui.profile.profile import Profile, TimeManner
from dispatch_tui.speech.forms import FORMS
from dispatch_tui.speech.numbers import one_by_one

_FIRST_WORD = re.compile(r"[^\W_]+|\S")
# I68 is a road, whatever the county calls its inspectors.
_UNIT = re.compile(r"(?!I\d)[A-Z]+\d+(?:-\d+)*\b", re.IGNORECASE)
# The Turkish letters match a pattern's `i`, and yet are no `i` in small letters.
_PLAIN_SIGNS = str.maketrans("’–\N{FRACTION SLASH}_\u0130\u0131", "'-/ Ii")


def _tidy(text: str) -> str:
    text = re.sub("(?<=[0-9])(?=[¼-¾])", " ", text)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN_SIGNS).split())


class SpokenFormReader:
    """One county's way of speaking. Call it with the words on the screen."""

    def __init__(
        self,
        entries: Mapping[str, str],
        alphabet: Iterable[str] = (),
        time: TimeManner | None = None,
        units: Mapping[str, str] | None = None,
    ) -> None:
        """`entries` are said as they are given. `units` are ids, each said as its name is."""
        self.time = time or TimeManner()
        self._alphabet = {word[0].upper(): word for word in alphabet}
        self._entries = {_tidy(written).lower(): said for written, said in entries.items()}
        self._units = {id.lower(): name for id, name in (units or {}).items()}
        self._starting: dict[str, list[str]] = {}
        for written in sorted(self._entries, key=len, reverse=True):
            if first := _FIRST_WORD.match(written):
                self._starting.setdefault(first[0], []).append(written)

    @classmethod
    def of(cls, profile: Profile) -> "SpokenFormReader":
        # An id of letters or of digits alone could as well be a word or a house.
        units = {
            unit.id: unit.name
            for unit in profile.roster.units
            if re.fullmatch(r"[A-Za-z]+\d[\d-]*", unit.id)
        }
        sound = profile.sound
        return cls(sound.pronunciations, profile.manual.alphabet, sound.time, units)

    def __call__(self, words: str) -> str:
        said = " ".join("".join(self._pieces(_tidy(words), self._units)).split())
        return re.sub(r"(?<=\w) ?- (?=\w)| (?=[,.;:!?)])|(?<=\() ", _mended, said)

    def spelled(self, text: str) -> str:
        signs = (sign for sign in text.upper() if sign.isalnum())
        return ", ".join(self._alphabet.get(sign) or one_by_one(sign) or sign for sign in signs)

    def entry(self, word: str) -> str | None:
        return self._entries.get(word.lower())

    def _pieces(self, text: str, units: Mapping[str, str]) -> Iterator[str]:
        at = 0
        while at < len(text):
            found = text[at] != " " and (
                self._by_entry(text, at)
                or self._by_unit(text, at, units)
                or self._by_form(text, at)
            )
            if found:
                said, end = found
                # Spaced off from what it touched, but for a hyphen: Rescue-Engine is one word.
                lead = "" if text[at - 1 : at] == "-" else " "
                yield lead + said + ("" if text[end : end + 1] in ("-", "'") else " ")
                at = end
            else:
                yield text[at]
                at += 1

    def _by_entry(self, text: str, at: int) -> tuple[str, int] | None:
        first = _FIRST_WORD.match(text, at)
        for written in self._starting.get(first[0].lower() if first else "", ()):
            end = at + len(written)
            if text[at:end].lower() == written and not text[end : end + 1].isalnum():
                return self._entries[written], end
        return None

    def _by_unit(self, text: str, at: int, units: Mapping[str, str]) -> tuple[str, int] | None:
        found = _UNIT.match(text, at)
        if found and (name := units.get(found[0].lower())):
            return "".join(self._pieces(_tidy(name), {})), found.end()
        return None

    def _by_form(self, text: str, at: int) -> tuple[str, int] | None:
        for pattern, say in FORMS:
            if (found := pattern.match(text, at)) and (said := say(found, self)):
                return said, found.end()
        return None


def _mended(found: re.Match[str]) -> str:
    return ", " if "-" in found[0] else ""
