"""The least that a Textual console could do: echo a key, and on Enter commit and paint one line.

Its arguments are a file, and the pragmas with which the console makes a commit durable.
"""

import os
import sqlite3
import sys

os.environ.setdefault("TEXTUAL_FPS", "500")  # As the console has it.

from rich.segment import Segment
from textual import events
from textual.app import App, ComposeResult
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget


class TwoLines(Widget):
    lines = ("Floor ready", "")

    def render_line(self, y: int) -> Strip:
        return Strip([Segment(self.lines[y] if y < 2 else "")]).adjust_cell_length(self.size.width)


class Floor(App[None]):
    def compose(self) -> ComposeResult:
        self.store = sqlite3.connect(sys.argv[1], isolation_level=None)
        self.store.executescript(";".join([*sys.argv[2:], "CREATE TABLE IF NOT EXISTS t (line)"]))
        self.shown = TwoLines()
        yield self.shown

    def on_key(self, event: events.Key) -> None:
        said, line = self.shown.lines
        if event.key == "enter":
            self.store.execute("INSERT INTO t VALUES (?)", (line,))
            self.shown.lines = (f"✓ {line}", "")
        else:
            self.shown.lines = (said, line + (event.character or ""))
        self.shown.refresh(Region(0, event.key != "enter", self.size.width, 2))


if __name__ == "__main__":
    Floor().run(mouse=False)
