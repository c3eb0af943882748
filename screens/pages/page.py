"""What all pages share: a list, a line of their own to type in, and Enter on the chosen item."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol, TypeVar

from dispatch_tui.model.call import Call
from dispatch_tui.system.settings import Settings
from screens.form import CallForm
from screens.line import CommandEntry
from screens.prompts import PromptCursor
from widgets.editor import LineEditor
from widgets.listing import ListingPane
from widgets.rows import Row

if TYPE_CHECKING:
    from dispatch_tui.live.position import Position
    from dispatch_tui.live.view import BoardView

_T = TypeVar("_T")

NAME_COLUMN = 18
"""The width of the keys and names in help and the palette."""
_STEPS = {"up": -1, "shift+tab": -1, "down": 1, "tab": 1, "pageup": -10, "pagedown": 10}


@dataclass(frozen=True, slots=True)
class PageItem:
    row: Row
    choose: Callable[[], object] | None = None
    details: Sequence[Row] = ()
    key: str = ""
    """What it is known by, in a list that changes while it is open."""

    def has(self, words: Iterable[str]) -> bool:
        text = _text([self.row])
        return all(word in text for word in words)

    def nearness(self, words: Sequence[str]) -> int:
        """0 if every word begins one of its row's, 1 if it is in the row, 2 in its details."""
        row, whole = _text([self.row]), _text([self.row, *self.details])
        begun = all(f" {word}" in f" {row}" for word in words)
        return 0 if begun else 1 if self.has(words) else 2 if all(w in whole for w in words) else 3


def _text(rows: Iterable[Row]) -> str:
    return " ".join("".join(text for text, _ in row) for row in rows).casefold()


class PageHost(Protocol):
    """What a page, or a key's handler, may ask of the console."""

    line: CommandEntry
    form: CallForm
    prompts: PromptCursor
    page: "Page | None"
    loaded: "BoardView | None"
    settings: Settings
    unit_filter: str
    leave: Callable[[str], object]

    @property
    def view(self) -> "BoardView": ...
    @property
    def is_starting(self) -> bool: ...
    @property
    def is_wall(self) -> bool: ...
    @property
    def has_mayday(self) -> bool: ...
    @property
    def unentered(self) -> list[Row]: ...

    def selected(self) -> Call: ...
    def remember(self, **choices: str) -> None: ...
    def type(self, text: str) -> None: ...
    def act(self, name: str, words: str = "") -> None: ...
    def open_page(self, page: "Page") -> None: ...
    def close_page(self) -> None: ...
    def put_page_aside(self) -> None: ...
    def begin_line(self, text: str, back_to: "Page | None" = None) -> None: ...
    def ask(
        self,
        job: Callable[["Position"], _T],
        then: Callable[[_T], object] = ...,
        otherwise: Callable[[], object] = ...,
    ) -> None: ...


class Page:
    """A list that covers the board, with a line of its own to type in.

    The command line's own text is untouched while a page has the keyboard.
    """

    title = ""
    name = ""
    """That of the sheet that it shows, if it shows one."""
    opened_by = ""
    """The action whose key brings it back, after a mayday has put it aside."""
    label = "find"
    empty = "Nothing matches."
    enter = "Choose"
    """What Enter does, for the footer."""
    has_details = False

    def __init__(self, console: "PageHost", typed: str = "") -> None:
        self.console = console
        self.editor = LineEditor(typed, len(typed))
        self.index = 0
        self.width = 76
        self._on: str | None = None
        """The key of the item that was chosen when the page was last drawn."""

    def items(self) -> Sequence[PageItem]:
        raise NotImplementedError

    def found(self) -> Sequence[PageItem]:
        """Those with every typed word, the nearest first."""
        words = self.editor.text.casefold().split()
        ranked = [(item.nearness(words), item) for item in self.items()]
        return [item for rank, item in sorted(ranked, key=lambda pair: pair[0]) if rank < 3]

    def chosen(self) -> PageItem | None:
        """None if the one that was chosen has gone since the dispatcher last moved."""
        return self._chosen(self.found())

    def typed(self) -> None:
        self.index, self._on = 0, None

    def entered(self) -> None:
        if (item := self.chosen()) is None:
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
            self._on = None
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
        rows, index = [each.row for each in items], self.index if item else None
        pane.show(self.title, rows, index, details, self.empty, top=self.index)

    def _chosen(self, items: Sequence[PageItem]) -> PageItem | None:
        self.index = max(0, min(self.index, len(items) - 1))
        if not items:
            return None
        if self._on and items[self.index].key != self._on:
            places = [index for index, item in enumerate(items) if item.key == self._on]
            if not places:
                return None
            self.index = places[0]
        self._on = items[self.index].key
        return items[self.index]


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
