"""A row of the screen as plain data. Text is never read as markup, whoever typed it."""

import re
from collections.abc import Iterable, Sequence

from rich.cells import cell_len, chop_cells, set_cell_size

from widgets.styles import TextStyle

Span = tuple[str, TextStyle]
Row = Sequence[Span]


def cell(text: str, width: int) -> str:
    """Exactly so wide: padded, or cut with a mark that says so."""
    if width <= 0:
        return ""
    if cell_len(text) > width:
        return set_cell_size(text, width - 1) + "…"
    return set_cell_size(text, width)


def width_of(row: Row) -> int:
    return cell_len("".join([text for text, _ in row]))


def fitted(
    row: Row, width: int, under: TextStyle = TextStyle.PLAIN, marked: bool = True
) -> list[Span]:
    """Exactly so wide, with `under` added to all of it. A cut is marked."""
    spans: list[Span] = []
    spare = width - width_of(row)
    for text, ink in row:
        if spare < 0 and (size := cell_len(text)) >= width:
            text = (
                cell(text + " " * (size == width), width) if marked else set_cell_size(text, width)
            )
            return [*spans, (text, ink | under)] if width > 0 else spans
        spans.append((text, ink | under if under else ink))
        width -= size if spare < 0 else 0
    return [*spans, (" " * spare, under)] if spare > 0 else spans


def spread(left: Row, right: Row, width: int, under: TextStyle = TextStyle.PLAIN) -> list[Span]:
    """The left gives way to the right."""
    room = min(width_of(right), width)
    return [*fitted(left, width - room, under), *fitted(right, room, under)]


def wrapped(row: Row, width: int, indent: int = 0) -> list[Row]:
    """Broken between words. Lines after the first are indented."""
    indent = min(indent, width // 2)
    lines: list[list[Span]] = [[]]
    used = 0
    for text, ink in row:
        words = [text] if used + cell_len(text) <= width else re.findall(r"\S+| +", text)
        for word in words:
            is_long = cell_len(word) > max(width - indent, width - used)
            for piece in chop_cells(word, max(2, width - indent)) if is_long else [word]:
                size = cell_len(piece)
                if used + size > width:
                    if piece.isspace():
                        used = width
                        continue
                    lines.append([(" " * indent, TextStyle.PLAIN)])
                    used = indent
                lines[-1].append((piece, ink))
                used += size
    return list(lines)


def clipped(rows: Sequence[Row], height: int, width: int) -> list[Row]:
    """The first rows, with a mark on the last if there were more."""
    if len(rows) <= height or height < 1:
        return list(rows[: max(0, height)])
    last = fitted(rows[height - 1], width - 1, marked=False)
    return [*rows[: height - 1], [*last, ("…", TextStyle.DIM)]]


def joined(rows: Iterable[Row], between: str = "  ") -> list[Span]:
    spans: list[Span] = []
    for row in rows:
        spans += [(between, TextStyle.DIM), *row] if spans and row else row
    return spans


def side_by_side(rows: Sequence[Row], each: int) -> Row:
    return joined(fitted(row, each) for row in rows)


def window(count: int, height: int, focus: int) -> range:
    """Which of so many rows to show, so that one is in view with as many before it as fit."""
    first = max(0, min(focus - height + 1, count - height))
    return range(first, min(count, first + height))
