"""A county's timers, triggers and schedules in plain words, each with a sample of its prompt."""

from collections.abc import Iterator

from dispatch_tui.counties import plain_words as plain
from dispatch_tui.counties.outline import OutlineEntry, quoted
from dispatch_tui.counties.samples import SampleCall, SampleCalls
from dispatch_tui.profile.prompting import PromptRule, RuleCase, Schedule, Timer
from dispatch_tui.profile.templates import variables_in
from dispatch_tui.profile.values import ConditionalRule
from dispatch_tui.rules.offers import offered

_WHOM = {"unit": "For each unit or department", "center": "For the center"}


def clock_entry(id: str, rule: Timer, samples: SampleCalls) -> OutlineEntry:
    lines = [*_timing(rule), *_sample_of_clock(rule, samples, rule)]
    for name, (case, variant) in zip(rule.cases, rule.variants, strict=True):
        source = f" ({case.source})" if case.source else ""
        lines.append(f"But {plain.condition_words(case) or name}{source}:")
        differing = [*_timing(variant), *_sample_of_clock(variant, samples, rule, case)]
        if rule.action and not variant.action:
            differing.append("Nothing is offered.")
        usual = list(lines)
        lines += [f"  {line}" for line in differing if line not in usual] or ["  The same."]
    return OutlineEntry(id, rule.source, lines)


def _timing(rule: Timer) -> Iterator[str]:
    whom = _WHOM.get(rule.each, f"For each {rule.each}")
    yield ", ".join(filter(None, (whom, plain.condition_words(rule)))) + "."
    if any(rule.after) or rule.every:
        yield f"Due {plain.interval_words(rule)}."
    else:
        yield f"Due as soon as {plain.moment_words(rule.starts)}."
    if rule.sooner:
        on, since = (plain.moment_words([name]) for name in (rule.sooner.on, rule.sooner.since))
        yield f"Due sooner if {on} after {since}."
    if rule.since:
        yield f"Only after {plain.moment_words([rule.since])}."
    if rule.taken:
        yield f"Counts again from when {plain.moment_words(rule.taken)}."
    if rule.stops:
        yield f"Stops when {plain.moment_words(rule.stops)}."
    if rule.records:
        yield f"The response goes on the record as {rule.records}."
    yield from _terms(rule)


def _terms(rule: PromptRule) -> Iterator[str]:
    if rule.needs:
        yield f"Only while there is something in: {', '.join(rule.needs).replace('_', ' ')}."
    if offer := plain.offer_words(rule.offer):
        yield f"Offers {offer}."
    if rule.answered_by:
        yield f"Answered when {plain.moment_words(rule.answered_by)}."


def _sample_of_clock(rule: Timer, samples: SampleCalls, *fits: Timer | RuleCase) -> Iterator[str]:
    said = variables_in(rule.action) | variables_in(rule.text)
    minutes = int(min(rule.after).total_seconds() // 60)
    needs = [*rule.needs, "remark", *(said & {"cover", "name", "text", "mayday_channels"})]
    rivals = [case for case in rule.cases.values() if case not in fits]
    sample = samples.fitting(
        *fits, needs=needs, rivals=rivals, single=rule.each in ("unit", "mayday"), minutes=minutes
    )
    if not any(name.endswith(".received") or name == "call.pending" for name in rule.starts):
        with_command = "command" in said and "call.command" not in rule.stops
        sample = samples.under_way(sample, with_command=with_command)
    sample.given |= offered(sample, rule.offer)
    return _prompt(rule, sample)


def schedule_entry(id: str, rule: Schedule, samples: SampleCalls) -> OutlineEntry:
    times = "; and ".join(map(plain.recurrence_words, rule.at))
    lines = [f"Due {times}."]
    if rule.except_holidays:
        lines.append(f"Not on a public holiday ({rule.except_holidays}).")
    if rule.waits_while:
        lines.append(f"Waits while {plain.match_words(rule.waits_while)}.")
    if rule.skipped_while:
        lines.append(f"Skipped if {plain.match_words(rule.skipped_while)}.")
    sample = samples.fitting(ConditionalRule(), needs=rule.needs)
    return OutlineEntry(id, rule.source, [*lines, *_terms(rule), *_prompt(rule, sample)])


def _prompt(rule: PromptRule, sample: SampleCall) -> Iterator[str]:
    if rule.text:
        yield f"Prompt: {quoted(sample, rule.text)}"
    if rule.action:
        yield f"One key runs: {quoted(sample, rule.action).replace(', ', ' ')}"
