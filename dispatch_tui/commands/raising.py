"""What the clock decides: raising the prompts that are due, and what they put on the record."""

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.settling import settle
from dispatch_tui.commands.staffing import record_failure
from dispatch_tui.model import events as ev
from dispatch_tui.profile.prompting import Schedule, Timer
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.prompts import Prompt


def raise_due(act: CommandContext) -> None:
    """Nothing here goes on the air. A person acts on the prompt."""
    act.at = act.now
    while prompts := act.agenda.due(act.board, act.now):
        for prompt in prompts:
            _raise(act, prompt)
            if isinstance(prompt.rule, Timer) and prompt.rule.records:
                _put_on_record(act, prompt, prompt.rule.records)
                break  # The call has changed, and the other prompts may have changed with it.


def _raise(act: CommandContext, prompt: Prompt) -> None:
    rule, profile, now = prompt.rule, act.profile, act.now
    is_skipped = (
        isinstance(rule, Schedule)
        and bool(rule.skipped_while)
        and RuleContext(profile, act.board, now).holds(rule.skipped_while)
    )
    if is_skipped or not rule.text or not prompt.is_needed(profile, act.board, now):
        act.record(ev.PromptSkipped(prompt.id, prompt.subjects, prompt.causes, call=prompt.call))
        return
    clock = prompt.clocks[0]
    is_trigger = prompt.id in profile.manual.triggers
    is_back = clock.standing and clock.next == clock.watch.snoozed_until
    due = prompt.due if is_back else now if is_trigger else clock.next or now
    said, doubt = prompt.worded(profile, act.board, now), act.board.doubts.get(clock.subject)
    act.record(
        ev.PromptRaised(
            prompt.id,
            prompt.subjects,
            prompt.name,
            due,
            said.about,
            said.text,
            said.action,
            rule.source,
            prompt.causes,
            call=doubt.call if doubt else prompt.call,
        )
    )


def _put_on_record(act: CommandContext, prompt: Prompt, outcome: str) -> None:
    before = act.board
    call, name = before.calls[prompt.call or ""], f"{outcome}-response"
    for id in prompt.subjects:
        if (own := call.assignment(id)) and name not in own.moments:
            if outcome == "failed":
                record_failure(act, call, id)
            else:
                act.mark(call, name, who=id)
    settle(act, before)
