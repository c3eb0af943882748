"""The command line's behavior: entering, history, completion, the preview and refusals."""

import re
import time
from collections import deque
from collections.abc import Callable, Iterable
from itertools import islice
from typing import TYPE_CHECKING

from dispatch_tui.live.engine_thread import EngineThread
from dispatch_tui.model.errors import Refusal, UnusableInput
from screens.refusals import RefusedLine, RefusedLines
from widgets.editor import LineEditor
from widgets.rows import Row
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.commands.complete import Completion
    from dispatch_tui.live.position import Position
    from dispatch_tui.live.view import BoardView
    from dispatch_tui.model.events import Entry, Event
    from dispatch_tui.rules.prompts import PromptKey

_HISTORY = 500
_SLOW_SECONDS = 0.5
_GOES_AHEAD = re.compile(r" ?(mayday|lunar|evacuate|par) ", re.IGNORECASE)


class CommandEntry:
    """The command line's text, history, preview and refusals.

    Enter empties the line at once, so the next command can follow without a pause.

    A refused line comes back if the line is still empty, and is *held*: a letter then begins a new
    command rather than running on from it. Either way its refusal stays on the screen until the
    line is mended or put away.
    """

    def __init__(self, station: EngineThread, changed: Callable[[], object]) -> None:
        self._engine, self._changed = station, changed
        self.editor = LineEditor()
        self.refusals = RefusedLines()
        self.mending: RefusedLine | None = None
        self.is_held = False
        self.unanswered: deque[tuple[str, float]] = deque()
        self.said: Row = ()
        self.insists = False
        """What was said answers a key, and no preview covers it until the line is next edited."""
        self.interrupted: list[str] = []
        """Half-typed lines. Each comes back when the one that went ahead of it is entered."""
        self._begun = ""
        """What was put on the line for the dispatcher to finish."""
        self._break = ("", "")
        """The line as a mayday found it, before and after the cursor."""
        self._foreseen: tuple[str, Row, str] = ("", (), "")
        """A line, its preview, and what Tab would add to it."""
        self._history: deque[str] = deque(maxlen=_HISTORY)
        self._back, self._draft = 0, ""
        self._cycle: tuple[Completion, int] | None = None

    @property
    def ghost(self) -> str:
        text, _, ghost = self._foreseen
        return ghost if text == self.editor.text and not self.is_held else ""

    @property
    def is_declaring(self) -> bool:
        return any(line == "mayday" for line, _ in self.unanswered)

    @property
    def warning(self) -> Row:
        if self.unanswered and time.monotonic() - self.unanswered[0][1] > _SLOW_SECONDS:
            lines = "; ".join(line for line, _ in islice(self.unanswered, 20))
            return [(" NOT YET STORED ", TextStyle.WARNING), (f" {lines}", TextStyle.PLAIN)]
        return self.refusals.row(self.mending)

    @property
    def above(self) -> Row:
        """The preview, or else what was last done."""
        if self.insists:
            return self.said
        return () if self.is_held else (self.editor.text and self._foreseen[1]) or self.said

    def say(self, words: str, ink: TextStyle = TextStyle.ALERTED) -> None:
        """Why a key could not act, or what it did."""
        self.said, self.insists = [(words, ink)], True

    def type(self, text: str) -> None:
        if self.is_held and (text[:1].isalnum() or text[:1] in "#/?"):
            self.clear()
        self.is_held, self.insists, self._cycle = False, False, None
        self.editor.insert(text)
        self._give_way()

    def mark_break(self) -> None:
        """The line can be carried on with. If a mayday's command is begun instead, it waits."""
        text, at = "" if self.is_held else self.editor.text, self.editor.cursor
        self._break = (text[:at], text[at:])

    def go_ahead(self, text: str) -> None:
        if not self.is_held and self.editor.text not in ("", self._begun):
            self.interrupted.append(self.editor.text)
        self.clear()
        self.editor.set(text)
        self._begun = text

    def press(self, key: str, view: "BoardView | None") -> None:
        if is_tab := key in ("tab", "shift+tab"):
            self._complete(view, 1 if key == "tab" else -1)
        elif key in ("up", "down"):
            self._recall(1 if key == "up" else -1)
        elif key == "right" and self.ghost and self.editor.cursor == len(self.editor.text):
            self.editor.insert(self.ghost)
        elif not self.editor.edit(key):
            return  # Some terminals send Shift by itself.
        self.is_held = self.insists = False
        self._cycle = self._cycle if is_tab else None
        self.mending = self.mending if self.editor.text else None

    def clear(self) -> str:
        text = self.editor.text.strip()
        self.editor.set("")
        self.mending, self.is_held, self._back, self._cycle = None, False, 0, None
        self._foreseen, self._break, self._begun = ("", (), ""), ("", ""), ""
        return text

    def take(self) -> str:
        """Empty the line, keeping its text in the history. A refusal being mended is over."""
        self._give_way(end=" ")
        self._put_away(self.mending)
        if (text := self.clear()) and text not in list(self._history)[-1:]:
            self._history.append(text)
        self.editor.set(self.interrupted.pop() if self.interrupted else "")
        self.mark_break()
        return text

    def escape(self) -> bool:
        """False if there was nothing to put away."""
        if self.editor.text or self.interrupted:
            self.take()
        elif first := self.refusals.first:
            self._put_away(first)
        else:
            return False
        return True

    def mend(self) -> bool:
        """True if a line is up to be mended."""
        refused = self.mending or self.refusals.first
        if refused is None:
            self.say("Nothing has been refused.")
        elif refused.instead:
            if self.mending:
                self.clear()
            self.refusals.drop(refused)
            self.send(refused.instead)
        else:
            if not self.mending:
                self.go_ahead(refused.line)
            self.mending, self.is_held = refused, False
        return self.mending is not None

    def send(
        self,
        line: str,
        answers: "PromptKey | None" = None,
        typed: bool = True,
        check: "Callable[[Position], None] | None" = None,
    ) -> None:
        """A line that was not `typed` came from a key, and is not put up to be mended.

        `check` may refuse it, once the lines that went before it have been carried out.
        """
        entered, is_call, is_sound = time.monotonic(), False, False

        def submit(position: "Position") -> "list[Entry]":
            nonlocal is_call, is_sound
            try:
                if check:
                    check(position)
                return position.submit(line, answers, entered)
            except Exception as error:
                from dispatch_tui.commands.parse import verb_of

                is_call = verb_of(line, position.desk.profile) == "call"
                is_sound = isinstance(error, UnusableInput)
                raise

        def done(entries: "list[Entry]") -> None:
            self.refusals.retire(*self.unanswered.popleft())
            self.said = _outcome((entry.event for entry in entries), is_done=True)
            self.insists = not typed
            self._changed()

        def refused(refusal: Refusal) -> None:
            self.unanswered.popleft()
            self._engine.ask(lambda position: position.announcements.chime())
            if typed:
                self._keep(RefusedLine(line, str(refusal), refusal.instead, is_call, is_sound))
            else:
                self.say(f"Not done. {refusal}", TextStyle.WORKING | TextStyle.BOLD)
            self._changed()

        self.unanswered.append((line, entered))
        self._engine.ask(submit, done, refused)

    def foresee(self, view: "BoardView") -> None:
        """Work out the preview, off the screen's loop."""
        text = self.editor.text
        if not text.strip() or text.startswith("/") or self._cycle:
            return

        def work_out(position: "Position") -> tuple[str, Row, str]:
            found = view.completer.complete(text)
            ghost, typed = found.ghost(text), text[found.start :]
            try:
                return text, preview_row(position, text), ghost
            except Refusal as refusal:
                if found.choices and (ghost or not typed):
                    return text, _choices(found, None), ghost
                return text, [(str(refusal), TextStyle.DIM)], ghost

        def show(foreseen: tuple[str, Row, str]) -> None:
            if text == self.editor.text:
                self._foreseen = foreseen
                self._changed()

        self._engine.ask(work_out, show)

    def _put_away(self, refused: RefusedLine | None) -> None:
        self.refusals.drop(refused)
        if refused and refused.is_call and not any(each.is_call for each in self.refusals.all):
            self._engine.ask(lambda position: position.submitter.guard.lift())

    def _give_way(self, end: str = "") -> None:
        """To a mayday's command that was begun at the break."""
        (before, after), text = self._break, self.editor.text
        begun = text[len(before) : len(text) - len(after)]
        if (before or after) and text == before + begun + after and _GOES_AHEAD.match(begun + end):
            self.editor.set(before + after)
            self.go_ahead(begun.lstrip())

    def _keep(self, refused: RefusedLine) -> None:
        self.refusals.all.append(refused)
        self.said = ()
        if not self.editor.text or self.is_held:
            self.editor.set(refused.line)
            self.mending, self.is_held = refused, True

    def _recall(self, step: int) -> None:
        if not self._back:
            self._draft = self.editor.text
        self._back = max(0, min(len(self._history), self._back + step))
        self.editor.set(self._history[-self._back] if self._back else self._draft)
        self.mending = next((r for r in self.refusals.all if r.line == self.editor.text), None)

    def _complete(self, view: "BoardView | None", step: int) -> None:
        editor = self.editor
        if view is None:
            return
        found, index = self._cycle or (view.completer.complete(editor.text[: editor.cursor]), 0)
        if not found.choices:
            return
        index = (index + step if self._cycle else min(0, step)) % len(found.choices)
        word, rest = found.choices[index], editor.text[editor.cursor :]
        is_settled = len(found.choices) == 1
        editor.set(editor.text[: found.start] + word + " " * (is_settled and word[-1] != "="))
        editor.text += rest
        self._cycle = None if is_settled else (found, index)
        self._foreseen = (editor.text, () if is_settled else _choices(found, index), "")


def preview_row(position: "Position", line: str) -> Row:
    """What the line would do. Engine thread only. Raises the `Refusal` that the line would get."""
    from widgets.outcome import call_row

    if (events := position.preview(line)) is None:
        return ()
    if foreseen := position.call_foreseen(events):
        return call_row(position.desk.profile, *foreseen, events)
    return _outcome(events, is_done=False)


def _outcome(events: "Iterable[Event]", is_done: bool) -> Row:
    from widgets.outcome import outcome_row

    return outcome_row(events, is_done)


def _choices(found: "Completion", chosen: int | None) -> Row:
    first = max(0, (chosen or 0) - 3)
    names = enumerate(found.choices[first : first + 30], first)
    return [
        ("Tab ", TextStyle.KEY),
        *((f" {n} ", TextStyle.CURSOR if i == chosen else TextStyle.DIM) for i, n in names),
    ]
