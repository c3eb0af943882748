"""A county's folder as an import changes it: whole or not at all, and keeping what it replaces."""

import hashlib
import json
import shutil
from collections.abc import Collection, Iterator, Mapping
from contextlib import ExitStack
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from dispatch_tui.counties.folders import find_folder, lineage
from dispatch_tui.counties.roster_files import REQUIRED_COLUMNS, table_files
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import listed
from dispatch_tui.system.settings_file import read_settings
from dispatch_tui.tables import Table, limits, read_table

_RECORD = ".streets-import.json"
"""Each imported table's digest, and the kinds of thing that streets.csv was given."""
_BACKUPS = "backups"


class CountyFolder:
    def __init__(self, profile: str) -> None:
        self.path = find_folder(profile)
        self._lineage = lineage(self.path, [])
        if self._lineage[-1].is_bundled:
            raise UnusableInput(
                f"{profile} is a bundled profile, which is not changed. Start a folder of your "
                f"own: dispatch-tui profile new FOLDER --extends {self.path.name}"
            )
        try:
            self._record = read_settings(self.path / _RECORD)
        except (OSError, ValueError):
            self._record = {}

    def boxes(self) -> Table | None:
        """The county's own table of boxes. A bundled county's boxes are only samples."""
        found = [table_files(each.path, "boxes") for each in self._lineage if not each.is_bundled]
        if not (files := next(filter(None, reversed(found)), None)):
            return None
        table = read_table(
            files[0], expect=REQUIRED_COLUMNS["boxes"], most_bytes=limits.ROSTER_BYTES
        )
        if table.faults or "box" not in table.columns or files[1:]:
            raise UnusableInput(
                f"Boxes cannot be added to {files[0]} until it is fixed. "
                f"To see why: dispatch-tui profile check {self.path}"
            )
        return table

    def losses(self, tables: Mapping[str, bytes], kinds: Collection[str]) -> Iterator[str]:
        """What writing these tables would take away: edits, or a kind that they do not have."""
        for name, data in tables.items():
            for file in table_files(self.path, name):
                had = str(self._record.get("kinds", "")).split(",") if name == "streets" else ()
                if (old := file.read_bytes()) == data:
                    continue
                if _digest(old) != self._record.get(name):
                    yield f"{file.name} has changes that no import made."
                elif lost := [kind for kind in had if kind and kind not in kinds]:
                    yield f"{file.name} has {listed(lost)}, and these files give none."

    def write(self, tables: Mapping[str, bytes], kinds: Collection[str]) -> list[Path]:
        """Writes each table as CSV, and returns the backups of the files that they replace."""
        record = self._record | {name: _digest(data) for name, data in tables.items()}
        record |= {"kinds": ",".join(kinds)} if "streets" in tables else {}
        files = {f"{name}.csv": data for name, data in tables.items()}
        replaced = [
            file
            for name in tables
            for file in table_files(self.path, name)
            if file.read_bytes() != files.get(file.name)
        ]
        files[_RECORD] = json.dumps(record, indent=2).encode()
        with TemporaryDirectory(prefix=".import-", dir=self.path) as drafts, ExitStack() as undo:
            for name, data in files.items():
                Path(drafts, name).write_bytes(data)
                if (self.path / name).is_file():
                    shutil.copymode(self.path / name, Path(drafts, name))
            backups = [self._set_aside(file, undo) for file in replaced]
            for name in files:
                is_new = not (self.path / name).exists()
                Path(drafts, name).replace(self.path / name)
                if is_new:
                    undo.callback((self.path / name).unlink)
            undo.pop_all()
        return backups

    def _set_aside(self, file: Path, undo: ExitStack) -> Path:
        if not (folder := self.path / _BACKUPS).exists():
            folder.mkdir()
            undo.callback(folder.rmdir)
        names = (folder / f"{file.stem}-{number}{file.suffix}" for number in count(1))
        backup = file.replace(next(name for name in names if not name.exists()))
        undo.callback(backup.replace, file)
        return backup


def _digest(data: bytes) -> str:
    """Git may change the line endings, and that is no edit."""
    return hashlib.sha256(data.replace(b"\r\n", b"\n")).hexdigest()
