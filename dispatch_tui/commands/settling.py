"""What follows from the facts, worked out in one place after each command or tick.

Each step records only a difference, so it does not matter which command changed the call.
"""

from collections.abc import Mapping

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.intake import take_in
from dispatch_tui.commands.staffing import close_call, give_channel
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board, UnitState
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.prompt_state import PromptState
from dispatch_tui.rules.call_facts import NO_CALL
from dispatch_tui.rules.facts import PartyFacts
from dispatch_tui.rules.needs import is_over, planned_now
from dispatch_tui.rules.order import in_order
from dispatch_tui.rules.told import facts_to_tell


def settle(act: CommandContext, before: Board) -> None:
    for id in list(act.seen):
        was = before.calls.get(id, NO_CALL)
        if (call := act.board.calls.get(id)) and call is not was:
            _settle_call(act, call, was)
    if act.board.units is not before.units:
        _offer_waiting_calls(act, before.units)


def _settle_call(act: CommandContext, call: Call, was: Call) -> None:
    is_changed = call.details is not was.details
    has_more = len(call.assignments) > len(was.assignments) or _was_alerted(call, was)
    if is_changed:
        take_in(act, call)
    is_waiting = was.moments.get("scheduled", act.now) > act.now and "scheduled" in call.moments
    if is_changed and is_waiting and _is_raised(act, call, was):
        act.record(ev.Scheduled(None, call=call.id))
    is_new_to_plan = is_changed or (has_more and call.id not in act.alerted)
    if is_new_to_plan and (call.channels or call.is_staffed or call.units):
        give_channel(act, call, is_raised=_is_raised(act, call, was))
    if has_more:
        _note_what_newcomers_know(act, act.fresh(call))
        _note_plan(act, act.fresh(call))
    call = act.fresh(call)
    is_left = not call.units and (call.assignments, call.maydays) != (was.assignments, was.maydays)
    if is_left and is_over(act.profile, call):
        close_call(act, call, call.disposition or "completed")
    else:
        _let_lapse(act, call)


def _was_alerted(call: Call, was: Call) -> bool:
    return call.moments.get("alerted") != was.moments.get("alerted")


def _is_raised(act: CommandContext, call: Call, was: Call) -> bool:
    """Its type or level went up, or it is another class of call than it was."""
    kind = act.profile.manual.call_type
    is_other = (
        was is not NO_CALL and kind(call.details.type).class_ != kind(was.details.type).class_
    )
    return (
        is_other
        or call.moments.get("raised") != was.moments.get("raised")
        or (call.remarks.get("raised") != was.remarks.get("raised"))
    )


def _note_what_newcomers_know(act: CommandContext, call: Call) -> None:
    """A party that no announcement has named knows what its department does, or else the facts."""
    added = {e.party.id for e, _ in act.events if isinstance(e, ev.Assigned) and e.call == call.id}
    for each in call.assigned:
        if each.told is None and each.party.id in added:
            known = _department_page(call, each) or facts_to_tell(call)
            act.record(ev.Told((each.party.id,), known, call=call.id))


def _department_page(call: Call, own: Assignment) -> Mapping[str, str] | None:
    paged = None if "alerted" in own.moments else call.assignment(own.party.department)
    return {**facts_to_tell(call), **paged.told} if paged and paged.told else None


def _note_plan(act: CommandContext, call: Call) -> None:
    if "dispatched" in call.moments:
        planned = planned_now(act.profile, call, PartyFacts(act.profile, call).plan)
        if planned != call.planned:
            act.record(ev.Planned(planned, call=call.id))


def _let_lapse(act: CommandContext, call: Call) -> None:
    """A prompt whose cause is gone is forgotten, so that it is raised if the cause comes back."""
    for key, state in call.watches.items():
        id, _, subject = key.partition(" ")
        if _can_lapse(act, id, state) and not act.agenda.is_running(act.board, call, id, subject):
            act.record(ev.PromptLapsed(id, (subject,), call=call.id))


def _can_lapse(act: CommandContext, id: str, state: PromptState) -> bool:
    rule = act.profile.manual.clocks.get(id)
    return bool(rule and rule.again and state.raised)


def _offer_waiting_calls(act: CommandContext, before: Mapping[str, UnitState]) -> None:
    """A unit has come free, so the gravest call that waits for it, or its station, is due."""
    told = (e.unit for e, _ in act.events if isinstance(e, ev.StatusChanged))
    released = (e.party for e, _ in act.events if isinstance(e, ev.Released))
    freed = [
        party
        for id in dict.fromkeys((*told, *released))
        if act.board.unit(id).is_free and act.board.unit(id) != before.get(id)
        if (party := act.profile.roster.party(id))
    ]
    waiting = [c for c in act.board.calls.values() if c.queued_for or c.hold] if freed else []
    waiting = in_order(act.profile, waiting)
    for party in freed:
        was_busy = not before.get(party.id, UnitState()).is_free
        if was_busy and (call := next((c for c in waiting if c.queued_for == party.id), None)):
            act.mark(call, "queue-ready", party.id)
    for department in filter(None, dict.fromkeys(party.department for party in freed)):
        stacked = (c for c in waiting if c.hold and c.hold.department == department)
        if call := next((c for c in stacked if act.scene(c).stack_units), None):
            act.mark(call, "stack-ready", department)
