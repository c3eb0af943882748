"""Commands that make, change and close calls."""

from collections.abc import Mapping

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.fields import checked_fields
from dispatch_tui.commands.intake import take_in
from dispatch_tui.commands.lookup import only_call, selected_call
from dispatch_tui.commands.staffing import close_call
from dispatch_tui.commands.understanding import (
    UnderstoodFields,
    place_again,
    record_understanding,
    show_what_is_known,
    understand,
)
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.retelling import reopening
from dispatch_tui.rules.call_facts import NO_CALL

_OF_ONE_WORD = ("box", "level", "apt", "unsafe")


def call(act: CommandContext) -> None:
    """Make a call, in the caller's words. Only its nature and address are needed."""
    command = act.command
    act.concern(new := open_new(act, new_fields(act, command.options)))
    if command.ahead and command.ahead not in _OF_ONE_WORD:
        text = f"The address is read as “{command.text}”, which goes on the air."
        act.record(
            ev.Cautioned(f"{text} Put {command.ahead}= after it, or in quotes.", call=new.id)
        )


def new_fields(act: CommandContext, options: Mapping[str, str]) -> dict[str, str]:
    """Those of a command that has a nature, an address and these fields."""
    typed = {"type": act.command.words[0], "address": act.command.text}
    return typed | checked_fields(act, options)


def open_new(act: CommandContext, fields: Mapping[str, str]) -> Call:
    found = understand(act.profile, NO_CALL, {name: v for name, v in fields.items() if v})
    given = {name: value for name, value in found.fields.items() if value}
    note = given.pop("note", "")
    number, year = act.board.last_number + 1, act.at.astimezone(act.profile.zone).year
    sequence = act.board.last_records.get(year, 0) + 1
    series = act.board.outage.series if act.board.outage else ""
    act.record(ev.Opened(number, year, sequence, given, series, call=act.id))
    new = act.board.calls[act.id]
    act.select(new)
    if note:
        act.record(ev.Noted(note, call=new.id))
    record_understanding(act, new, found)
    show_what_is_known(act, new)
    take_in(act, new)
    return act.fresh(new)


def update(act: CommandContext) -> None:
    """Change a call's fields. An empty value clears one."""
    target = selected_call(act)
    if not act.command.options:
        raise Refusal("update needs a field, as in: update apt=12")
    recorded = len(act.events)
    change_fields(act, target, checked_fields(act, act.command.options))
    if len(act.events) == recorded:
        raise Refusal(f"#{target.number} already says that.")
    act.concern(target)


def change_fields(act: CommandContext, target: Call, typed: Mapping[str, str]) -> None:
    """Give a call these fields, and those that follow from them."""
    found, home = understand(act.profile, target, typed), act.scene(target).home
    if note := found.fields.pop("note", ""):
        act.record(ev.Noted(note, call=target.id))
    known = target.details.given()
    if changes := {name: v for name, v in found.fields.items() if known.get(name, "") != v}:
        act.record(ev.Updated(changes, call=target.id))
    record_understanding(act, target, found)
    if "box" in changes and "alerted" in target.moments and act.scene(target).home != home:
        act.mark(target, "jurisdiction-changed", act.scene(target).home_name)
    if changes.keys() & {"address", "town", "place"}:
        show_what_is_known(act, target)
    if changes:
        take_in(act, target)


def note(act: CommandContext) -> None:
    """Add a note to a call, open or closed. A note is never announced."""
    numbers = act.command.numbers
    is_past = bool(numbers) and act.board.numbered(numbers[0]) is None
    target = (is_past and act.history.closed_call(numbers[0])) or selected_call(act)
    act.record(ev.Noted(act.command.text, call=target.id))


def close(act: CommandContext) -> None:
    """Close a call, and release its units and channels."""
    target = only_call(act)
    act.concern(target)
    close_call(act, target, act.command.text or "closed")


def reopen(act: CommandContext) -> None:
    """Put a closed call back on the board, pending."""
    number = act.command.numbers[0]
    if act.board.numbered(number):
        raise Refusal(f"#{number} is open.")
    if (past := act.history.closed_call(number)) is None:
        raise Refusal(f"No call #{number}.")
    act.record(reopening(past))
    record_understanding(act, past, UnderstoodFields({}, set(past.derived), past.mapped))
    place_again(act, past)
    act.select(past)


def select(act: CommandContext) -> None:
    """Choose the call that commands apply to, and whose log is shown."""
    selected_call(act)
