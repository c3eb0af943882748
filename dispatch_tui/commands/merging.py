"""Merging a duplicate call: what had been done on it, and what it still asks for, both go on."""

from collections.abc import Collection, Sequence

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.intake import take_in
from dispatch_tui.commands.lookup import open_call
from dispatch_tui.commands.staffing import (
    carry_mayday,
    close_call,
    end_prealert,
    give_channel,
    release,
)
from dispatch_tui.commands.understanding import place_again
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.prompt_state import watch_key
from dispatch_tui.model.retelling import retold_assignment
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.profile.prompting import Timer
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.clocks import RunningClock

_LEFT_BEHIND = (
    *("premise", "history", "jurisdiction", "jurisdiction-changed", "routed", "stack-ready"),
    *("channel-changed", "channel-shared", "channel-reclaimed", "moved-off", "moved-back"),
    *("assist", "secure"),
)
"""Marks about the duplicate's own place and channel. A call for help moves only while it stands."""


def merge(act: CommandContext) -> None:
    """Fold a duplicate into the call that stays, with its units, notes and further fields."""
    twin, kept = (open_call(act, number) for number in act.command.numbers)
    if twin.id == kept.id:
        raise Refusal(f"#{twin.number} cannot be merged into itself.")
    if act.scene(twin).concealed and not act.scene(kept).concealed:
        raise Refusal(
            f"#{twin.number}'s place is kept off the air. Use: merge #{kept.number} #{twin.number}"
        )
    clocks = list(act.agenda.clocks(act.board))
    _carry_words(act, twin, kept)
    moved = _carry_parties(act, twin, kept)
    _carry_marks(act, twin, kept, [clock for clock in clocks if clock.call == kept.id])
    _carry_worksheet(act, twin, kept)
    _carry_watches(act, twin, kept, moved, clocks)
    if twin.channels and not kept.channels:
        act.record(ev.ChannelsSet(twin.channels, twin.channel_rule, call=kept.id))
    for mayday in twin.open_maydays:
        carry_mayday(act, twin, mayday, kept, mayday.unit, mayday.channel)
    if twin.needs_assistance:
        act.mark(kept, "assist", twin.remarks["assist"])
    if twin.id in act.board.damage:
        act.record(ev.DamageRelayed((twin.id,), f"merged into #{kept.number}"))
    close_call(act, twin, f"merged into #{kept.number}")
    place_again(act, kept)
    take_in(act, kept)
    if twin.command and not kept.command:
        act.record(ev.CommandTaken(twin.commanders[-1], twin.command, call=kept.id))
    if twin.units:
        give_channel(act, kept)
    _caution_if_graver(act, twin, act.fresh(kept))
    act.select(kept)


def _caution_if_graver(act: CommandContext, twin: Call, kept: Call) -> None:
    """The kept call's type stands, so a cardiac arrest could wait as a fire alarm."""
    rank, theirs, ours = act.profile.manual.priority, twin.details, kept.details
    if theirs.address != NOWHERE and rank(theirs.type, theirs.level) < rank(ours.type, ours.level):
        fields = f"type={theirs.type}" + (f" level={theirs.level}" if theirs.level else "")
        text = (
            f"#{twin.number} was the more urgent. If it was right: update #{kept.number} {fields}"
        )
        act.record(ev.Cautioned(text, call=kept.id))


def _carry_words(act: CommandContext, twin: Call, kept: Call) -> None:
    theirs, ours = twin.details.given(), kept.details.given()
    # The everyday name of one type would be the wrong words for another.
    left = {"nature"} if "nature" in twin.derived and theirs["type"] != ours["type"] else set()
    if further := {name: value for name, value in theirs.items() if name not in {*ours, *left}}:
        act.record(ev.Updated(further, call=kept.id))
    other = "".join(f", {k} {v}" for k, v in theirs.items() if ours.get(k, v) != v or k in left)
    for text in (f"Merged from #{twin.number}{other}", *twin.notes):
        act.record(ev.Noted(text, call=kept.id))


def _carry_parties(act: CommandContext, twin: Call, kept: Call) -> list[str]:
    """The ids of those that were not on the kept call already."""
    statuses = {each.party.id: act.board.unit(each.party.id).name for each in twin.assigned}
    release(act, twin, twin.assigned, ReleaseReason.MERGED)
    moved = []
    for each in twin.assigned:
        if each.occasion is not PageReason.PREALERT:
            end_prealert(act, kept, each.party)
        if not act.fresh(kept).has(each.party.id):
            for event, at in retold_assignment(each, kept, statuses[each.party.id]):
                act.record(event, at)
            moved.append(each.party.id)
    return moved


def _carry_marks(
    act: CommandContext, twin: Call, kept: Call, running: Sequence[RunningClock]
) -> None:
    """None that would quiet a clock of the kept call: the duplicate's PAR was not of its crews."""
    timers = [clock.rule for clock in running if isinstance(clock.rule, Timer)]
    quieting = {name for t in timers for name in (*t.stops, *t.taken, *t.answered_by)}
    for name in sorted(twin.remarks, key=twin.moments.__getitem__):
        if name in kept.remarks or name in _LEFT_BEHIND or f"call.{name}" in quieting:
            continue
        if (name == "par-called" and not twin.roll) or (name == "par" and kept.roll):
            continue
        act.record(ev.Marked(name, twin.remarks[name], call=kept.id), twin.moments[name])


def _carry_worksheet(act: CommandContext, twin: Call, kept: Call) -> None:
    """Where both calls counted patients or called a tow, they are taken to be the same ones."""
    id = kept.id
    for report in twin.reports:
        act.record(ev.CanReported(report.who, report.text, call=id), report.at)
    tallied = {count.tally for count in kept.counts}
    for each in (count for count in twin.counts if count.tally not in tallied):
        act.record(ev.Counted(each.tally, each.counts, each.hospital, each.unit, call=id), each.at)
    for tow in () if kept.tows else twin.tows:
        act.record(ev.TowLogged(tow.company, tow.outcome, call=id), tow.at)
    for name, rule in act.profile.manual.checklists.items():
        if name in twin.steps and name not in kept.steps:
            at, taken = twin.moments[f"checklist.{name}"], twin.steps[name]
            act.record(ev.ChecklistOpened(name, rule.title, call=id), at)
            for number, step in enumerate(rule.steps, 1):
                if number in taken:
                    act.record(ev.StepTaken(name, number, step, taken[number], call=id), at)


def _carry_watches(
    act: CommandContext,
    twin: Call,
    kept: Call,
    moved: Collection[str],
    clocks: Sequence[RunningClock],
) -> None:
    """What was stopped or answered stays so. In any doubt, the prompt is raised again."""
    standing = {(c.id, c.subject) for c in clocks if c.call == twin.id and c.standing}
    running = {c.id for c in clocks if c.call == kept.id}
    rules = act.profile.manual.clocks
    # Other rules count from these, and only a prompt that is raised on the call gives its time.
    counted_from = {name for rule in rules.values() for name in _moments_of(rule)}
    is_alike = twin.details.type == kept.details.type
    for id in rules:
        is_new_to_call = is_alike and id not in running and watch_key(id) not in kept.watches
        for subject in (*moved, "") if is_new_to_call else moved:
            if (watch := twin.watches.get(watch_key(id, subject))) is None:
                continue
            if watch.stopped:
                act.record(ev.TimerStopped(id, (subject,), call=kept.id))
            if watch.interval:
                act.record(ev.TimerSet(id, (subject,), watch.interval, call=kept.id))
            is_settled = (id, subject) not in standing and f"prompt.{id}" not in counted_from
            if watch.raised and is_settled:
                at = max(watch.raised, watch.answered or watch.raised)
                act.record(ev.PromptSkipped(id, (subject,), call=kept.id), at)


def _moments_of(rule: Timer) -> tuple[str | None, ...]:
    sooner = (rule.sooner.on, rule.sooner.since) if rule.sooner else ()
    return (*rule.starts, *rule.stops, *rule.taken, *rule.answered_by, rule.since, *sooner)
