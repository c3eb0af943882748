"""Finding a profile's folder, and those that it extends."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.system.resources import bundled
from dispatch_tui.tables.toml import DOTTED, KEY, read_toml

BASE = "generic"
MAIN_FILE = "profile.toml"

KeyPath = tuple[str | int, ...]


@dataclass(frozen=True)
class TomlFile:
    path: Path
    text: str
    tables: dict[str, Any]

    def depth_of(self, keys: KeyPath) -> int:
        """How many of these keys, from the first, the file has."""
        node: Any = self.tables
        for depth, key in enumerate(keys):
            if not isinstance(node, dict) or key not in node:
                return depth
            node = node[key]
        return len(keys)

    def line_of(self, keys: KeyPath, having: str = "") -> int:
        """The line that sets the longest part of this key path. tomllib keeps no positions.

        Of a value that runs over several lines, it is the first that has the word `having`.
        """
        starts = (keys[:length] for length in range(len(keys), 0, -1))
        if not (span := next(filter(None, map(self._spans.get, starts)), None)):
            return 0
        word = re.compile(rf"[^#]*(?<!\w){re.escape(having)}(?!\w)")
        return next((n for n in span if having and word.match(self._lines[n - 1])), span.start)

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def _spans(self) -> dict[KeyPath, range]:
        """The lines from where each key is first set to the next key."""
        spans, end = {}, len(self._lines) + 1
        for line, path in reversed(list(self._keys())):
            spans[path], end = range(line, end), line
        return spans

    def _keys(self) -> Iterator[tuple[int, KeyPath]]:
        table: KeyPath = ()
        for number, line in enumerate(self._lines, 1):
            if found := re.match(rf"\s*(?:\[\s*({DOTTED})\s*\]\s*(?:#|$)|({DOTTED})\s*=)", line):
                path = tuple(key.strip("\"'") for key in re.findall(KEY, found[1] or found[2]))
                table = path if found[1] else table
                yield number, path if found[1] else (*table, *path)


@dataclass(frozen=True, slots=True)
class ProfileFolder:
    path: Path
    files: tuple[TomlFile, ...]

    @property
    def is_bundled(self) -> bool:
        return self.path.parent == bundled("county_profiles")


def bundled_names() -> list[str]:
    return sorted(file.parent.name for file in bundled("county_profiles").glob(f"*/{MAIN_FILE}"))


def find_folder(name: str, beside: Path = Path()) -> Path:
    """A bundled profile's name comes first. Write `./name` for a folder that is called the same."""
    if name.lower() in bundled_names():
        return bundled("county_profiles") / name.lower()
    try:
        path = beside / Path(name).expanduser()
        path = path.parent if _is_main(path) else path
        if any(map(_is_main, toml_files(path))):
            return path.resolve()
        if path.is_dir():
            raise UnusableInput(f"The folder {path} has no {MAIN_FILE}.")
    except (OSError, RuntimeError) as error:
        reason = error.strerror if isinstance(error, OSError) else "no such home folder"
        raise UnusableInput(f"Cannot open the profile {name[:200]}: {reason}.") from None
    near = did_you_mean(name, bundled_names())
    raise UnusableInput(
        f"No profile {name}.{near} Name a folder, or: {', '.join(bundled_names())}."
    )


def lineage(path: Path, problems: list[ProfileProblem]) -> list[ProfileFolder]:
    """The folder and all that it extends, the base first. With no `extends`, that is the base."""
    folders = [_read(path, problems)]
    while (folder := folders[0]).path != find_folder(BASE):
        main = next((file for file in folder.files if _is_main(file.path)), None)
        if main is None:
            break
        try:
            parent = find_folder(str(main.tables.get("extends", BASE)), folder.path)
            if parent in (each.path for each in folders):
                names = " → ".join([*(each.path.name for each in reversed(folders)), parent.name])
                raise UnusableInput(f"It goes in a circle: {names}.")
        except UnusableInput as error:
            problems.append(
                ProfileProblem(main.path, main.line_of(("extends",)), "extends", str(error))
            )
            break
        folders.insert(0, _read(parent, problems))
    return folders


def _is_main(file: Path) -> bool:
    return file.name.lower() == MAIN_FILE


def toml_files(folder: Path) -> list[Path]:
    files = folder.glob("[!.]*.[tT][oO][mM][lL]")
    return sorted(files, key=lambda file: (not _is_main(file), file))


def _read(path: Path, problems: list[ProfileProblem]) -> ProfileFolder:
    files = []
    for file in path.glob("[!.]*.[tT][oO][mM][lL].[tT][xX][tT]"):
        problems.append(ProfileProblem(file, 0, "", f"It is not read. Rename it {file.stem}."))
    for file in toml_files(path):
        try:
            files.append(TomlFile(file, *read_toml(file)))
        except UnusableInput as error:
            problems.append(ProfileProblem.unreadable(file, error))
    return ProfileFolder(path, tuple(files))
