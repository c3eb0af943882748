"""Commands for a large incident: posts, staging, CAN reports, patients and the helicopter."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import (
    call_about,
    call_required,
    one_of,
    parties_named,
    party_named,
    selected_call,
)
from dispatch_tui.commands.statuses import whole_number
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.worksheet import COLORS, CountKind

_LEVELS = {"1": "Level I", "2": "Level II", "I": "Level I", "II": "Level II"}
_CAN = ("conditions", "actions", "assessment", "needs")


def assign(act: CommandContext) -> None:
    """Put units in a division, a group or a post. An empty `to=` takes them out of theirs."""
    if (typed := act.command.options.get("to")) is None:
        raise Refusal('assign needs where to, as in: assign E12 to="Division 2"')
    for unit in parties_named(act, act.command.words, "unit"):
        call = call_required(act, unit)
        if not call.has(unit.id):
            raise Refusal(f"{unit.id} is not on {call.label}.")
        roles = (*act.profile.manual.roles, *(each.role for each in call.assignments))
        role = next((each for each in roles if each.casefold() == typed.casefold()), typed)
        act.record(ev.Tasked(unit.id, role, call=call.id))
        act.concern(call, [unit], name=role)


def staging(act: CommandContext) -> None:
    """Log Level 1 or 2 staging, and where it is."""
    call = selected_call(act)
    level = _LEVELS[one_of(act.command.words[0], _LEVELS, "staging level")]
    if level == _LEVELS["2"] and not act.command.text:
        raise Refusal(f'Level II staging has a place. Use: staging #{call.number} 2 "PLACE"')
    act.mark(call, "staging", ", ".join(filter(None, (level, act.command.text))))
    act.concern(call, name=level)


def can(act: CommandContext) -> None:
    """Log a unit's CAN report, in free words or part by part."""
    unit = party_named(act, act.command.words[0], "unit")
    call = call_required(act, unit)
    if (own := call.assignment(unit.id)) is None:
        raise Refusal(f"{unit.id} is not on {call.label}.")
    parts = (f"{key}: {text}" for key in _CAN if (text := act.command.options.get(key)))
    if not (text := "; ".join(filter(None, (act.command.text, *parts)))):
        raise Refusal(f'can needs the report, as in: can {unit.id} "TEXT"')
    who = f"{own.role} ({unit.id})" if own.role else unit.id
    act.record(ev.CanReported(who, text, call=call.id))
    act.concern(call, [unit])


def triage(act: CommandContext) -> None:
    """Log how many patients of each color there are in all, those who have left included."""
    call = selected_call(act)
    act.record(ev.Counted(CountKind.TRIAGED, _counts(act), call=call.id))
    act.concern(call)


def patients(act: CommandContext) -> None:
    """Log patients who have left for a hospital, and `by` which unit."""
    by = act.command.options.get("by")
    units = [party_named(act, by, "unit")] if by else []
    call = call_about(act, units)
    hospital, unit = _hospital(act, call), units[0].id if units else ""
    act.record(ev.Counted(CountKind.TAKEN, _counts(act), hospital, unit, call=call.id))
    _check_counts(act, act.fresh(call), hospital)
    act.concern(call, units)


def beds(act: CommandContext) -> None:
    """Log how many patients of each color a hospital can take."""
    call = selected_call(act)
    act.record(ev.Counted(CountKind.BEDS, _counts(act), _hospital(act, call), call=call.id))
    act.concern(call)


def _hospital(act: CommandContext, call: Call) -> str:
    typed = act.command.text
    known = (each.hospital for each in call.counts)
    return next((name for name in known if name.casefold() == typed.casefold()), typed)


def _counts(act: CommandContext) -> dict[str, int]:
    typed = act.command.options
    counts = {c: whole_number(typed[c], c) or 0 for c in COLORS if c in typed}
    if not counts:
        raise Refusal(f"{act.command.verb} needs a count, as in: red=2 yellow=5")
    return counts


def _check_counts(act: CommandContext, call: Call, hospital: str) -> None:
    triaged, taken = call.tally(CountKind.TRIAGED), call.tally(CountKind.TAKEN)
    room, there = call.tally(CountKind.BEDS, hospital), call.tally(CountKind.TAKEN, hospital)
    for color in (each for each in COLORS if each in act.command.options):
        if triaged and taken[color] > triaged.get(color, 0):
            text = f"{taken[color]} {color} have left, of {triaged.get(color, 0)} triaged."
            act.record(ev.Cautioned(text, call=call.id))
        if color in room and there[color] > room[color]:
            text = f"{hospital} can take {room[color]} {color}, and has been sent {there[color]}."
            act.record(ev.Cautioned(text, call=call.id))


def helicopter(act: CommandContext) -> None:
    """Log the request for a helicopter; and, as they are known, which, when and where it lands."""
    call, options = selected_call(act), act.command.options
    minutes = whole_number(options.get("eta"), "eta")
    if act.command.flags:
        if "helicopter" not in call.moments:
            raise Refusal(f"No helicopter was asked for on {call.label}.")
        act.mark(call, "helicopter-cancelled", act.command.text)
        return
    is_news = act.command.text and act.command.text != call.remarks.get("aircraft")
    if not call.awaits_helicopter:
        act.mark(call, "helicopter", "requested")
    elif not (is_news or options):
        raise Refusal(f"A helicopter has been asked for on {call.label}.")
    if act.command.text:
        act.mark(call, "aircraft", act.command.text)
    if minutes is not None:
        act.mark(call, "helicopter-eta", f"{minutes} min")
    if zone := options.get("zone"):
        act.mark(call, "landing-zone", zone)
    act.concern(call)
