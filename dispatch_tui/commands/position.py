"""The command that says who is at this position."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal

_LONGEST_ID = 40


def signon(act: CommandContext) -> None:
    """Take over this position. From here on, the record has your id."""
    operator = act.command.words[0].strip()
    if not 0 < len(operator) <= _LONGEST_ID:
        raise Refusal(f"An operator's id has 1 to {_LONGEST_ID} characters.")
    if operator == act.operator:
        raise Refusal(f"{operator} is signed on here already.")
    act.record(ev.SignedOn(operator, act.operator))
    act.operator = operator
