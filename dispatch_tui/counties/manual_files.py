"""A manual from its TOML files: merged key by key, checked, and each problem traced to its line."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from dispatch_tui.commands.table import VERBS
from dispatch_tui.counties.folders import Folder, KeyPath, TomlFile
from dispatch_tui.counties.names import names_in
from dispatch_tui.counties.problems import Problem
from dispatch_tui.model.errors import did_you_mean
from dispatch_tui.profile.keys import keys_at
from dispatch_tui.profile.manual import Manual
from dispatch_tui.profile.templates import variables_in

_PLAINLY = {
    "missing": "It is needed, and is not there.",
    "string_type": "It must be text, in quotes.",
    "bool_type": "It must be true or false, with no quotes.",
    "bool_parsing": "It must be true or false, with no quotes.",
    "tuple_type": 'It must be a list, such as ["a", "b"].',
    "dict_type": "It must be a table.",
    "model_type": "It must be a table.",
    "too_short": "It cannot be empty.",
}


def read_manual(
    folders: Sequence[Folder], columns: Iterable[str], problems: list[Problem]
) -> Manual | None:
    tables: dict[str, Any] = {}
    for folder in folders:
        own: dict[str, Any] = {}
        for file in reversed(folder.files):
            own = _merged(own, file.tables)
        replaced = own.get("replaces")
        for section in map(str, replaced if isinstance(replaced, list) else ()):
            tables.pop(section, None)
        tables = _merged(tables, own)
    switched_off = _switch_off(tables)
    files = [file for folder in folders for file in folder.files]
    faults = list(_inconsistencies(tables))
    manual = None
    try:
        manual = Manual.model_validate(tables, context=names_in(tables, switched_off, columns))
    except ValidationError as error:
        faults += [(each["loc"], _cause(each)) for each in error.errors()]
    problems += [_traced(files, keys, cause) for keys, cause in faults]
    return manual


def _merged(base: dict[str, Any], over: dict[str, Any]) -> dict[str, Any]:
    """New keys come first, so that where the first match wins, a county's own rules do."""
    merged = {key: value for key, value in over.items() if key not in base}
    for key, old in base.items():
        new = over.get(key, old)
        is_table = isinstance(old, dict) and isinstance(new, dict)
        merged[key] = _merged(old, new) if is_table else new
    return merged


def _switch_off(tables: dict[str, Any]) -> dict[str, Any]:
    """Take out, and return, each entry that has `off = true` or was set to `false`."""
    removed: dict[str, Any] = {}
    for section, entries in tables.items():
        if not isinstance(entries, dict):
            continue
        kept = {}
        for name, entry in entries.items():
            rest = (
                {k: v for k, v in entry.items() if k != "off"} if isinstance(entry, dict) else entry
            )
            if entry is False or (isinstance(entry, dict) and entry.get("off") is True):
                removed.setdefault(section, {})[name] = entry
            else:
                kept[name] = rest
        tables[section] = kept
    return removed


def _inconsistencies(tables: dict[str, Any]) -> Iterator[tuple[KeyPath, str]]:
    """What no one value shows."""

    def section(name: str) -> dict[str, Any]:
        found = tables.get(name)
        return found if isinstance(found, dict) else {}

    for name in ("short_forms", "statuses"):
        for word in section(name):
            if word in VERBS:
                yield (name, word), f"`{word}` is a command already."
            elif not re.fullmatch(r"[a-z][a-z0-9-]*", word):
                yield (name, word), "It must be one word, in small letters."
    for name in ("triggers", "schedules"):
        for id in section(name).keys() & section("timers").keys():
            yield (name, id), f"There is a timer `{id}` too. Give this rule another name."
    phrases = section("phrases")
    for name in phrases:
        reached = _phrases_in(phrases[name], phrases)
        for other in reached:
            reached += [new for new in _phrases_in(phrases[other], phrases) if new not in reached]
        if name in reached:
            yield ("phrases", name), "The phrase has itself in it."


def _phrases_in(template: object, phrases: dict[str, Any]) -> list[str]:
    try:
        return [name for name in variables_in(str(template)) if name in phrases]
    except ValueError:
        return []


def _cause(error: ErrorDetails) -> str:
    if error["type"] == "extra_forbidden":
        *table, key = error["loc"]
        return f"No such key.{did_you_mean(str(key), keys_at(tuple(table)))}"
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "It must")
    return _PLAINLY.get(error["type"], message.rstrip(".") + ("" if message[-1] == "?" else "."))


def _traced(files: Sequence[TomlFile], keys: KeyPath, cause: str) -> Problem:
    """The last file to set the key is the one to mend."""
    file = max(reversed(files), key=lambda file: file.depth_of(keys))
    name = ".".join(key for key in keys if isinstance(key, str))
    return Problem(file.path, file.line_of(keys), name, cause)
