"""A county's modes, priorities, police agencies and tow lists in plain words."""

from collections.abc import Iterator

from dispatch_tui.counties import plain_words as plain
from dispatch_tui.counties.outline import OutlineEntry
from dispatch_tui.model.text import listed
from dispatch_tui.profile.manual import Manual


def modes(manual: Manual) -> Iterator[OutlineEntry]:
    for id, mode in manual.modes.items():
        paper = mode.rip_and_run and (plain.condition_words(mode.rip_and_run) or "always")
        lines = (
            *mode.changes,
            "It can be declared for some departments only." if mode.by_department else "",
            f"The marker is on {listed(mode.marker)}." if mode.marker else "",
            "Stations report when they are manned." if mode.roll else "",
            f"A manned station gets a call by rip and run {paper}." if paper else "",
        )
        yield OutlineEntry(f"{id}: {mode.title}", mode.source, lines)


def priorities(manual: Manual) -> Iterator[OutlineEntry]:
    for id, rule in manual.priorities.items():
        condition = plain.condition_words(rule) or "always"
        yield OutlineEntry(id, rule.source, [f"Priority {rule.priority}, {condition}."])


def agencies(manual: Manual) -> Iterator[OutlineEntry]:
    for id, rule in manual.agency_rules.items():
        names = listed(name.replace("{{ ", "‹").replace(" }}", "›") for name in rule.agencies)
        lines = (
            f"Any call, {plain.condition_words(rule) or 'whatever it is'}.",
            f"Its address or place has: {'; '.join(rule.places)}." if rule.places else "",
            f"It goes to {names}{' in turn' if len(rule.agencies) > 1 else ''}.",
        )
        yield OutlineEntry(id, rule.source, lines)


def tow_lists(manual: Manual) -> Iterator[OutlineEntry]:
    for id, rule in manual.tow_lists.items():
        calls = ", ".join(filter(None, ("Any call", plain.condition_words(rule))))
        yield OutlineEntry(id, rule.source, [f"{calls}.", f"In turn: {', '.join(rule.companies)}."])
