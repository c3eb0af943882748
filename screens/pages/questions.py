"""The few things that the console asks: which county, whose initials, and whether to quit."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial

from dispatch_tui.model.errors import UnusableInput
from screens.pages.drills import DrillsPage
from screens.pages.page import Page, PageHost, PageItem, TextPage
from widgets.rows import cell, wrapped
from widgets.styles import TextStyle


class CountyPage(Page):
    title = "Which county's manual?"
    label = "county or folder"
    has_details = True

    def __init__(self, console: PageHost, chosen: Callable[[str], object]) -> None:
        super().__init__(console)
        self._then = chosen
        self._fault = ""

    @cached_property
    def _bundled(self) -> dict[str, str]:
        from dispatch_tui.counties.folders import BASE, bundled_names, find_folder, lineage

        names = sorted(bundled_names(), key=lambda name: name != BASE)
        return {name: lineage(find_folder(name), [])[-1].files[0].tables["name"] for name in names}

    def items(self) -> Sequence[PageItem]:
        about = (
            "Each comes with an invented sample roster. For a county of your own, type its "
            "folder. To make one: dispatch-tui profile new FOLDER"
        )
        lesson = [
            (cell("drills", 12), TextStyle.KEY),
            ("New here? Take the lesson first", TextStyle.PLAIN),
        ]
        train = partial(self.console.open_page, DrillsPage(self.console))
        counties = [
            PageItem(
                [(cell(name, 12), TextStyle.BOLD), (title, TextStyle.PLAIN)],
                partial(self._then, name),
                [[(about, TextStyle.DIM)]],
            )
            for name, title in self._bundled.items()
        ]
        return [*counties, PageItem(lesson, train)] if self.console.is_starting else counties

    def found(self) -> Sequence[PageItem]:
        text = self.editor.text.strip()
        named = [item for item in self.items() if item.has(text.casefold().split())]
        fault = [[(line, TextStyle.WORKING)] for line in self._fault.split("\n")]
        return named or [PageItem([(f"The folder {text}", TextStyle.PLAIN)], None, fault)]

    def entered(self) -> None:
        from dispatch_tui.counties.load import load_profile

        if self.found()[0].choose:
            super().entered()
            return
        try:
            source = load_profile(self.editor.text.strip()).source
        except UnusableInput as error:
            self._fault = str(error)
        else:
            self.console.close_page()
            self._then(source)


class QuestionPage(TextPage):
    def __init__(self, console: PageHost, title: str, words: str) -> None:
        super().__init__(console)
        self.title, self._words = title, words

    def found(self) -> Sequence[PageItem]:
        return [
            PageItem(row) for row in [(), *wrapped([(self._words, TextStyle.PLAIN)], self.width)]
        ]


class InitialsPage(QuestionPage):
    label = "initials"
    enter = "Start"

    def __init__(self, console: PageHost, given: Callable[[str], object]) -> None:
        words = "Type your initials. They go on the record with each command, and are remembered."
        super().__init__(console, "Who is at this position?", words)
        self._then = given

    def entered(self) -> None:
        if initials := self.editor.text.strip().upper()[:20]:
            self.console.close_page()
            self._then(initials)


class QuitPage(QuestionPage):
    label = "y to quit"
    enter = "Stay"

    def __init__(self, console: PageHost, unfinished: str) -> None:
        words = f"{unfinished} Nothing prompts or sounds while the console is closed."
        super().__init__(console, "Quit?", f"{words} Press y to quit, or Esc to stay.")

    def type(self, text: str) -> None:
        self.console.close_page()
        if text.lower() == "y":
            self.console.leave("")
        else:
            self.console.type(text)  # Radio traffic does not wait for an answer.
