"""Writing a small, commented, working county for a supervisor to edit."""

import json
import os
from pathlib import Path
from string import Template

from dispatch_tui.counties.folders import BASE, MAIN_FILE, bundled_names, toml_files
from dispatch_tui.counties.load import load_profile
from dispatch_tui.counties.roster_files import REQUIRED_COLUMNS, table_files
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.profile.profile import Profile
from dispatch_tui.system.resources import bundled


def write_starter(folder: Path, extends: str | None) -> list[str]:
    """The names of the files written. If any of them is there already, none is written."""
    parent = load_profile(extends or BASE)
    files = _starter(folder, parent)
    try:
        tables = (table_files(folder, name) for name in REQUIRED_COLUMNS if folder.is_dir())
        present = [*toml_files(folder), *(file for found in tables for file in found)]
        if present:
            raise UnusableInput(f"{present[0]} is there already. Name a new folder.")
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in files.items():
            with (folder / name).open("x", encoding="utf-8") as file:
                file.write(text)
    except OSError as error:
        raise UnusableInput(f"Cannot write {folder}: {error.strerror}.") from None
    return list(files)


def _starter(folder: Path, parent: Profile) -> dict[str, str]:
    """A county that extends another's rules gets no examples that would override them."""
    samples = bundled("data") / "starter"
    rules = "rules.toml" if parent.source == BASE else "changes.toml"
    names = (MAIN_FILE, rules, *(f"{table}.csv" for table in REQUIRED_COLUMNS))
    files = {name: (samples / name).read_text(encoding="utf-8") for name in names}
    settings = {
        "extends": _as_seen_from(folder, parent.source),
        "name": folder.resolve().name.replace("-", " ").replace("_", " ").title(),
        "timezone": parent.zone.key,
    }
    quoted = {key: json.dumps(value, ensure_ascii=False) for key, value in settings.items()}
    return files | {MAIN_FILE: Template(files[MAIN_FILE]).substitute(quoted)}


def _as_seen_from(folder: Path, source: str) -> str:
    """So that the two folders can be moved together."""
    if source in bundled_names():
        return source
    try:
        return Path(os.path.relpath(source, folder.resolve())).as_posix()
    except ValueError:  # They are on different drives.
        return source
