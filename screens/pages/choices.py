"""The choices of a question about a call, each a digit away."""

from collections.abc import Sequence
from functools import partial

from dispatch_tui.model.call import Call
from dispatch_tui.model.question import NATURE
from screens.pages.page import Page, PageHost, PageItem
from widgets.styles import TextStyle


class ChoicePage(Page):
    """The choices are those of the moment that it opened, so no digit's meaning changes."""

    label = "number"
    has_details = True

    def __init__(self, console: PageHost, call: Call, topic: str) -> None:
        super().__init__(console)
        self.title = f"{call.label}: {'what' if topic == NATURE else 'where'} is it?"
        self._question = call.questions[topic]
        self._update, self._field = f"update #{call.number}", "type" if topic == NATURE else "box"

    def found(self) -> Sequence[PageItem]:
        send, about = (
            partial(self.console.line.send, typed=False),
            [(self._question.text, TextStyle.DIM)],
        )
        choices = [
            (str(number), choice.label, partial(send, f"{self._update} {choice.typed}"))
            for number, choice in enumerate(self._question.choices, 1)
        ]
        other = partial(self.console.begin_line, f"{self._update} {self._field}=")
        return [
            PageItem(
                [(f"{digit}  ", TextStyle.KEY), (label, TextStyle.PLAIN)], choose, [about], digit
            )
            for digit, label, choose in (*choices, ("0", f"Type its {self._field}", other))
        ]

    def type(self, text: str) -> None:
        chosen = next((item for item in self.found() if item.key == text), None)
        if chosen or not text.isdecimal():
            self.console.close_page()
        if chosen and chosen.choose:
            chosen.choose()
        elif not text.isdecimal():
            self.console.type(text)  # Radio traffic does not wait for an answer.
