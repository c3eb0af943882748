"""Commands for the work on a scene: Command, reports, checks, marks and channels."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import (
    call_of_speaker,
    call_required,
    one_of,
    parties_named,
    party_named,
    selected_call,
)
from dispatch_tui.commands.staffing import put_on_scene, set_channels
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal


def command(act: CommandContext) -> None:
    """Log who has Command. A transfer keeps the name, and is by radio unless `face`."""
    unit = party_named(act, act.command.words[0], "unit")
    call = call_required(act, unit)
    flags = act.command.flags
    if {"tactical", "stationary"} <= flags:
        raise Refusal("Command is either tactical or stationary.")
    put_on_scene(act, call, unit)
    typed = act.command.options.get("name", "")
    if typed.lower().endswith(" command"):
        typed = typed[: -len(" command")]
    name = typed or call.command or act.scene(call).say(act.profile.manual.command_name)
    act.record(ev.CommandTaken(unit, name or "Incident", "face" in flags, call=call.id))
    if post := act.command.options.get("post"):
        act.mark(call, "command-post", post)
    for method in flags & {"tactical", "stationary"}:
        act.mark(call, "command-method", method)
    is_transfer = bool(call.commanders) and call.commanders[-1] != unit
    by_radio, renamed = is_transfer and "face" not in flags, call.command not in ("", name)
    act.announce(call, [unit], name=name, by_radio=by_radio, renamed=renamed)


def report(act: CommandContext) -> None:
    """Log a size-up or a progress report."""
    call = call_of_speaker(act) or selected_call(act)
    act.mark(call, "report", act.command.text)
    act.concern(call)


def par(act: CommandContext) -> None:
    """Log a PAR of the call or of units. `start` takes one unit by unit; `stop` ends the checks."""
    if "start" in act.command.flags:
        _call_par(act)
        return
    name = "par-stopped" if "stop" in act.command.flags else "par"
    if act.command.words:
        _mark_units(act, name)
    else:
        act.mark(call := selected_call(act), name)
        act.concern(call, name=name)


def _call_par(act: CommandContext) -> None:
    if act.command.words or len(act.command.flags) > 1:
        raise Refusal("A PAR is called of the whole scene. Use: par #N start")
    call = selected_call(act)
    if not any(each.on_scene for each in call.units):
        raise Refusal(f"Nobody is on scene at {call.label}.")
    act.mark(call, "par-called")
    act.concern(call, name="par-called")


def check(act: CommandContext) -> None:
    """Log that an officer or a crew was checked on, and is well."""
    _mark_units(act, "check")


def _mark_units(act: CommandContext, name: str) -> None:
    for unit in parties_named(act, act.command.words, "unit"):
        call = call_required(act, unit)
        if not call.has(unit.id):
            raise Refusal(f"{unit.id} is not on {call.label}.")
        act.mark(call, name, who=unit.id)
        act.concern(call, [unit], name=name)
        if name == "par" and call.roll and not act.fresh(call).unanswered:
            act.mark(call, "par", "all have answered")


def mark(act: CommandContext) -> None:
    """Log one of the county's named moments, such as under-control or knockdown."""
    call, marks = selected_call(act), act.profile.manual.marks
    name = one_of(act.command.words[0], marks, "mark")
    act.mark(call, name, act.command.text)
    words = ", ".join(filter(None, (marks[name].words, act.command.text)))
    act.announce(call, name=name, text=words)


def channel(act: CommandContext) -> None:
    """Move a call to a channel, or `add` one to those that it has."""
    call, manual = selected_call(act), act.profile.manual
    name = one_of(act.command.text, manual.channels, "channel")
    rule = manual.channel_rules.get(call.channel_rule)
    kept = rule.also if rule and name in rule.pool else ()
    channels = tuple(dict.fromkeys((*(call.channels if act.command.flags else kept), name)))
    if set(channels) == set(call.channels):
        raise Refusal(f"#{call.number} is on {name} already.")
    for other, mayday in act.board.maydays:
        if mayday.channel == name and other.id != call.id:
            raise Refusal(f"{name} is held for the mayday on {other.label}.")
    act.concern(call, name=name, adding=bool(act.command.flags))
    set_channels(act, call, channels, call.channel_rule if act.command.flags else "")


def withhold(act: CommandContext) -> None:
    """Log a request to send nobody in place of units that are late."""
    act.mark(call := selected_call(act), "withheld")
    act.concern(call)
