"""Who to send: the response plan, walked along the box's due order."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from itertools import islice

from dispatch_tui.addresses.keys import town_key
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Occasion, Release, Status
from dispatch_tui.model.text import counted
from dispatch_tui.profile.manual import UnitType
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.facts import Facts, unique

_PLAIN = UnitType()


@dataclass(frozen=True, slots=True)
class Recommendation:
    parties: tuple[Party, ...] = ()
    missing: tuple[str, ...] = ()
    """What is needed and not free, in words: `2 engines`."""


def due_order(profile: Profile, call: Call) -> Sequence[str]:
    """The box's departments; with no box, those of the town's first box, or the whole roster."""
    roster = profile.roster
    box = roster.box(call.details.box) or next(
        (
            b
            for b in roster.boxes.values()
            if b.town and town_key(b.town) == town_key(call.details.town)
        ),
        None,
    )
    return box.due if box and box.due else list(roster.stationed)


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
    out = {id for id, state in unusual.items() if state.status is Status.OOS}
    units = {unit.id: unit for unit in found if board.unit(unit.id).is_free}.values()
    return [unit for unit in units if unit.department not in out]


def can_serve(profile: Profile, unit: Party, kind: str) -> bool:
    return not _serving_as(profile, kind).isdisjoint(unit.kinds)


def _serving_as(profile: Profile, kind: str) -> set[str]:
    return {kind, *profile.manual.unit_types.get(kind, _PLAIN).filled_by}


def next_due(profile: Profile, board: Board, call: Call, kind: str) -> list[Party]:
    """Every free unit that can serve as this kind, best first, but none that failed this call."""
    return list(_Candidates(profile, board, call).serving_as(kind))


@dataclass
class _Candidates:
    """The units that are free for a call. The roster is walked once for all the kinds needed."""

    profile: Profile
    board: Board
    call: Call

    def serving_as(self, kind: str) -> Iterator[Party]:
        kinds, failed = _serving_as(self.profile, kind), self._failed
        units = (
            u for u in self._pool(kind) if not kinds.isdisjoint(u.kinds) and u.id not in failed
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
        if not self.profile.manual.unit_types.get(kind, _PLAIN).countywide:
            return self._due
        roster = self.profile.roster
        agency = roster.party(self.call.details.agency)
        if agency and any(kind in unit.kinds for unit in roster.stationed.get(agency.id, ())):
            return free_units(self.profile, self.board, [agency.id])
        due = set(due_order(self.profile, self.call))
        rest = [id for id in roster.stationed if id not in due]
        if not rest:
            return self._due
        near = {unit.id for unit in self._due}
        further = free_units(self.profile, self.board, rest)
        return [*self._due, *(unit for unit in further if unit.id not in near)]

    @cached_property
    def _due(self) -> list[Party]:
        return free_units(self.profile, self.board, due_order(self.profile, self.call))

    @property
    def _failed(self) -> set[str]:
        return {each.party.id for each in self.call.assignments if each.released is Release.FAILED}


def staff(
    profile: Profile,
    board: Board,
    call: Call,
    needs: Mapping[str, int],
    *,
    besides: Collection[str] = (),
) -> Recommendation:
    """Units for these needs, none of them a unit or of a department in `besides`."""
    chosen: dict[str, list[Party]] = {}
    taken, candidates = set(besides), _Candidates(profile, board, call)
    for kind in _scarcest_first(profile, needs):
        units = candidates.serving_as(kind) if needs[kind] else ()
        left = (unit for unit in units if taken.isdisjoint((unit.id, unit.department)))
        chosen[kind] = list(islice(left, needs[kind]))
        taken.update(unit.id for unit in chosen[kind])
    short = {kind: count - len(chosen[kind]) for kind, count in needs.items()}
    return Recommendation(
        tuple(unit for kind in needs for unit in chosen[kind]),
        tuple(counted(count, kind) for kind, count in short.items() if count),
    )


def _scarcest_first(profile: Profile, needs: Iterable[str]) -> list[str]:
    """So that the only medic is not used up in an ambulance's place."""
    return sorted(needs, key=lambda k: bool(profile.manual.unit_types.get(k, _PLAIN).filled_by))


def plan_for(
    profile: Profile, call: Call, alarm: str | None = None, board: Board | None = None
) -> Mapping[str, int]:
    """With no board, the plan for normal times."""
    facts = Facts(profile, call)
    modes = [name for name, m in board.modes.items() if m.covers(facts.home)] if board else []
    plans = (
        p for p in profile.manual.plans.values() if p.alarm == alarm and p.mode in (None, *modes)
    )
    return next((plan.units for plan in plans if facts.meets(plan)), {})


def recommend(
    profile: Profile, board: Board, call: Call, alarm: str | None = None
) -> Recommendation:
    """What the first dispatch still lacks, or all that an alarm adds."""
    needs = Counter(plan_for(profile, call, alarm, board))
    on_call = [each for each in call.assigned if each.occasion is not Occasion.PREALERT]
    if alarm is None:
        sent = [each.party for each in on_call if "filled" not in each.moments]
        for kind in _scarcest_first(profile, needs):
            for unit in [u for u in sent if can_serve(profile, u, kind)][: needs[kind]]:
                sent.remove(unit)
                needs[kind] -= 1
    if profile.manual.pages == "units":
        return staff(profile, board, call, needs)
    paged = {each.party.department for each in on_call}
    found = staff(profile, board, call, needs, besides=paged if alarm else ())
    by_name = profile.manual.is_paged_by_name
    ids = unique(u.id if by_name(u) else u.department for u in found.parties)
    parties = tuple(p for id in ids if id not in paged and (p := profile.roster.party(id)))
    return Recommendation(parties, found.missing)
