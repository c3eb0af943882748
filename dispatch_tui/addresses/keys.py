"""Keys that are the same for every way of writing one address, street or town."""

import re
from functools import lru_cache
from itertools import product

from dispatch_tui.addresses.parts import CORNER, parts_of
from dispatch_tui.addresses.words import (
    DIRECTION_WORDS,
    STATES,
    SUFFIX_WORDS,
    TWO_MEANINGS,
    is_shortened,
    long_word,
    ordinal,
    plain_words,
    short_word,
)

_KIND = r"(?: (?:highway|route|road|trunk))*"
_ROUTES = (
    (re.compile(rf"\b(?:u s|us){_KIND} (?=\d)"), "us "),
    (re.compile(rf"\binterstate{_KIND} (?=\d)"), "interstate "),
    (re.compile(rf"\b(?:county|cr|cth){_KIND} (?=\d|[a-z]{{1,2}}\b)"), "county road "),
    (re.compile(rf"^(?:{'|'.join(sorted(STATES))}|state|sr){_KIND} (?=\d)"), "state route "),
    (re.compile(r"\bhighway (?=\d)"), "route "),
)
_NUMBERED = re.compile(
    r"(?<!route )(?<!us )\b(\d{1,3}) (?=(?:street|avenue|place|terrace|court)\b)"
)


@lru_cache(maxsize=4096)
def address_key(address: str) -> str:
    """The same for every way of writing one address, the two orders of a corner among them."""
    streets = (plain_words(part) for part in CORNER.split(address))
    keys = (" ".join(short_word(word) for word in words if word != "at") for words in streets)
    return " & ".join(sorted(keys))


@lru_cache(maxsize=4096)
def building_key(address: str) -> str:
    """An `address_key` less the apartment. A spot along a road keeps its mile marker."""
    parts = parts_of(address)
    if parts.number:
        return address_key(f"{parts.number} {parts.streets[0]}")
    return address_key(" & ".join(parts.streets) if parts.apartment else address)


@lru_cache(maxsize=1024)
def town_key(town: str) -> str:
    return " ".join(map(short_word, plain_words(town)))


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """A street's or a place's name, spelled out. A word of two meanings stays as it is."""
    words = plain_words(name.replace("&", " and "))
    is_lettered = sum(w not in SUFFIX_WORDS and w not in DIRECTION_WORDS for w in words) == 0
    key = " ".join(
        word if word in TWO_MEANINGS or (is_lettered and len(word) == 1) else long_word(word)
        for word in words
    )
    key = re.sub(r"\bmc ", "mc", key)
    if any(map(str.isdigit, key)) or key.startswith(("county ", "cth ")):
        for route, spelled in _ROUTES:
            key = route.sub(spelled, key)
        key = _NUMBERED.sub(lambda found: f"{long_word(ordinal(int(found[1])))} ", key)
    return key


@lru_cache(maxsize=1024)
def other_readings(key: str) -> list[str]:
    """What else a `name_key` may stand for: Pk is Park or Pike, and E Street may be East Street."""
    words = key.split()
    meanings = [dict.fromkeys((word, *TWO_MEANINGS.get(word, [long_word(word)]))) for word in words]
    if sum(len(each) > 1 for each in meanings) > 3:
        return []
    return [" ".join(reading) for reading in product(*meanings)][1:]


def constant_words(address: str) -> list[str]:
    """The words that every spelling of a building's address has, for a plain search of text."""
    parts = parts_of(address)
    words = [word for street in parts.streets for word in street.casefold().split()]
    plain = [word for word in words if word.isascii() and word.isalpha() and not is_shortened(word)]
    return [*([str(parts.number.value)] if parts.number else []), *plain[:3]]
