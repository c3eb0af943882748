"""A county's rules in plain words, for its supervisor to hold against the manual."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from dispatch_tui.counties import describe_operations as operations
from dispatch_tui.counties import plain_words as plain
from dispatch_tui.counties.describe_prompts import clock_entry, schedule_entry
from dispatch_tui.counties.outline import OutlineEntry, laid_out, quoted
from dispatch_tui.counties.samples import SampleCall, SampleCalls
from dispatch_tui.model.announcement import Tone
from dispatch_tui.model.errors import Refusal, did_you_mean
from dispatch_tui.model.narration.units import STATUS_WORDS
from dispatch_tui.model.text import counted, listed, span_words
from dispatch_tui.profile.manual import CautionRule, Manual, Readback, RefusalRule, Script, UnitType
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.matching import Condition
from dispatch_tui.rules.scripts import is_about_a_call, worded

_OF_ONE_PARTY = ("transfer", "standby", "command", "fill", "special", "info")


def summary(profile: Profile) -> str:
    manual, roster = profile.manual, profile.roster
    counts = (
        counted(len(manual.scripts), "script"),
        counted(len(manual.clocks) + len(manual.schedules), "prompt"),
        counted(len(manual.channels), "channel"),
        counted(len(roster.units), "sample unit" if profile.is_sample else "unit"),
        f"{len(roster.boxes)} {'box' if len(roster.boxes) == 1 else 'boxes'}",
    )
    return f"{manual.name}: {', '.join(counts)}."


def doubts(profile: Profile) -> Iterator[str]:
    """What is allowed, and yet is more often a slip than a choice."""
    manual, roster = profile.manual, profile.roster
    known = {*manual.unit_types, *(kind for plan in manual.plans.values() for kind in plan.units)}
    for unit in roster.units:
        for kind in (kind for kind in unit.kinds if kind not in known):
            yield f"No plan asks for {unit.id}'s type, `{kind}`.{did_you_mean(kind, known)}"
        if re.search(r"(?i)\w +truck\b", cell := roster.column(unit.id, "type")) and (
            "truck" in unit.kinds[1:] and unit.kinds[0] in known
        ):
            both = f"{unit.id}'s type, `{cell}`, is read as {listed(unit.kinds)}."
            yield f"{both} If it is both, put a comma between them. If not, write one."
    for id in (each.id for each in roster.departments):
        if roster.column(id, "tone_b") and not roster.column(id, "tone_a"):
            yield f"Department {id} has a tone_b and no tone_a, so it is paged with one long tone."


def describe(profile: Profile) -> list[str]:
    manual, samples = profile.manual, SampleCalls(profile)
    clocks = {id: clock_entry(id, rule, samples) for id, rule in manual.clocks.items()}
    sections: dict[str, Iterable[OutlineEntry | str]] = {
        "Settings": _settings(profile),
        "Call types": _call_types(manual),
        "Natures: some everyday names of each type": _natures(manual),
        "Unit types": _unit_types(profile),
        "Response plans: the first that fits": _plans(manual),
        "Channels": _channels(manual),
        "Channel rules: the first that fits": _channel_rules(manual),
        "Scripts: for each command, the first that fits": _scripts(manual, samples),
        "Readbacks: the first that fits": _replies(manual.readbacks, samples),
        "Refusals": _replies(manual.refusals, samples),
        "Cautions": _replies(manual.cautions, samples),
        "Modes": operations.modes(manual),
        "Priorities: the first that fits": operations.priorities(manual),
        "Police agencies: the first that fits": operations.agencies(manual),
        "Tow lists: the first that fits": operations.tow_lists(manual),
        "Timers": (clocks[id] for id in manual.timers),
        "Triggers": (clocks[id] for id in manual.triggers),
        "Schedules": (schedule_entry(id, r, samples) for id, r in manual.schedules.items()),
        "Checklists": _checklists(manual),
        "Cards": (
            OutlineEntry(c.title, c.source, c.text.splitlines()) for c in manual.cards.values()
        ),
    }
    return [
        summary(profile),
        "The samples are of an invented call. What it lacks is shown by name, as ‹text›.",
        *(line for heading, entries in sections.items() for line in laid_out(heading, entries)),
    ]


def _settings(profile: Profile) -> Iterator[str]:
    manual = profile.manual
    yield f"Times are those of {manual.timezone.key}. A recommendation names {manual.pages}."
    yield f"A snoozed prompt is back in {span_words(manual.snooze)}."
    yield f"A call of priority {manual.hold_from} or a higher number can be held."
    lists = {
        "Alarms": manual.alarms,
        "Dispositions": manual.dispositions,
        "Reasons to be out of service": manual.out_of_service_reasons,
        "LUNAR": manual.lunar,
        "Posts on a worksheet": manual.roles,
        "Benchmarks": manual.benchmarks,
        "Never announced by place": [code for code, kind in manual.types.items() if kind.concealed],
        "On the damage report": [code for code, kind in manual.types.items() if kind.damage],
        "Marks": list(manual.marks),
        "Statuses": [f"{id} (as {STATUS_WORDS[own.like]})" for id, own in manual.statuses.items()],
        "Notices": [f"{id} ({notice.source})" for id, notice in manual.notices.items()],
        "Short forms": [f"{short} = {long}" for short, long in manual.short_forms.items()],
    }
    yield from (f"{label}: {', '.join(items)}." for label, items in lists.items() if items)
    for name, field in manual.fields.items():
        yield f"Field {name}{', never announced' if field.private else ''}: {field.about}."


def _call_types(manual: Manual) -> Iterator[str]:
    for name, kind in manual.classes.items():
        types = [f"{code} ({t.spoken})" for code, t in manual.types.items() if t.class_ == name]
        level = f", {kind.level} if no level is given" if kind.level else ""
        if types:
            yield f"{name}{level}: {', '.join(types)}."


def _natures(manual: Manual) -> Iterator[str]:
    """The first name of each group, so that a county's own, which come first, are shown."""
    names: dict[str, list[str]] = {}
    for group in (each for each in manual.natures.values() if not each.ask):
        if code := manual.nature_index.type_of(group):
            names.setdefault(code, []).extend((*group.names, *group.alone)[:1])
    yield from (f"{code}: {', '.join(names[code])}." for code in manual.types if names.get(code))


def _unit_types(profile: Profile) -> Iterator[str]:
    types = profile.manual.unit_types
    stock = Counter(kind for unit in profile.roster.units for kind in unit.kinds)
    for name in dict.fromkeys([*stock, *types]):
        kind = types.get(name, UnitType())
        traits = (
            f"{stock[name]} on the roster",
            kind.crew and f"understaffed below {kind.crew}",
            kind.filled_by and f"its place can be filled by {listed(kind.filled_by, 'or')}",
            kind.cover and f"an area is uncovered when its nearest {kind.cover} have none free",
            kind.by_name and "paged by name",
            kind.countywide and "drawn from the whole county",
        )
        yield f"{name}: {'; '.join(str(trait) for trait in traits if trait)}."
    yield from doubts(profile)


def _plans(manual: Manual) -> Iterator[str]:
    for id, plan in manual.plans.items():
        occasion = f"the {plan.alarm} alarm adds" if plan.alarm else "send"
        units = plain.needs_words(plan.units) or "nobody"
        occasion = f"under {plan.mode}, {occasion}" if plan.mode else occasion
        yield f"{id}: {plain.condition_words(plan) or 'otherwise'}, {occasion} {units}."


def _channels(manual: Manual) -> Iterator[str]:
    for name, channel in manual.channels.items():
        spoken = channel.spoken and f"said “{channel.spoken}”"
        relief = f"in a mayday, relieved by {channel.relief[0]}" if channel.relief else ""
        notes = "; ".join(filter(None, (channel.use, channel.frequency, spoken, relief)))
        yield f"{name}: {notes}" if notes else name


def _channel_rules(manual: Manual) -> Iterator[OutlineEntry]:
    for id, rule in manual.channel_rules.items():
        pool = f"the first free of {', '.join(rule.pool)}"
        given = listed([*rule.also, f"{rule.pool[0]}, shared" if rule.shared else pool])
        lines = (
            _occasion(rule, "Any call"),
            f"It gets {given}{', besides its own channel' if rule.adds else ''}.",
            "A call that comes to fit is moved." if rule.moves else "",
        )
        yield OutlineEntry(id, rule.source, lines)


def _occasion(rule: Condition, subject: str) -> str:
    return ", ".join(filter(None, (subject, plain.condition_words(rule)))) + "."


def _scripts(manual: Manual, samples: SampleCalls) -> Iterator[OutlineEntry]:
    earlier: list[Script] = []
    for id, script in manual.scripts.items():
        sample = _sample_for(id, script, earlier, samples)
        earlier.append(script)
        try:
            parts = worded(sample, script)
            said = " ".join(f"[{p.tone}]" if isinstance(p, Tone) else p.words for p in parts)
        except Refusal as fault:
            said = str(fault)
        command = f"On {listed(script.on, 'or')}" if script.on else f"On announce {id}"
        yield OutlineEntry(id, script.source, (_occasion(script, command), f"♪ {said}"))


def _sample_for(id: str, script: Script, earlier: list[Script], samples: SampleCalls) -> SampleCall:
    """It is shown for the first of its commands that no earlier script always takes."""
    always = {verb for other in earlier if not other.when for verb in other.on if not other.unless}
    verb = next((verb for verb in script.on if verb not in always), "announce")
    station = samples.profile.roster.departments[1:2]
    offering = [r for r in samples.profile.manual.clocks.values() if r.action.endswith(f" {id}")]
    sample = samples.fitting(
        script,
        *offering[:1],
        needs=script.needs,
        rivals=[other for other in earlier if verb in other.on],
        single=verb in _OF_ONE_PARTY,
        verb=verb,
        station=[department.id for department in station],
        station_name=[department.name for department in station],
    )
    if verb == "command":
        return samples.under_way(sample, with_command=True)
    if verb in ("prealert", "standby"):
        sample.who = list(filter(None, [samples.profile.roster.party(sample.home)]))
    elif verb in ("announce", "info") and not is_about_a_call(sample, script):
        sample.who = []
    return sample


def _replies(
    rules: Mapping[str, Readback | RefusalRule], samples: SampleCalls
) -> Iterator[OutlineEntry]:
    needs = ("status_words", "spelled", "remark", "minutes")
    for id, rule in rules.items():
        verb = rule.on[0] if rule.on else ""
        text = ["text"] if verb in ("mark", "spell") else []
        sample = samples.fitting(rule, needs=[*needs, *text], single=True, verb=verb)
        status = "available" if verb == "clear" else verb
        sample.given["status_words"] = next((w for s, w in STATUS_WORDS.items() if s == status), "")
        sample = samples.under_way(sample, with_command=verb in ("command", "report"))
        phrases = rule.phrases if isinstance(rule, CautionRule) else ()
        lines = (
            _occasion(rule, f"On {listed(rule.on, 'or')}"),
            f"Only for text that has: {'; '.join(phrases)}." if phrases else "",
            quoted(sample, rule.text) if rule.text else "Nothing is said.",
        )
        yield OutlineEntry(id, rule.source, lines)


def _checklists(manual: Manual) -> Iterator[OutlineEntry]:
    for id, checklist in manual.checklists.items():
        steps = [f"{number}. {step}" for number, step in enumerate(checklist.steps, 1)]
        yield OutlineEntry(f"{id}: {checklist.title}", checklist.source, steps)
