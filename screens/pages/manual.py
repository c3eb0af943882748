"""The pages that come from the county's manual: reference cards and checklists."""

from collections.abc import Sequence
from functools import partial

from dispatch_tui.model.text import quoted
from screens.pages.page import Page, PageHost, PageItem, TextPage
from widgets.log import steps_taken
from widgets.rows import Row, spread, wrapped
from widgets.styles import TextStyle


class CardsPage(Page):
    title = "Reference cards"
    enter = "Read it whole"
    has_details = True

    def items(self) -> Sequence[PageItem]:
        items = []
        for card in self.console.view.profile.manual.cards.values():
            lines: list[Row] = [[(line, TextStyle.PLAIN)] for line in card.text.strip().split("\n")]
            row = spread(
                [(card.title, TextStyle.PLAIN)], [(card.source, TextStyle.DIM)], self.width
            )
            read = partial(self.console.open_page, CardTextPage(self.console, card.title, lines))
            items.append(PageItem(row, read, lines))
        return items


class CardTextPage(TextPage):
    def __init__(self, console: PageHost, title: str, lines: Sequence[Row]) -> None:
        super().__init__(console)
        self.title, self._lines = title, lines

    def found(self) -> Sequence[PageItem]:
        words = self.editor.text.casefold().split()
        wanted = (line for line in self._lines if PageItem(line).has(words))
        return [PageItem(row) for line in wanted for row in wrapped(line, self.width, indent=2)]


class ChecklistsPage(Page):
    title = "Checklists"
    enter = "Begin"
    has_details = True

    def items(self) -> Sequence[PageItem]:
        return [
            PageItem(
                spread([(rule.title, TextStyle.PLAIN)], [(rule.source, TextStyle.DIM)], self.width),
                partial(self._begin, name),
                [[(f"{n}. {step}", TextStyle.PLAIN)] for n, step in enumerate(rule.steps, 1)],
            )
            for name, rule in self.console.view.profile.manual.checklists.items()
        ]

    def _begin(self, name: str) -> None:
        page = StepsPage(self.console, name)
        self.console.line.send(f"checklist {page.whose}{name}", typed=False)
        self.console.open_page(page)


class StepsPage(Page):
    """One checklist's steps.

    Enter logs the chosen step, with whatever was typed as its answer, and moves on.
    """

    label = "answer"
    enter = "Log this step"
    has_details = True

    def __init__(self, console: PageHost, name: str) -> None:
        super().__init__(console)
        self._name, self._rule = name, console.view.profile.manual.checklists[name]
        call = console.selected() if self._rule.of_call else None
        self._call = call.id if call else ""
        self.whose = f"#{call.number} " if call else ""
        self.title = f"{self.whose}{self._rule.title} ({self._rule.source})"
        taken = steps_taken(console.view, name, call)
        self.index = next((n for n in range(len(self._rule.steps)) if n + 1 not in taken), 0)

    def found(self) -> Sequence[PageItem]:
        view = self.console.view
        call, known = view.board.calls.get(self._call), view.profile.manual.checklists
        taken = steps_taken(view, self._name, call) if self._name in known else {}
        items = []
        for number, step in enumerate(self._rule.steps, 1):
            mark = ("✓ ", TextStyle.FREE) if number in taken else ("· ", TextStyle.DIM)
            answer = (f"  {taken.get(number, '')}", TextStyle.KEY)
            words = [(step, TextStyle.DIM if number in taken else TextStyle.PLAIN), answer]
            items.append(PageItem([mark, *words], None, [[(step, TextStyle.BOLD), answer]]))
        return items

    def typed(self) -> None:
        """What is typed here is an answer, and finds nothing."""

    def entered(self) -> None:
        answer = quoted(self.editor.text) if self.editor.text.strip() else ""
        line = f"step {self.whose}{self._name} {self.index + 1} {answer}"
        self.console.line.send(line.strip(), typed=bool(answer))
        self.editor.set("")
        self.index += 1
        if self.index == len(self._rule.steps):
            self.console.close_page()
