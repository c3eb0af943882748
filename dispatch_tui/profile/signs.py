"""A county's signs: the words that show someone trapped, hurt or in danger, and their index."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Annotated

from pydantic import Field

from dispatch_tui.profile.nature_index import NatureIndex, Phrase, plain_words, singular
from dispatch_tui.profile.natures import Patterns, alternatives
from dispatch_tui.profile.values import OneOrMore, TomlTable

_RANGE = re.compile(r"(\d{1,3})\.\.(\d{1,3})")
_NO_FILLER = ("still", "just", "our", "possible", "possibly", "neighbor")
"""A nature can do without these, but "still inside" and "not just hurt" cannot."""


class Sign(TomlTable):
    """The words that show one thing, such as that someone is trapped."""

    words: Patterns = ()
    alone: Patterns = ()
    """Words that count only when they are a whole clause."""
    except_: Patterns = Field(default=(), alias="except")
    """Longer phrases, inside which its words mean something else: "smoke alarm"."""
    includes: Annotated[tuple[str, ...], OneOrMore] = ()
    """Other signs, each of which shows this one too."""
    part: bool = False
    """It is only for other signs to use, and is never reported."""


@dataclass(frozen=True, slots=True)
class WordChoice:
    """One place in a pattern: the phrases that may fill it, by their first words."""

    phrases: Mapping[str, list[Phrase]]
    optional: bool = False


GAP = WordChoice({}, optional=True)
"""A pattern's `...`, which stands for a few words of any kind."""


@dataclass(frozen=True, slots=True)
class SignPattern:
    """One entry of a sign's `words`, `alone` or `except`."""

    sign: str
    places: tuple[WordChoice, ...]
    needs: tuple[frozenset[str], ...]
    """For each later place that must be filled, the words that can begin it."""
    is_alone: bool
    is_exception: bool


@dataclass(frozen=True, eq=False)
class SignIndex:
    """A county's signs as look-up tables, each built when it is first needed."""

    signs: Mapping[str, Sign]
    natures: NatureIndex
    _choices: dict[Phrase, WordChoice] = field(default_factory=dict)

    def lacking(self, sign: Sign) -> Iterator[tuple[str, str]]:
        """Each key of the sign that names a sign or an `@list` that there is not, with the name."""
        yield from (("includes", name) for name in sign.includes if name not in self.signs)
        for key, patterns in {
            "words": sign.words,
            "alone": sign.alone,
            "except": sign.except_,
        }.items():
            names = re.findall(r"@[\w-]+", " ".join(patterns))
            yield from ((key, name) for name in names if name not in self._lists)

    def words_of(self, text: str) -> Phrase:
        """The words that count, spelled out. Plurals are kept, since "patients" are several."""
        words: list[str] = []
        for typed in plain_words(text):
            full = self.natures.spelled_out(typed)
            kept = [word for word in full if word in _NO_FILLER or self.natures.phrase(word)]
            words += [typed] if kept == [singular(typed)] else kept
        return tuple(words)

    @cached_property
    def shown_by(self) -> dict[str, frozenset[str]]:
        """For each sign, the signs that its words show: itself, and all that include it."""
        shown: dict[str, set[str]] = {name: set() for name in self.signs}
        for name, sign in self.signs.items():
            waiting = [] if sign.part else [name]
            while waiting:
                if (inner := waiting.pop()) in shown and name not in shown[inner]:
                    shown[inner].add(name)
                    waiting += self.signs[inner].includes
        return {name: frozenset(names) for name, names in shown.items()}

    @cached_property
    def patterns(self) -> dict[str, list[SignPattern]]:
        """The patterns that can begin with each word."""
        table: dict[str, list[SignPattern]] = {}
        for name, sign in self.signs.items():
            for text in (*sign.words, *sign.alone, *sign.except_) if self.shown_by[name] else ():
                places = tuple(self._places(text))
                needs = tuple(frozenset(each.phrases) for each in places[1:] if not each.optional)
                pattern = SignPattern(name, places, needs, text in sign.alone, text in sign.except_)
                for place in places:
                    for word in place.phrases:
                        table.setdefault(word, []).append(pattern)
                    if not place.optional:
                        break
        return table

    def _places(self, pattern: str) -> Iterator[WordChoice]:
        for part in alternatives(pattern):
            for choices in [tuple(part)] if part[1:] else [(word,) for word in part[0].split()]:
                if choices not in self._choices:
                    self._choices[choices] = GAP if choices == ("...",) else self._choice(choices)
                yield self._choices[choices]

    def _choice(self, choices: Phrase) -> WordChoice:
        phrases = {phrase for choice in choices for phrase in self._phrases(choice.strip())}
        table: dict[str, list[Phrase]] = {}
        for phrase in filter(None, phrases):
            table.setdefault(phrase[0], []).append(phrase)
        return WordChoice(table, optional=() in phrases)

    def _phrases(self, choice: str) -> list[Phrase]:
        if numbers := _RANGE.fullmatch(choice):
            return [(str(n),) for n in range(int(numbers[1]), int(numbers[2]) + 1)]
        return self._lists.get(choice, []) if choice.startswith("@") else [self.words_of(choice)]

    @cached_property
    def _lists(self) -> dict[str, list[Phrase]]:
        """What each `@name` stands for."""
        return {
            f"@{name}": [
                self.words_of(" ".join(words))
                for pattern in sign.words
                for words in product(*alternatives(pattern))
            ]
            for name, sign in self.signs.items()
            if sign.part and not self.shown_by[name]
        }
