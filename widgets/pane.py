"""The two kinds of widget. Both draw line by line, and repaint only the lines that changed."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, TypeVar, TypeVarTuple

from rich.segment import Segment
from textual.geometry import Region, Size
from textual.strip import Strip
from textual.widget import Widget

from dispatch_tui.keys.keymap import short_key
from widgets.rows import Row, fitted, joined, width_of
from widgets.styles import TextStyle, style_of

_T = TypeVar("_T")
_Arguments = TypeVarTuple("_Arguments")


class LineWidget(Widget):
    ALLOW_SELECT = False

    def __init__(self, id: str, resized: Callable[[], object]) -> None:
        super().__init__(id=id)
        self._resized = resized
        self._rows: Sequence[Row] = ()
        self._strips: dict[int, Strip] = {}
        self._palette = "dark"
        self._made: dict[Hashable, tuple[object, Any]] = {}
        self._making: dict[Hashable, tuple[object, Any]] = {}
        self.extent = Size(0, 0)
        """Its size, which Textual would look up afresh each time."""

    def on_resize(self) -> None:
        self.extent = self.size
        self.wear(self._palette)
        self._resized()

    def wear(self, theme: str) -> None:
        self._palette, self._strips = theme, {}
        self.refresh()

    def kept(self, key: Hashable, make: Callable[[*_Arguments], _T], *arguments: *_Arguments) -> _T:
        """`make(*arguments)`, unless the last painting made it for this key from equal ones."""
        found = self._made.get(key)
        if found is None or found[0] != arguments:
            found = (arguments, make(*arguments))
        self._making[key] = found
        made: _T = found[1]
        return made

    def paint(self, rows: Sequence[Row]) -> None:
        self._made, self._making = self._making, {}
        before, self._rows = self._rows, rows
        if not before:
            self.wear(self._palette)
        lines = range(max(len(before), len(rows)))
        if changed := [y for y in lines if before[y : y + 1] != rows[y : y + 1]]:
            for y in changed:
                self._strips.pop(y, None)
            self.refresh(*(Region(0, y, self.extent.width, 1) for y in changed))

    def render_lines(self, crop: Region) -> list[Strip]:
        """Straight from the rows: these widgets have no CSS border, padding or tint to add."""
        return [self.render_line(y).crop_extend(crop.x, crop.right, None) for y in crop.line_range]

    def render_line(self, y: int) -> Strip:
        if y not in self._strips:
            segments = [Segment(text, style_of(ink, self._palette)) for text, ink in self._line(y)]
            self._strips[y] = Strip(segments, self.extent.width)
        return self._strips[y]

    def _line(self, y: int) -> Row:
        return fitted(self._rows[y] if y < len(self._rows) else (), self.extent.width)


class Pane(LineWidget):
    """Rows in a titled frame. On a short screen it does without its bottom edge."""

    _edge = TextStyle.FRAME
    room = (1, 0)
    """The width and height inside the frame."""

    def on_resize(self) -> None:
        edges = 1 if self.screen.has_class("-short") else 2
        self.room = max(1, self.size.width - 2), max(0, self.size.height - edges)

    def frame(
        self, title: Row, rows: Sequence[Row], note: Row = (), ink: TextStyle = TextStyle.FRAME
    ) -> None:
        """`note` goes at the right of the top edge, if there is room for it."""
        width, height = self.room
        left = fitted([(" ", ink), *title, (" ", ink)], min(width, width_of(title) + 2))
        right = [(" ", ink), *note, (" ", ink)] if note else []
        if (rule := width - width_of(left) - width_of(right)) < 0:
            right, rule = [], width - width_of(left)
        if ink is not self._edge:
            self._edge = ink
            self.wear(self._palette)
        self.paint([[("╭", ink), *left, ("─" * rule, ink), *right, ("╮", ink)], *rows[:height]])

    def _line(self, y: int) -> Row:
        if not self._rows:
            return super()._line(y)
        (width, height), side = self.room, ("│", self._edge)
        if 0 < y <= height:
            return [side, *fitted(self._rows[y] if y < len(self._rows) else (), width), side]
        bottom = [(f"╰{'─' * width}╯", self._edge)]
        return fitted(bottom, self.extent.width) if y else super()._line(y)


def titled(name: str, count: int = 0, ink: TextStyle = TextStyle.PLAIN) -> Row:
    return [(f"{name} {count}" if count else name, TextStyle.BOLD | ink)]


def hint(text: str) -> Row:
    """What an empty pane says."""
    return [(f" {text}", TextStyle.DIM)]


def legend(**words: str) -> Row:
    """Each action's key, and a word or two for it."""
    return joined(
        [(short_key(name), TextStyle.KEY), (f" {does}", TextStyle.DIM)]
        for name, does in words.items()
    )


def more(count: int, action: str) -> Row:
    """How many are out of sight, and the key that reaches them."""
    return [(f"+{count} {short_key(action)}", TextStyle.DIM)] if count else []
