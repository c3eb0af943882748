"""A workbook's zip, each of whose parts is measured before openpyxl may parse it."""

import io
import re
import zipfile
from pathlib import Path
from typing import IO, Any

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits

_STREAMED = re.compile(r"sheet|strings", re.IGNORECASE)
_REMEDY = "Save it as CSV, or split it into parts."


def too_much_unpacked(path: Path) -> UnusableInput:
    most = limits.UNPACKED_BYTES // limits.MEGABYTE
    return UnusableInput(f"{path} unpacks to more than {most} MB. {_REMEDY}")


class PackedWorkbook(zipfile.ZipFile):
    """zipfile stops at each part's declared size, so the declared sizes can be trusted."""

    def __init__(self, data: bytes, path: Path) -> None:
        super().__init__(io.BytesIO(data))
        self._path = path
        self._measured: set[object] = set()
        if sum(part.file_size for part in self.infolist()) > limits.UNPACKED_BYTES:
            raise too_much_unpacked(path)

    def open(self, name: Any, *arguments: Any, **options: Any) -> IO[bytes]:
        if name not in self._measured:
            with super().open(name) as part:
                self._measure(part, is_sheet=bool(_STREAMED.search(name)))
            self._measured.add(name)
        return super().open(name, *arguments, **options)

    def _measure(self, part: IO[bytes], is_sheet: bool) -> None:
        """Rows and shared texts are parsed one at a time. Anything else is held whole."""
        rows = texts = held = 0
        while chunk := part.read(limits.MEGABYTE // 4):
            ended = chunk.count(b"row>") + chunk.count(b"<row/>"), chunk.count(b"si>")
            if is_sheet and any(ended):
                held = 0
            held += len(chunk) + limits.TAG_BYTES * chunk.count(b"<")
            # A tag with no attributes is counted as it opens, and as it closes.
            rows += ended[0] - chunk.count(b"<row>")
            texts += ended[1]
            if held > limits.HELD_BYTES:
                what = "too large a row, or too much" if is_sheet else "too much"
                raise UnusableInput(f"{self._path} has {what} formatting. {_REMEDY}")
            if rows > limits.SHEET_ROWS or texts > 2 * limits.SHARED_TEXTS:
                most = f"{limits.ROWS:,} rows or {limits.SHARED_TEXTS:,} different texts"
                raise UnusableInput(f"{self._path} has more than {most}. {_REMEDY}")
