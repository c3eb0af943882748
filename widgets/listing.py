"""A list to choose from, with more about the chosen item beside or below it."""

from collections.abc import Sequence

from widgets.pane import Pane, hint, titled
from widgets.rows import Row, fitted, window, wrapped
from widgets.styles import TextStyle

_SIDE_BY_SIDE = 130


class ListingPane(Pane):
    def list_width(self, has_details: bool) -> int:
        width = self.room[0]
        return (width // 2 if has_details and width >= _SIDE_BY_SIDE else width) - 2

    def show(
        self,
        title: str,
        rows: Sequence[Row],
        chosen: int | None,
        details: Sequence[Row] | None,
        empty: str,
        top: int = 0,
    ) -> None:
        """With none chosen it is only text, shown from `top`. A list may have no `details`."""
        width, height = self.room
        left = self.list_width(details is not None) + 2
        room = width - left - 3 if left < width else width - 2
        about = [line for row in details or () for line in wrapped(row, room)]
        tall = height
        if left == width and about:
            tall = min(len(rows), max(height // 3, height - len(about) - 1))
        places = window(len(rows), tall, top + tall - 1 if chosen is None else chosen)
        lines: list[Row] = [
            fitted([("▶ ", TextStyle.KEY), *rows[place]], left, TextStyle.CHOSEN)
            if place == chosen
            else fitted([("  ", TextStyle.PLAIN), *rows[place]], left)
            for place in places
        ] or [hint(empty)]
        if left < width:
            lines = [
                [*fitted(_at(lines, y), left), (" │ ", TextStyle.FRAME), *_at(about, y)]
                for y in range(height)
            ]
        elif about:
            lines += [
                [("─" * width, TextStyle.FRAME)],
                *([(" ", TextStyle.PLAIN), *row] for row in about),
            ]
        place = f"{places[0] + 1}–{places[-1] + 1} of {len(rows)}" if places else ""
        note = [(place, TextStyle.DIM)] if len(places) < len(rows) else []
        self.frame(titled(title, ink=TextStyle.KEY), lines, note, TextStyle.KEY)


def _at(rows: Sequence[Row], y: int) -> Row:
    return rows[y] if y < len(rows) else ()
