"""Finding a county's names for natures in what was typed, less those that it denies."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from dispatch_tui.profile.nature_index import (
    NameMeaning,
    NatureIndex,
    Phrase,
    plain_words,
    singular,
)
from dispatch_tui.profile.profile import Profile

BREAK = ","
"""It stands for the end of a clause, which no name and no denial reaches across."""

_CLAUSE_END = re.compile(r"[,;!?()]|(?<=\w\w)\.(?=\s)")
_DENIAL = re.compile(
    "no|not|non|none|nobody|nothing|never|without|negative|deny|denied|denying|excluding"
)
_HEADING_END = re.compile(r"[-:/(]")
_WITHIN_DENIAL = re.compile(
    "one|body|any|anyone|anybody|person|people|patient|longer|sign|of|for|on|in|to|other|further"
    "|visible|apparent|obvious|known|active|actual|actively|currently|really|serious|major"
    "|appear|seem|think|believe|believed|see|feel|feeling|smell|report|complaint|he|she|they"
)
_SENTENCE_START = re.compile("my|his|her|their|our|s?he|it|they|we|i|there|some(one|body)|no|not")
_AFTER_NOUN = re.compile("with|without|w|in|into|on|at|of|from|to|by|for|and|no|vs|down|since")


@dataclass(frozen=True, slots=True)
class FoundName:
    """A name, and the words that it takes up."""

    start: int
    end: int
    meaning: NameMeaning

    def overlaps(self, other: "FoundName") -> bool:
        return self.start < other.end and other.start < self.end


def clauses(index: NatureIndex, typed: str) -> Phrase:
    """The words that count, with a BREAK after each clause."""
    heading, *kind = _HEADING_END.split(typed, maxsplit=1)
    # A CAD may put the heading first: "RESCUE - ELEVATOR".
    for order in (typed, f"{kind[0]} {heading}") if kind else ():
        if index.whole(phrase := index.phrase(order)):
            return (*phrase, BREAK)
    return tuple(w for part in _CLAUSE_END.split(typed) for w in (*index.phrase(part), BREAK))


def names_in(index: NatureIndex, words: Phrase) -> list[FoundName]:
    """In the order typed. Each has the type that the other words make of it."""
    whole = tuple(word for word in words if word != BREAK)
    if meaning := index.whole(whole):
        found = [FoundName(0, len(words), meaning)]
    else:
        found = list(_longest_names(index, words))
    standing, left = [], list(words)
    for n, name in enumerate(found):
        if _is_denied(words, name.start, name.end, found[:n]) or not _counts(name.meaning):
            left[name.start : name.end] = [BREAK] * (name.end - name.start)
        else:
            standing.append(name)
    return [raised for name in standing for raised in _raised(name, tuple(left), found)]


def _counts(meaning: NameMeaning) -> bool:
    return meaning.ask or bool(meaning.types)


def _longest_names(index: NatureIndex, words: Phrase) -> Iterator[FoundName]:
    """A name inside another is left out: a fire alarm is no fire."""
    reached = 0
    for start in range(len(words)):
        for end in range(min(len(words), start + index.longest), max(start, reached), -1):
            if meaning := index.names.get(words[start:end]):
                yield FoundName(start, end, meaning)
                reached = end
                break


def _is_denied(words: Phrase, start: int, end: int, names: list[FoundName]) -> bool:
    """As in "no fire", "no sign of smoke or fire" and "entrapment: none"."""
    if words[end + 1 : end + 2] == (BREAK,) and _DENIAL.fullmatch(words[end]):
        return True
    at = start - 1
    while at >= 0:
        if _DENIAL.fullmatch(words[at]):
            # The "no" of "no pulse" is spent: in "no pulse or breathing" it denies nothing.
            return not any(n.start <= at < n.end and _counts(n.meaning) for n in names)
        if words[at] in ("or", "nor"):
            at = min((n.start for n in names if n.end == at), default=at - 1) - 1
        elif _WITHIN_DENIAL.fullmatch(words[at]):
            at -= 1
        else:
            break
    return False


def _raised(name: FoundName, words: Phrase, names: list[FoundName]) -> list[FoundName]:
    types = dict.fromkeys(_cued(name.meaning.becomes, words, names))
    # It ranks first, so that "fight, one bleeding" is the fight's TRAUMA and not just bleeding.
    meanings = (replace(name.meaning, types=(code,), rank=-1, ask=False) for code in types)
    return [replace(name, meaning=meaning) for meaning in meanings] or [name]


def _cued(becomes: Mapping[Phrase, str], words: Phrase, names: list[FoundName]) -> Iterator[str]:
    for cue, code in becomes.items():
        for start in range(len(words)) if cue[0] in words else ():
            end = start + len(cue)
            if words[start:end] == cue and not _is_denied(words, start, end, names):
                yield code


def takes_article(profile: Profile, type: str, words: str) -> bool:
    """Whether a call's announced words take "a" or "an": a fall, but chest pain.

    Words that the county does not know go by the call's type, and take none if it has no type.
    """
    index, kind = profile.manual.nature_index, profile.manual.call_type(type)
    typed = plain_words(words)
    if not typed or typed == plain_words(kind.words):
        return kind.article
    if not (names := names_in(index, clauses(index, words))):
        return kind.article and kind.class_ not in ("", "other")
    if _SENTENCE_START.fullmatch(typed[0]) or _is_plural(words):
        return False
    first = names[0].meaning
    return profile.manual.call_type(first.types[0]).article if first.is_own else first.article


def _is_plural(words: str) -> bool:
    """Seizures are. An accident with injuries is not."""
    noun = ""
    for word in plain_words(_CLAUSE_END.split(words)[0]):
        if noun and _AFTER_NOUN.fullmatch(word):
            break
        noun = word
    return singular(noun) != noun
