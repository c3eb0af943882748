"""Reading a call's type from what was typed. What is in doubt is offered, and never assumed."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from dispatch_tui.model.call import LEVELS, CallDetails
from dispatch_tui.profile.nature_index import Phrase
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.call_facts import NO_CALL, unique
from dispatch_tui.rules.nature_search import FoundName, clauses, names_in, takes_article
from dispatch_tui.rules.nature_slips import near_words, respellings
from dispatch_tui.rules.recommend import plan_for

__all__ = ["NatureReading", "is_nature", "nature_names", "read_nature", "takes_article"]

# No spaces are allowed in it, or "10 E 4" of an address would be one.
_DETERMINANT = re.compile(r"(\d{1,3})-?([A-EOΩ])-?(\d{1,2})(?:-?[A-Z])?[,.:;]?", re.IGNORECASE)
_LEVEL_OF = {level[0].upper(): level for level in LEVELS}
_MOST_CHOICES = 5
_LONG_WORD = 6


@dataclass(frozen=True, slots=True)
class NatureReading:
    """What a county makes of a typed nature."""

    type: str = ""
    """The call type's code. Empty if the county does not know the nature."""
    words: str = ""
    """What is announced, if that is not the type's own words."""
    level: str = ""
    """From a determinant code."""
    choices: tuple[str, ...] = ()
    """With no type, the codes to offer, best first."""


def read_nature(profile: Profile, typed: str) -> NatureReading:
    typed = " ".join(typed.split())
    if code := _type_code(profile, typed):
        return NatureReading(code)
    first, _, rest = typed.partition(" ")
    nature, level = _determinant(profile, first)
    if not nature:
        return _read_words(profile, typed)
    coded = _read_words(profile, nature)
    if rest:
        both = _read_words(profile, f"{nature}, {rest}")
        is_repeated = _read_words(profile, rest).type == both.type != ""
        coded = replace(both, words=rest) if is_repeated else both
    return replace(coded, level=level)


def is_nature(profile: Profile, typed: str) -> bool:
    """Whether the whole text is a type's code or words, a listed name, or a determinant code."""
    typed, index = typed.strip(), profile.manual.nature_index
    if _type_code(profile, typed) or _determinant(profile, typed)[0]:
        return True
    meaning = index.whole(index.phrase(typed))
    # A last word that counts for nothing begins the address: "fall A Street".
    return bool(meaning and meaning.types and index.phrase(typed.rpartition(" ")[2]))


def nature_names(profile: Profile) -> Sequence[str]:
    """Everyday names to complete from, the most usual first."""
    return profile.manual.nature_index.everyday


def _type_code(profile: Profile, typed: str) -> str:
    types, folded = profile.manual.types, typed.casefold().strip(",.:;!")
    return typed if typed in types else next((c for c in types if c.casefold() == folded), "")


def _determinant(profile: Profile, typed: str) -> tuple[str, str]:
    """Its protocol's everyday words, and its level. The words are empty if it is not one."""
    if not (found := _DETERMINANT.fullmatch(typed)):
        return "", ""
    number, letter = int(found[1]), found[2].casefold().replace("ω", "o").upper()
    keys = (f"{number}{letter}{int(found[3])}", f"{number}{letter}", str(number))
    protocols = profile.manual.protocols
    return next((protocols[key] for key in keys if key in protocols), ""), _LEVEL_OF[letter]


def _read_words(profile: Profile, typed: str) -> NatureReading:
    if code := _type_code(profile, typed):
        return NatureReading(code)
    index = profile.manual.nature_index
    words = clauses(index, typed)
    reading = _decided(profile, names_in(index, words))
    meant = _meant(profile, words, reading.type)
    if reading.type and not meant:
        is_own = index.spelled_out(typed) == index.spelled_out(index.spoken[reading.type])
        return replace(reading, words="" if is_own else typed)
    codes = near_words(typed.upper(), profile.manual.types) if len(typed) > 2 else []
    choices = unique([*codes, *meant, reading.type, *reading.choices])
    return NatureReading(words=typed, choices=tuple(choices[:_MOST_CHOICES]))


def _decided(profile: Profile, names: list[FoundName]) -> NatureReading:
    """The gravest of the types that are named, if it leaves none of the others short of a crew."""
    sure = [name for name in names if not name.meaning.ask]
    ranked = unique(name.meaning.types[0] for name in sorted(sure, key=lambda n: n.meaning.rank))
    ranked.sort(key=lambda code: profile.manual.priority(code, ""))
    vague = [name.meaning.types for name in names if name.meaning.ask]
    unsettled = [types for types in vague if set(types).isdisjoint(ranked)]
    share_a_word = any(
        one.overlaps(other) and not _same_class(profile, one, other)
        for one, other in combinations(sure, 2)
    )
    if ranked and not unsettled and not share_a_word and (code := _covering(profile, ranked)):
        return NatureReading(code)
    offered = (code for types in unsettled for code in types)
    return NatureReading(choices=tuple(unique([*ranked, *offered])))


def _same_class(profile: Profile, *names: FoundName) -> bool:
    return len({profile.manual.call_type(name.meaning.types[0]).class_ for name in names}) == 1


def _covering(profile: Profile, ranked: list[str]) -> str:
    if len(ranked) == 1:
        return ranked[0]
    calls = {code: replace(NO_CALL, details=CallDetails(code)) for code in ranked}
    plans = {code: Counter(plan_for(profile, call)) for code, call in calls.items()}
    priority = profile.manual.priority
    gravest = (code for code in ranked if priority(code, "") == priority(ranked[0], ""))
    return next((c for c in gravest if all(plans[c] >= plan for plan in plans.values())), "")


def _meant(profile: Profile, words: Phrase, read_as: str) -> list[str]:
    """The types that the words would have, were it not for a slip in them."""
    index, meant = profile.manual.nature_index, []
    for respelled in respellings(index, words):
        other = _decided(profile, names_in(index, respelled))
        longest = max(len(old) for old, new in zip(words, respelled, strict=True) if old != new)
        # Beside a name that is known, a short word is seldom a slip: "since five" is no fire.
        is_telling = other.type != read_as and longest >= _LONG_WORD
        if not read_as or is_telling or index.whole(respelled[:-1]):
            meant += [other.type, *other.choices]
    return unique(meant)
