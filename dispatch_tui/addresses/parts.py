"""The parts of an address as it was typed, found from its words alone, with no street file."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

from dispatch_tui.addresses.words import (
    BOUND_WORDS,
    DIRECTION_WORDS,
    ORDINALS,
    ROOM_WORDS,
    SUFFIX_WORDS,
    plain_words,
)

CORNER = re.compile(r"\s+(?:and|at|@)\s+(?!(?:mile|mm|mp|exit)\b)|\s*(?:&|(?<!\d)/)\s*", re.I)
_NUMBER = r"(?P<prefix>(?:[NSEW]\d+ ?)?[NSEW]|\d+-)?(?P<value>\d{1,7})(?P<letter>-?[A-Z]| 1/2| ?½)?"
_WHOLE_NUMBER = re.compile(_NUMBER, re.I)
_LEADING_NUMBER = re.compile(rf"#?{_NUMBER}(?:[\s-]+(?:block|blk)\.?(?: of)?)?,?\s+(?=\S)", re.I)
_ROOM = "|".join(sorted(ROOM_WORDS - {"floor", "fl", "flr", "building", "bldg"}))
_LABEL = r"(?:[a-z]{0,2}-?\d+(?:-?[a-z\d]+)?|[a-z])\b"
_APARTMENT = re.compile(rf"(?:\b(?:{_ROOM})\b\.?\s*#?|(?<=[\s,])#)\s*({_LABEL})", re.I)
_BESIDE = {
    *("behind", "near", "across", "opposite", "outside", "next", "between", "by", "beside"),
    *("at", "and", "cross", "exit"),
}
"""Whatever follows one of these only says where to look."""
_WITHIN = {
    *("rear", "front", "side", "back", "basement", "bsmt", "upstairs", "downstairs", "upper"),
    *("lower", "garage", "lobby", "door", "parking", "driveway", "in", "on", "top", "number"),
    *("mm", "mp", "mile", "milepost", "milemarker", "area", "ramp"),
    *ROOM_WORDS,
    *BOUND_WORDS,
}
_STARTS_REST = (_WITHIN | _BESIDE) - {"and", "in", "on", "by", "top", "side", "upper", "lower"}


@dataclass(frozen=True, slots=True)
class HouseNumber:
    value: int
    prefix: str = ""
    """What a grid puts first: the N of N4120, or the 31- of 31-15."""
    letter: str = ""
    """The A of 12A, or a half."""

    @classmethod
    def read(cls, text: str) -> Self | None:
        if text.isdecimal() and len(text) < 8:
            return cls(int(text))
        found = _WHOLE_NUMBER.fullmatch(text.strip())
        return cls._of(found) if found else None

    @classmethod
    def _of(cls, found: re.Match[str]) -> Self:
        prefix = (found["prefix"] or "").replace(" ", "").upper()
        letter = (found["letter"] or "").strip("- ").replace("½", "1/2").upper()
        return cls(int(found["value"]), prefix, letter)

    def __str__(self) -> str:
        digits = f"{self.value:02}" if self.prefix.endswith("-") else self.value
        return f"{self.prefix}{digits}{' ' * ('/' in self.letter)}{self.letter}"


@dataclass(frozen=True, slots=True)
class AddressParts:
    number: HouseNumber | None
    streets: tuple[str, ...]
    """One, or the two of a corner, as typed."""
    rest: str
    """What follows the street: an apartment, a mile marker, a town."""

    @property
    def apartment(self) -> str:
        found = _APARTMENT.search(f" {self.rest}")
        return found[1].upper() if found else ""


def split_number(address: str) -> tuple[HouseNumber | None, str]:
    """The house number, if it starts with one, and all that follows."""
    found = _LEADING_NUMBER.match(address := address.strip())
    return (HouseNumber._of(found), address[found.end() :]) if found else (None, address)


@lru_cache(maxsize=4096)
def parts_of(address: str) -> AddressParts:
    number, text = split_number(address)
    first, *others = CORNER.split(text, maxsplit=1)
    if number and others and not ends_like_a_street(first):
        first, others = text, []  # 100 Lewis and Clark Road
    street, rest = _cut(first)
    if others and not rest:
        second, rest = _cut(others[0])
        return AddressParts(number, (street, second), rest)
    return AddressParts(number, (street,), text[len(street) :].strip())


def _cut(text: str) -> tuple[str, str]:
    """The street, and the rest. In Six Mile Road and Lake Front Drive, no word starts the rest."""
    words = list(re.finditer(r"[,(#]|[^\s,(#]+", text))
    plain = [word[0].lower().rstrip(".") for word in words]
    for index, word in enumerate(words[1:], 1):
        is_after_suffix = index > 1 and plain[index - 1] in SUFFIX_WORDS
        following = "".join(plain[index + 1 : index + 2])
        if (
            word[0] in ",(#-"
            or (is_after_suffix and following in ("floor", "fl", "flr"))
            or (plain[index] in _STARTS_REST and (is_after_suffix or following not in SUFFIX_WORDS))
        ):
            return text[: word.start()].strip(), text[word.start() :]
    return text.strip(), ""


def street_of(address: str) -> str:
    """`101 Main Street` is on `Main Street`; a corner is on its first street."""
    return parts_of(address).streets[0] or address


def ends_like_a_street(text: str) -> bool:
    """It ends in a suffix, with perhaps a direction after it, or in a route's number."""
    words = plain_words(text)
    words = words[:-1] if words[-1:] and words[-1] in DIRECTION_WORDS else words
    return len(words) > 1 and (words[-1] in SUFFIX_WORDS or words[-1].isdecimal())


def only_narrows(rest: str) -> bool:
    """Whether these words only say where at an address to look. Any other may name a town."""
    for clause in re.split(r"[,;()]", re.sub(r"[&@]|(?<!\d)/", " at ", rest)):
        words = plain_words(clause)
        for before, word in zip(["", *words], words, strict=False):
            if word in _BESIDE:
                break
            is_label = bool(re.fullmatch(_LABEL, word)) and not re.fullmatch(r"\d{5}", word)
            is_label &= word not in DIRECTION_WORDS or before in ROOM_WORDS or "#" in clause
            if not (is_label or word in _WITHIN or word in ORDINALS):
                return False
    return True
