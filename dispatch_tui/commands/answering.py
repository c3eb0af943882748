"""Commands that answer prompts, stop clocks, and take a command back."""

from datetime import timedelta

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import (
    call_about,
    named_call,
    one_of,
    parties_named,
    selected_call,
    which_call,
)
from dispatch_tui.commands.record import take_back
from dispatch_tui.commands.statuses import whole_number
from dispatch_tui.model import events as ev
from dispatch_tui.model.center import DOUBT_PREFIX
from dispatch_tui.model.errors import Refusal
from dispatch_tui.profile.prompting import Timer
from dispatch_tui.rules.clocks import RunningClock
from dispatch_tui.rules.prompts import Prompt


def done(act: CommandContext) -> None:
    """Answer a prompt. For a check, that counts as taking it."""
    for prompt in _standing(act):
        # A check counts again from its answer, so an answer before its prompt would end it.
        at = max(act.at, prompt.at)
        act.record(ev.PromptAnswered(prompt.id, prompt.subjects, call=prompt.call), at)
        if (call := act.board.calls.get(prompt.call or "")) and isinstance(prompt.rule, Timer):
            act.tell(call, call.assigned, prompt.rule.tells)


def snooze(act: CommandContext) -> None:
    """Put a prompt aside for a moment. It comes back, and sounds again."""
    until = act.now + act.profile.manual.snooze
    for prompt in _standing(act):
        act.record(ev.PromptSnoozed(prompt.id, prompt.subjects, until, call=prompt.call))


def _standing(act: CommandContext) -> list[Prompt]:
    manual = act.profile.manual
    rules = manual.clocks | manual.schedules
    names = {id: rule.rule or id for id, rule in rules.items()}
    word = one_of(act.command.words[0], {*names, *names.values()}, "rule")
    name, doubted = names.get(word, word), [f"{DOUBT_PREFIX}{n}" for n in act.command.numbers]
    doubted = [subject for subject in doubted if subject in act.board.doubts]
    call = None if doubted else named_call(act)
    standing = act.agenda.standing(act.board, act.now)
    subjects = {subject for prompt in standing for subject in prompt.subjects}
    words = (*act.command.words[1:], *doubted)
    ids = subjects.intersection(words)
    ids |= {party.id for party in parties_named(act, (w for w in words if w not in ids))}
    prompts = [
        Prompt(clocks, prompt.at)
        for prompt in standing
        if prompt.name == name and (call is None or prompt.call == call.id)
        if (clocks := tuple(c for c in prompt.clocks if not ids or ids & _names(act, c)))
    ]
    if not prompts:
        raise Refusal(f"No {name} prompt is standing" + (f" on #{call.number}." if call else "."))
    if not ids and prompts[0].subjects[0] in act.board.unplayed:
        return prompts[:1]  # Reading one aloud says nothing of the others.
    calls = {prompt.call for prompt in prompts}
    if len(calls) > 1 and act.selected not in calls:
        raise which_call(act, [each for each in act.board.calls.values() if each.id in calls])
    return [prompt for prompt in prompts if len(calls) == 1 or prompt.call == act.selected]


def _names(act: CommandContext, clock: RunningClock) -> set[str]:
    """A mayday's clock also goes by its unit."""
    call = act.board.calls.get(clock.call or "")
    party = call.party_of(clock.subject) if call else None
    return {clock.subject, party.id if party else clock.subject}


def interval(act: CommandContext) -> None:
    """Change how often a check or a reminder comes, on one call: `interval officer-check 5`."""
    timers = act.profile.manual.timers
    repeating = [id for id, t in timers.items() if (t.every or t.taken) and t.is_of_a_call]
    rule, typed = one_of(act.command.words[0], repeating, "repeating timer"), act.command.words[1]
    if not (minutes := whole_number(typed, "MINUTES")):
        raise Refusal(f"MINUTES is 1 or more. To end the timer: stop-timer {rule}")
    act.record(ev.TimerSet(rule, ("",), timedelta(minutes=minutes), call=selected_call(act).id))


def stop_timer(act: CommandContext) -> None:
    """Stop a timer for the rest of a call, or only for the units named."""
    clocks = act.profile.manual.clocks
    ids = {each.rule: id for id, each in clocks.items() if each.rule} | {id: id for id in clocks}
    rule = ids[one_of(act.command.words[0], ids, "timer")]
    parties = parties_named(act, act.command.words[1:])
    if not act.profile.manual.clocks[rule].is_of_a_call:
        raise Refusal(f"{rule} belongs to no call. To answer it: done {rule}")
    call = call_about(act, parties)
    if parties and act.profile.manual.clocks[rule].each != "unit":
        raise Refusal(f"{rule} is the whole call's timer. Use: stop-timer {rule} #{call.number}")
    if stranger := next((party for party in parties if not call.assignment(party.id)), None):
        raise Refusal(f"{stranger.id} is not on {call.label}.")
    act.record(ev.TimerStopped(rule, tuple(p.id for p in parties) or ("",), call=call.id))


def undo(act: CommandContext) -> None:
    """Strike this position's last command. Both stay on the record."""
    verb = act.history.last_line(act.position).partition(" ")[0].lower()
    if act.profile.manual.short_forms.get(verb, verb) == "strike":
        raise Refusal("A strike cannot be undone. If the struck line was right, enter it again.")
    last = act.history.last_command(act.position)
    if last is None:
        raise Refusal("There is nothing to undo at this position.")
    take_back(act, last, "undone")


def wait(act: CommandContext) -> None:
    """Do nothing. In a script, it lets time pass."""
