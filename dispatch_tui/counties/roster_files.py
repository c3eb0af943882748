"""A roster from its tables: departments, units, boxes and premises."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from dispatch_tui.counties.cells import cell_id, cell_words, unit_kinds
from dispatch_tui.counties.crew_columns import CrewColumns
from dispatch_tui.counties.folders import ProfileFolder
from dispatch_tui.counties.pagers import PAGER_COLUMNS, pager_cell
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.model.roster import Box, Columns, Party, Premise, Roster
from dispatch_tui.model.text import one_line
from dispatch_tui.tables import limits, mangled_date, read_table

REQUIRED_COLUMNS = {
    "departments": ("id", "name"),
    "units": ("id", "name", "type", "department"),
    "boxes": ("box", "town", "due"),
    "premises": ("address", "note"),
}
TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx")
_PREFIXES = {"departments": ("home", "department"), "units": ("unit",), "boxes": ("box",)}
_NOT_IN_AN_ID = re.compile(r'[\s,="#@]')
_AS_TEXT = "Format the column as Text, and type it again."


def table_files(folder: Path, name: str) -> list[Path]:
    wanted = {name + suffix for suffix in TABLE_SUFFIXES}
    return sorted(file for file in folder.iterdir() if file.name.lower() in wanted)


@dataclass(slots=True)
class RosterReader:
    """Each table comes from the last folder that has it."""

    folders: Sequence[ProfileFolder]
    problems: list[ProfileProblem]
    tone_columns: Callable[[str, Columns], Columns]
    """A department's pager columns from a file of tone sets. Raises ValueError, with the cause."""
    files: dict[str, Path] = field(default_factory=dict)
    columns: set[str] = field(default_factory=set)
    """The further columns as variables, such as `box_zone`, of every folder's tables."""
    has_all_tables: bool = True
    _parties: dict[str, Party] = field(default_factory=dict)
    _departments: set[str] = field(default_factory=set)
    _has_all_departments: bool = False
    """If it has not, a department that seems unknown may be one whose row was refused."""
    _inherited: set[str] = field(default_factory=set)
    _first_seen: dict[tuple[str, str], tuple[str, int]] = field(default_factory=dict)
    _party_columns: dict[str, Columns] = field(default_factory=dict)
    _box_columns: dict[str, Columns] = field(default_factory=dict)
    slips: list[ProfileProblem] = field(default_factory=list)
    """Faults that do not keep the console shut."""

    def read(self) -> Roster:
        for line, cells in self._rows("departments"):
            self._department(line, cells)
        faults = {p.key for p in self.problems if p.file == self.files["departments"]}
        if not self._departments and not faults:
            self._fault("departments", 0, "", "It lists no department.")
        self._has_all_departments = bool(self._departments) and faults.isdisjoint(("", "id"))
        for line, cells in self._rows("units"):
            self._unit(line, cells)
        rows = list(self._rows("boxes"))
        boxes = [box for line, cells in rows if (box := self._box(line, cells))]
        self._check_zeros(rows)
        premises = [each for row in self._rows("premises") if (each := self._premise(*row))]
        lines = {
            id: line for (_, id), (table, line) in self._first_seen.items() if table == "units"
        }
        crews = CrewColumns(self._parties, self._party_columns, self._unit_slip(lines))
        roster = Roster(
            party_columns=self._party_columns,
            box_columns=self._box_columns,
            reserves=crews.reserves(),
            shared_crews=crews.shared_crews(),
        )
        return roster.extended(self._parties.values(), boxes, premises)

    def _is_inherited(self, table: str) -> bool:
        """Sample units and boxes are of no use with a county's own departments."""
        depth = {folder.path: index for index, folder in enumerate(self.folders)}
        own, departments = self.files[table].parent, self.files["departments"].parent
        return depth[own] < depth[departments] and self.folders[depth[own]].is_bundled

    def _rows(self, name: str) -> Iterator[tuple[int, Columns]]:
        found = [files for each in self.folders if (files := table_files(each.path, name))]
        if not found:
            return
        self.files[name] = found[-1][0]
        if self._is_inherited(name):
            self._inherited.add(name)
        if len(found[-1]) > 1:
            self._fault(name, 0, "", f"There is a {found[-1][1].name} too. Keep one of them.")
        for files in found:
            try:
                table = read_table(
                    files[0],
                    expect=REQUIRED_COLUMNS[name],
                    most_bytes=limits.ROSTER_BYTES,
                    most_rows=limits.ROSTER_ROWS,
                )
            except UnusableInput as error:
                self.problems.append(ProfileProblem.unreadable(files[0], error))
                self.has_all_tables = False
                return
            self.columns |= {f"{p}_{c}" for p in _PREFIXES.get(name, ()) for c in table.columns}
        for fault in table.faults:
            self._fault(name, fault.line, "", fault.reason)
        absent = [column for column in REQUIRED_COLUMNS[name] if column not in table.columns]
        for column in absent:
            near = did_you_mean(column, set(table.columns) - set(REQUIRED_COLUMNS[name]))
            hint = near.replace("Did you mean", "Is it")
            self._fault(name, table.header_line, column, f"There is no such column.{hint}")
        if absent or (name == "premises" and name in self._inherited):
            return
        most = len(self.problems) + limits.PROBLEMS
        for row in table.rows:
            if len(self.problems) >= most:
                self._fault(name, row.line, "", "The rest was not checked. Mend those above first.")
                return
            texts = row.cells.in_order
            if not "".join(texts).isprintable():
                texts = tuple(text if text.isprintable() else one_line(text) for text in texts)
            yield row.line, dict(zip(table.columns, texts, strict=True))

    def _fault(self, table: str, line: int, column: str, cause: str) -> None:
        self.problems.append(ProfileProblem(self.files[table], line, column, cause))

    def _unit_slip(self, lines: Mapping[str, int]) -> Callable[[str, str, str], None]:
        def slip(id: str, column: str, cause: str) -> None:
            self.slips.append(
                ProfileProblem(self.files["units"], lines[id.casefold()], column, cause)
            )

        return slip

    def _is_new(self, table: str, line: int, column: str, id: str) -> bool:
        space = "boxes" if table == "boxes" else "parties"
        here = (table, line)
        first = self._first_seen.setdefault((space, id.casefold()), here)
        if not id:
            cause = "It is empty."
        elif id in ("TOTAL", "TOTALS") or not any(map(str.isalnum, id)):
            cause = f"`{id}` is not an id. Delete the row."
        elif mangled_date(id):
            cause = f"`{id}` looks like a number that a spreadsheet made into a date. {_AS_TEXT}"
        elif space == "parties" and _NOT_IN_AN_ID.search(id):
            cause = f"`{id}` has to be typed as one word: no spaces, commas or signs."
        elif first != here:
            file = self.files[first[0]].name
            cause = f"`{id}` is listed twice. It is also on line {first[1]} of {file}."
        else:
            return True
        self._fault(table, line, column, cause)
        return False

    def _department(self, line: int, cells: Columns) -> None:
        id, columns = cell_id(cells["id"]), dict(cells)
        for column in filter(cells.get, PAGER_COLUMNS):
            try:
                columns[column] = pager_cell(column, cells[column])
            except ValueError as error:
                self._fault("departments", line, column, f"{str(error).rstrip('.')}.")
        try:
            columns |= self.tone_columns(id, cells)
        except ValueError as error:
            self._fault("departments", line, "tones", str(error))
        if self._is_new("departments", line, "id", id):
            self._parties[id] = Party(id, cells["name"] or id, id)
            self._party_columns[id] = columns
            self._departments.add(id)

    def _unit(self, line: int, cells: Columns) -> None:
        id, kinds = cell_id(cells["id"]), unit_kinds(cells["type"])
        department = self._known_department("units", line, "department", cells["department"])
        if not kinds:
            self._fault("units", line, "type", "It is empty. Give one, such as engine.")
        if self._is_new("units", line, "id", id) and department and kinds:
            self._parties[id] = Party(id, cells["name"] or id, department, kinds)
            self._party_columns[id] = cells

    def _box(self, line: int, cells: Columns) -> Box | None:
        id, due = cell_id(cells["box"]), tuple(cell_words(cells["due"].upper()))
        if "boxes" in self._inherited:
            if not (due := tuple(each for each in due if each in self._departments)):
                return None
        elif len(self._departments.intersection(due)) < len(due):
            found = [
                self._known_department("boxes", line, "due", w) for w in cell_words(cells["due"])
            ]
            due = tuple(dict.fromkeys(filter(None, found)))
        if not self._is_new("boxes", line, "box", id):
            return None
        self._box_columns[id] = cells
        due_ems = [cell_id(word) for word in cell_words(cells.get("due_ems", ""))]
        for word in (word for word in due_ems if word not in self._departments):
            cause = f"No department `{word}`.{did_you_mean(word, self._departments)}"
            self.slips.append(ProfileProblem(self.files["boxes"], line, "due_ems", cause))
        return Box(id, cells["town"], due, tuple(w for w in due_ems if w in self._departments))

    def _premise(self, line: int, cells: Columns) -> Premise | None:
        if not cells["note"]:
            return None
        if not cells["address"]:
            self._fault("premises", line, "address", "It is empty, so no call would show its note.")
        return Premise(cells["address"], cells.get("town", ""), cells["note"])

    def _known_department(self, table: str, line: int, column: str, word: str) -> str:
        if cell_id(word) in self._departments:
            return cell_id(word)
        if table in self._inherited:
            cause = "The sample units do not fit these departments. Add your own units.csv."
            self._fault("departments", 0, "", cause)
        elif not word:
            self._fault(table, line, column, "It is empty. Give a department's id.")
        elif self._has_all_departments:
            ids = sorted(self._departments)
            padded = next((id for id in ids if word and id.lstrip("0") == word), None)
            zeros = f" A spreadsheet may have stripped the zeros from {padded}. {_AS_TEXT}"
            hint = zeros if padded else did_you_mean(word, ids)
            self._fault(table, line, column, f"No department `{word}`.{hint}")
        return ""

    def _check_zeros(self, rows: list[tuple[int, Columns]]) -> None:
        """Among boxes such as 0101 and 0102, a 103 has lost its zero."""
        numbers = [(line, cells["box"]) for line, cells in rows if cells["box"].isdecimal()]
        widths = {len(box) for _, box in numbers if box[0] == "0" and len(box) > 1}
        for line, box in numbers:
            if len(widths) == 1 and len(box) < min(widths):
                cause = f"`{box}` looks like {box.zfill(min(widths))}, stripped of its zeros"
                self._fault("boxes", line, "box", f"{cause} by a spreadsheet. {_AS_TEXT}")
