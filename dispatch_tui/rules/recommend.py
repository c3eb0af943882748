"""Who to send: the response plan, walked along the box's due order."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import timedelta

from dispatch_tui.model.address import town_key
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
    roster, town = profile.roster, town_key(call.details.town)
    box = roster.box(call.details.box)
    if box is None and town:
        box = next((each for each in roster.boxes.values() if town_key(each.town) == town), None)
    return box.due if box and box.due else list(roster.stationed)


def free_units(profile: Profile, board: Board, departments: Iterable[str]) -> list[Party]:
    """Nearest first. A transferred unit, or a substitute, stands where it is covering."""
    roster = profile.roster
    visitors: dict[str, list[Party]] = {}
    for id, state in board.units.items():
        if state.covering and (visitor := roster.party(id)):
            visitors.setdefault(state.covering, []).append(visitor)
    found: list[Party] = []
    for department in departments:
        own = board.unit(department)
        if own.status is Status.OOS:
            found += roster.stationed.get(own.substitute, ())
            continue
        for unit in roster.stationed.get(department, ()):
            state = board.unit(unit.id)
            if state.substitute:
                others = roster.stationed.get(state.substitute, ())
                found += [other for other in others if unit.kinds[0] in other.kinds]
            elif not state.covering:
                found.append(unit)
        found += visitors.get(department, ())
    return [unit for unit in {u.id: u for u in found}.values() if board.unit(unit.id).is_free]


def can_serve(profile: Profile, unit: Party, kind: str) -> bool:
    stand_ins = profile.manual.unit_types.get(kind, _PLAIN).filled_by
    return kind in unit.kinds or any(other in unit.kinds for other in stand_ins)


def next_due(profile: Profile, board: Board, call: Call, kind: str) -> list[Party]:
    """Every free unit that can serve as this kind, best first, but none that failed this call."""
    order = due_order(profile, call)
    if profile.manual.unit_types.get(kind, _PLAIN).countywide:
        agency = profile.roster.party(call.details.agency)
        own = agency and any(kind in u.kinds for u in profile.roster.stationed.get(agency.id, ()))
        order = [agency.id] if agency and own else unique([*order, *profile.roster.stationed])
    failed = {each.party.id for each in call.assignments if each.released is Release.FAILED}
    units = [
        unit
        for unit in free_units(profile, board, order)
        if unit.id not in failed and can_serve(profile, unit, kind)
    ]

    def place(numbered: tuple[int, Party]) -> float:
        index, unit = numbered
        delay = timedelta(minutes=board.unit(unit.id).delay)
        return index + math.ceil(delay / profile.manual.delay_per_place) + 0.5 if delay else index

    return [unit for _, unit in sorted(enumerate(units), key=place)]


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
    taken = set(besides)
    for kind in _scarcest_first(profile, needs):
        units = next_due(profile, board, call, kind) if needs[kind] else []
        chosen[kind] = [u for u in units if not {u.id, u.department} & taken][: needs[kind]]
        taken.update(unit.id for unit in chosen[kind])
    short = {kind: count - len(chosen[kind]) for kind, count in needs.items()}
    return Recommendation(
        tuple(unit for kind in needs for unit in chosen[kind]),
        tuple(counted(count, kind) for kind, count in short.items() if count),
    )


def _scarcest_first(profile: Profile, needs: Iterable[str]) -> list[str]:
    """So that the only medic is not used up in an ambulance's place."""
    return sorted(needs, key=lambda k: bool(profile.manual.unit_types.get(k, _PLAIN).filled_by))


def plan_for(profile: Profile, call: Call, alarm: str | None = None) -> Mapping[str, int]:
    facts = Facts(profile, call)
    plans = (plan for plan in profile.manual.plans.values() if plan.alarm == alarm)
    return next((plan.units for plan in plans if facts.meets(plan)), {})


def recommend(
    profile: Profile, board: Board, call: Call, alarm: str | None = None
) -> Recommendation:
    """What the first dispatch still lacks, or all that an alarm adds."""
    needs = Counter(plan_for(profile, call, alarm))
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
