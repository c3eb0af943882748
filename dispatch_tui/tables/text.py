"""Turns a file into text, whichever encoding and line endings it was saved with."""

import codecs
import re
import stat
from pathlib import Path
from typing import IO

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits
from dispatch_tui.tables.code_pages import is_garbled, likely_code_page

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_SAVE_AGAIN = "Save it again as UTF-8."


class UnknownEncoding(UnusableInput):
    """The file is in a code page that nothing in it names."""

    def __init__(self, path: Path, line: int, data: bytes) -> None:
        super().__init__(
            f"{path}, line {line}: the text is not UTF-8, UTF-16 or Windows-1252. {_SAVE_AGAIN}"
        )
        self.likely = likely_code_page(data)


def read_text(path: Path, most: int | None = None) -> str:
    """The file's text, with every line ending as a line feed. `most` is in bytes."""
    return decode(read_bytes(path, most), path)


def read_bytes(path: Path, most: int | None = None) -> bytes:
    most = most or limits.FILE_BYTES
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise UnusableInput(f"{path} is a folder. Name a file in it.")
        if status.st_size > most:
            raise _too_large(path, most)
        with path.open("rb") as file:
            return file.read(status.st_size) if status.st_size else read_stream(file, path, most)
    except FileNotFoundError:
        raise UnusableInput(f"{path} does not exist.") from None
    except OSError as error:
        raise UnusableInput(f"{path} cannot be read: {error.strerror or error}.") from None


def read_stream(stream: IO[bytes], name: Path, most: int) -> bytes:
    """A pipe has no size to ask for, and may have no end."""
    if len(data := stream.read(most + 1)) > most:
        raise _too_large(name, most)
    return data


def _too_large(path: Path, most: int) -> UnusableInput:
    return UnusableInput(
        f"{path} is larger than {most // limits.MEGABYTE} MB. Split it into parts."
    )


def decode(data: bytes, path: Path, named: str | None = None) -> str:
    """A byte-order mark has the last word; then the encoding `named`; then the bytes."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    encoding = encoding or named or _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding and encoding != "utf-8":
            line = data[: error.start].decode(encoding, "replace").count("\n") + 1
            raise UnusableInput(
                f"{path}, line {line}: this is not valid {encoding.upper()}, so the file is "
                f"damaged, cut short or not text. {_SAVE_AGAIN}"
            ) from None
        _refuse_binary(data[:8192].decode("latin-1"), path)
        text = _decode_legacy(data, path)
    # Old DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    _refuse_binary(text, path)
    return text


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32 with no mark, known by where the zero bytes of Latin letters fall."""
    head = data[:4096]
    if b"\0" not in head:
        return None
    lanes = (head[start::4] or head[start % 2 :: 4] for start in range(4))
    zeros = tuple(lane.count(0) * 2 > len(lane) for lane in lanes)
    layouts: dict[tuple[bool, ...], str] = {
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
    }
    return layouts.get(zeros)


def _decode_legacy(data: bytes, path: Path) -> str:
    """Windows-1252, keeping any UTF-8 that is there: files get added to in other editors."""
    lines = data.decode("utf-8", "surrogateescape").split("\n")
    for place, line in enumerate(lines):
        if _STRAY_BYTES.search(line):
            try:
                lines[place] = _STRAY_BYTES.sub(_as_windows, line)
            except UnicodeDecodeError:
                raise UnknownEncoding(path, place + 1, data) from None
            if is_garbled(lines[place]):
                raise UnknownEncoding(path, place + 1, data)
    return "\n".join(lines)


def _as_windows(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252")


def _refuse_binary(text: str, path: Path) -> None:
    head = text[:8192]
    if len(_CONTROL.findall(head)) > 2 + len(head) // 50:
        raise UnusableInput(f"{path} is not a text file: it holds binary data. {_SAVE_AGAIN}")
    if (place := text.find("\0")) >= 0:
        line = text.count("\n", 0, place) + 1
        raise UnusableInput(
            f"{path}, line {line}: a zero byte, so the file is damaged or is not text."
        )
