"""Commands for a storm: modes, manned stations, held calls and the damage report."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import one_of, parties_named, party_named, selected_call
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.text import listed
from dispatch_tui.rules.order import priority

NORMAL = "normal"


def mode(act: CommandContext) -> None:
    """Declare a mode, or lift it with `off`. `normal` lifts them all, or frees those named."""
    name = one_of(act.command.words[0], [*act.profile.manual.modes, *_dropped(act), NORMAL], "mode")
    named = tuple(party.id for party in parties_named(act, act.command.words[1:], "department"))
    if name == NORMAL or act.command.flags:
        _lift(act, list(act.board.modes) if name == NORMAL else [name], named)
        return
    if (rule := act.profile.manual.modes.get(name)) is None:
        raise Refusal(f"The profile no longer has {name}. To lift it: mode {name} off")
    if named and not rule.by_department:
        raise Refusal(f"{rule.title} is for the whole county. Use: mode {name} ({rule.source})")
    reason = act.command.options.get("reason", "")
    if held := act.board.modes.get(name):
        if named and not held.departments:
            raise Refusal(f"{rule.title} holds for every department already.")
        named = tuple(dict.fromkeys((*held.departments, *named))) if named else ()
        reason = reason or held.reason
    act.record(ev.ModeEntered(name, rule.title, named, reason, rule.marker))
    act.announce(None, name=name, text=rule.title)


def _dropped(act: CommandContext) -> list[str]:
    return [name for name in act.board.modes if name not in act.profile.manual.modes]


def _lift(act: CommandContext, names: list[str], departments: tuple[str, ...]) -> None:
    holding = {name: act.board.modes[name] for name in names if name in act.board.modes}
    if not holding:
        raise Refusal(f"{listed(names)} is not in effect." if names else "No mode is in effect.")
    if departments:
        rules = act.profile.manual.modes
        holding = {
            name: state
            for name, state in holding.items()
            if name in rules and rules[name].by_department and any(map(state.covers, departments))
        }
        if not holding:
            raise Refusal(f"No mode can be lifted for {listed(departments)} alone.")
    lifted = []
    for name, state in holding.items():
        covered = state.departments or [each.id for each in act.profile.roster.departments]
        if departments and (left := tuple(id for id in covered if id not in departments)):
            act.record(ev.ModeEntered(name, state.title, left, state.reason, state.marker))
        else:
            act.record(ev.ModeLifted(name, state.title))
            lifted.append(name)
    # Two modes may share their closing words, which are then said once.
    scripts = {act.script(None, name=name, lifted=True): name for name in lifted}
    for name in scripts.values():
        titles = listed(holding[each].title for each in lifted if each == name or len(scripts) == 1)
        act.announce(None, name=name, lifted=True, text=titles)


def manned(act: CommandContext) -> None:
    """Log that stations are manned; or, with `off`, that they no longer are."""
    rules = act.profile.manual.modes
    if not any(name in rules and rules[name].roll for name in act.board.modes):
        ways = listed((f"mode {name}" for name, rule in rules.items() if rule.roll), "or")
        raise Refusal("No roll of stations is being taken." + (f" First: {ways}" if ways else ""))
    departments = parties_named(act, act.command.words, "department")
    for department in departments:
        act.record(ev.Manned(department.id, not act.command.flags))
    act.concern(None, departments, lifted=bool(act.command.flags))


def hold(act: CommandContext) -> None:
    """Hold a low-priority call, or `all` that are pending: it stops asking to be dispatched."""
    for call in _holdable(act):
        act.record(ev.Held(call=call.id))


def stack(act: CommandContext) -> None:
    """Hold it for a department, or else its own. It is offered when a unit there comes free."""
    words = act.command.words
    named = party_named(act, words[0], "department").id if words else ""
    for call in _holdable(act):
        department = named or act.scene(call).home
        if not department and not act.command.flags:
            raise Refusal(f"#{call.number} has no box. Use: stack #{call.number} DEPARTMENT")
        act.record(ev.Held(department, call=call.id))


def _holdable(act: CommandContext) -> list[Call]:
    def is_low(call: Call) -> bool:
        return priority(act.profile, call) >= act.profile.manual.hold_from

    if act.command.flags:
        waiting = (
            c for c in act.board.calls.values() if c.state is CallState.PENDING and not c.hold
        )
        if calls := list(filter(is_low, waiting)):
            return calls
        raise Refusal("No low-priority call is waiting.")
    call = selected_call(act)
    if call.state is not CallState.PENDING:
        raise Refusal(f"{call.label}, is active. Only a pending call can be held.")
    if not is_low(call):
        raise Refusal(f"{call.label}, is too urgent to hold. Send someone: dispatch #{call.number}")
    return [call]


def unhold(act: CommandContext) -> None:
    """Put a held or stacked call, or `all` of them, back among those waiting."""
    calls = list(act.board.calls.values()) if act.command.flags else [selected_call(act)]
    if not (held := [call for call in calls if call.hold]):
        raise Refusal(
            "No call is held." if act.command.flags else f"{calls[0].label}, is not held."
        )
    for call in held:
        act.record(ev.HoldLifted(call=call.id))


def relayed(act: CommandContext) -> None:
    """Log that a utility, or else every one, has been given its part of the damage report."""
    damage = act.board.damage
    if not damage:
        raise Refusal("The damage report is empty.")
    utilities = {each.utility.casefold(): each.utility for each in damage.values() if each.utility}
    to = one_of(act.command.text, utilities.values(), "utility") if act.command.text else ""
    ids = (id for id, each in damage.items() if not to or each.utility.casefold() == to.casefold())
    act.record(ev.DamageRelayed(tuple(ids), f"relayed to {to or 'the utilities'}"))
