"""The places in a response, and which of them some parties take."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from dispatch_tui.model.roster import Party
from dispatch_tui.profile.manual import UnitType
from dispatch_tui.profile.profile import Profile

_PLAIN = UnitType()


@dataclass(frozen=True, slots=True)
class UnitPick:
    """One place in a response, and the unit that takes it."""

    kind: str
    listed: Party | None = None
    """The unit that a run card names for it."""
    unit: Party | None = None


def places_of(needs: Mapping[str, int]) -> list[UnitPick]:
    return [UnitPick(kind) for kind, count in needs.items() for _ in range(count)]


def unit_type(profile: Profile, kind: str) -> UnitType:
    return profile.manual.unit_types.get(kind, _PLAIN)


def can_serve(profile: Profile, unit: Party, kind: str) -> bool:
    return kind in unit.kinds or any(k in unit.kinds for k in unit_type(profile, kind).filled_by)


def scarcest_first(profile: Profile, places: Iterable[UnitPick]) -> list[str]:
    """Their kinds, so that the only medic is not used up in an ambulance's place."""
    kinds = dict.fromkeys(place.kind for place in places)
    return sorted(kinds, key=lambda kind: bool(unit_type(profile, kind).filled_by))


def unmet(profile: Profile, places: Sequence[UnitPick], sent: Sequence[Party]) -> list[UnitPick]:
    """The places that none of these parties takes. A unit of two kinds goes where it is needed."""
    others = [party for party in sent if all(place.listed != party for place in places)]
    others.sort(key=lambda party: len(party.kinds))
    left = [place for place in places if place.listed not in sent]
    for kind in scarcest_first(profile, left):
        own = [place for place in left if place.kind == kind]
        able = [party for party in others if can_serve(profile, party, kind)]
        for place, party in zip(reversed(own), able, strict=False):
            left.remove(place)
            others.remove(party)
    return left
