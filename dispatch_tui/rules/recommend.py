"""Who to send: a box's run card, or else the response plan walked along its due order."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta
from functools import cached_property
from itertools import groupby

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.question import NATURE
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason, Status
from dispatch_tui.model.text import counted
from dispatch_tui.profile.manual import UnitType
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.facts import EMS_KINDS, PartyFacts, unique
from dispatch_tui.rules.run_cards import box_of, card_for

_PLAIN = UnitType()


@dataclass(frozen=True, slots=True)
class UnitPick:
    """One place in a response, and the unit that takes it."""

    kind: str
    listed: Party | None = None
    """The unit that a run card names for it."""
    unit: Party | None = None


@dataclass(frozen=True, slots=True)
class Recommendation:
    parties: tuple[Party, ...] = ()
    missing: tuple[str, ...] = ()
    """What is needed and not free, in words: `2 engines`."""
    picks: tuple[UnitPick, ...] = ()
    withheld: str = ""
    """What the call lacks, if it can have no recommendation: `type`, `box` or `due order`."""


def due_order(profile: Profile, call: Call, kind: str = "") -> Sequence[str]:
    """The box's departments, nearest first. With none, only an emergency gets the whole roster."""
    box = box_of(profile, call)
    if due := box and ((kind in EMS_KINDS and box.due_ems) or box.due):
        return due
    is_whole_county = len(profile.roster.boxes) < 2 or call.is_emergency
    return list(profile.roster.stationed) if is_whole_county else ()


def free_units(profile: Profile, board: Board, departments: Iterable[str]) -> list[Party]:
    """Nearest first. A transferred unit, or a substitute, stands where it is covering."""
    roster = profile.roster
    unusual = {
        id: state
        for id, state in board.units.items()
        if state.covering or state.substitute or state.status is Status.OOS
    }
    visitors: dict[str, list[Party]] = {}
    for id, state in unusual.items():
        if state.covering and (visitor := roster.party(id)):
            visitors.setdefault(state.covering, []).append(visitor)
    found: list[Party] = []
    for department in departments:
        own = board.unit(department)
        if own.status is Status.OOS:
            found += roster.stationed.get(own.substitute, ())
            continue
        for unit in roster.stationed.get(department, ()):
            if unit.id not in unusual:
                found.append(unit)
            elif substitute := unusual[unit.id].substitute:
                others = roster.stationed.get(substitute, ())
                found += [other for other in others if unit.kinds[0] in other.kinds]
        found += visitors.get(department, ())
    units = {unit.id: unit for unit in found if unit.id not in roster.reserves}.values()
    return [unit for unit in units if _can_go(profile, board, unit)]


def _can_go(profile: Profile, board: Board, party: Party) -> bool:
    """It is free, its department is in service, and its crew is not out on another unit."""
    if not board.unit(party.id).is_free or board.unit(party.department).status is Status.OOS:
        return False
    crew = profile.roster.shared_crews.get(party.id)
    return not crew or not any(board.unit(id).call or board.unit(id).covering for id in crew)


def can_serve(profile: Profile, unit: Party, kind: str) -> bool:
    return not _serving_as(profile, kind).isdisjoint(unit.kinds)


def _serving_as(profile: Profile, kind: str) -> set[str]:
    return {kind, *profile.manual.unit_types.get(kind, _PLAIN).filled_by}


def next_due(profile: Profile, board: Board, call: Call, kind: str) -> list[Party]:
    """Every free unit that can serve as this kind, best first, but none that failed this call."""
    return list(_Candidates(profile, board, call).serving_as(kind))


@dataclass
class _Candidates:
    """The units that are free for a call. The roster is walked once for each due order."""

    profile: Profile
    board: Board
    call: Call
    _free: dict[tuple[str, ...], list[Party]] = field(default_factory=dict)

    def serving_as(self, kind: str) -> Iterator[Party]:
        kinds, failed = _serving_as(self.profile, kind), self.failed
        able = (u for u in self._pool(kind) if not kinds.isdisjoint(u.kinds) and u.id not in failed)
        units = (
            unit
            for _, own in groupby(able, lambda unit: unit.department)
            for unit in sorted(own, key=lambda unit: kind not in unit.kinds)
        )
        if not (setbacks := self._setbacks):
            return units
        places = {unit.id: (n + setbacks.get(unit.id, 0), unit) for n, unit in enumerate(units)}
        return (unit for _, unit in sorted(places.values(), key=lambda pair: pair[0]))

    @cached_property
    def _setbacks(self) -> dict[str, float]:
        """The places that each delayed unit moves down. The half puts it behind the one there."""
        per_place = self.profile.manual.delay_per_place
        return {
            id: math.ceil(timedelta(minutes=state.delay) / per_place) + 0.5
            for id, state in self.board.units.items()
            if state.delay
        }

    def _pool(self, kind: str) -> list[Party]:
        roster, order = self.profile.roster, tuple(due_order(self.profile, self.call, kind))
        if self.profile.manual.unit_types.get(kind, _PLAIN).countywide:
            agency = roster.party(self.call.details.agency)
            if agency and any(kind in unit.kinds for unit in roster.stationed.get(agency.id, ())):
                order = (agency.id,)
            else:
                order = tuple(dict.fromkeys((*order, *roster.stationed)))
        if order not in self._free:
            self._free[order] = free_units(self.profile, self.board, order)
        return self._free[order]

    @cached_property
    def failed(self) -> set[str]:
        return {
            each.party.id for each in self.call.assignments if each.released is ReleaseReason.FAILED
        }


def staff(
    profile: Profile,
    board: Board,
    call: Call,
    needs: Mapping[str, int],
    *,
    besides: Collection[str] = (),
) -> Recommendation:
    """Units for these needs, none of them a unit or of a department in `besides`."""
    return staff_places(profile, board, call, _places(needs), besides=besides)


def _places(needs: Mapping[str, int]) -> list[UnitPick]:
    return [UnitPick(kind) for kind, count in needs.items() for _ in range(count)]


def staff_places(
    profile: Profile,
    board: Board,
    call: Call,
    places: Sequence[UnitPick],
    *,
    besides: Collection[str] = (),
) -> Recommendation:
    """Each place gets the unit that is listed for it, if that can go, or else the next due."""
    picks, taken, candidates = list(places), set(besides), _Candidates(profile, board, call)

    def fill(index: int, units: Iterable[Party]) -> None:
        if unit := next((u for u in units if taken.isdisjoint((u.id, u.department))), None):
            picks[index] = replace(picks[index], unit=unit)
            taken.update((unit.id, *profile.roster.shared_crews.get(unit.id, ())))

    for index, listed in enumerate(place.listed for place in places):
        is_away = listed and (board.unit(listed.id).covering or listed.id in candidates.failed)
        if listed and _can_go(profile, board, listed) and not is_away:
            fill(index, [listed])
    for kind in _scarcest_first(profile, dict.fromkeys(place.kind for place in places)):
        units = candidates.serving_as(kind)
        for index in [n for n, pick in enumerate(picks) if pick.kind == kind and not pick.unit]:
            fill(index, units)
    short = Counter(pick.kind for pick in picks if not pick.unit)
    missing = tuple(counted(count, kind) for kind, count in short.items())
    return Recommendation(tuple(pick.unit for pick in picks if pick.unit), missing, tuple(picks))


def _scarcest_first(profile: Profile, needs: Iterable[str]) -> list[str]:
    """So that the only medic is not used up in an ambulance's place."""
    return sorted(needs, key=lambda k: bool(profile.manual.unit_types.get(k, _PLAIN).filled_by))


def plan_for(
    profile: Profile, call: Call, alarm: str | None = None, board: Board | None = None
) -> Mapping[str, int]:
    """How many of each kind the call gets. With no board, in normal times."""
    return Counter(place.kind for place in places_for(profile, call, alarm, board))


def places_for(
    profile: Profile, call: Call, alarm: str | None = None, board: Board | None = None
) -> list[UnitPick]:
    """Those of the run card that fits, or else of the plan. None is filled yet."""
    facts = PartyFacts(profile, call)
    modes = [name for name, m in board.modes.items() if m.covers(facts.home)] if board else []
    plans = (
        p for p in profile.manual.plans.values() if p.alarm == alarm and p.mode in (None, *modes)
    )
    places = _places(next((plan.units for plan in plans if facts.meets(plan)), {}))
    if card := card_for(profile, call, alarm):
        usual = places[0].kind if places else "engine"
        parties = filter(None, map(profile.roster.party, card.units))
        return [UnitPick(party.kinds[0] if party.is_unit else usual, party) for party in parties]
    return places


def recommend(
    profile: Profile, board: Board, call: Call, alarm: str | None = None
) -> Recommendation:
    """What the first dispatch still lacks, or all that an alarm adds."""
    if lacking := _lacking(profile, call, alarm):
        return Recommendation(withheld=lacking)
    places = places_for(profile, call, alarm, board)
    on_call = [each for each in call.assigned if each.occasion is not PageReason.PREALERT]
    if alarm is None:
        places = _unmet(profile, places, [a.party for a in on_call if "filled" not in a.moments])
    if profile.manual.pages == "units":
        return staff_places(profile, board, call, places)
    paged = {each.party.department for each in on_call}
    found = staff_places(profile, board, call, places, besides=paged if alarm else ())
    by_name = profile.manual.is_paged_by_name
    ids = unique(u.id if by_name(u) else u.department for u in found.parties)
    parties = tuple(p for id in ids if id not in paged and (p := profile.roster.party(id)))
    return replace(found, parties=parties)


def _lacking(profile: Profile, call: Call, alarm: str | None) -> str:
    if NATURE in call.questions:
        return "type"
    if due_order(profile, call) or card_for(profile, call, alarm):
        return ""
    if box := box_of(profile, call):
        return "" if box.due_ems else "due order"
    return "box"


def _unmet(profile: Profile, places: list[UnitPick], sent: list[Party]) -> list[UnitPick]:
    """The places that none of these parties takes."""
    others = [party for party in sent if all(place.listed != party for place in places)]
    left = [place for place in places if place.listed not in sent]
    for kind in _scarcest_first(profile, dict.fromkeys(place.kind for place in left)):
        own = [place for place in left if place.kind == kind]
        able = [party for party in others if can_serve(profile, party, kind)]
        for place, party in zip(reversed(own), able, strict=False):
            left.remove(place)
            others.remove(party)
    return left
