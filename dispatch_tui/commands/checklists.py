"""Commands that work through a checklist or a form, with each step on the record."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import one_of, selected_call
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal
from dispatch_tui.profile.manual import Checklist


def checklist(act: CommandContext) -> None:
    """Begin a checklist, or go back to one that is not finished."""
    name, rule, call, taken = _progress(act)
    resumed = taken is not None and len(taken) < len(rule.steps)
    act.record(ev.ChecklistOpened(name, rule.title, resumed, call=call))


def step(act: CommandContext) -> None:
    """Log a checklist's step, by its number or as `next`, with its answer if it has one."""
    name, rule, call, taken = _progress(act)
    numbers = range(1, len(rule.steps) + 1)
    word = one_of(act.command.words[1], ["next", *map(str, numbers)], "step")
    left = [number for number in numbers if number not in (taken or ())]
    if word == "next" and not left:
        raise Refusal(f"Every step of “{rule.title}” is taken. To begin again: checklist {name}")
    number = left[0] if word == "next" else int(word)
    act.record(ev.StepTaken(name, number, rule.steps[number - 1], act.command.text, call=call))


def _progress(act: CommandContext) -> tuple[str, Checklist, str | None, list[int] | None]:
    name = one_of(act.command.words[0], act.profile.manual.checklists, "checklist")
    rule = act.profile.manual.checklists[name]
    call = selected_call(act) if rule.of_call else None
    taken = (call.steps if call else act.board.steps).get(name)
    return name, rule, call.id if call else None, None if taken is None else list(taken)
