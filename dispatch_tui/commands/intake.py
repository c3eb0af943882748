"""What follows from a call's fields: its police agency, the damage report, and its hold."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.rules.order import priority
from dispatch_tui.rules.rotations import agency_rule, in_turn


def take_in(act: CommandContext, call: Call) -> None:
    """After the call is made, and after each change to it."""
    _route(act, act.fresh(call))
    _log_damage(act, act.fresh(call))
    call = act.fresh(call)
    if call.hold and priority(act.profile, call) < act.profile.manual.hold_from:
        act.record(ev.HoldLifted(call=call.id))


def _route(act: CommandContext, call: Call) -> None:
    """An agency that was asked for, or that has been alerted, stays. Neither uses a turn."""
    scene = act.scene(call)
    if (found := agency_rule(scene)) is None:
        return
    id, rule = found
    has_moved = scene.jurisdiction != id
    if has_moved:
        act.mark(call, "jurisdiction", id)
    agency = call.details.agency
    was_routed = agency == call.remarks.get("routed") and not call.assignments
    if agency and not (has_moved and was_routed):
        return
    names = [name for name in map(scene.say, rule.agencies) if name]
    if not names:
        return
    chosen = in_turn(act.board, f"agency {id}", names)[0]
    if len(names) > 1:
        act.record(ev.TurnTaken(f"agency {id}", chosen, call=call.id))
    act.record(ev.Updated({"agency": chosen}, call=call.id))
    act.mark(call, "routed", chosen)


def _log_damage(act: CommandContext, call: Call) -> None:
    details, kind = call.details, act.profile.manual.call_type(call.details.type)
    utility, pole = details.extra.get("utility", ""), details.extra.get("pole", "")
    listed = act.board.damage.get(call.id)
    if not (kind.damage or utility or pole):
        if listed:
            act.record(ev.DamageRelayed((call.id,), "no longer damage"))
        return
    nature = ", ".join(filter(None, (details.nature or kind.spoken, details.detail)))
    where = ", ".join(filter(None, (details.address, details.town)))
    line = (nature, where, utility, pole)
    if not listed or line != (listed.nature, listed.where, listed.utility, listed.pole):
        act.record(ev.DamageLogged(call.number, *line, call=call.id))


def give_turn_back(act: CommandContext, twin: Call) -> None:
    """A duplicate was no call of its own, so the agency that got it is still next."""
    if twin.details.agency == twin.remarks.get("routed") and (
        found := agency_rule(act.scene(twin))
    ):
        rotation, names = f"agency {found[0]}", list(map(act.scene(twin).say, found[1].agencies))
        if (last := act.board.turns.get(rotation)) and last.name == twin.details.agency in names:
            act.record(ev.TurnTaken(rotation, names[names.index(last.name) - 1], call=twin.id))
