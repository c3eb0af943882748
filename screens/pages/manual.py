"""The pages that come from the county's manual: reference cards and checklists."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from dispatch_tui.model.text import quoted
from screens.pages.page import Item, Page, TextPage
from widgets.ink import Ink
from widgets.log import steps_taken
from widgets.rows import Row, spread, wrapped

if TYPE_CHECKING:
    from screens.console import Console


class Cards(Page):
    title = "Reference cards"
    enter = "Read it whole"
    has_details = True

    def items(self) -> Sequence[Item]:
        items = []
        for card in self.console.view.profile.manual.cards.values():
            lines: list[Row] = [[(line, Ink.PLAIN)] for line in card.text.strip().split("\n")]
            row = spread([(card.title, Ink.PLAIN)], [(card.source, Ink.DIM)], self.width)
            read = partial(self.console.open_page, Reading(self.console, card.title, lines))
            items.append(Item(row, read, lines))
        return items


class Reading(TextPage):
    def __init__(self, console: "Console", title: str, lines: Sequence[Row]) -> None:
        super().__init__(console)
        self.title, self._lines = title, lines

    def found(self) -> Sequence[Item]:
        words = self.editor.text.casefold().split()
        wanted = (line for line in self._lines if Item(line).has(words))
        return [Item(row) for line in wanted for row in wrapped(line, self.width, indent=2)]


class Checklists(Page):
    title = "Checklists"
    enter = "Begin"
    has_details = True

    def items(self) -> Sequence[Item]:
        return [
            Item(
                spread([(rule.title, Ink.PLAIN)], [(rule.source, Ink.DIM)], self.width),
                partial(self._begin, name),
                [[(f"{n}. {step}", Ink.PLAIN)] for n, step in enumerate(rule.steps, 1)],
            )
            for name, rule in self.console.view.profile.manual.checklists.items()
        ]

    def _begin(self, name: str) -> None:
        page = Steps(self.console, name)
        self.console.line.send(f"checklist {page.whose}{name}", typed=False)
        self.console.open_page(page)


class Steps(Page):
    """Enter logs the chosen step, with whatever was typed as its answer, and moves on."""

    label = "answer"
    enter = "Log this step"
    has_details = True

    def __init__(self, console: "Console", name: str) -> None:
        super().__init__(console)
        self._name, self._rule = name, console.view.profile.manual.checklists[name]
        call = console.selected() if self._rule.of_call else None
        self._call = call.id if call else ""
        self.whose = f"#{call.number} " if call else ""
        self.title = f"{self.whose}{self._rule.title} ({self._rule.source})"
        taken = steps_taken(console.view, name, call)
        self.index = next((n for n in range(len(self._rule.steps)) if n + 1 not in taken), 0)

    def found(self) -> Sequence[Item]:
        view = self.console.view
        call, known = view.board.calls.get(self._call), view.profile.manual.checklists
        taken = steps_taken(view, self._name, call) if self._name in known else {}
        items = []
        for number, step in enumerate(self._rule.steps, 1):
            mark = ("✓ ", Ink.FREE) if number in taken else ("· ", Ink.DIM)
            answer = (f"  {taken.get(number, '')}", Ink.KEY)
            words = [(step, Ink.DIM if number in taken else Ink.PLAIN), answer]
            items.append(Item([mark, *words], None, [[(step, Ink.BOLD), answer]]))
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
