"""Areas that a call has left with nothing near, and who could be moved up to cover them."""

from collections import Counter
from dataclasses import dataclass

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.places import can_serve
from dispatch_tui.rules.recommend import free_units


@dataclass(frozen=True, slots=True)
class CoverageGap:
    department: str
    kind: str
    spare: Party | None


def gaps(profile: Profile, board: Board, call: Call) -> list[CoverageGap]:
    """A department's area is its first box, and "near" is its kind's `cover`."""
    types, roster = profile.manual.unit_types, profile.roster
    taken = {
        (each.party.department, kind): None
        for each in call.units
        if (kind := each.party.kinds[0]) in types and types[kind].cover
    }
    found = []
    for department, kind in taken:
        due = next((b.due for b in roster.boxes.values() if b.due[:1] == (department,)), ())
        having = [
            id for id in due if any(can_serve(profile, u, kind) for u in roster.stationed[id])
        ]
        near = free_units(profile, board, having[: types[kind].cover])
        if having and not any(can_serve(profile, unit, kind) for unit in near):
            others = (u for u in free_units(profile, board, due) if u.department != department)
            free = [unit for unit in others if kind in unit.kinds]
            stock = Counter(unit.department for unit in free)
            spare = min(free, key=lambda unit: stock[unit.department] < 2, default=None)
            found.append(CoverageGap(department, kind, spare))
    return found
