"""Commands around an emergency on a scene: evacuation, the radio's button, a channel to clear."""

from dispatch_tui.commands.calls import open_new
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import named_call, only_call, selected_call
from dispatch_tui.commands.staffing import put_on_scene, set_channels
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.relief import relief_for

BUTTON_TYPE = "BUTTON"


def evacuate(act: CommandContext) -> None:
    """Order everyone out, ahead of any other announcement."""
    call = only_call(act)
    act.mark(call, "evacuation", act.command.text)
    act.announce(call)


def button(act: CommandContext) -> None:
    """Log a radio's emergency button that came with no voice: its unit, its radio id, or both."""
    typed = " ".join((*act.command.words, act.command.text)).strip()
    party = act.profile.roster.party(typed.partition(" ")[0])
    unit = party if party and party.is_unit else None
    if unit:
        call = act.board.call_of(unit.id) or named_call(act)
    else:
        call = selected_call(act) if act.board.calls else named_call(act)
    call = call or open_new(act, {"type": BUTTON_TYPE, "address": NOWHERE})
    if unit:
        put_on_scene(act, call, unit)
    act.mark(call, "emergency-button", typed)
    act.select(call)
    act.concern(call, [unit] if unit else [])


def vacate(act: CommandContext) -> None:
    """Move the other calls off a mayday's channel; or, with `back`, return them when it is over."""
    if act.command.flags:
        _move_back(act)
        return
    named = named_call(act)
    held = {m.channel for c, m in act.board.maydays if named is None or c.id == named.id} - {""}
    others = [
        (call, channel)
        for channel in sorted(held)
        for call in act.board.on_channel(channel)
        if not call.open_maydays
    ]
    if not others:
        raise Refusal("No other call is on a mayday's channel.")
    for call, channel in others:
        if not (relief := relief_for(act.profile, act.board, channel)):
            raise Refusal(f'{channel} has no relief channel. Move each: channel #{call.number} "…"')
        moved = (relief if each == channel else each for each in act.fresh(call).channels)
        set_channels(act, call, tuple(dict.fromkeys(moved)), call.channel_rule)
        act.mark(call, "moved-off", channel)
        act.concern(call, name=relief)


def _move_back(act: CommandContext) -> None:
    calls = [act.board.calls[id] for id in act.scene().moved_off_calls()]
    if not calls:
        raise Refusal("No call is waiting to go back to a channel that a mayday has left.")
    for call in calls:
        channel = call.remarks["moved-off"]
        known = act.profile.manual.channels.get(channel)
        kept = [each for each in call.channels if not known or each not in known.relief]
        set_channels(act, call, tuple(dict.fromkeys((*kept, channel))), call.channel_rule)
        act.record(ev.Marked("moved-back", channel, call=call.id))
        act.concern(call, name=channel)
