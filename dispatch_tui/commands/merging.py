"""Merging a duplicate into the call that stays, with all that has been logged on it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from dispatch_tui.commands.calls import change_fields
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.intake import give_turn_back
from dispatch_tui.commands.lookup import open_call
from dispatch_tui.commands.staffing import carry_mayday, close_call, end_prealert, release
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import LEVELS, MERGED_INTO, Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.prompt_state import UNWATCHED, PromptState, watch_key
from dispatch_tui.model.question import NATURE
from dispatch_tui.model.retelling import retold_answers, retold_assignment
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.profile.prompting import Timer
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.premises import same_building
from dispatch_tui.rules.told import facts_to_tell

_LEFT_BEHIND = (
    *("premise", "history", "raised", "jurisdiction", "jurisdiction-changed", "routed"),
    *("channel-changed", "channel-shared", "channel-reclaimed", "moved-off", "moved-back"),
    *("assist", "secure", "stack-ready", "queue-ready"),
)
"""Marks about the duplicate's own place and channel. A call for help moves only while it stands."""


def merge(act: CommandContext) -> None:
    """Fold a duplicate into another call, which keeps the more urgent type and all of the facts."""
    twin, kept = (open_call(act, number) for number in act.command.numbers)
    if twin.id == kept.id:
        raise Refusal(f"#{twin.number} cannot be merged into itself.")
    if act.scene(twin).concealed and not act.scene(kept).concealed:
        raise Refusal(
            f"#{twin.number}'s place is kept off the air. Use: merge #{kept.number} #{twin.number}"
        )
    clocks = [c for c in act.agenda.clocks(act.board) if c.call in (twin.id, kept.id)]
    running = {c.id: c.rule for c in clocks if c.call == kept.id and isinstance(c.rule, Timer)}
    standing = {watch_key(c.id, c.subject) for c in clocks if c.call == twin.id and c.standing}
    if kept.moments.get("scheduled", act.now) > twin.moments.get("scheduled", act.now):
        act.record(ev.Scheduled(None, call=kept.id))
    _carry_words(act, twin, kept)
    subjects = {id: id for id in _carry_parties(act, twin, kept)}
    _carry_marks(act, twin, kept, running)
    _carry_worksheet(act, twin, kept)
    if twin.channels and not kept.channels:
        act.record(ev.ChannelsSet(twin.channels, twin.channel_rule, call=kept.id))
    for mayday in twin.open_maydays:
        carry_mayday(act, twin, mayday, kept, mayday.unit, mayday.channel)
        subjects[mayday.subject] = act.fresh(kept).maydays[-1].subject
    watches = dict(_watches(act, twin, kept, subjects, running, standing))
    said = {name: at for name, at in twin.moments.items() if name == "said.mayday"}
    if watches or (said and not kept.open_maydays):
        act.record(ev.PromptsCarried(watches, {} if kept.open_maydays else said, call=kept.id))
    if twin.needs_assistance:
        act.mark(kept, "assist", twin.remarks["assist"])
    if twin.id in act.board.damage:
        act.record(ev.DamageRelayed((twin.id,), f"{MERGED_INTO}{kept.number}"))
    give_turn_back(act, twin)
    close_call(act, twin, f"{MERGED_INTO}{kept.number}")
    if twin.command and not kept.command:
        act.record(ev.CommandTaken(twin.commanders[-1], twin.command, call=kept.id))
    act.select(kept)


def _carry_words(act: CommandContext, twin: Call, kept: Call) -> None:
    """As if they had come by `update`. What the kept call has no room for becomes a note."""
    theirs, ours = twin.details.given(), kept.details.given()
    fields = {name: value for name, value in theirs.items() if name not in (*ours, *twin.derived)}
    if _is_graver(act, twin, kept):
        fields |= {"type": twin.details.type, "nature": twin.details.nature}
    elif twin.details.type != kept.details.type:
        fields.pop("nature", None)
    if "level" in theirs and "level" in ours:
        fields["level"] = max(theirs["level"], ours["level"], key=_level_rank)
    if theirs.get("detail", "").casefold() not in ours.get("detail", "").casefold():
        fields["detail"] = ", ".join(filter(None, (ours.get("detail"), theirs["detail"])))
    if kept.details.address == NOWHERE:
        fields["address"] = twin.details.address
    elif not same_building(twin, kept) and kept.details.box:
        fields = {name: value for name, value in fields.items() if name not in ("apt", "cross")}
    change_fields(act, kept, fields)
    now = act.fresh(kept).details.given()
    lost = {
        name: v for name, v in ours.items() if name in ("type", "nature") and now.get(name) != v
    }
    left = {name: v for name, v in theirs.items() if v not in now.get(name, "")}
    others = "".join(f", {name} {value}" for name, value in (*lost.items(), *left.items()))
    for text in (f"Merged from #{twin.number}{others}", *twin.notes):
        act.record(ev.Noted(text, call=kept.id))


def _level_rank(level: str) -> int:
    return LEVELS.index(level) if level in LEVELS else -1


def _is_graver(act: CommandContext, twin: Call, kept: Call) -> bool:
    """A call that only holds an emergency, or whose nature is unknown, has no type to speak of."""
    vague = [NATURE in c.questions or c.details.address == NOWHERE for c in (twin, kept)]
    if any(vague):
        return not vague[0]
    priority = act.profile.manual.priority
    return priority(twin.details.type, "") < priority(kept.details.type, "")


def _carry_parties(act: CommandContext, twin: Call, kept: Call) -> list[str]:
    """Each with its own times and what it was told. Returns those that are new to the kept call."""
    statuses = {each.party.id: act.board.unit(each.party.id).name for each in twin.assigned}
    release(act, twin, twin.assigned, ReleaseReason.MERGED)
    moved = []
    for each in twin.assigned:
        id = each.party.id
        if each.occasion is not PageReason.PREALERT:
            end_prealert(act, kept, each.party)
        if act.fresh(kept).has(id):
            story = retold_answers(each, kept)
        else:
            story = retold_assignment(
                replace(each, told=each.told or facts_to_tell(twin)), kept, statuses[id]
            )
            moved.append(id)
        for event, at in story:
            act.record(event, at)
    return moved


def _carry_marks(act: CommandContext, twin: Call, kept: Call, running: Mapping[str, Timer]) -> None:
    """None that would quiet a clock of the kept call: the duplicate's PAR was not of its crews."""
    quieting = {name for t in running.values() for name in (*t.stops, *t.taken, *t.answered_by)}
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


def _watches(
    act: CommandContext,
    twin: Call,
    kept: Call,
    subjects: Mapping[str, str],
    running: Mapping[str, Timer],
    standing: set[str],
) -> Iterator[tuple[str, PromptState]]:
    """A moved party's prompts go with it, and what was answered on the duplicate stays answered."""
    manual = act.profile.manual
    for key, state in twin.watches.items():
        id, _, subject = key.partition(" ")
        state = replace(state, standing=key in standing)
        if subject in subjects:
            yield watch_key(id, subjects[subject]), state
        elif subject or id not in manual.clocks or manual.clocks[id].again or id == "duplicate":
            continue
        elif id in manual.triggers and state.raised and not state.standing:
            yield (
                key,
                replace(
                    kept.watches.get(key, UNWATCHED),
                    raised=act.now,
                    standing=False,
                    causes=(*state.causes, *kept.watches.get(key, UNWATCHED).causes),
                ),
            )
        elif id not in running and key not in kept.watches and id in manual.timers:
            yield key, state
