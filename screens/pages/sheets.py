"""A sheet as a page: Enter sends the chosen line's command, or begins it."""

from collections.abc import Sequence
from functools import partial

from dispatch_tui.sheets import sheet as sheets
from screens.pages.page import NAME_COLUMN, Page, PageHost, PageItem
from widgets.rows import Row, cell, wrapped
from widgets.sheet import item_row, section_heading
from widgets.styles import TextStyle


class SheetPage(Page):
    """The choice stays on its line as lines come and go. If that goes, nothing is chosen."""

    enter = "Do it"
    has_details = True

    def __init__(self, console: PageHost, name: str) -> None:
        super().__init__(console)
        self.name = name

    def items(self) -> Sequence[PageItem]:
        view = self.console.view
        sheet, now = view.sheet(self.name), view.clock()
        self.title = sheet.title
        items = []
        for section in sheet.sections:
            if section.title:
                items.append(PageItem(section_heading(section), key=section.title))
            for line in section.items:
                row = item_row(line, now)
                indent = [("  " * bool(section.title), TextStyle.PLAIN)]
                choose = partial(self._do, line.command) if line.command else None
                key = f"{section.title} {line.command or line.text}"
                # What is only to be read is shown whole, except in a search, which goes by rows.
                is_whole = not (line.command or self.editor.text)
                first, *rest = (
                    wrapped([*indent, *row], self.width, 4) if is_whole else [[*indent, *row]]
                )
                items.append(PageItem(first, choose, [row, _what_enter_does(line)], key))
                items += (PageItem(more, key=f"{key} {n}") for n, more in enumerate(rest))
        return items

    def press(self, key: str) -> bool:
        """The arrows pass over headings, and over the rest of a long line."""
        is_own = super().press(key)
        if key in ("up", "down") and (items := self.found()):
            stops = [place for place, item in enumerate(items) if item.details] or [self.index]
            ahead = [p for p in stops if (p >= self.index if key == "down" else p <= self.index)]
            self.index = min(ahead or stops, key=lambda place: abs(place - self.index))
        return is_own

    def entered(self) -> None:
        if (item := self.chosen()) and item.choose:
            item.choose()
        else:
            self.console.line.say("This line has nothing to do. Up and Down choose another.")

    def _do(self, command: str) -> None:
        was_found = bool(self.editor.text)
        self.editor.set("")
        if _is_unfinished(command):
            self.console.begin_line(command, back_to=self)
        else:
            self.console.line.send(command, typed=False)
            # On the mayday's sheet, a second Enter must not send the next thing too.
            if not was_found and self.name != "mayday":
                self.press("down")


def _is_unfinished(command: str) -> bool:
    return command.endswith((" ", "="))


def _what_enter_does(line: sheets.SheetItem) -> Row:
    if not line.command:
        return [("", TextStyle.PLAIN)]
    verb = " begins " if _is_unfinished(line.command) else " sends "
    return [("Enter", TextStyle.KEY), (verb, TextStyle.DIM), (line.command, TextStyle.BOLD)]


def sheet_items(console: PageHost) -> list[PageItem]:
    return [
        PageItem(
            [
                (cell(f"/{name}", NAME_COLUMN), TextStyle.KEY),
                (f"{kind.title}  ", TextStyle.PLAIN),
                (kind.summary, TextStyle.DIM),
            ],
            partial(console.open_page, SheetPage(console, name)),
            [[(kind.summary, TextStyle.PLAIN)]],
        )
        for name, kind in (console.loaded.sheets if console.loaded else {}).items()
    ]
