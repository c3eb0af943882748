"""A county's natures as a look-up table, in which case, punctuation and plurals do not count."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from operator import itemgetter

from dispatch_tui.profile.natures import NatureGroup, alternatives

Phrase = tuple[str, ...]
"""Words as they are compared: see `NatureIndex.phrase`."""

_ARTICLE = re.compile(r"(?i)an? ")
_INITIALS = re.compile(r"\b(?:[a-z]\.){2,}(?:[a-z]\b)?")
_APOSTROPHE = re.compile(r"['’](?:s\b)?")
_WORD = re.compile(r"\b[a-z][/&][a-z]\b|[^\W_]+")
_FILLER = re.compile(
    "an?|the|is|are|was|were|be|been|being|has|have|had|having|got|my|his|her|their|our|your|its"
    "|some|just|now|still|very|possible|possibly|reported|neighbors?"
)


def plain_words(text: str) -> list[str]:
    """In small letters, with "M.V.A." and "isn't" each as one word."""
    text = _INITIALS.sub(lambda found: found[0].replace(".", "") + " ", text.casefold())
    return _WORD.findall(_APOSTROPHE.sub("", text))


def singular(word: str) -> str:
    if len(word) < 4 or word[-1] != "s" or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith("ies"):
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("shes", "sses", "xes", "tches", "nches")) else word[:-1]


@dataclass(frozen=True, slots=True)
class NameMeaning:
    """What a name stands for in this county."""

    types: tuple[str, ...]
    """One type; or, with `ask`, those to offer; or none, for words that mean nothing."""
    rank: int
    """Its group's place. Of two types that are as grave and send the same, the earlier wins."""
    ask: bool = False
    article: bool = False
    is_own: bool = False
    """The name is its type's spoken words."""
    becomes: Mapping[Phrase, str] = field(default_factory=dict)


@dataclass(frozen=True)
class NatureIndex:
    """Each table is built when it is first needed, so loading a county does not pay for it."""

    groups: Mapping[str, NatureGroup]
    abbreviations: Mapping[str, str]
    spoken: Mapping[str, str]
    """Each type's words, by code. Of two with the same words, the first has them."""

    def phrase(self, text: str) -> Phrase:
        """The words that count: spelled out, singular, and without the likes of "the"."""
        return tuple(word for word in self.spelled_out(text) if not _FILLER.fullmatch(word))

    def spelled_out(self, text: str) -> list[str]:
        """Every word, singular, with no abbreviations."""
        found: list[str] = []
        for word in plain_words(text):
            full = self._in_full.get(word) or self._in_full.get(singular(word))
            found += full or word.replace("&", "/").split("/")
        return [singular(word) for word in found]

    def whole(self, phrase: Phrase) -> NameMeaning | None:
        """What these words mean when they are the whole nature."""
        return self._alone.get(phrase) or self.names.get(phrase)

    def type_of(self, group: NatureGroup) -> str:
        return next((code for code in group.type if code in self.spoken), "")

    @cached_property
    def names(self) -> dict[Phrase, NameMeaning]:
        """The names that count inside longer words too."""
        names = self._table(group.names for group in self.groups.values())
        for phrase, code in self._own_words.items():
            listed = names.get(phrase)
            if listed is None or listed.ask or listed.types != (code,):
                # A county's own type is more exact than any that the vocabulary has for the words.
                rank = len(self.groups) if listed is None else -1
                names[phrase] = NameMeaning((code,), rank, is_own=True)
        return names

    @cached_property
    def longest(self) -> int:
        return max(map(len, self.names), default=0)

    @cached_property
    def words(self) -> frozenset[str]:
        """Every word that means something."""
        cues = (cue for meaning in self._meanings for cue in meaning.becomes)
        return frozenset[str]().union(*self.names, *self._alone, *cues)

    @cached_property
    def words_by_initial(self) -> dict[str, list[str]]:
        return {
            initial: list(words) for initial, words in groupby(sorted(self.words), itemgetter(0))
        }

    @cached_property
    def everyday(self) -> tuple[str, ...]:
        """The names that are written out in full: each group's first, then each one's second."""
        listed = [
            (place, _ARTICLE.sub("", name, 1) if _ARTICLE.match(name) else name)
            for group in self.groups.values()
            if self.type_of(group) and not group.ask
            for place, name in enumerate(group.names)
            if "{" not in name
        ]
        ordered = (name for _, name in sorted(listed, key=lambda pair: pair[0]))
        return tuple(dict.fromkeys([*ordered, *self.spoken.values()]))

    @cached_property
    def _own_words(self) -> dict[Phrase, str]:
        phrases = ((self.phrase(words), code) for code, words in reversed([*self.spoken.items()]))
        return {phrase: code for phrase, code in phrases if phrase}

    @cached_property
    def _alone(self) -> dict[Phrase, NameMeaning]:
        alone = self._table(group.alone for group in self.groups.values())
        return {
            phrase: meaning
            for phrase, meaning in alone.items()
            if phrase not in self._own_words
            and meaning.rank <= self.names.get(phrase, meaning).rank
        }

    @cached_property
    def _in_full(self) -> dict[str, list[str]]:
        pairs = reversed([*self.abbreviations.items()])
        return {short.casefold(): plain_words(full) for short, full in pairs}

    @cached_property
    def _meanings(self) -> list[NameMeaning]:
        meanings = []
        for rank, group in enumerate(self.groups.values()):
            types = tuple(code for code in group.type if code in self.spoken)
            becomes = {
                cue: code
                for code, patterns in group.becomes.items()
                if code in self.spoken
                for pattern in patterns
                for cue in self._expanded(pattern)
            }
            # The name of a type that the county lacks is asked about. If it were left out,
            # "tree fell" would be a fall in a county with no TREE.
            ask = group.ask or bool(group.type and not types)
            meanings.append(NameMeaning(types if ask else types[:1], rank, ask, becomes=becomes))
        return meanings

    def _table(self, lists: Iterable[Iterable[str]]) -> dict[Phrase, NameMeaning]:
        """From one list of names for each group. The first to have a name keeps it."""
        table: dict[Phrase, NameMeaning] = {}
        for bare, patterns in zip(self._meanings, lists, strict=True):
            counted = replace(bare, article=True)
            for pattern in patterns:
                meaning = counted if _ARTICLE.match(pattern) else bare
                for phrase in self._expanded(pattern):
                    table.setdefault(phrase, meaning)
        return table

    def _expanded(self, pattern: str) -> list[Phrase]:
        phrases: list[Phrase] = [()]
        for choices in alternatives(pattern):
            endings = [self.phrase(choice) for choice in choices]
            phrases = [start + ending for start in phrases for ending in endings]
        return [phrase for phrase in phrases if phrase]
