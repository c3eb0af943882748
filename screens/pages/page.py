"""What all pages share: a list, a line of their own to type in, and Enter on the chosen item."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from widgets.editor import Editor
from widgets.listing import ListingPane
from widgets.rows import Row

if TYPE_CHECKING:
    from screens.console import Console

_STEPS = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1, "pageup": -10, "pagedown": 10}


@dataclass(frozen=True, slots=True)
class Item:
    row: Row
    choose: Callable[[], object] | None = None
    details: Sequence[Row] = ()

    def has(self, words: Iterable[str], deep: bool) -> bool:
        rows = (self.row, *self.details) if deep else (self.row,)
        text = " ".join("".join(text for text, _ in row) for row in rows).casefold()
        return all(word in text for word in words)


class Page:
    """The command line's own text is untouched while a page has the keyboard."""

    title = ""
    label = "find"
    empty = "Nothing matches."
    enter = "Choose"
    """What Enter does, for the footer."""
    has_details = False

    def __init__(self, console: "Console", typed: str = "") -> None:
        self.console = console
        self.editor = Editor(typed, len(typed))
        self.index = 0
        self.width = 76

    def items(self) -> Sequence[Item]:
        raise NotImplementedError

    def found(self) -> Sequence[Item]:
        """Those with every typed word: first in their row, and then in their details."""
        words, items = self.editor.text.casefold().split(), self.items()
        near = [item for item in items if item.has(words, deep=False)]
        return near + [i for i in items if not i.has(words, deep=False) and i.has(words, deep=True)]

    def typed(self) -> None:
        self.index = 0

    def entered(self) -> None:
        if (item := self._chosen(self.found())) is None:
            self.console.line.say(self.empty)
            return
        self.console.close_page()
        if item.choose:
            item.choose()

    def type(self, text: str) -> None:
        self.editor.insert(text)
        self.typed()

    def press(self, key: str) -> bool:
        """False if the key is not the page's."""
        before = self.editor.text
        if key in _STEPS:
            self.index = max(0, min(len(self.found()) - 1, self.index + _STEPS[key]))
        elif key == "enter":
            self.entered()
        elif not self.editor.edit(key):
            return False
        elif self.editor.text != before:
            self.typed()
        return True

    def draw(self, pane: ListingPane) -> None:
        self.width = pane.list_width(self.has_details)
        items = self.found()
        item = self._chosen(items)
        details = (item.details if item else ()) if self.has_details else None
        pane.show(self.title, [each.row for each in items], self.index, details, self.empty)

    def _chosen(self, items: Sequence[Item]) -> Item | None:
        self.index = max(0, min(self.index, len(items) - 1))
        return items[self.index] if items else None


class TextPage(Page):
    """Only to be read: the keys scroll it."""

    enter = "Close"

    def draw(self, pane: ListingPane) -> None:
        self.width = pane.list_width(has_details=False)
        rows = [item.row for item in self.found()]
        self.index = max(0, min(self.index, len(rows) - pane.room[1]))
        pane.show(self.title, rows, None, None, self.empty, top=self.index)

    def entered(self) -> None:
        self.console.close_page()
