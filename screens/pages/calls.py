"""The pages about calls: search, and one call's whole log."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.fold import struck_commands
from screens.pages.page import Page, PageHost, PageItem, TextPage
from widgets.log import entry_rows, heading, particulars
from widgets.rows import Row, joined, wrapped
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.position import Position

_FOUND = 40
_STATE_INKS = {
    CallState.PENDING: TextStyle.ALERTED,
    CallState.ACTIVE: TextStyle.WORKING,
    CallState.CLOSED: TextStyle.DIM,
}


class SearchPage(Page):
    title = "Search calls"
    empty = "No call has all of those words."
    enter = "Select"
    has_details = True

    def __init__(self, console: PageHost, typed: str = "") -> None:
        super().__init__(console, typed)
        self._calls: list[Call] = []
        self._answered: str | None = None
        self._is_asking = False
        self.typed()

    def typed(self) -> None:
        super().typed()
        if not self._is_asking:
            self._is_asking, text = True, self.editor.text
            self.console.ask(
                lambda at: at.desk.search(text, _FOUND),
                partial(self._found, text),
                partial(self._found, text, []),
            )

    def _found(self, text: str, calls: list[Call]) -> None:
        self._calls, self._answered, self._is_asking = calls, text, False
        if text != self.editor.text:
            self.typed()

    def entered(self) -> None:
        if self._answered == (text := self.editor.text):
            super().entered()
            return
        # Enter came before the answer did, so it means the first of what will be found.
        self.console.close_page()
        self.console.ask(partial(_select_first, text))

    def found(self) -> Sequence[PageItem]:
        return [self._item(call) for call in self._calls]

    def _item(self, call: Call) -> PageItem:
        received = call.received.astimezone(self.console.view.profile.zone)
        state = (f"{call.state:<8}", _STATE_INKS[call.state])
        row = [(f"{received:%d %b %H:%M} ", TextStyle.DIM), state, *heading(call)]
        units = " ".join(dict.fromkeys(each.party.id for each in call.assignments))
        lines = (units and f"Sent: {units}", call.disposition and f"Closed: {call.disposition}")
        more: list[Row] = [[(text, TextStyle.PLAIN)] for text in (*lines, *call.notes) if text]
        select = partial(self.console.ask, lambda at: at.point_at(call.id))
        return PageItem(row, select, [particulars(call), *more])


def _select_first(text: str, position: "Position") -> None:
    if not (calls := position.desk.search(text, 1)):
        raise Refusal(SearchPage.empty)
    position.point_at(calls[0].id)


class LogPage(TextPage):
    title = "Log"
    empty = "Nothing in the log has those words."

    def __init__(self, console: PageHost, typed: str = "") -> None:
        super().__init__(console, typed)
        self.index = len(self.found())

    def found(self) -> Sequence[PageItem]:
        view, words = self.console.view, self.editor.text.casefold().split()
        call = view.selected
        self.title = f"Log of {call.label}" if call else "Log"
        entries, zone = view.log if call else view.recent, view.profile.zone
        struck, numbers = struck_commands(entries), {} if call else view.numbers
        lines = [
            *(
                wrapped(row, self.width)
                for row in ([heading(call), particulars(call)] if call else [])
            ),
            *(
                entry_rows(
                    e, zone, numbers.get(e.event.call or "", 0), e.command in struck, self.width
                )
                for e in entries
            ),
        ]
        wanted = (rows for rows in lines if PageItem(joined(rows, " ")).has(words))
        return [PageItem(row) for rows in wanted for row in rows]
