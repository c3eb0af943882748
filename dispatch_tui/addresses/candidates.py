"""Every place in a street file that some words could mean, each with its doubt and its cost."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from dispatch_tui.addresses.forms import NameFit, stem_of
from dispatch_tui.addresses.index import IndexedStreet, StreetIndex, StreetStretch
from dispatch_tui.addresses.keys import name_key, other_readings
from dispatch_tui.addresses.matches import AddressDoubt, KnownAddress
from dispatch_tui.addresses.parts import CORNER, HouseNumber, only_narrows, parts_of, split_number
from dispatch_tui.addresses.rows import PlaceRow
from dispatch_tui.addresses.towns import same_town

_MOST_WORDS = 10
"""Of a street's or a place's name."""
_COSTS = {
    AddressDoubt.IN_A_GAP: 1,
    AddressDoubt.EXTRA_WORDS: 1,
    AddressDoubt.INCOMPLETE: 2,
    AddressDoubt.MISSPELLED: 2,
    AddressDoubt.ELSEWHERE: 4,
    AddressDoubt.PAST_THE_END: 9,
}


@dataclass(frozen=True, slots=True)
class AddressCandidate:
    """A place that some words could mean, and what is doubtful about it."""

    known: KnownAddress
    doubts: tuple[AddressDoubt, ...] = ()
    """With none, it is just what the words say."""

    @property
    def cost(self) -> int:
        return sum(map(_COSTS.__getitem__, self.doubts))

    def doubted(self, *doubts: AddressDoubt) -> "AddressCandidate":
        return AddressCandidate(self.known, self.doubts + doubts)


@dataclass(frozen=True, slots=True)
class _NamedStreet:
    street: IndexedStreet
    rest: str
    doubts: tuple[AddressDoubt, ...]


@dataclass(frozen=True, slots=True)
class CandidateSearch:
    index: StreetIndex
    box_towns: Mapping[str, str]
    """Each box's town, by its case-folded id, for the rows that give none."""
    towns: Sequence[str] = ()
    """Those that the place is said to be in."""
    with_slips: bool = False

    def candidates(self, text: str) -> Iterator[AddressCandidate]:
        yield from self._places(text)
        yield from self._on_streets(text)

    def _on_streets(self, text: str) -> list[AddressCandidate]:
        number, street = split_number(text)
        if number and (found := list(self._numbered(number, street))):
            return found
        if corners := list(self._corners(text)):
            return corners
        return [*self._whole_streets(text), *self._further_on(text)]

    def _further_on(self, text: str) -> Iterator[AddressCandidate]:
        """An address or a corner after other words: `rear of 12 Oak St`, `Walmart, 12 Oak St`."""
        for gap in list(re.finditer(r"\s+", text))[:_MOST_WORDS]:
            lead, later = text[: gap.start()], text[gap.end() :]
            number, street = split_number(later)
            is_sure = number and only_narrows(lead)
            plainly = replace(self, with_slips=False)
            found = list(self._numbered(number, street) if number else plainly._corners(later))
            for each in found:
                known = replace(each.known, rest=f"{each.known.rest} {lead.strip(' ,')}".strip())
                yield AddressCandidate(
                    known, each.doubts + (AddressDoubt.EXTRA_WORDS,) * (not is_sure)
                )
            if found:
                return

    def _streets(self, text: str, *, of_corner: bool = False) -> list[_NamedStreet]:
        """The streets that the text starts with. The longest name that any street has is meant."""
        named = next(
            (
                (streets, rest)
                for name, rest in _beginnings(text)
                if (streets := self._called(name_key(name)))
            ),
            ([], ""),
        )
        found = self._judged(*named, of_corner=of_corner)
        if self.with_slips:
            parts = parts_of(f"1 {text}")
            rest, key = text[len(parts.streets[0]) :].strip(), name_key(parts.streets[0])
            near = self.index.streets_near(key, 1 if len(stem_of(key)) < 6 else 2)
            near += (replace(each, fit=NameFit.LOOSE) for each in self.index.streets(stem_of(key)))
            found += self._judged(near, rest)
        return found

    def _called(self, key: str) -> list[IndexedStreet]:
        streets = {
            each.id: replace(each, fit=max(each.fit, NameFit.ALIAS))
            for reading in other_readings(key)
            for each in self.index.streets(reading)
        }
        for each in self.index.streets(key):
            streets[each.id] = min(each, streets.get(each.id, each), key=lambda s: s.fit)
        return list(streets.values())

    def _judged(
        self, streets: list[IndexedStreet], rest: str, *, of_corner: bool = False
    ) -> list[_NamedStreet]:
        """Less than a whole name is sure where it has no rival. At a corner, few streets meet."""
        if not streets:
            return []
        nearby = [each for each in streets if self._runs_here(each)] or streets
        best = min((each.fit for each in nearby), default=NameFit.NAME)
        rivals = [each for each in nearby if each.fit == best or best == NameFit.NO_SUFFIX]
        is_sure = best == NameFit.NAME or (best < NameFit.LOOSE and (of_corner or len(rivals) == 1))
        extra = () if only_narrows(rest) else (AddressDoubt.EXTRA_WORDS,)

        def doubts(street: IndexedStreet) -> tuple[AddressDoubt, ...]:
            is_whole = street.fit <= best and is_sure
            is_whole |= bool(street.slips) and street.fit < NameFit.LOOSE
            incomplete = () if is_whole else (AddressDoubt.INCOMPLETE,)
            return (AddressDoubt.MISSPELLED,) * street.slips + incomplete + extra

        return [_NamedStreet(street, rest, doubts(street)) for street in streets]

    def _runs_here(self, street: IndexedStreet) -> bool:
        if not self.towns:
            return True
        towns = [self._town(stretch) for stretch in self.index.along(street.id)] or [""]
        return any(same_town(one, other) for one in towns for other in self.towns)

    def _town(self, stretch: StreetStretch | PlaceRow) -> str:
        return stretch.town or self.box_towns.get(stretch.box.casefold(), "")

    def _candidate(self, address: str, at: StreetStretch, named: _NamedStreet) -> AddressCandidate:
        known = KnownAddress(address, self._town(at), at.box, at.cross, "", at.zip, named.rest)
        return AddressCandidate(known, named.doubts)

    def _numbered(self, number: HouseNumber, text: str) -> Iterator[AddressCandidate]:
        streets = self._streets(text)
        if not streets and (lettered := re.fullmatch(r"(?i)([a-df-mo-rt-vx-z]) (.+)", text)):
            number, streets = (
                replace(number, letter=lettered[1].upper()),
                self._streets(lettered[2]),
            )
        for named in streets:
            id, address = named.street.id, f"{number} {named.street.name}"
            held = self.index.holding(id, number)
            if not held and number.prefix.endswith("-"):  # 51-69 First Street is at 51.
                held = self.index.holding(id, HouseNumber(int(number.prefix[:-1][:7])))
            found = [self._candidate(address, at, named) for at in _points_first(held, number)]
            yield from found
            if not found and (not named.doubts or named.street.slips == 1):
                for at, doubt in self._without(id, number):
                    known = self._candidate(address, at, named).known
                    yield AddressCandidate(replace(known, is_listed=False), (*named.doubts, doubt))

    def _without(
        self, street: int, number: HouseNumber
    ) -> Iterator[tuple[StreetStretch, AddressDoubt]]:
        """Where a number would be, on a street that does not have it."""
        below, above = (self.index.beside(street, number, below=side) for side in (True, False))
        spanning = {each.town for each in below} & {each.town for each in above}
        for at in below + above or self.index.along(street):
            yield at, AddressDoubt.IN_A_GAP if at.town in spanning else AddressDoubt.PAST_THE_END

    def _corners(self, text: str) -> Iterator[AddressCandidate]:
        text = re.sub(
            r"(?i)^(?:corner|intersection) of |\s(?:streets|sts|avenues|roads)$", "", text
        )
        for joint in list(CORNER.finditer(text))[:4]:
            firsts = self._streets(text[: joint.start()], of_corner=True)
            for second in self._streets(text[joint.end() :], of_corner=True) if firsts else ():
                for first in firsts:
                    address = f"{first.street.name} & {second.street.name}"
                    for at in _with_boxes(self.index.corners(first.street.id, second.street.id)):
                        yield self._candidate(address, at, second).doubted(*first.doubts)

    def _whole_streets(self, text: str) -> Iterator[AddressCandidate]:
        """With no number, and no corner that the file has, only a street's whole name is sure."""
        for named in self._streets(text):
            doubts = (AddressDoubt.INCOMPLETE,) * (named.street.fit > NameFit.ALIAS)
            doubts += (AddressDoubt.EXTRA_WORDS,) * bool(CORNER.match(f" {named.rest}"))
            for at in _with_boxes(self.index.along(named.street.id)):
                yield self._candidate(named.street.name, at, named).doubted(*doubts)

    def _places(self, text: str) -> Iterator[AddressCandidate]:
        for name, rest in _beginnings(text):
            if places := self.index.places(name_key(name)):
                doubts = () if only_narrows(rest) else (AddressDoubt.EXTRA_WORDS,)
                yield from (each.doubted(*doubts) for p in places for each in self._at(p, rest))
                break
        if self.with_slips and (key := name_key(text)) and not split_number(text)[0]:
            partly = self.index.places_having(key.split()[:_MOST_WORDS])
            for place in partly or self.index.places_near(key, 1 + len(key) // 10):
                doubt = AddressDoubt.INCOMPLETE if partly else AddressDoubt.MISSPELLED
                yield from (each.doubted(doubt) for each in self._at(place))

    def _at(self, place: PlaceRow, rest: str = "") -> list[AddressCandidate]:
        """What a place's own row says stands, and the street file gives the rest."""
        town = self._town(place)
        search = CandidateSearch(self.index, self.box_towns, [town] if town else [])
        found = [
            each.known
            for each in search._on_streets(place.address)
            if not each.doubts and same_town(town, each.known.town)
        ]
        own = KnownAddress(place.address, town, place.box, place=place.name, rest=rest)
        return [
            AddressCandidate(
                replace(own, town=town or at.town, box=own.box or at.box, cross=at.cross)
            )
            for at in found
        ] or [AddressCandidate(own)]


@lru_cache(maxsize=64)
def _beginnings(text: str) -> Sequence[tuple[str, str]]:
    """Each run of words that the text starts with, longest first, and what follows it."""
    ends = [word.end() for word in re.finditer(r"[^\s,(#]+", text)][:_MOST_WORDS]
    return [(text[:end], text[end:].strip()) for end in reversed(ends) if name_key(text[:end])]


def _points_first(held: list[StreetStretch], number: HouseNumber) -> list[StreetStretch]:
    """An address point knows its box better than a range does, and the range has its corners."""
    points = [each for each in held if each.letter == number.letter]
    points = points or [each for each in held if each.letter is not None]
    ranges = [each for each in held if each.letter is None]

    def is_around(point: StreetStretch, other: StreetStretch) -> bool:
        if point.town and other.town:
            return same_town(point.town, other.town)
        return not point.zip or other.zip in ("", point.zip)

    return [
        StreetStretch(
            point.town or at.town, point.box or at.box, point.zip, point.cross or at.cross
        )
        for point in points
        for at in [other for other in ranges if is_around(point, other)] or [point]
    ] + [other for other in ranges if not any(is_around(point, other) for point in points)]


def _with_boxes(stretches: list[StreetStretch]) -> list[StreetStretch]:
    """The side of a street that lies outside every district does not put a corner in doubt."""
    towns = {each.town for each in stretches if each.box}
    return [each for each in stretches if each.box or not (towns and each.town in {"", *towns})]
