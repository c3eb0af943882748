"""Look-up: from an address, a corner or a place's name to its box, town and cross streets.

A wrong exact answer sends a crew to the wrong place, so whatever is in doubt is only offered.
"""

import re
import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property, lru_cache

from dispatch_tui.addresses.candidates import AddressCandidate, CandidateSearch
from dispatch_tui.addresses.index import StreetIndex
from dispatch_tui.addresses.keys import address_key, name_key
from dispatch_tui.addresses.matches import AddressDoubt, AddressMatch
from dispatch_tui.addresses.parts import CORNER, ends_like_a_street, parts_of, split_number
from dispatch_tui.addresses.towns import TownNames, same_town
from dispatch_tui.addresses.words import STATES, SUFFIX_WORDS, plain_words

MOST_CHOICES = 9
_MOST_CHARACTERS = 200
_ZIP = r"[\s,]+(?P<zip>\d{5})(?:-\d{4})?"
_STATE = rf"[\s,]+(?:{'|'.join(sorted(STATES))})\.?"
_AFTER_A_TOWN = re.compile(rf"(?:{_STATE})?(?:{_ZIP})?[\s,.]*$", re.I)
_LAST_ZIP = re.compile(rf"(?:(?=,){_STATE})?{_ZIP}$", re.I)


class AddressLocator:
    """Finds addresses, corners and named places in one county's street index."""

    def __init__(self, index: StreetIndex, box_towns: Mapping[str, str]) -> None:
        """`box_towns` is each box's town, by its case-folded id."""
        self.index, self._box_towns = index, box_towns
        self.find = lru_cache(maxsize=256)(self._find)

    @cached_property
    def towns(self) -> TownNames:
        return TownNames([*self._box_towns.values(), *self.index.towns])

    def split_town(self, text: str) -> tuple[str, str]:
        """The address less a town at its end, and that town. Bedford Road may be either."""
        address, town = self._less_town(text) if len(text) <= _MOST_CHARACTERS else (text, "")
        return (text, "") if town and self._is_a_whole_name(text) else (address, town)

    def _less_town(self, text: str) -> tuple[str, str]:
        for whole in dict.fromkeys((text, _AFTER_A_TOWN.sub("", text, count=1))):
            for gap in list(re.finditer(r"(?:,\s*|\s+)(?:in\s+)?", whole))[-5:]:
                address, town = whole[: gap.start()], whole[gap.end() :]
                if "," in town or not any(map(str.isalpha, address)):
                    continue
                if "," in gap[0] and (self.towns.named(town) or self.towns.near(town)):
                    return address, town
                if self.towns.named(town) and self._is_finished(address):
                    return address, town
        return text, ""

    def knows(self, text: str) -> bool:
        """Whether the street file has just what the words say, in one place or in several."""
        return any(not each.doubts for each in self._search(self.split_town(text)[0]))

    def _is_a_whole_name(self, text: str) -> bool:
        return any(not each.doubts and not each.known.rest for each in self._search(text))

    def _is_finished(self, address: str) -> bool:
        parts = parts_of(address)
        if re.search(r"(?i)(?:\b(?:and|at|near|of|to)|[&/@])$", address):
            return False
        return ends_like_a_street(parts.streets[-1]) or bool(parts.rest or self._search(address))

    def _search(
        self, text: str, towns: Sequence[str] = (), slips: bool = False
    ) -> list[AddressCandidate]:
        search = CandidateSearch(self.index, self._box_towns, towns, slips)
        try:
            return list(search.candidates(text[:_MOST_CHARACTERS].strip()))
        except sqlite3.Error:  # The index's disk has failed. The call is still taken, and asks.
            return []

    def _find(self, address: str, town: str = "", box: str = "") -> AddressMatch:
        """`box` only chooses between places that fit the address equally."""
        zip = ""
        if (last := _LAST_ZIP.search(address)) and ends_like_a_street(address[: last.start()]):
            address, zip = address[: last.start()], last["zip"]
        towns = self.towns.named(town) if town else []
        for with_slips in (False, True):
            found = self._search(address, towns, with_slips)
            found = _distinct(self._placed(each, town, towns, zip) for each in found)
            if sure := [each.known for each in found if not each.doubts]:
                sure = [each for each in sure if not each.rest] or sure  # The longest name.
                sure = [each for each in sure if box and each.box.upper() == box.upper()] or sure
                if len(sure) == 1:
                    return AddressMatch(sure[0])
                return AddressMatch(None, AddressDoubt.SEVERAL, tuple(sure[:MOST_CHOICES]))
        return _offered(found)

    def _placed(
        self, each: AddressCandidate, town: str, towns: Sequence[str], zip: str
    ) -> AddressCandidate:
        """With a doubt, if it is not in the town or the ZIP code that was given."""
        if zip and each.known.zip not in ("", zip):
            return each.doubted(AddressDoubt.ELSEWHERE)
        if not town or any(same_town(each.known.town, other) for other in towns):
            return each
        is_slip = not towns and each.known.town in self.towns.near(town)
        return each.doubted(AddressDoubt.MISSPELLED if is_slip else AddressDoubt.ELSEWHERE)

    def completions(self, text: str) -> tuple[str, list[str]]:
        """The name that the text ends in the middle of, and the names that it may be."""
        number, typed = split_number(text)
        typed += text[len(text.rstrip()) :]
        if joints := list(CORNER.finditer(typed)):
            number, typed = None, typed[joints[-1].end() :]
        if not (starts := list(dict.fromkeys(_starts(typed)))):
            return typed, []
        names = [name for start in starts for name in self.index.streets_starting(start, number)]
        if typed == text.lstrip():
            names += (p.name for start in starts for p in self.index.places_starting(start))
        return typed, list(dict.fromkeys(names))


def _starts(typed: str) -> Iterator[str]:
    """The last word may be unfinished, or a whole short word: `st` of Station, or of St Marys."""
    if (words := plain_words(typed)) and not typed.strip().isdecimal():
        yield f"{name_key(' '.join([*words[:-1], 'zzz']))[:-3]}{words[-1]}"
        if len(words) > 1 or words[0] not in SUFFIX_WORDS:
            yield name_key(typed)


def _distinct(candidates: Iterable[AddressCandidate]) -> list[AddressCandidate]:
    """The cheapest of each place, cheapest first. A ZIP code counts only where there is no town."""
    places: dict[tuple[str, ...], AddressCandidate] = {}
    for each in sorted(candidates, key=lambda each: (each.cost, each.known.town)):
        known = each.known
        zip = "" if known.town else known.zip
        key = (address_key(known.address), known.town.casefold(), known.box.casefold(), zip)
        places.setdefault(key, each)
    return list(places.values())


def _offered(found: list[AddressCandidate]) -> AddressMatch:
    """A street that was named rightly may lack the number only in the file: none is clear then."""
    if not found:
        return AddressMatch(None, AddressDoubt.UNKNOWN)
    best, *others = found
    lacking = next((e for e in found if e.doubts == (AddressDoubt.PAST_THE_END,)), None)
    doubt = (best if AddressDoubt.IN_A_GAP in best.doubts else lacking or best).doubts[0]
    is_clear = not lacking and all(each.cost > best.cost for each in others)
    is_clear &= {AddressDoubt.PAST_THE_END, AddressDoubt.ELSEWHERE}.isdisjoint(best.doubts)
    near = (e for e in found if e.cost <= best.cost + 1 or AddressDoubt.MISSPELLED not in e.doubts)
    choices = tuple(each.known for each in near)[:MOST_CHOICES]
    return AddressMatch(None, doubt, choices, is_clear)
