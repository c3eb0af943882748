"""Commands for this position: who is at it, and saying again what it said."""

from dataclasses import replace

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import named_call, one_of
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement, SpokenWords
from dispatch_tui.model.errors import Refusal
from dispatch_tui.rules.scripts import fit_for_air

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


def repeat(act: CommandContext) -> None:
    """Announce again this position's last announcement, or a call's, or one that did not play."""
    if act.command.when:
        raise Refusal("An announcement cannot be back-dated.")
    said, id = _to_repeat(act)
    closed = act.history.call(id) if id and id not in act.board.calls else None
    if closed and any(each.announcement == said.id for each in closed.assignments):
        raise Refusal(f"{closed.label}, is closed, so its alert is not repeated.")
    scene = act.scene(act.board.calls.get(id or ""))
    # A name may have been taken off the air since.
    parts = (
        SpokenWords(fit_for_air(scene, p.words)) if isinstance(p, SpokenWords) else p
        for p in said.parts
    )
    again = replace(said, id=f"{act.id}-{len(act.events)}", parts=tuple(parts))
    act.record(ev.Announced(again, (), act.spoken, said.id, call=id))


def _to_repeat(act: CommandContext) -> tuple[Announcement, str | None]:
    if words := act.command.words:
        unplayed = act.board.unplayed
        failed = unplayed[one_of(words[0], unplayed, "unplayed announcement")]
        return failed.announcement, failed.call
    if call := named_call(act):
        if call.last_said is None:
            raise Refusal(f"Nothing has been announced for {call.label}.")
        return call.last_said, call.id
    if last := act.board.last_said.get(act.position):
        return last.announcement, last.call
    raise Refusal("Nothing has been announced from this position.")
