"""Whether a scenario makes sense, and whether this county can staff it."""

from collections.abc import Collection, Iterator, Sequence
from datetime import timedelta
from string import Formatter

from dispatch_tui.commands.table import verbs_of
from dispatch_tui.counties.folders import KeyPath, find_folder
from dispatch_tui.counties.load import load_profile
from dispatch_tui.drill.catalog import Drill, Fault, broken
from dispatch_tui.drill.coach import COACH_BLANKS, CUES
from dispatch_tui.drill.incidents import CALLER_BLANKS, boxes_for, first_known, needs_of
from dispatch_tui.drill.scenario import (
    ANY_KIND,
    CallStory,
    EventStory,
    Scenario,
    ScenarioAction,
    UnitRole,
)
from dispatch_tui.model.call import LEVELS
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.model.text import counted, listed
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.places import can_serve


def county_for(drill: Drill, named: str | None = None) -> Profile:
    """The county named, or else the scenario's own. Raises `BrokenScenario` if they do not fit."""
    if not named:
        try:
            named = str(find_folder(drill.profile, drill.file.path.parent))
        except UnusableInput as error:
            raise broken(drill.file, [(("profile",), str(error))]) from None
    profile = load_profile(named)
    require_fit(drill, profile)
    return profile


def require_fit(drill: Drill, profile: Profile) -> None:
    if faults := list(_faults(drill.scenario, profile)):
        raise broken(drill.file, faults)


def _faults(scenario: Scenario, profile: Profile) -> Iterator[Fault]:
    for name, story in scenario.calls.items():
        yield from _of_call(scenario, profile, ("calls", name), story)
    for name, crew in scenario.crews.items():
        yield from _naming(("crews", name, "call"), crew.call, _incidents(scenario), "call")
        yield from _of_role(profile, ("crews", name, "unit"), crew.unit)
    for name, event in scenario.events.items():
        yield from _of_event(scenario, profile, ("events", name), event)
    verbs = verbs_of(profile)
    for name, step in scenario.steps.items():
        yield from _blanks(("steps", name, "say"), [step.say], COACH_BLANKS)
        yield from _blanks(("steps", name, "then"), [step.then], COACH_BLANKS)
        yield from _naming(("steps", name, "on"), step.on, ["", *CUES, *verbs], "cue")
        yield from _naming(("steps", name, "until"), step.until, ["", *verbs], "command")


def _incidents(scenario: Scenario, before: timedelta = timedelta.max) -> list[str]:
    return [name for name, c in scenario.calls.items() if not c.repeats and c.at < before]


def _of_call(
    scenario: Scenario, profile: Profile, keys: KeyPath, story: CallStory
) -> Iterator[Fault]:
    county = profile.manual.name
    yield from _in_time(scenario, (*keys, "at"), story.at)
    yield from _blanks((*keys, "says"), story.says, CALLER_BLANKS)
    if any("{address}" not in words for words in story.says):
        yield (*keys, "says"), "The caller has to give the place. Put {address} in the words."
    links = {"near": story.near, "repeats": story.repeats, "namesake": story.namesake}
    for key, other in links.items():
        earlier = ["", *_incidents(scenario, story.at)]
        yield from _naming((*keys, key), other, earlier, "earlier call")
    if len(given := [key for key, value in {**links, "box": story.box}.items() if value]) > 1:
        yield (*keys, given[1]), f"{listed(given)} each say where it is. Keep one."
    yield from _naming((*keys, "level"), story.level, ["", *LEVELS], "level")
    if story.box and not profile.roster.box(story.box):
        yield from _naming((*keys, "box"), story.box, list(profile.roster.boxes), "box")
    if story.by:
        yield from _of_role(profile, (*keys, "by"), story.by)
    if story.repeats:
        return
    if not story.type:
        yield (*keys, "type"), "It is needed, and is not there."
    elif not (code := first_known(story.type, profile.manual.types)):
        yield from _naming((*keys, "type"), story.type[0], profile.manual.types, "call type")
    elif not (boxes := boxes_for(profile, code, story.level)):
        needs = listed(needs_of(profile, code, story.level), "or") or "plan"
        yield (*keys, "type"), f"{county} cannot staff a {code}: no box has any {needs} due."
    elif story.namesake and len({box.town for box in boxes}) < 2:
        yield (*keys, "namesake"), f"It needs two towns, and {county} has boxes in only one."


def _of_event(
    scenario: Scenario, profile: Profile, keys: KeyPath, event: EventStory
) -> Iterator[Fault]:
    yield from _in_time(scenario, (*keys, "at"), event.at)
    yield from _of_role(profile, (*keys, "unit"), event.unit)
    if event.does.is_on_scene and not event.call:
        yield (*keys, "does"), f'It happens on a scene. Name its call, as in call = "{keys[-1]}".'
    yield from _naming((*keys, "call"), event.call, ["", *_incidents(scenario)], "call")
    manual = profile.manual
    known = {
        ScenarioAction.ALARM: list(manual.alarms),
        ScenarioAction.MODE: list(manual.modes),
    }.get(event.does)
    if known is not None and not first_known(event.name, known):
        offered = listed(known, "or") or "none"
        yield (*keys, "name"), f"It must name one {event.does} of {manual.name}'s: {offered}."


def _of_role(profile: Profile, keys: KeyPath, role: UnitRole) -> Iterator[Fault]:
    kinds = {ANY_KIND, *profile.manual.unit_types}
    kinds.update(kind for unit in profile.roster.units for kind in unit.kinds)
    yield from _naming(keys, role.kind, kinds, "type of unit")
    have = sum(
        role.kind == ANY_KIND or can_serve(profile, u, role.kind) for u in profile.roster.units
    )
    if role.kind in kinds and have <= (role.place or 0):
        needs = counted((role.place or 0) + 1, f"{role.kind} unit")
        yield keys, f"{profile.manual.name} cannot staff it: it takes {needs}, and has {have}."


def _in_time(scenario: Scenario, keys: KeyPath, at: timedelta) -> Iterator[Fault]:
    if at >= timedelta(minutes=scenario.minutes):
        yield keys, f"That is after the drill's end, at {counted(scenario.minutes, 'minute')}."


def _naming(keys: KeyPath, name: str, known: Collection[str], noun: str) -> Iterator[Fault]:
    if name not in known:
        yield keys, f"No {noun} `{name}`.{did_you_mean(name, known)}"


def _blanks(keys: KeyPath, texts: Sequence[str], known: Collection[str]) -> Iterator[Fault]:
    for text in texts:
        try:
            blanks = list(Formatter().parse(text))
        except ValueError:
            yield keys, "A brace is not paired. A blank is written like {address}."
            continue
        for _, name, form, conversion in blanks:
            if name is not None and (name not in known or form or conversion):
                offered = listed((f"{{{each}}}" for each in known), "or")
                yield keys, f"No blank like {{{name}}}. There is {offered}."
