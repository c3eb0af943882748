"""The short words of an address, whose meaning hangs on their neighbors: St, Dr, N, Co."""

import re
from itertools import takewhile

from dispatch_tui.addresses.words import BOUNDS, DIRECTIONS, SUFFIXES, TITLES, full_words
from dispatch_tui.speech.word_context import WordContext

_SUFFIXES = {short: full for short, full in full_words(SUFFIXES).items() if short != full.lower()}
_KINDS = {*_SUFFIXES, *(full.lower() for full in _SUFFIXES.values())}
_ALSO_WORDS = {"al", "bl", "ct", "cv", "ext", "hl", "la", "pt", "tr", "ally"}
"""These are suffixes only at the end of a name: a CT scan, a pt who fell, Al Smith Road."""
_TITLES, _COMPASS, _BOUND = map(full_words, (TITLES, DIRECTIONS, BOUNDS))
_LINKS = {
    *("and", "at", "to", "on", "of", "in", "near", "from", "by", "for", "between", "the", "with"),
    *("is", "off", "behind", "per", "call", "see", "page", "streets", "ramp", "a", "one"),
}
AFTER_A_STREET = {
    *_COMPASS,
    *_BOUND,
    *(_LINKS - {"a"}),
    *("apt", "apartment", "unit", "suite", "ste", "command", "cross", "box", "mm", "lot"),
}
_LETTERED = {"side", "division", "exposure", "sector", "wing", "gate", "channel", "vitamin"}


def street_word(word: str, place: WordContext) -> str | None:
    """What this word stands for here, if it is one of an address's short words."""
    short = word.lower()
    if short in _TITLES and _leads_a_name(short, place):
        return _TITLES[short]
    if short in _COMPASS:
        return None if _is_a_letter(short, place) else _COMPASS[short]
    if short == "co":
        if place.after in ("rd", "road", "hwy", "highway", "rt", "route", "line"):
            return "County"
        return "Company" if place.after[:1].isdecimal() else None
    if short == "pt" and not _ends_a_name(place):
        return "Point" if place.before.isdecimal() and place.after else "patient"
    if short in _ALSO_WORDS and not _ends_a_name(place):
        return None
    return _SUFFIXES.get(short) or _BOUND.get(short)


def starts_with_a_street(text: str) -> bool:
    found = re.match(r"(?: [\w'-]+\.?){2,5}", text)
    words = found[0].lower().replace(".", "").split() if found else []
    name = list(takewhile(_is_name, words))
    return any(word in _KINDS for word in name[1:])


def is_in_a_name(place: WordContext) -> bool:
    return place.after in _KINDS or (place.later in _KINDS and _is_name(place.after))


def _is_name(word: str) -> bool:
    return bool(word) and not word.isdecimal() and word not in _LINKS


def _ends_a_name(place: WordContext) -> bool:
    return _is_name(place.before) and (not place.after or place.after in AFTER_A_STREET)


def _leads_a_name(short: str, place: WordContext) -> bool:
    if not place.after[:1].isalpha() or place.after in AFTER_A_STREET:
        return False
    if short in ("mt", "ft"):
        return True
    if not _is_name(place.before) or place.before in (*_COMPASS, *_KINDS, "mt", "mount"):
        return place.after not in _KINDS or place.later in _KINDS
    # Old St Marys Rd, but not Main St Frostburg or Main St Bridge.
    return place.later in _KINDS and place.after not in _KINDS


def _is_a_letter(short: str, place: WordContext) -> bool:
    """E Street, Avenue N and County Road S are named for letters."""
    if len(short) > 1:
        return False
    if place.before in _LETTERED:
        return True
    if place.after in _KINDS and (not place.later or place.later in AFTER_A_STREET):
        return True
    is_bare = not _is_name(place.earlier) or place.earlier in ("co", "county")
    return place.before in _KINDS and is_bare and not place.after
