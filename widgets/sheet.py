"""Drawing a sheet, and the pane that keeps a mayday's in view whatever else is open."""

from collections.abc import Sequence
from datetime import datetime
from itertools import zip_longest

from dispatch_tui.model.text import stopwatch
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem, SheetSection
from widgets.pane import Pane, legend
from widgets.rows import Row, Span, clipped, fitted, joined, width_of, wrapped
from widgets.styles import TextStyle

_INKS = {
    ItemEmphasis.PLAIN: TextStyle.PLAIN,
    ItemEmphasis.GOOD: TextStyle.FREE,
    ItemEmphasis.WARNING: TextStyle.ALERTED,
    ItemEmphasis.ALARM: TextStyle.WORKING | TextStyle.BOLD,
    ItemEmphasis.SCRIPT: TextStyle.AIR | TextStyle.BOLD,
    ItemEmphasis.DIM: TextStyle.DIM,
}
_COLUMN = 36
_NARROWEST = 28
_COLUMN_ROWS = 6


def draw_mayday(pane: Pane, sheet: Sheet, now: datetime) -> None:
    """The first section is across the top. The others have a column each, or a few lines."""
    width, height = pane.room
    first, *others = sheet.sections
    lines = [_indented(item_row(i, now), width) for i in first.items]
    rows = _shared(lines, max(len(lines), height - min(len(others), 4)), width)
    left, columns = height - len(rows), min(len(others), width // (_COLUMN + 2))
    if left >= _COLUMN_ROWS and columns > 2:
        rows += _columns(others[:columns], now, width, left)
    else:
        rows += _shared([_paragraph(s, now, width) for s in others[:3]], left, width)
    note = legend(sheet="work it")
    pane.frame([(f" {sheet.title} ", TextStyle.ALARM)], rows, note, TextStyle.WORKING)


def item_row(item: SheetItem, now: datetime) -> list[Span]:
    ink = _INKS[item.tone]
    row = [(item.text, ink)]
    if item.since:
        row.append((f" {stopwatch(now - item.since)}", ink | TextStyle.BOLD))
    if item.value:
        row.append(
            (
                f"  {item.value}",
                ink if item.tone in (ItemEmphasis.SCRIPT, ItemEmphasis.DIM) else TextStyle.PLAIN,
            )
        )
    return row


def section_heading(section: SheetSection) -> Row:
    return [(section.title, TextStyle.KEY)]


def _columns(sections: Sequence[SheetSection], now: datetime, width: int, height: int) -> list[Row]:
    """A narrow one leaves what it does not need of its share to the wider."""
    texts = [[section_heading(s), *(item_row(i, now) for i in s.items)] for s in sections]
    wanted = [max(_NARROWEST, *(width_of(row) + 3 for row in rows)) for rows in texts]
    widths = _shares(wanted, width)
    stacks = [
        clipped([line for row in rows for line in _indented(row, each - 2)], height, each - 2)
        for rows, each in zip(texts, widths, strict=True)
    ]
    return [
        [span for row, each in zip(line, widths, strict=True) for span in fitted(row, each)]
        for line in zip_longest(*stacks, fillvalue=())
    ]


def _indented(row: Row, width: int) -> list[Row]:
    return wrapped([(" ", TextStyle.PLAIN), *row], width, 3)


def _paragraph(section: SheetSection, now: datetime, width: int) -> list[Row]:
    """Steps that are done give way to those that are not."""
    items = [item for item in section.items if not item.text.startswith("✓")] or section.items
    tight = ([(text.replace("  ", " ", 1), ink) for text, ink in item_row(i, now)] for i in items)
    return _indented(
        [*section_heading(section), (" ", TextStyle.PLAIN), *joined(tight, " · ")], width
    )


def _shared(blocks: Sequence[list[Row]], height: int, width: int) -> list[Row]:
    shares = _shares([len(block) for block in blocks], height)
    return [
        row for block, n in zip(blocks, shares, strict=True) for row in clipped(block, n, width)
    ]


def _shares(wanted: Sequence[int], total: int) -> list[int]:
    """They take one each in turn, until all have what they want or nothing is left."""
    shares = [0] * len(wanted)
    for turn in range(max(wanted, default=0)):
        for index, most in enumerate(wanted):
            if turn < most and total > 0:
                shares[index], total = turn + 1, total - 1
    return shares
