"""One set of tables from many files: what a county inherits, changes and switches off."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from dispatch_tui.counties.consistency import NAMED_BY, Tables, actions, section
from dispatch_tui.counties.folders import KeyPath, ProfileFolder
from dispatch_tui.counties.nature_tables import unneeded_types, with_names_added
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.model.errors import did_you_mean
from dispatch_tui.profile.manual import Manual

_WHOLE = ("when", "unless", "units", "offer")
"""A rule's keys that are tables and yet one value. Half of an inherited one would be a surprise."""

_DEFINED_BY = {"timers": "starts", "triggers": "on", "schedules": "at", "scripts": "say"}
_YIELDING = (
    *("correction", "shortfall", "re-alert", "reopen", "queued", "scheduled"),
    *("still-enroute", "still-staged", "no-contact", "disagreement"),
)
"""A county may have had its own rule by one of these names before generic did, and keeps it."""


@dataclass(slots=True)
class MergedTables:
    """A county's TOML tables, laid over those that it inherits."""

    tables: Tables = field(default_factory=dict)
    switched_off: Tables = field(default_factory=dict)
    faults: list[tuple[KeyPath, str]] = field(default_factory=list)


def merge(folders: Sequence[ProfileFolder]) -> MergedTables:
    merged = MergedTables()
    base: Tables = {}
    for folder in folders:
        own: Tables = {}
        for file in reversed(folder.files):
            own = _overlaid(own, file.tables)
        merged.faults += _unmatched(own, merged.tables)
        dropped = {name: merged.tables.pop(name, None) for name in _replaced(own)}
        merged.tables |= _still_offered(dropped, merged.tables)
        _yield_to(own, merged.tables)
        inherited, merged.tables = merged.tables, _overlaid(merged.tables, own)
        for table in ("natures", "signs"):
            if section(own, table):
                merged.tables[table] = with_names_added(own, inherited, merged.tables, table)
        base = base or own
    for name in list(merged.tables):
        if entries := section(merged.tables, name):
            off = merged.switched_off[name] = {id: e for id, e in entries.items() if _is_off(e)}
            merged.tables[name] = {id: _less_off(e) for id, e in entries.items() if id not in off}
    for code in unneeded_types(merged.tables, base):
        merged.switched_off["types"][code] = merged.tables["types"].pop(code)
    return merged


def set_twice(folder: ProfileFolder) -> Iterator[ProfileProblem]:
    """Two files of one folder are equals, so neither may quietly win."""
    for first, second in combinations(folder.files, 2):
        for keys in _in_both(first.tables, second.tables, ()):
            cause = f"It is also set on line {first.line_of(keys)} of {first.path.name}."
            yield ProfileProblem(second.path, second.line_of(keys), ".".join(map(str, keys)), cause)


def _in_both(first: Tables, second: Tables, above: KeyPath) -> Iterator[KeyPath]:
    for key in first.keys() & second.keys():
        if _merges(first[key], second[key], (*above, key)):
            yield from _in_both(first[key], second[key], (*above, key))
        else:
            yield (*above, key)


def _merges(old: object, new: object, keys: KeyPath) -> bool:
    is_whole = len(keys) > 2 and keys[-1] in _WHOLE
    return isinstance(old, dict) and isinstance(new, dict) and not is_whole


def _overlaid(base: Tables, over: Tables, above: KeyPath = ()) -> Tables:
    """New keys come first, so that where the first match wins, a county's own rules do."""
    tables = {key: value for key, value in over.items() if key not in base}
    for key, old in base.items():
        keys = (*above, key)
        if key in over and _merges(old, over[key], keys):
            tables[key] = _overlaid(old, over[key], keys)
        else:
            tables[key] = over.get(key, old)
    return tables


def _yield_to(own: Tables, inherited: Tables) -> None:
    for name, key in _DEFINED_BY.items():
        rivals = [other for other in _DEFINED_BY if (other == "scripts") == (name == "scripts")]
        for id in _YIELDING:
            entry = section(own, name).get(id)
            if isinstance(entry, dict) and {key, "source"} <= entry.keys():
                for other in (each for each in rivals if id in section(inherited, each)):
                    inherited[other] = {k: v for k, v in inherited[other].items() if k != id}


def _replaced(tables: Tables) -> list[str]:
    names = tables.get("replaces")
    return [str(name) for name in names] if isinstance(names, list) else []


def _still_offered(dropped: Tables, kept: Tables) -> Tables:
    """A county that replaces all scripts keeps those that its inherited prompts offer."""
    offered: Tables = {}
    for _, action in actions(kept):
        verb, *words = re.findall(r"[\w-]+", action) or [""]
        name = f"{NAMED_BY.get(verb)}s"
        if entries := {id: entry for id, entry in section(dropped, name).items() if id in words}:
            offered.setdefault(name, {}).update(entries)
    return offered


def _unmatched(own: Tables, inherited: Tables) -> Iterator[tuple[KeyPath, str]]:
    """A misspelled name would leave on what the county meant to be rid of."""
    for name in _replaced(own):
        if name not in Manual.model_fields:
            yield ("replaces",), f"No section `{name}`.{did_you_mean(name, Manual.model_fields)}"
    for name in own:
        known = section(inherited, name)
        for id, entry in section(own, name).items():
            is_bare = entry is False or entry == {"off": True}
            if is_bare and id not in known and name in Manual.model_fields:
                yield (name, id), f"There is no `{id}` to switch off.{did_you_mean(id, known)}"


def _is_off(entry: object) -> bool:
    return entry is False or (isinstance(entry, dict) and entry.get("off") is True)


def _less_off(entry: object) -> object:
    if isinstance(entry, dict) and entry.get("off") is False:
        return {key: value for key, value in entry.items() if key != "off"}
    return entry
