"""Reading a cell of a county's table as its writer meant it, whatever a spreadsheet did to it."""

import re
import unicodedata

_SEPARATORS = re.compile("[,;/|+]")
_ONE_KIND = re.compile(r"\b(tanker|brush|police) +(?:truck|chief)\b|\brescue +(boat|helicopter)\b")


def cell_words(cell: str) -> list[str]:
    return _SEPARATORS.sub(" ", narrowed(cell)).split()


def narrowed(cell: str) -> str:
    """Full-width letters look right in a file, and match nothing that is typed."""
    return cell if cell.isascii() else unicodedata.normalize("NFKC", cell)


def cell_id(cell: str) -> str:
    """A whole number that an export has written as 12.0 is 12."""
    cell = narrowed(cell)
    return cell[:-2] if cell.endswith((".0", ",0")) and cell[:-2].isdecimal() else cell.upper()


def unit_kinds(cell: str) -> tuple[str, ...]:
    """`engine tanker` is both, but a tanker truck is no truck. A comma makes two of any."""
    plain = _ONE_KIND.sub(lambda found: found[1] or found[2], f"{cell.lower()} ".replace(". ", " "))
    return tuple(cell_words(plain))
