"""The slips of a county that loads: what reads as something, but hardly as what was meant."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from dispatch_tui.addresses.keys import name_key
from dispatch_tui.counties.folders import KeyPath, ProfileFolder, find_folder, lineage
from dispatch_tui.counties.optional_tables import OPTIONAL_TABLES, OptionalTable
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.counties.roster_files import REQUIRED_COLUMNS, TABLE_SUFFIXES
from dispatch_tui.counties.street_files import place_rows, street_rows
from dispatch_tui.model.errors import did_you_mean, nearest
from dispatch_tui.profile.profile import Profile

_TABLES = (*REQUIRED_COLUMNS, *OPTIONAL_TABLES, "pronunciations")


def all_slips(profile: Profile) -> list[str]:
    """Those found on loading, and those that take every file to be read again."""
    folders = lineage(find_folder(profile.source), [])
    own = [folder for folder in folders if folder is folders[-1] or not folder.is_bundled]
    found = [
        *(slip for folder in own for slip in _misnamed_files(folder.path)),
        *(slip for folder in own for slip in _rules_of_no_box(profile, folder)),
        *_rows_of_no_box(profile, folders),
    ]
    return list(dict.fromkeys([*profile.slips, *map(str, sorted(found))]))


def _misnamed_files(folder: Path) -> Iterator[ProfileProblem]:
    files = [file for file in sorted(folder.iterdir()) if not file.name.startswith((".", "~"))]
    read = {f.stem.lower() for f in files if f.suffix.lower() in TABLE_SUFFIXES} & set(_TABLES)
    for file in (each for each in files if each.is_file()):
        stem, _, suffixes = file.name.lower().partition(".")
        is_table = f".{suffixes.rpartition('.')[2]}" in (*TABLE_SUFFIXES, ".xls", ".ods")
        near = nearest(stem, [name for name in _TABLES if name not in read], cutoff=0.75)
        if is_table and near:
            yield ProfileProblem(file, 0, "", f"It is not read. Should it be {near}.csv?")


def _rules_of_no_box(profile: Profile, folder: ProfileFolder) -> Iterator[ProfileProblem]:
    ids = [box.id for box in profile.roster.boxes.values()]
    for file in folder.files:
        for keys, box in _boxes_tested(file.tables, ()):
            if not profile.roster.box(box):
                cause = f"No box `{box}`, so this never fits.{did_you_mean(box, ids)}"
                yield ProfileProblem(
                    file.path, file.line_of(keys, box), ".".join(map(str, keys)), cause
                )


def _boxes_tested(node: object, keys: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(node, list):
        for each in node:
            yield from _boxes_tested(each, keys)
    elif isinstance(node, Mapping):
        for key, value in node.items():
            if key == "box" and keys[-1:] in (("when",), ("unless",)):
                values = value if isinstance(value, list) else [value]
                yield from ((keys, str(v)) for v in values if not isinstance(v, bool | dict))
            else:
                yield from _boxes_tested(value, (*keys, key))


def _rows_of_no_box(profile: Profile, folders: Sequence[ProfileFolder]) -> list[ProfileProblem]:
    """Each box that the county lacks is named once, and so is each place that is not found."""
    slips: list[ProfileProblem] = []
    ids, told = [box.id for box in profile.roster.boxes.values()], {""}
    for name, rows in (("streets", street_rows), ("places", place_rows)):
        if table := OptionalTable.find(name, folders, slips):
            for line, row in rows(table):
                if row.box not in told and not profile.roster.box(row.box):
                    table.slip(line, "box", f"No box `{row.box}`.{did_you_mean(row.box, ids)}")
                told.add(row.box)
    return slips


def street_doubts(profile: Profile) -> Iterator[str]:
    """What is allowed in the streets and places, and would cost a dispatcher a question."""
    folders, locator = lineage(find_folder(profile.source), []), profile.locator
    lost = [
        place.name
        for _, place in place_rows(OptionalTable.find("places", folders, []))
        if not place.box and not locator.find(place.address, place.town).found
    ]
    if lost:
        yield f"The street file does not have the address of {_some(lost)}."
    rows = [row for _, row in street_rows(OptionalTable.find("streets", folders, []))]
    listed = {name_key(row.street): row.street for row in rows}
    crossing = {name for row in rows for name in (*row.low_cross, *row.high_cross)}
    for name in sorted(name for name in crossing if name_key(name) not in listed)[:200]:
        near = (s.name for s in profile.streets.streets_near(name_key(name), 1) if not s.fit)
        if meant := next((each for each in near if name_key(each) in listed), None):
            yield f"The cross street {name} has no row of its own. Is it {meant}?"
    towns = [box.town for box in profile.roster.boxes.values()]
    for town in profile.streets.towns:
        if town and town not in towns and (meant := nearest(town, towns, cutoff=0.85)):
            yield f"The street file has the town {town}, and no box does. Is it {meant}?"
    idle = [box.id for box in profile.roster.boxes.values() if not (box.due or box.due_ems)]
    if idle and len(profile.roster.boxes) > 1:
        yield f"Nobody is recommended in box {_some(idle)}: fill in `due` in boxes.csv."


def _some(names: Sequence[str]) -> str:
    return ", ".join(names[:8]) + f" and {len(names) - 8} more" * (len(names) > 8)
