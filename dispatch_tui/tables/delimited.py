"""Splits text into records, finding out which separator it uses."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Set
from itertools import islice
from pathlib import Path

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits
from dispatch_tui.tables.table import Record, RowFault, column_name

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t| ]*\n', re.IGNORECASE)
# ="0012" is how exports keep Excel from stripping zeros.
_AS_TEXT = re.compile(r'="([^"]*)"')
_SAMPLE_LINES = 100


def plain(text: str) -> str:
    """The text with no invisible differences: odd spaces and hyphens, split accents."""
    if text.isascii():
        return text
    for odd, usual in (
        ("\xa0", " "),
        ("\u202f", " "),
        ("\u2011", "-"),
        ("\u200b", ""),
        ("\ufeff", ""),
    ):
        text = text.replace(odd, usual)
    return unicodedata.normalize("NFC", text)


def split_records(text: str, path: Path, expect: Set[str]) -> Iterator[Record | RowFault]:
    """Each filled row in turn, or a fault in place of one that cannot be trusted."""
    if text.count("\n") > 2 * limits.ROWS:
        raise UnusableInput(f"{path} has more than {limits.ROWS:,} rows. Split it into parts.")
    lines = [line + "\n" for line in plain(text).split("\n")]
    if len(longest := max(lines, key=len)) > limits.LINE_CHARACTERS + 1:
        raise UnusableInput(
            f"{path}, line {lines.index(longest) + 1}: the line is longer than "
            f"{limits.LINE_CHARACTERS:,} characters."
        )
    declared = _DECLARED.fullmatch(lines[0])
    if declared and declared[1] != '"':
        separator, lines[0] = declared[1], "\n"
    else:
        sample = list(islice((line for line in lines if line.strip()), _SAMPLE_LINES))
        separator = max(_SEPARATORS, key=lambda each: _fit(sample, each, expect))
    if text.count(separator) > limits.CELLS:
        raise UnusableInput(f"{path} has more than {limits.CELLS:,} cells. Split it into parts.")
    return _records(lines, separator, path, formulas='="' in text)


def _fit(sample: list[str], separator: str, expect: Set[str]) -> tuple[int, int, int]:
    """The right separator finds the expected names, and gives rows of one width."""
    rows = []
    for line in (line for line in sample if separator in line):
        # Line by line, so that one stray quote does not hide the rest of the sample.
        cells = next(csv.reader([line[:20_000]], delimiter=separator, skipinitialspace=True), [])
        if len(cells) > 1:
            rows.append(cells)
    if not rows:
        return 0, 0, 0
    named = 0
    if expect:
        named = max(len(expect & set(map(column_name, row))) for row in rows[: limits.TITLE_ROWS])
    width, agreeing = Counter(map(len, rows)).most_common(1)[0]
    return named if named > 1 else 0, len(rows) + agreeing, width


def _records(
    lines: list[str], separator: str, path: Path, *, formulas: bool
) -> Iterator[Record | RowFault]:
    done = width = 0
    for _ in range(limits.BROKEN_QUOTES + 1):
        start = done
        reader = csv.reader(islice(lines, start, None), delimiter=separator, skipinitialspace=True)
        try:
            for raw in reader:
                end = start + reader.line_num
                runs_on = end > done + 1 or (end == len(lines) and raw)
                if runs_on and _swallows(lines[done:end], separator, width):
                    break
                cells = list(map(str.strip, raw))
                while cells and not cells[-1]:
                    cells.pop()
                if formulas:
                    cells = [_unwrapped(cell) for cell in cells]
                if cells:
                    width = len(raw)
                    yield done + 1, cells
                done = end
            else:
                return
        except csv.Error:
            if start + reader.line_num == done + 1:
                raise UnusableInput(
                    f"{path}, line {done + 1}: a cell is longer than "
                    f"{limits.FIELD_CHARACTERS:,} characters."
                ) from None
        # Only the line with the stray quote is lost: reading starts again below it.
        done += 1
        yield RowFault(done, 'a quote (") opens a cell and is never closed. Close it or remove it')
    raise UnusableInput(
        f'{path}, line {done}: more than {limits.BROKEN_QUOTES} rows have a quote (") that is '
        "never closed. Export the file again."
    )


def _swallows(lines: list[str], separator: str, width: int) -> bool:
    """Whether a cell that runs over several lines is a stray quote, not a note with breaks."""
    if len(lines) > 1 and width > 2 and all(line.count(separator) == width - 1 for line in lines):
        return True
    # Spaces after a closing quote are harmless, but the strict reader refuses them.
    tight = [re.sub(r'" +', '"', line) for line in lines]
    try:
        list(csv.reader(tight, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return False


def _unwrapped(cell: str) -> str:
    wrapped = cell.startswith("=") and _AS_TEXT.fullmatch(cell)
    return wrapped[1].strip() if wrapped else cell
