"""Noticing that a call which no crew reached may have been closed in error."""

from datetime import timedelta

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.rules.signs import signs_in

_JUST_RAISED, _JUST_CLOSED = timedelta(minutes=2), timedelta(hours=1)
_LIFE_THREAT = "life-threat"


def doubt_cancellation(act: CommandContext, call: Call) -> None:
    """The dispatcher who cancels it may not have seen that it was raised."""
    raised = call.moments.get("raised")
    if raised and act.at - raised <= _JUST_RAISED and "arrived" not in call.moments:
        _doubt(act, call, f"It was canceled just after it was raised: {call.remarks['raised']}.")


def doubt_after_closing(
    act: CommandContext, call: Call, *, raised: str = "", words: str = ""
) -> None:
    """`raised` is how its type or level went up, and `words` are a note or a detail."""
    closed = call.moments.get("closed")
    if not closed or act.now - closed > _JUST_CLOSED or call.was_merged:
        return
    if "arrived" in call.moments:
        return
    if raised:
        _doubt(act, call, f"It is closed, and has since been raised: {raised}.")
    elif _LIFE_THREAT in signs_in(act.profile.manual, words):
        _doubt(act, call, "It is closed, and what has come in since tells of a threat to life.")


def _doubt(act: CommandContext, call: Call, why: str) -> None:
    act.record(ev.ClosingDoubted(call.number, f"{call.label}: {why}", call=call.id))
