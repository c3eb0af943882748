"""Drawing a sheet, and the pane that keeps a mayday's in view whatever else is open."""

from collections.abc import Sequence
from datetime import datetime
from itertools import zip_longest

from dispatch_tui.model.text import stopwatch
from dispatch_tui.sheets.sheet import Item, Section, Sheet, Tone
from widgets.ink import Ink
from widgets.pane import Pane, legend
from widgets.rows import Row, Span, clipped, joined, side_by_side, wrapped

_INKS = {
    Tone.PLAIN: Ink.PLAIN,
    Tone.GOOD: Ink.FREE,
    Tone.WARNING: Ink.ALERTED,
    Tone.ALARM: Ink.WORKING | Ink.BOLD,
    Tone.SCRIPT: Ink.AIR | Ink.BOLD,
    Tone.DIM: Ink.DIM,
}
_COLUMN = 36
_COLUMN_ROWS = 6


class MaydayPane(Pane):
    def show(self, sheet: Sheet, now: datetime) -> None:
        """The first section is across the top. The others have a column each, or a few lines."""
        width, height = self.room
        first, *others = sheet.sections
        lines = [wrapped([(" ", Ink.PLAIN), *item_row(i, now)], width, 3) for i in first.items]
        rows = _shared(lines, max(len(lines), height - min(len(others), 4)), width)
        left, columns = height - len(rows), min(len(others), width // (_COLUMN + 2))
        if left >= _COLUMN_ROWS and columns > 2:
            each = (width + 2) // columns - 2
            stacks = [clipped(_column(s, now, each), left, each) for s in others[:columns]]
            rows += [side_by_side(line, each) for line in zip_longest(*stacks, fillvalue=())]
        else:
            rows += _shared([_paragraph(s, now, width) for s in others[:3]], left, width)
        note = legend(sheet="work it")
        self.frame([(f" {sheet.title} ", Ink.ALARM)], rows, note, Ink.WORKING)


def item_row(item: Item, now: datetime) -> list[Span]:
    ink = _INKS[item.tone]
    row = [(item.text, ink)]
    if item.since:
        row.append((f" {stopwatch(now - item.since)}", ink | Ink.BOLD))
    if item.value:
        row.append((f"  {item.value}", ink if item.tone in (Tone.SCRIPT, Tone.DIM) else Ink.PLAIN))
    return row


def section_heading(section: Section) -> Row:
    return [(section.title, Ink.KEY)]


def _column(section: Section, now: datetime, width: int) -> list[Row]:
    rows = [section_heading(section), *(item_row(item, now) for item in section.items)]
    return [line for row in rows for line in wrapped([(" ", Ink.PLAIN), *row], width, 3)]


def _paragraph(section: Section, now: datetime, width: int) -> list[Row]:
    """Steps that are done give way to those that are not."""
    items = [item for item in section.items if not item.text.startswith("✓")] or section.items
    tight = ([(text.replace("  ", " ", 1), ink) for text, ink in item_row(i, now)] for i in items)
    row = [(" ", Ink.PLAIN), *section_heading(section), (" ", Ink.PLAIN), *joined(tight, " · ")]
    return wrapped(row, width, 3)


def _shared(blocks: Sequence[list[Row]], height: int, width: int) -> list[Row]:
    """Each block gets a row, and then they take turns at what is left."""
    shares = [0] * len(blocks)
    for turn in range(height):
        for index, block in enumerate(blocks):
            shares[index] += turn < len(block) and sum(shares) < height
    return [
        row for block, n in zip(blocks, shares, strict=True) for row in clipped(block, n, width)
    ]
