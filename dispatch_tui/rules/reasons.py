"""Why each unit of a recommendation was chosen, and why each nearer one was not."""

from collections.abc import Iterator
from dataclasses import dataclass

from dispatch_tui.addresses.words import ordinal
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.question import LOCATION, NATURE
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import ReleaseReason, Status
from dispatch_tui.model.text import listed
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.places import UnitPick, can_serve
from dispatch_tui.rules.recommend import Recommendation, due_order


@dataclass(frozen=True, slots=True)
class UnitReason:
    unit: Party
    is_chosen: bool
    words: str


def no_recommendation(call: Call, lacking: str) -> str:
    """Why there is none, and what to do about it. `lacking` is the recommendation's `withheld`."""
    if lacking == "due order":
        return f"Box {call.details.box} has no due order in boxes.csv. Name who is to go."
    asked = call.questions.get(NATURE if lacking == "type" else LOCATION)
    cause = f"#{call.number} has no {lacking}, so nobody is recommended."
    fields = asked.choices[0].typed if asked and asked.is_clear else f"{lacking}=…"
    remedy = f"Name who is to go, or: update #{call.number} {fields}"
    return f"{cause} {asked.words} {remedy}" if asked else f"{cause} {remedy}"


def reasons_for(
    profile: Profile, board: Board, call: Call, found: Recommendation
) -> Iterator[UnitReason]:
    """Each pick, after the units that it was chosen over."""
    chosen = [pick.unit for pick in found.picks if pick.unit]
    told = set(chosen)
    for pick in found.picks:
        for unit in _passed_over(profile, call, pick):
            if unit not in told:
                told.add(unit)
                yield UnitReason(unit, False, _why_not(profile, board, call, unit, pick, chosen))
        if pick.unit:
            yield UnitReason(pick.unit, True, _why(profile, board, call, pick, pick.unit))


def _passed_over(profile: Profile, call: Call, pick: UnitPick) -> Iterator[Party]:
    if pick.listed == pick.unit and pick.unit:
        return
    yield from filter(None, [pick.listed])
    for department in due_order(profile, call, pick.kind):
        for unit in profile.roster.stationed.get(department, ()):
            if unit == pick.unit:
                return
            if can_serve(profile, unit, pick.kind):
                yield unit
        if pick.unit and department == pick.unit.department:
            return


def _why(profile: Profile, board: Board, call: Call, pick: UnitPick, unit: Party) -> str:
    if pick.listed == unit:
        return "on the run card"
    order, station = due_order(profile, call, pick.kind), board.unit(unit.id).covering
    department = profile.roster.party(station or unit.department)
    if department and department.id in order:
        place = f"{department.name} is {ordinal(order.index(department.id) + 1)} due"
    else:
        place = "from outside the due order"
    instead = f" in place of {pick.listed.id}" if pick.listed else ""
    return f"nearest free {pick.kind}{instead}: {'covering, and ' * bool(station)}{place}"


def _why_not(
    profile: Profile, board: Board, call: Call, unit: Party, pick: UnitPick, chosen: list[Party]
) -> str:
    roster, state, own = profile.roster, board.unit(unit.id), call.assignment(unit.id)
    crew = roster.shared_crews.get(unit.id, frozenset())
    if other := board.call_of(unit.id):
        return "already on this call" if other.id == call.id else f"on {other.label}"
    for id in (unit.id, unit.department):
        if (out := board.unit(id)).status is Status.OOS:
            whose = "" if id == unit.id else "its department is "
            return f"{whose}out of service{f': {out.reason}' * bool(out.reason)}"
    if busy := sorted(id for id in crew if board.unit(id).call):
        return f"its crew is out on {listed(busy)}"
    if sent := [each.id for each in chosen if each.id in crew]:
        return f"its crew is taking {listed(sent)}"
    causes = {
        "failed to respond to this call": own and own.released is ReleaseReason.FAILED,
        "a reserve, which goes only when named": unit.id in roster.reserves,
        f"covering station {state.covering}": state.covering,
        f"delayed {state.delay} min": state.delay,
        f"kept free, since its department has a free {pick.kind}": pick.kind not in unit.kinds,
    }
    return next((words for words, holds in causes.items() if holds), "its department is paged")
