"""`decide`: from a request to its events, under the county's rules. Whole, or refused whole."""

import re
from dataclasses import replace
from datetime import datetime, timedelta

from dispatch_tui.commands.backdating import backdated
from dispatch_tui.commands.command import Command, CommandRequest
from dispatch_tui.commands.context import CommandContext, CommandSubject
from dispatch_tui.commands.fields import without
from dispatch_tui.commands.parse import MAX_LINE, ends_a_mayday, parse
from dispatch_tui.commands.settling import settle
from dispatch_tui.commands.table import VERBS, Verb
from dispatch_tui.commands.tokens import tokens_of
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.text import one_line
from dispatch_tui.profile.manual import CautionRule, Readback, RefusalRule
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Timer
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.prompts import Prompt, PromptKey
from dispatch_tui.rules.scripts import fit_for_air

_VerbRules = tuple[list[RefusalRule], list[CautionRule], list[Readback]]
_MINUTE = timedelta(minutes=1)
_MAYDAY = re.compile(r"mayday\b(?![-\w])", re.IGNORECASE)


def starts_a_mayday(line: str) -> bool:
    return bool(_MAYDAY.match(line.strip()))


def decide(act: CommandContext, request: CommandRequest) -> None:
    line = one_line(request.line).strip()
    try:
        verb = _understood(act, line)
    except Refusal:
        if not starts_a_mayday(line) or ends_a_mayday(tokens_of(line[:MAX_LINE])[1:], act.profile):
            raise
        # However it was mistyped, a mayday is stored. The rest of the line becomes its note.
        verb, act.command = VERBS["mayday"], Command("mayday", text=line[:MAX_LINE])
    if request.entered and not act.command.when:
        line = f"{line} @{_date_back(act, request.entered)}"
    prompt = _offering(act, request.answers) if request.answers else None
    before, act.needs_number = act.board, request.needs_number and not verb.is_emergency
    act.record(ev.Commanded(line, verb.undoable))
    verb.decide(act)
    settle(act, before)
    is_declaring = verb.name == "mayday" and not act.command.flags
    for concern in () if is_declaring else act.concerns or [CommandSubject()]:
        _apply_manual(act, before, concern)
    if act.command.when and verb.name != "retime":
        _caution_if_too_early(act, before)
    if prompt and not _answers_itself(prompt):
        answer = ev.PromptAnswered(prompt.id, prompt.subjects, call=prompt.call)
        lapse = ev.PromptLapsed(prompt.id, prompt.subjects, call=prompt.call)
        if all(event not in (answer, lapse) for event, _ in act.events):
            act.record(answer)
    if len(act.events) == 1:
        act.events.clear()


def _date_back(act: CommandContext, entered: datetime) -> str:
    """Returns that time of day. Only a line that has waited under a minute is still announced."""
    act.at = min(entered, act.now)
    when = f"{act.at.astimezone(act.profile.zone):%H:%M:%S}"
    if act.now - act.at > _MINUTE:
        act.command = replace(act.command, when=when)
    return when


def _understood(act: CommandContext, line: str) -> Verb:
    verb, act.command = parse(line, act.profile)
    if act.command.when:
        try:
            act.at = backdated(act.command.when, act.now, act.profile.zone)
        except Refusal as refusal:
            raise Refusal(str(refusal), instead=without(act.command, "@")) from None
    return verb


def _caution_if_too_early(act: CommandContext, before: Board) -> None:
    """It is not refused, since the call or the alert may itself have been entered late."""
    reporting = {event.unit for event, _ in act.events if isinstance(event, ev.StatusChanged)}
    for call in filter(None, map(before.calls.get, list(act.seen))):
        starts = {f"#{call.number} came in": call.received} | {
            f"{each.party.id} was alerted for #{call.number}": each.moments["alerted"]
            for each in call.units
            if each.party.id in reporting and "alerted" in each.moments
        }
        if what := next((what for what, at in starts.items() if at - act.at >= _MINUTE), None):
            then = starts[what].astimezone(act.profile.zone)
            text = f"@{act.command.when} is before {what}, at {then:%H:%M}."
            act.record(ev.Cautioned(f"{text} If it is a slip: undo", call=call.id))


def _offering(act: CommandContext, key: PromptKey) -> Prompt:
    for prompt in act.agenda.standing(act.board, act.now):
        if prompt.key == key:
            return prompt
    raise Refusal("That prompt has changed or gone, so nothing was done.")


def _answers_itself(prompt: Prompt) -> bool:
    """Such a prompt goes unit by unit, so one whom the action left out is not forgotten."""
    rule = prompt.rule
    return isinstance(rule, Timer) and any(name.startswith("unit.") for name in rule.answered_by)


def _apply_manual(act: CommandContext, before: Board, concern: CommandSubject) -> None:
    """Refusals and cautions test the board as it was; readbacks, as it now is."""
    refusals, cautions, readbacks = _rules_of(act.profile, act.command.verb)
    if not (refusals or cautions or readbacks):
        return
    id = concern.call
    now = act.scene(
        act.seen.get(id or "") or before.calls.get(id or ""), concern.who, **concern.given
    )
    call = before.calls.get(id or "", now.call)
    was = RuleContext(act.profile, before, act.at, call, concern.who, now.given)
    for refusal in filter(was.meets, refusals):
        raise Refusal(f"{was.say(refusal.text)} ({refusal.source})")
    typed = " ".join((act.command.text, *act.command.options.values()))
    for caution in filter(was.meets, cautions):
        found = [p for p in caution.phrases if re.search(rf"(?i)\b{re.escape(p)}\b", typed)]
        if found or not caution.phrases:
            text = was.say(caution.text, remark=found)
            act.record(ev.Cautioned(f"{text} ({caution.source})", call=id))
    readback = next(filter(now.meets, readbacks), None)
    if readback and not act.command.when and (words := now.say(readback.text)):
        act.record(ev.ReadBack(fit_for_air(now, words), call=id))


def _rules_of(profile: Profile, verb: str) -> _VerbRules:
    """A county's own status also has the rules of the one that it is like."""
    manual, key = profile.manual, ("verb", verb)
    if key not in profile.rule_index:
        verbs = {verb, own.like.value} if (own := manual.statuses.get(verb)) else {verb}
        sections = manual.refusals.values(), manual.cautions.values(), manual.readbacks.values()
        found = ([rule for rule in rules if not verbs.isdisjoint(rule.on)] for rules in sections)
        profile.rule_index[key] = tuple(found)
    rules: _VerbRules = profile.rule_index[key]
    return rules
