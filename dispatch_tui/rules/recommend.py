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
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.acceptance import awaited_departments
from dispatch_tui.rules.facts import PartyFacts, unique
from dispatch_tui.rules.places import UnitPick, places_of, scarcest_first, unit_type, unmet
from dispatch_tui.rules.run_cards import box_of, card_for
from dispatch_tui.rules.services import EMS_KINDS, is_ems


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
        kinds = {kind, *unit_type(self.profile, kind).filled_by}
        failed = self.failed | self._spoken_for if kind == "ambulance" else self.failed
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
        if unit_type(self.profile, kind).countywide:
            agency = roster.party(self.call.details.agency)
            if agency and any(kind in unit.kinds for unit in roster.stationed.get(agency.id, ())):
                order = (agency.id,)
            elif kind == "police" and self.call.details.agency and not self.call.is_emergency:
                order = ()  # The call is another agency's, whose units are not on the roster.
            else:
                order = tuple(dict.fromkeys((*order, *roster.stationed)))
        if order not in self._free:
            self._free[order] = free_units(self.profile, self.board, order)
        return self._free[order]

    @cached_property
    def _spoken_for(self) -> set[str]:
        """For each other call that a department has accepted, one of its free ambulances."""
        if self.profile.manual.pages != "departments":
            return set()
        others = (call for call in self.board.calls.values() if call.id != self.call.id)
        owed = Counter(id for call in others for id in awaited_departments(self.profile, call))
        return {
            unit.id
            for id, count in owed.items()
            for unit in [
                each for each in free_units(self.profile, self.board, [id]) if is_ems(each)
            ][:count]
        }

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
    return staff_places(profile, board, call, places_of(needs), besides=besides)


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
    for kind in scarcest_first(profile, places):
        units = candidates.serving_as(kind)
        for index in [n for n, pick in enumerate(picks) if pick.kind == kind and not pick.unit]:
            fill(index, units)
    short = Counter(pick.kind for pick in picks if not pick.unit)
    missing = tuple(counted(count, kind) for kind, count in short.items())
    return Recommendation(tuple(pick.unit for pick in picks if pick.unit), missing, tuple(picks))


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
    return facts.places(alarm, modes)


def recommend(
    profile: Profile, board: Board, call: Call, alarm: str | None = None
) -> Recommendation:
    """What the first dispatch still lacks, or all that an alarm adds."""
    if lacking := _lacking(profile, call, alarm):
        return Recommendation(withheld=lacking)
    places = places_for(profile, call, alarm, board)
    on_call = [each for each in call.assigned if each.occasion is not PageReason.PREALERT]
    if alarm is None:
        places = unmet(profile, places, [a.party for a in on_call if "filled" not in a.moments])
    return to_page(profile, board, call, places, is_more=alarm is not None)


def to_page(
    profile: Profile, board: Board, call: Call, places: Sequence[UnitPick], *, is_more: bool
) -> Recommendation:
    """The units or departments for these places. `is_more`: none that is paged already will do."""
    early = [each.party for each in call.units if each.occasion is PageReason.PREALERT]
    places = unmet(profile, places, early) if early else places
    paged = {e.party.department for e in call.assigned if e.occasion is not PageReason.PREALERT}
    by_unit = profile.manual.pages == "units"
    found = staff_places(
        profile, board, call, places, besides=paged if is_more and not by_unit else ()
    )
    found = replace(found, parties=(*early, *found.parties)) if early else found
    if by_unit:
        return found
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
