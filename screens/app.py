"""The Textual app: it starts the station, hands every key to the console, and redraws."""

import asyncio
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING

from textual import events
from textual.app import App

from dispatch_tui.keys.keymap import action_of
from dispatch_tui.live.engine_thread import Callback, EngineThread
from dispatch_tui.model.errors import Refusal
from dispatch_tui.system.faults import unexpected
from dispatch_tui.system.settings import Settings
from screens.board import BoardScreen
from screens.console import Console
from screens.pages.questions import CountyPage, InitialsPage
from screens.terminal import read_keys_safely

if TYPE_CHECKING:
    from dispatch_tui.live.position import Position
    from dispatch_tui.live.view import BoardView

ShiftOpener = Callable[[Settings, asyncio.AbstractEventLoop, Callback], "Position"]

_ANSWER_WITHIN = 0.025
_PREVIEW_AFTER = 0.04
"""The preview waits for a gap in the typing, so that it never slows a key's echo."""
_SHIFT_IS_A_SLIP = ("enter", "space", "backspace", "escape")


class ConsoleApp(App[str], inherit_bindings=False):
    TITLE = "dispatch-tui"
    CSS = BoardScreen.LAYOUT
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self, opener: ShiftOpener, settings: Settings, ask_county: bool, ask_operator: bool
    ) -> None:
        read_keys_safely()
        super().__init__()
        self._opener, self._ask_county, self._ask_operator = opener, ask_county, ask_operator
        self._engine = EngineThread(self._answer_later, self._show)
        self._answers: list[Callback] = []
        self.state = Console(self._engine, settings, self._draw_soon, self.exit)
        self._board = BoardScreen(self.state, self._draw_soon)
        self._drawing: asyncio.TimerHandle | None = None
        self._previewing: asyncio.Handle | None = None
        self.failure = ""
        """Why the console could not go on, to be printed once the screen is gone."""

    def get_default_screen(self) -> BoardScreen:
        return self._board

    def on_mount(self) -> None:
        self._events = asyncio.get_running_loop()
        self._start()
        self._tick()

    async def on_event(self, event: events.Event) -> None:
        """Bindings and focus would let one key overtake another, so no key goes through them."""
        if not isinstance(event, events.Key | events.Paste):
            await super().on_event(event)
            return
        with self._minding():
            if isinstance(event, events.Paste):
                self.state.type(event.text.strip("\r\n"))
            else:
                self._key(event)
        # After Enter, the emptied line and the answer share a frame, if the answer is quick.
        self._draw_soon(_ANSWER_WITHIN if self.state.line.unanswered else 0)
        self._preview_soon()

    def finish(self) -> list[str]:
        """Once the screen is gone: store all that was entered. Returns the lines that were not."""
        self._engine.close()
        self._take_answers()
        line, form = self.state.line, self.state.form
        left = [*(each.line for each in line.refusals.all), *(text for text, _ in line.unanswered)]
        half_typed = [*line.interrupted, line.editor.text, " ".join(form.values.values())]
        return [*left, *(text for text in half_typed if text and text not in left)]

    def _key(self, event: events.Key) -> None:
        key = event.key
        if key.startswith("alt+") and event.character:  # Escape, and then that key.
            self.state.press("escape")
            key = key.removeprefix("alt+")
        bare = key.removeprefix("shift+")
        if not action_of(key) and (bare in _SHIFT_IS_A_SLIP or action_of(bare) == "declare"):
            key = bare
        if event.is_printable and event.character:
            self.state.type(event.character)
        elif key == "space":
            self.state.type(" ")
        else:
            self.state.press("enter" if key == "ctrl+j" else key)

    def _start(self, **answers: str) -> None:
        """The first start's questions, one after the other, and then the store."""
        state = self.state
        if answers:
            state.remember(**answers)
        if self._ask_county:
            self._ask_county = False
            state.page = state.question = CountyPage(state, lambda name: self._start(profile=name))
        elif self._ask_operator:
            self._ask_operator = False
            state.page = state.question = InitialsPage(state, lambda who: self._start(operator=who))
        else:
            state.page = state.question = None
            opener = partial(self._opener, state.settings, self._events)
            self.call_after_refresh(self._engine.open, opener, self._fail)

    def _fail(self, why: str) -> None:
        self.failure = why
        self.exit()

    def _answer_later(self, answer: Callback) -> None:
        """On the engine thread. The list keeps what the loop ended too soon to take."""
        self._answers.append(answer)
        self.call_later(self._take_answers)

    def _take_answers(self) -> None:
        while self._answers:
            with self._minding():
                self._answers.pop(0)()

    def _show(self, view: "BoardView") -> None:
        self.state.show(view)
        self._draw_soon()
        self._preview_soon()

    def _tick(self) -> None:
        """On each second of the board's own clock."""
        view = self.state.loaded
        wait = 1.002 - view.clock().microsecond / 1e6 if view and view.is_real else 0.2
        self._events.call_later(wait, self._tick)
        self._draw_soon()

    def _preview_soon(self) -> None:
        if self._previewing:
            self._previewing.cancel()
        is_typing = self.state.line.editor.text or self.state.form.has_keys
        if self.is_running and (view := self.state.loaded) and is_typing:
            self._previewing = self._events.call_later(_PREVIEW_AFTER, self.state.foresee, view)

    def _draw_soon(self, within: float = 0) -> None:
        """However many keys or answers come in one turn of the loop, they share a drawing."""
        if not self.is_running:
            return
        loop = asyncio.get_running_loop()
        if self._drawing and self._drawing.when() > loop.time() + within:
            self._drawing.cancel()
        if not self._drawing or self._drawing.cancelled():
            self._drawing = loop.call_later(within, self._draw)

    def _draw(self) -> None:
        self._drawing = None
        if not (self.is_running and self._board.is_mounted):
            return
        for draw in (self._board.draw_board, self._board.draw_input):
            with self._minding():
                draw()

    @contextmanager
    def _minding(self) -> Iterator[None]:
        """An exception that reached Textual would end the console."""
        try:
            yield
        except Refusal as refusal:
            self.state.line.say(str(refusal))
        except Exception as error:
            self.state.line.say(unexpected(error))

    def _fatal_error(self) -> None:
        """Textual's own prints every local variable, callers' details among them."""
        self.failure = unexpected(sys.exception() or self._exception or RuntimeError())
        self._close_messages_no_wait()
