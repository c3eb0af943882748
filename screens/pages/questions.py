"""The few things that the console asks: which county, whose initials, and whether to quit."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from dispatch_tui.model.errors import Unusable
from screens.pages.drills import Drills
from screens.pages.page import Item, Page, TextPage
from widgets.ink import Ink
from widgets.rows import cell, wrapped

if TYPE_CHECKING:
    from screens.console import Console


class County(Page):
    title = "Which county's manual?"
    label = "county or folder"
    has_details = True

    def __init__(self, console: "Console", chosen: Callable[[str], object]) -> None:
        super().__init__(console)
        self._then = chosen
        self._fault = ""

    @cached_property
    def _bundled(self) -> dict[str, str]:
        from dispatch_tui.counties.folders import BASE, bundled_names, find_folder, lineage

        names = sorted(bundled_names(), key=lambda name: name != BASE)
        return {name: lineage(find_folder(name), [])[-1].files[0].tables["name"] for name in names}

    def items(self) -> Sequence[Item]:
        about = (
            "Each comes with an invented sample roster. For a county of your own, type its "
            "folder. To make one: dispatch-tui profile new FOLDER"
        )
        lesson = [(cell("drills", 12), Ink.KEY), ("New here? Take the lesson first", Ink.PLAIN)]
        train = partial(self.console.open_page, Drills(self.console))
        counties = [
            Item(
                [(cell(name, 12), Ink.BOLD), (title, Ink.PLAIN)],
                partial(self._then, name),
                [[(about, Ink.DIM)]],
            )
            for name, title in self._bundled.items()
        ]
        return [*counties, Item(lesson, train)] if self.console.is_starting else counties

    def found(self) -> Sequence[Item]:
        text = self.editor.text.strip()
        named = [item for item in self.items() if item.has(text.casefold().split())]
        fault = [[(line, Ink.WORKING)] for line in self._fault.split("\n")]
        return named or [Item([(f"The folder {text}", Ink.PLAIN)], None, fault)]

    def entered(self) -> None:
        from dispatch_tui.counties.load import load_profile

        if self.found()[0].choose:
            super().entered()
            return
        try:
            source = load_profile(self.editor.text.strip()).source
        except Unusable as error:
            self._fault = str(error)
        else:
            self.console.close_page()
            self._then(source)


class Question(TextPage):
    def __init__(self, console: "Console", title: str, words: str) -> None:
        super().__init__(console)
        self.title, self._words = title, words

    def found(self) -> Sequence[Item]:
        return [Item(row) for row in [(), *wrapped([(self._words, Ink.PLAIN)], self.width)]]


class Initials(Question):
    label = "initials"
    enter = "Start"

    def __init__(self, console: "Console", given: Callable[[str], object]) -> None:
        words = "Type your initials. They go on the record with each command, and are remembered."
        super().__init__(console, "Who is at this position?", words)
        self._then = given

    def entered(self) -> None:
        if initials := self.editor.text.strip().upper()[:20]:
            self.console.close_page()
            self._then(initials)


class Quit(Question):
    label = "y to quit"
    enter = "Stay"

    def __init__(self, console: "Console", unfinished: str) -> None:
        words = f"{unfinished} Nothing prompts or sounds while the console is closed."
        super().__init__(console, "Quit?", f"{words} Press y to quit, or Esc to stay.")

    def type(self, text: str) -> None:
        self.console.close_page()
        if text.lower() == "y":
            self.console.leave("")
        else:
            self.console.type(text)  # Radio traffic does not wait for an answer.
