"""A county's towns, and which of them some words mean."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from dispatch_tui.addresses.keys import town_key

_KIND = re.compile(r"^(?:city|town|village|boro(?:ugh)?|township) | (?:boro(?:ugh)?|township)$")


class TownNames:
    def __init__(self, towns: Iterable[str]) -> None:
        self._by_key: dict[str, str] = {}
        self._by_bare_key: dict[str, list[str]] = {}
        for town in filter(None, towns):
            if _key(town) not in self._by_key:
                self._by_key[_key(town)] = town
                self._by_bare_key.setdefault(_bare_key(town), []).append(town)

    @property
    def all(self) -> list[str]:
        return list(self._by_key.values())

    def named(self, words: str) -> list[str]:
        """Verona is City of Verona, and Town of Verona too if there is one."""
        if town := self._by_key.get(_key(words)) or self._by_key.get(_bare_key(words)):
            return [town]
        return self._by_bare_key.get(_key(words), [])

    def near(self, words: str) -> list[str]:
        """Those that the words may be a slip for, best first."""
        keys = get_close_matches(_bare_key(words)[:60], self._by_bare_key, cutoff=0.8)
        return [town for key in keys for town in self._by_bare_key[key]]


def same_town(one: str, other: str) -> bool:
    """No town may be any town."""
    return not one or not other or _key(one) == _key(other)


def _key(town: str) -> str:
    return town_key(town).replace(" ", "")


def _bare_key(town: str) -> str:
    return _KIND.sub("", town_key(town)).replace(" ", "")
