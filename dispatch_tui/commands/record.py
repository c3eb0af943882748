"""Commands that put the record right. The old entries stay on it."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.history import PastCommand
from dispatch_tui.commands.lookup import any_call, one_of
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.status import PROGRESS
from dispatch_tui.model.trips import TIME_WORDS, TIMES

_MOMENTS = {**{status.value: status.value for status in PROGRESS}, **TIMES, "clear": "released"}


def retime(act: CommandContext) -> None:
    """Put one of a unit's times right, on an open call or a closed one. Its clocks move too."""
    call, (id, word) = any_call(act), act.command.words
    if not act.command.when:
        raise Refusal(
            f"End it with the right time, as in: retime #{call.number} {id} {word} @14:05"
        )
    own = next((a for a in reversed(call.assignments) if a.party.id.upper() == id.upper()), None)
    if own is None:
        raise Refusal(f"{id.upper()} was not on {call.label}.")
    longs = {
        short: long for short, long in act.profile.manual.short_forms.items() if long in _MOMENTS
    }
    name = one_of(longs.get(word.lower(), word), _MOMENTS, "status")
    moment, order = _MOMENTS[name], list(TIMES.values())
    later = order[order.index(moment) :] if moment in order else [moment]
    if own.moments.keys().isdisjoint(later) or (moment == "alerted" and not own.occasion):
        raise Refusal(f"{own.party.id} has no {name} time on #{call.number} to put right.")
    was, zone = own.moments.get(moment), act.profile.zone
    old = f"{was.astimezone(zone):%H:%M:%S}" if was else "not logged"
    change = f"{name} at {act.at.astimezone(zone):%H:%M:%S} (was {old})"
    act.record(ev.Retimed(own.party.id, moment, was, change, call=call.id))
    for other, words in TIME_WORDS.items():
        at = own.moments.get(TIMES[other]) if moment in order and TIMES[other] != moment else None
        if at and (at < act.at if TIMES[other] in later else at.replace(second=0) > act.at):
            clock = f"{at.astimezone(act.profile.zone):%H:%M}"
            text = f"That is out of order with {own.party.id}'s “{words}” at {clock}."
            act.record(ev.Cautioned(text, call=call.id))


def strike(act: CommandContext) -> None:
    """Take back a call's last line, whoever gave it. Both stay on the record."""
    call = any_call(act)
    if not act.command.flags:
        raise Refusal(f"Only the last line can be struck. Use: strike #{call.number} last")
    if (last := act.history.last_command_on(call.id)) is None:
        raise Refusal(f"#{call.number} has no line that is recent enough to strike.")
    if last.is_mayday:
        raise Refusal(f"“{last.line}” is a mayday's, and is never struck. Use: mayday withdraw")
    take_back(act, last, "struck")


def take_back(act: CommandContext, last: PastCommand, how: str) -> None:
    """`how` is the word for it in a refusal."""
    if last.built_on_by:
        raise Refusal(f"“{last.line}” cannot be {how}: {last.built_on_by} depends on it.")
    for id in last.calls:
        act.record(ev.Struck(last.id, last.line, last.aired, call=id))


def log(act: CommandContext) -> None:
    """Add a line to the shift's log. It belongs to no call, and is never announced."""
    act.record(ev.Noted(act.command.text))
