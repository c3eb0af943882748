"""Finding a profile's folder, and those that it extends."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from dispatch_tui.counties.problems import Problem
from dispatch_tui.model.errors import Unusable, did_you_mean
from dispatch_tui.resources import bundled
from dispatch_tui.tables import read_text

BASE = "generic"
MAIN_FILE = "profile.toml"

KeyPath = tuple[str | int, ...]

_KEY = r"""(?:[\w-]+|"[^"\n]*"|'[^'\n]*')"""
_DOTTED = rf"{_KEY}(?:\s*\.\s*{_KEY})*"


@dataclass(frozen=True, slots=True)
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
        places = list(self._keys())
        found = [(len(path), -line) for line, path in places if keys[: len(path)] == path]
        if not found:
            return 0
        first, lines = -max(found)[1], self.text.split("\n")
        end = next((line for line, _ in places if line > first), len(lines) + 1)
        word = re.compile(rf"[^#]*(?<!\w){re.escape(having)}(?!\w)")
        return next((n for n in range(first, end) if having and word.match(lines[n - 1])), first)

    def _keys(self) -> Iterator[tuple[int, KeyPath]]:
        table: KeyPath = ()
        for number, line in enumerate(self.text.split("\n"), 1):
            if found := re.match(rf"\s*(?:\[\s*({_DOTTED})\s*\]\s*(?:#|$)|({_DOTTED})\s*=)", line):
                path = tuple(key.strip("\"'") for key in re.findall(_KEY, found[1] or found[2]))
                table = path if found[1] else table
                yield number, path if found[1] else (*table, *path)


@dataclass(frozen=True, slots=True)
class Folder:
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
            raise Unusable(f"The folder {path} has no {MAIN_FILE}.")
    except (OSError, RuntimeError) as error:
        reason = error.strerror if isinstance(error, OSError) else "no such home folder"
        raise Unusable(f"Cannot open the profile {name[:200]}: {reason}.") from None
    near = did_you_mean(name, bundled_names())
    raise Unusable(f"No profile {name}.{near} Name a folder, or: {', '.join(bundled_names())}.")


def lineage(path: Path, problems: list[Problem]) -> list[Folder]:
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
                raise Unusable(f"It goes in a circle: {names}.")
        except Unusable as error:
            problems.append(Problem(main.path, main.line_of(("extends",)), "extends", str(error)))
            break
        folders.insert(0, _read(parent, problems))
    return folders


def _is_main(file: Path) -> bool:
    return file.name.lower() == MAIN_FILE


def toml_files(folder: Path) -> list[Path]:
    files = folder.glob("[!.]*.[tT][oO][mM][lL]")
    return sorted(files, key=lambda file: (not _is_main(file), file))


def _read(path: Path, problems: list[Problem]) -> Folder:
    files = []
    for file in path.glob("[!.]*.[tT][oO][mM][lL].[tT][xX][tT]"):
        problems.append(Problem(file, 0, "", f"It is not read. Rename it {file.stem}."))
    for file in toml_files(path):
        text = ""
        try:
            text = read_text(file)
            files.append(TomlFile(file, text, tomllib.loads(text)))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            problems.append(_syntax_problem(file, text, str(error)))
        except Unusable as error:
            problems.append(Problem.unreadable(file, error))
    return Folder(path, tuple(files))


def _syntax_problem(file: Path, text: str, message: str) -> Problem:
    lines = text.rstrip().split("\n")
    place = re.search(r" \(at (?:line (\d+).*|end of document)\)", message)
    number = min(int(place[1] or len(lines)), len(lines)) if place else 1
    key = re.match(rf"\s*({_DOTTED})\s*=", lines[number - 1])
    cause = f"This is not TOML: {message[: place.start()] if place else message}."
    if re.search("[“”]", lines[number - 1]):
        cause += ' Use plain quotes ("), not curly ones.'
    elif "\N{NO-BREAK SPACE}" in lines[number - 1]:
        cause += " The line has a no-break space, as pasted text often does. Type it again."
    elif "Invalid value" in message or "Expected newline" in message:
        cause += ' Text goes in quotes, as in after = "5m".'
    return Problem(file, number, key[1] if key else "", cause)
