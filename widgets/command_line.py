"""The bottom of the screen: what was or will be done, the line being typed, and the keys."""

from collections.abc import Sequence

from widgets.editor import LineEditor
from widgets.pane import LineWidget
from widgets.rows import Row, Span, clipped, fitted, width_of, wrapped
from widgets.styles import TextStyle


class CommandLine(LineWidget):
    def show(
        self, label: str, editor: LineEditor, ghost: str, ink: TextStyle, above: Row, warning: Row
    ) -> None:
        """A warning keeps the top row for as long as it stands, whatever else is said."""
        width, room = self.extent.width, self.extent.height - 1
        said = (
            self.kept("said", wrapped, [(" ", TextStyle.PLAIN), *above], width, 3) if above else []
        )
        refused = wrapped(warning, width, indent=3) if warning else []
        refused = clipped(refused, room - bool(said), width)
        rows = [*refused, *clipped(said, room - len(refused), width)]
        prompt = [(f" {label} ", TextStyle.KEY)]
        line = [*prompt, *editor.drawn(width - width_of(prompt), ghost, ink)]
        self.paint([*[()] * (room - len(rows)), *rows, fitted(line, width, TextStyle.BAR)])


class Footer(LineWidget):
    def show(self, keys: Sequence[tuple[str, str]]) -> None:
        self.paint([self.kept("keys", _keys_row, keys, self.extent.width)])


def _keys_row(keys: Sequence[tuple[str, str]], width: int) -> Row:
    """As many as fit, whole."""
    row: list[Span] = []
    for key, label in keys:
        more = [(f" {key} ", TextStyle.KEY), (f"{label} ", TextStyle.DIM)]
        if width_of([*row, *more]) <= width + 1:
            row += more
    return row
