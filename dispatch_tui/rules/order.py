"""Which call comes first, and which positions show it."""

from collections.abc import Iterable
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.profile.operations import ServiceSide
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Urgency
from dispatch_tui.rules.facts import PartyFacts
from dispatch_tui.rules.prompts import Prompt

EMERGENCY = -1


def priority(profile: Profile, call: Call) -> int:
    """Lower is more urgent. A mayday or an officer's call for help is ahead of everything."""
    if call.is_emergency:
        return EMERGENCY
    manual = profile.manual
    if manual.priorities:
        facts = PartyFacts(profile, call)
        for rule in manual.priorities.values():
            if facts.meets(rule):
                return rule.priority
    return manual.priority(call.details.type, call.details.level)


def place_of(call: Call, priority: int) -> tuple[bool, int, datetime, int]:
    """By priority and then age, with held calls last."""
    return call.hold is not None, priority, call.received, call.number


def in_order(profile: Profile, calls: Iterable[Call]) -> list[Call]:
    return sorted(calls, key=lambda call: place_of(call, priority(profile, call)))


def side_of(profile: Profile, board: Board, thing: Call | Party | Prompt) -> ServiceSide:
    """A call that both services are on, and any emergency, belongs to all."""
    if isinstance(thing, Call):
        return _of_call(profile, thing)
    if isinstance(thing, Party):
        call = board.call_of(thing.id)
        return ServiceSide.ALL if call and call.is_emergency else _of_party(profile, thing)
    call = board.calls.get(thing.call or "")
    if call is None or call.is_emergency or thing.rule.urgency is Urgency.EMERGENCY:
        return ServiceSide.ALL
    owns = [own for id in thing.subjects if (own := call.assignment(id))]
    return _joint(_of_party(profile, a.party) for a in owns) if owns else _of_call(profile, call)


def shows(position: ServiceSide, side: ServiceSide) -> bool:
    return position is side or ServiceSide.ALL in (position, side)


def _of_call(profile: Profile, call: Call) -> ServiceSide:
    if call.is_emergency:
        return ServiceSide.ALL
    kind = profile.manual.call_type(call.details.type)
    of_class = profile.manual.classes.get(kind.class_)
    own = kind.side or (of_class.side if of_class else ServiceSide.ALL)
    return _joint([own, *(_of_party(profile, each.party) for each in call.assigned)])


def _of_party(profile: Profile, party: Party) -> ServiceSide:
    units = (party,) if party.is_unit else profile.roster.stationed.get(party.id, ())
    types = profile.manual.unit_types
    sides = [
        types[k].side if k in types else ServiceSide.FIRE for unit in units for k in unit.kinds
    ]
    return _joint(sides or [ServiceSide.FIRE])


def _joint(sides: Iterable[ServiceSide]) -> ServiceSide:
    found = set(sides)
    return found.pop() if len(found) == 1 else ServiceSide.ALL
