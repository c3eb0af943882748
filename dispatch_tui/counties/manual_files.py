"""A manual from its TOML files: checked, and each problem traced to its line."""

import re
from collections.abc import Iterable, Sequence

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from dispatch_tui.counties.consistency import Tables, inconsistencies, section, unknown_pagers
from dispatch_tui.counties.folders import KeyPath, ProfileFolder
from dispatch_tui.counties.merging import merge, set_twice
from dispatch_tui.counties.names import names_in
from dispatch_tui.counties.nature_tables import nature_faults
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.model.errors import did_you_mean
from dispatch_tui.model.roster import Roster
from dispatch_tui.profile.keys import keys_at
from dispatch_tui.profile.manual import Manual

_TRUE_OR_FALSE = "It must be true or false, with no quotes."
_PLAINLY = {
    "missing": "It is needed, and is not there.",
    "string_type": "It must be text, in quotes.",
    "bool_type": _TRUE_OR_FALSE,
    "bool_parsing": _TRUE_OR_FALSE,
    "int_type": "It must be a whole number.",
    "int_parsing": "It must be a whole number.",
    "int_from_float": "It must be a whole number.",
    "tuple_type": 'It must be a list, such as ["a", "b"].',
    "dict_type": "It must be a table.",
    "model_type": "It must be a table.",
    "string_too_short": "It cannot be empty.",
    "too_short": "It cannot be empty.",
}


def read_manual(
    folders: Sequence[ProfileFolder],
    roster: Roster,
    columns: Iterable[str],
    problems: list[ProfileProblem],
) -> Manual | None:
    merged = merge(folders)
    faults = [*merged.faults, *inconsistencies(merged.tables)]
    for folder in (each for each in folders if not each.is_bundled):
        problems += set_twice(folder)
        for file in folder.files if roster.departments else ():
            faults += unknown_pagers(file.tables, roster)
    names = names_in(merged.tables, merged.switched_off, roster, columns)
    manual = None
    try:
        manual = Manual.model_validate(merged.tables, context=names)
    except ValidationError as error:
        faults += [(each["loc"], _cause(each, merged.tables)) for each in error.errors()]
    if manual and not folders[-1].is_bundled:
        faults += (
            each for file in folders[-1].files for each in nature_faults(file.tables, manual)
        )
    problems += [_traced(folders, keys, cause) for keys, cause in faults]
    return manual


def _cause(error: ErrorDetails, tables: Tables) -> str:
    keys = error["loc"]
    if error["type"] == "extra_forbidden":
        if keys[2:] == ("off",):
            return _TRUE_OR_FALSE
        return f"No such key.{did_you_mean(str(keys[-1]), keys_at(keys[:-1]))}"
    if error["type"] == "missing" and keys[2:] == ("source",):
        others = section(tables, str(keys[0])).keys() - {keys[1]}
        near = did_you_mean(str(keys[1]), others).replace("mean", "mean to change")
        return f"A new rule names its section of the manual.{near}"
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "It must")
    return _PLAINLY.get(error["type"], message.rstrip(".") + ("" if message[-1] == "?" else "."))


def _traced(folders: Sequence[ProfileFolder], keys: KeyPath, cause: str) -> ProfileProblem:
    """The last file to set the key is the one to mend."""
    files = [(folder, file) for folder in folders for file in folder.files]
    folder, file = max(reversed(files), key=lambda pair: pair[1].depth_of(keys))
    if folder.is_bundled and not folders[-1].is_bundled:
        cause += " You inherit this: set it in a file of your own, or switch its rule off."
    culprit = re.search("`([^`]+)`", cause)
    line = file.line_of(keys, having=culprit[1] if culprit else "")
    name = ".".join(key for key in keys if isinstance(key, str) and key != "[key]")
    return ProfileProblem(file.path, line, name, cause)
