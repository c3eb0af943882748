"""The two kinds of widget. Both draw line by line, and repaint only the lines that changed."""

from collections.abc import Callable, Sequence

from rich.segment import Segment
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from widgets.ink import Ink, style_of
from widgets.rows import Row, fitted, width_of


class Lines(Widget):
    ALLOW_SELECT = False

    def __init__(self, id: str, resized: Callable[[], object]) -> None:
        super().__init__(id=id)
        self._resized = resized
        self._rows: Sequence[Row] = ()
        self._palette = "dark"

    def on_resize(self) -> None:
        self._resized()

    def wear(self, theme: str) -> None:
        self._palette = theme
        self.refresh()

    def paint(self, rows: Sequence[Row]) -> None:
        before, self._rows, width = self._rows, rows, self.size.width
        lines = range(max(len(before), len(rows)))
        changed = [y for y in lines if before[y : y + 1] != rows[y : y + 1]]
        if changed:
            self.refresh(*(Region(0, y, width, 1) for y in changed))

    def render_line(self, y: int) -> Strip:
        width = self.size.width
        row = fitted(self._rows[y] if y < len(self._rows) else (), width)
        return Strip([Segment(text, style_of(ink, self._palette)) for text, ink in row], width)


class Pane(Lines):
    """Rows in a titled frame. On a short screen it does without its bottom edge."""

    @property
    def room(self) -> tuple[int, int]:
        """The width and height inside the frame."""
        edges = 1 if self.screen.has_class("-short") else 2
        return max(1, self.size.width - 2), max(0, self.size.height - edges)

    def frame(self, title: Row, rows: Sequence[Row], note: Row = (), ink: Ink = Ink.FRAME) -> None:
        """`note` goes at the right of the top edge, if there is room for it."""
        width, height = self.room
        left = fitted([(" ", ink), *title, (" ", ink)], min(width, width_of(title) + 2))
        right = [(" ", ink), *note, (" ", ink)] if note else []
        if (rule := width - width_of(left) - width_of(right)) < 0:
            right, rule = [], width - width_of(left)
        side = ("│", ink)
        inside = [*rows[:height], *[()] * (height - len(rows))]
        self.paint(
            [
                [("╭", ink), *left, ("─" * rule, ink), *right, ("╮", ink)],
                *([side, *fitted(row, width), side] for row in inside),
                [(f"╰{'─' * width}╯", ink)],
            ]
        )


def titled(name: str, count: int = 0, ink: Ink = Ink.PLAIN) -> Row:
    return [(f"{name} {count}" if count else name, Ink.BOLD | ink)]


def hint(text: str) -> Row:
    """What an empty pane says."""
    return [(f" {text}", Ink.DIM)]
