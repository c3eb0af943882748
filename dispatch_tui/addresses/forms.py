"""The ways in which a street's name is typed, and how surely each one means that street."""

import re
from collections.abc import Iterable, Iterator
from enum import IntEnum

from dispatch_tui.addresses.keys import other_readings
from dispatch_tui.addresses.words import DIRECTION_WORDS, SUFFIX_WORDS

_ROUTE = re.compile(r"\b(?:us|interstate|county road|state route) (?=\d)")


class NameFit(IntEnum):
    """How well some words fit a street's name, best first."""

    NAME = 0
    ALIAS = 1
    NO_SUFFIX = 2
    """Safe to act on only if no other street goes by these words."""
    LOOSE = 3
    """The direction or the suffix is missing or another. It is only ever offered."""


def forms_of(key: str, aliases: Iterable[str] = ()) -> dict[str, NameFit]:
    """Every form of a street's `name_key`, and of its aliases' keys."""
    forms = {key: NameFit.NAME}
    names = [each for name in (key, *aliases) for each in (name, *other_readings(name))]
    for name in names:
        for form, fit in _shortened(name):
            forms[form] = min(fit, forms.get(form, fit))
    return forms


def _shortened(name: str) -> Iterator[tuple[str, NameFit]]:
    before, stem, suffix, after = _split(name)
    yield name, NameFit.ALIAS
    yield _joined(before, _ROUTE.sub("route ", stem), after), NameFit.NO_SUFFIX
    yield _joined(stem, suffix), NameFit.LOOSE
    yield stem, NameFit.LOOSE
    yield stem_of(name), NameFit.LOOSE


def stem_of(key: str) -> str:
    """A `name_key` less its directions, its suffix, and whose route it is."""
    return _ROUTE.sub("route ", _split(key)[1])


def _split(key: str) -> tuple[str, str, str, str]:
    """The direction before, the stem, the suffix and the direction after. The stem keeps a word."""
    words = key.split()
    has_stem = len(words) > 2 or not SUFFIX_WORDS.issuperset(words[:1])  # Avenue N
    after = words.pop() if len(words) > 1 and words[-1] in DIRECTION_WORDS and has_stem else ""
    suffix = words.pop() if len(words) > 1 and words[-1] in SUFFIX_WORDS else ""
    before = words.pop(0) if len(words) > 1 and words[0] in DIRECTION_WORDS else ""
    return before, " ".join(words), suffix, after


def _joined(*words: str) -> str:
    return " ".join(filter(None, words))
