"""What the console is in the middle of, and who gets each key. It draws nothing."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from dispatch_tui.keys.actions import BY_NAME
from dispatch_tui.keys.keymap import action_of, bind, key_for
from dispatch_tui.live.engine_thread import EngineThread
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.errors import Refusal
from dispatch_tui.system.settings import Settings
from screens.form import CallForm
from screens.line import CommandEntry, preview_row
from screens.pages.page import Page
from screens.prompts import PromptCursor
from widgets.rows import Row
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.position import Position
    from dispatch_tui.live.view import BoardView

_T = TypeVar("_T")


class Console:
    """The state of the screen, and who gets each key.

    A key has had its whole effect here before the next is read. Nothing that arrives by itself, an
    answer or a prompt, ever moves the keyboard.
    """

    def __init__(
        self,
        station: EngineThread,
        settings: Settings,
        changed: Callable[[], object],
        leave: Callable[[str], object],
    ) -> None:
        """`leave` closes the console, for the drill that it is given or for none."""
        self.engine, self.settings, self.changed, self.leave = station, settings, changed, leave
        bind(settings.keys)
        self.loaded: BoardView | None = None
        self.line: CommandEntry = CommandEntry(station, changed)
        self.form = CallForm()
        self.prompts: PromptCursor = PromptCursor()
        self.page: Page | None = None
        self.aside: Page | None = None
        """The page that a mayday took the keyboard from."""
        self._back_to: Page | None = None
        self._last_key = ""
        self.question: Page | None = None
        """One of the first start's, which cannot be put aside."""
        self.unit_filter: str = ""

    @property
    def view(self) -> "BoardView":
        if self.loaded is None:
            raise Refusal("The store is still being opened. Commands can be typed already.")
        return self.loaded

    @property
    def is_starting(self) -> bool:
        return self.question is not None

    @property
    def is_wall(self) -> bool:
        return bool(self.loaded and self.loaded.is_read_only)

    @property
    def unentered(self) -> list[Row]:
        """The calls that were typed and are not on the board. They show among the pending."""
        refused = [each.line for each in self.line.refusals.all if each.is_call]
        rows: list[Row] = [
            [
                (" REFUSED ", TextStyle.ALARM),
                (f" {key_for('mend')} ", TextStyle.KEY),
                (line, TextStyle.PLAIN),
            ]
            for line in refused
        ]
        return [self.form.parked, *rows] if self.form.parked else rows

    @property
    def has_mayday(self) -> bool:
        return self.line.is_declaring or bool(self.loaded and self.loaded.maydays)

    def selected(self) -> Call:
        call = self.view.selected
        if call is None or call.state is CallState.CLOSED:
            raise Refusal(f"No open call is selected. {key_for('down')} selects one.")
        return call

    def show(self, view: "BoardView") -> None:
        before, self.loaded = self.loaded, view
        if "debrief" in view.own_sheets and not (before and "debrief" in before.own_sheets):
            self.form.park()  # The drill is over, so there is no traffic left to lose.
            self.act("sheet", "debrief")
        if before and view.is_real and view.operator != before.operator:
            self.remember(operator=view.operator)
        self.prompts.follow(view)
        self.form.learn(view.profile.manual.fields)

    def ask(
        self,
        job: Callable[["Position"], _T],
        then: Callable[[_T], object] = lambda result: None,
        otherwise: Callable[[], object] = lambda: None,
    ) -> None:
        def done(result: _T) -> None:
            then(result)
            self.changed()

        def refused(refusal: Refusal) -> None:
            self.line.say(str(refusal))
            otherwise()
            self.changed()

        self.engine.ask(job, done, refused)

    def foresee(self, view: "BoardView") -> None:
        """Work out the preview of the form or of the line, off the screen's loop."""
        if not self.form.has_keys:
            self.line.foresee(view)
            return

        def show(row: Row) -> None:
            self.form.preview = row if line == self.form.line else self.form.preview
            self.changed()

        if line := self.form.line:
            job = partial(preview_row, line=line)
            self.engine.ask(job, show, lambda refusal: show([(str(refusal), TextStyle.DIM)]))
        else:
            self.form.preview = ()

    def remember(self, **choices: str) -> None:
        self.settings = replace(self.settings, **choices)
        bind(self.settings.keys)
        replace(Settings.load(), **choices).save()

    def type(self, text: str) -> None:
        """A printable key, or a paste."""
        if self.page:
            self.page.type(text)
        elif self.form.has_keys:
            self.form.type(text)
        elif self.is_wall:
            return
        elif text == "?" and not self.line.editor.text:
            self.act("help")
        else:
            self.line.type(text)

    def press(self, key: str) -> None:
        if self.page:
            self._last_key = self.page.opened_by  # A page that it opens comes back with that key.
            if self.page.press(key):
                return
        action = action_of(key)
        if self.is_starting and action not in ("quit", "declare", None):
            return
        if action:
            self.act(action)
        elif key == "escape":
            self._escape()
        elif self.page:
            return
        elif self.form.has_keys:
            if finished := self.form.press(key, self.loaded):
                self.line.send(finished)
        elif key == "enter":
            self._enter(self.line.take())
        else:
            self.line.press(key, self.loaded)

    def act(self, name: str, words: str = "") -> None:
        self._last_key = name
        # The sheet key is for the mayday, whatever sheet that interrupted.
        is_for_mayday = name == "sheet" and self.has_mayday
        if self.aside and self.aside.opened_by == name and not (words or is_for_mayday):
            self.page, self.aside = self.aside, None
        else:
            from screens.actions import HANDLERS

            HANDLERS[name](self, words)

    def open_page(self, page: Page) -> None:
        self.page, page.opened_by = page, self._last_key

    def close_page(self) -> None:
        self.page = self.question

    def put_page_aside(self) -> None:
        self.aside, self.page, self._back_to = self.page or self.aside, None, None

    def begin_line(self, text: str, back_to: Page | None = None) -> None:
        """Enter or Esc then brings back what was on the line, and that page."""
        self.page, self._back_to, self.form.has_keys = None, back_to, False
        self.line.go_ahead(text)

    def _enter(self, text: str) -> None:
        self.page, self._back_to = self._back_to, None
        name, _, words = text.removeprefix("/").lower().partition(" ")
        if not (text.startswith("/") or text.lower() in ("help", "quit")):
            if text:
                self.line.send(text)
        elif name in BY_NAME:
            self.act(name, text[len(text) - len(words) :].strip())
        else:
            self.act("sheet", name or "/")

    def _escape(self) -> None:
        if self.page:
            self.close_page()
        elif self.form.has_keys:
            self.form.park()
        elif self.line.escape() or self._back_to:
            self.page, self._back_to = self._back_to, None
        elif self.form.is_shown:
            self.form.park()
        elif self.loaded and self.loaded.scripts and self.loaded.scripts[0].unplayed:
            shown = self.loaded.scripts[0].announcement.id
            self.ask(lambda position: position.dismiss_script(shown))
