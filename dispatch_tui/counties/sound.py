"""A county's sound files: its pronunciations, its changes to the tones, and its tones.cfg."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path

from pydantic import ValidationError

from dispatch_tui.audio.catalog import (
    LONGEST_SECONDS,
    ToneCatalog,
    bundled_catalog,
    catalog_with,
    overlaid,
)
from dispatch_tui.audio.patterns import pattern_for
from dispatch_tui.counties.consistency import section
from dispatch_tui.counties.folders import KeyPath, ProfileFolder, TomlFile, toml_files
from dispatch_tui.counties.pagers import FAULT
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.counties.tone_sets import ToneSet, read_tone_sets
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.model.roster import Columns
from dispatch_tui.model.text import one_line
from dispatch_tui.profile.profile import SoundProfile, TimeManner
from dispatch_tui.system.resources import bundled
from dispatch_tui.tables import limits, read_table
from dispatch_tui.tables.toml import read_toml

_COLUMNS = ("written", "spoken")
_TABLES = tuple(f"pronunciations.{suffix}" for suffix in ("csv", "tsv", "txt", "xlsx"))


def _named(folder: Path, *names: str) -> list[Path]:
    return sorted(file for file in folder.iterdir() if file.name.lower() in names)


@dataclass(slots=True)
class SoundReader:
    """Pronunciations and tones add up from folder to folder. The last tones.cfg stands alone."""

    folders: Sequence[ProfileFolder]
    problems: list[ProfileProblem]
    files: list[Path] = field(default_factory=list)
    catalogue: ToneCatalog = field(default_factory=bundled_catalog)
    has_all_tones: bool = True
    """If it has not, a tone that a script names may be one whose definition was refused."""
    _changes: dict[str, object] = field(default_factory=dict)
    _time: TimeManner = field(default_factory=TimeManner)
    _sets: dict[str, list[ToneSet]] | None = field(default_factory=dict)
    """By heading and by description, case-folded. None if the file could not be read."""

    def read(self) -> SoundProfile:
        entries: dict[str, str] = {}
        for folder in (bundled("data"), *(each.path for each in self.folders)):
            for path in _named(folder, *_TABLES):
                entries |= self._pronunciations(path)
        for each in self.folders:
            for path in (file for sub in _named(each.path, "sounds") for file in toml_files(sub)):
                self._definitions(path)
        self._check_arguments()
        faults = tuple(each.pager.fault for each in self._tone_sets() if each.pager.fault)
        return SoundProfile(entries, self._time, self._changes, faults)

    def tone_columns(self, id: str, cells: Columns) -> Columns:
        """From the set that its `tones` cell names, or else the one with its name or id."""
        named = cells.get("tones", "")
        if cells.get("tone_a") or cells.get("tone_b") or self._sets is None:
            return {}
        names = (named,) if named else (cells["name"], id)
        found = next(filter(None, (self._sets.get(name.casefold()) for name in names)), [])
        if named and not found:
            if not self._sets:
                raise ValueError(f"`{named}` names a tone set, and the county has no tones.cfg.")
            known = (
                n for sets in self._sets.values() for n in (sets[0].section, sets[0].description)
            )
            raise ValueError(f"tones.cfg has no set `{named}`.{did_you_mean(named, known)}")
        if len({each.pager for each in found}) > 1:
            sections = " and ".join(each.section for each in found)
            raise ValueError(f"{sections} of tones.cfg both fit. Name one in a `tones` column.")
        if not found:
            return {}
        given = asdict(found[0].pager)
        given[FAULT] = given.pop("fault")
        return {key: str(value) for key, value in given.items() if value and not cells.get(key)}

    def _pronunciations(self, path: Path) -> dict[str, str]:
        self.files.append(path)
        try:
            table = read_table(
                path,
                expect=_COLUMNS,
                most_bytes=limits.ROSTER_BYTES,
                most_rows=limits.PRONUNCIATIONS,
            )
        except UnusableInput as error:
            self.problems.append(ProfileProblem.unreadable(path, error))
            return {}
        self.problems += (
            ProfileProblem(path, fault.line, "", fault.reason) for fault in table.faults
        )
        if not set(_COLUMNS) <= set(table.columns):
            cause = "It needs the columns `written` and `spoken`."
            self.problems.append(ProfileProblem(path, table.header_line, "", cause))
            return {}
        entries: dict[str, str] = {}
        for row in table.rows:
            written, spoken = (" ".join(one_line(row.cells[name]).split()) for name in _COLUMNS)
            if not (written and spoken):
                column = "spoken" if written else "written"
                self.problems.append(ProfileProblem(path, row.line, column, "It is empty."))
            elif entries.setdefault(written.lower(), spoken) != spoken:
                cause = f"`{written}` is listed twice, and said in two ways."
                self.problems.append(ProfileProblem(path, row.line, "written", cause))
        return entries

    def _definitions(self, path: Path) -> None:
        self.files.append(path)
        try:
            file = TomlFile(path, *read_toml(path))
        except UnusableInput as error:
            found = [ProfileProblem.unreadable(path, error)]
        else:
            faults = (*self._take_time(file), *self._take_tones(file), *self._too_long(file))
            found = [_problem(file, keys, cause) for keys, cause in faults]
        self.problems += found
        self.has_all_tones = self.has_all_tones and not found

    def _take_time(self, file: TomlFile) -> Iterator[tuple[KeyPath, str]]:
        known = [each.name for each in fields(TimeManner)]
        if not isinstance(file.tables.get("time", {}), dict):
            yield ("time",), "It must be a table."
        for key, words in section(file.tables, "time").items():
            if key not in known:
                yield ("time", key), f"No such key.{did_you_mean(key, known)}"
            elif not isinstance(words, str) or not (words.strip() or key == "after"):
                yield ("time", key), "It must be words, in quotes."
            else:
                self._time = replace(self._time, **{key: one_line(words)})

    def _take_tones(self, file: TomlFile) -> Iterator[tuple[KeyPath, str]]:
        usual = bundled_catalog().tones
        for name, tone in section(file.tables, "tones").items():
            was = usual[name].argument if name in usual else None
            if name in ("page", "siren"):
                yield ("tones", name), f"Its lengths are set under [{name}]."
            elif name in usual and isinstance(tone, dict) and tone.get("argument", was) != was:
                cause = "Scripts rely on it. Give the new tone a name of its own."
                yield ("tones", name, "argument"), cause
        changes = overlaid(self._changes, {k: v for k, v in file.tables.items() if k != "time"})
        try:
            self.catalogue, self._changes = catalog_with(changes), changes
        except ValidationError as error:
            for each in error.errors():
                plainly = {
                    "extra_forbidden": "No such key",
                    "missing": "It is needed, and is not there",
                    "string_pattern_mismatch": "A tone's name is small letters, digits and hyphens",
                }
                # A list whose notes were all refused is not thereby empty.
                if each["type"] != "too_short" or not each["input"]:
                    cause = each["msg"].replace("Input should", "It must")
                    yield each["loc"], f"{plainly.get(each['type'], cause)}."

    def _too_long(self, file: TomlFile) -> Iterator[tuple[KeyPath, str]]:
        tones = [(("tones", name), tone) for name, tone in self.catalogue.tones.items()]
        for keys, tone in [(("chime",), self.catalogue.chime), *tones]:
            seconds = tone.repeat * sum(note.seconds for note in tone.notes)
            if seconds > LONGEST_SECONDS and file.depth_of(keys) == len(keys):
                yield keys, f"It lasts {seconds:,.0f} seconds. The most is {LONGEST_SECONDS}."

    def _check_arguments(self) -> None:
        """Of the county's new tones. The manual's own check covers the bundled ones."""
        new = self.catalogue.names - bundled_catalog().names
        for file in (file for folder in self.folders for file in folder.files if new):
            for keys, tone in _tones_in(section(file.tables, "scripts"), ("scripts",)):
                if tone.partition(" ")[0] in new:
                    try:
                        pattern_for(tone, {}, self.catalogue)
                    except UnusableInput as error:
                        self.problems.append(_problem(file, keys, str(error)))

    def _tone_sets(self) -> list[ToneSet]:
        paths = [path for each in self.folders for path in _named(each.path, "tones.cfg")]
        if not paths:
            return []
        self.files.append(paths[-1])
        try:
            sets = read_tone_sets(paths[-1], self.catalogue.page)
        except UnusableInput as error:
            self.problems.append(ProfileProblem.unreadable(paths[-1], error))
            self._sets = None
            return []
        self._sets = {}
        for each in sets:
            for name in {each.section.casefold(), each.description.casefold()} - {""}:
                self._sets.setdefault(name, []).append(each)
        return sets


def _problem(file: TomlFile, keys: KeyPath, cause: str) -> ProfileProblem:
    name = ".".join(key for key in keys if isinstance(key, str) and key != "[key]")
    return ProfileProblem(file.path, file.line_of(keys), name, cause)


def _tones_in(node: object, keys: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(node, list):
        for each in node:
            yield from _tones_in(each, keys)
    elif isinstance(node, dict):
        for key, value in node.items():
            if key == "tone" and isinstance(value, str):
                yield keys, value
            else:
                yield from _tones_in(value, (*keys, key))
