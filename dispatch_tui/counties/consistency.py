"""The faults of a manual that no one value shows. Its tables are not yet checked when they come."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from dispatch_tui.audio.catalog import bundled_catalog
from dispatch_tui.audio.patterns import pattern_for
from dispatch_tui.commands.table import VERBS
from dispatch_tui.counties.folders import KeyPath
from dispatch_tui.model.call import FIELDS
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.model.roster import Roster
from dispatch_tui.profile.templates import variables_in
from dispatch_tui.rules.context import GIVEN, OF_CALL_SIGNS
from dispatch_tui.rules.scripts import PER_DEPARTMENT
from dispatch_tui.rules.vocabulary import OF_THE_BOARD, OF_THE_CALL

Tables = dict[str, Any]
Faults = Iterator[tuple[KeyPath, str]]

_MOST_PHRASES = 100
_RULES = ("timers", "triggers", "schedules")
_TAKEN = {*OF_THE_CALL, *OF_THE_BOARD, *GIVEN, *FIELDS, "note", "notes"}
NAMED_BY = {"announce": "script", "checklist": "checklist", "mark": "mark"}
_ACTION = re.compile(r"([\w-]+)(?: +#\{\{ ?n ?\}\})?(?: +([\w-]+))?(?: |$)")


def inconsistencies(tables: Tables) -> Faults:
    yield from _clashing_names(tables)
    yield from _circular_templates(tables)
    yield from _unknown_actions(tables)
    yield from _unplayable_tones(tables)


def unknown_pagers(tables: Tables, roster: Roster) -> Faults:
    """For a county's own files only: a script that it inherits may page one that it lacks."""
    known = ["", "home", *(department.id for department in roster.departments)]
    for keys, tone in _tones(tables):
        name, _, whose = tone.partition(" ")
        if name in PER_DEPARTMENT and whose not in known:
            yield keys, f"No department `{whose}`.{did_you_mean(whose, known)}"


def section(tables: object, name: str) -> Tables:
    found = tables.get(name) if isinstance(tables, dict) else None
    return found if isinstance(found, dict) else {}


def _clashing_names(tables: Tables) -> Faults:
    for name in ("short_forms", "statuses"):
        for word in section(tables, name):
            if word in VERBS and not VERBS[word].gives_way:
                yield (name, word), f"`{word}` is a command already."
            elif not re.fullmatch(r"[a-z][a-z0-9-]*", word):
                yield (name, word), "It must be one word, in small letters."
    for name in ("fields", "phrases"):
        for word in section(tables, name):
            if word in _TAKEN:
                yield (name, word), f"`{word}` means something already. Choose another name."
            elif not re.fullmatch(r"[a-z][a-z0-9_]*", word):
                yield (name, word), "It must be small letters, with _ between its words."
    if "normal" in section(tables, "modes"):
        yield ("modes", "normal"), "`normal` is the lack of a mode. Choose another name."
    kinds: dict[str, str] = {}
    for name in _RULES:
        for id in section(tables, name):
            if (kind := kinds.setdefault(id, name)) != name:
                yield (name, id), f"There is a {kind[:-1]} `{id}` too. Give this rule another name."


def _circular_templates(tables: Tables) -> Faults:
    phrases = section(tables, "phrases")
    for name, template in phrases.items():
        if name in _reached(template, phrases):
            yield ("phrases", name), "The phrase has itself in it."
        elif _is_overgrown(template, phrases):
            yield ("phrases", name), f"It is made of more than {_MOST_PHRASES} other phrases."
    for name in _reached(tables.get("call_sign", ""), phrases):
        if name in OF_CALL_SIGNS:
            yield ("call_sign",), f"`{name}` is made of call signs. Write this.name instead."


def _variables(source: object) -> frozenset[str]:
    try:
        return variables_in(str(source))
    except ValueError:
        return frozenset()


def _reached(template: object, phrases: Tables) -> list[str]:
    """The variables of a template, and of every phrase that it leads to, up to the limit."""
    reached = list(_variables(template))
    for name in islice(filter(phrases.__contains__, reached), _MOST_PHRASES):
        reached += _variables(phrases[name]).difference(reached)
    return reached


def _is_overgrown(template: object, phrases: Tables) -> bool:
    """A phrase is worded afresh wherever it is used, so one that is reached twice counts twice."""
    worded = [template]
    for source in worded:
        worded += (phrases[name] for name in _variables(source) if name in phrases)
        if len(worded) > _MOST_PHRASES + 1:
            return True
    return False


def _unknown_actions(tables: Tables) -> Faults:
    """As far as an action is written out. What a template fills in is known only on the day."""
    verbs = [*VERBS, *section(tables, "statuses"), *section(tables, "short_forms")]
    for keys, action in actions(tables):
        if not (found := _ACTION.match(action)):
            continue
        verb, name = found[1].lower(), found[2]
        if verb not in verbs:
            yield keys, f"No command `{found[1]}`.{did_you_mean(verb, verbs)}"
        elif name and (kind := NAMED_BY.get(verb)):
            known = section(tables, f"{kind}s")
            if name.lower() not in map(str.lower, known):
                yield keys, f"No {kind} `{name}`.{did_you_mean(name, known)}"


def actions(tables: Tables) -> Iterator[tuple[KeyPath, str]]:
    for name in _RULES:
        for id, rule in section(tables, name).items():
            cases = section(rule, "cases").items()
            for keys, table in [((), rule), *((("cases", key), case) for key, case in cases)]:
                if isinstance(table, dict) and isinstance(table.get("action"), str):
                    yield (name, id, *keys, "action"), table["action"]


def _unplayable_tones(tables: Tables) -> Faults:
    catalogue = bundled_catalog()
    for keys, tone in _tones(tables):
        if tone.partition(" ")[0] in catalogue.tones:
            try:
                pattern_for(tone, {}, catalogue)
            except UnusableInput as error:
                yield keys, f"`{tone}` cannot be played. {error}"


def _tones(tables: Tables) -> Iterator[tuple[KeyPath, str]]:
    for id, script in section(tables, "scripts").items():
        for key in ("say", "again", "end") if isinstance(script, dict) else ():
            lines = script.get(key, [])
            for line in lines if isinstance(lines, list) else [lines]:
                if isinstance(line, dict) and isinstance(line.get("tone"), str):
                    yield ("scripts", id, key), line["tone"]
