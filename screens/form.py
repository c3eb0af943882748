"""The call form's behavior. All that it does in the end is write a `call` line."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from dispatch_tui.addresses.parts import ends_like_a_street
from dispatch_tui.keys.keymap import key_for
from dispatch_tui.model.call import FIELDS
from dispatch_tui.model.text import quoted
from widgets.editor import LineEditor
from widgets.rows import Row
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView

_FIRST = ("address", "type", "box", "town", "cross", "place", "apt", "level", "caller", "phone")
_REQUIRED = ("address", "type")
_NO_TYPE_YET = "OTHER"
_FROM_A_LIST = ("type", "box", "level", "unsafe")


class CallForm:
    def __init__(self) -> None:
        self.fields = {name: LineEditor() for name in (*_FIRST, "note", *FIELDS)}
        self.focus = _FIRST[0]
        self.is_shown = False
        self.has_keys = False
        self.preview: Row = ()
        """What the call would be, as of a moment ago."""
        self._cycle: tuple[int, tuple[str, ...]] | None = None
        """Where the choice that was last taken starts, and those that follow it."""

    @property
    def editor(self) -> LineEditor:
        return self.fields[self.focus]

    @property
    def values(self) -> dict[str, str]:
        return {name: text for name, each in self.fields.items() if (text := each.text.strip())}

    @property
    def parked(self) -> Row:
        """For the pending pane, where a call that was put aside cannot be forgotten."""
        if self.is_shown or not self.values:
            return ()
        words = " ".join(self.values.values())
        return [
            (" PARKED ", TextStyle.WARNING),
            (f" {key_for('form')} ", TextStyle.KEY),
            (words, TextStyle.PLAIN),
        ]

    def learn(self, own_fields: Iterable[str]) -> None:
        """Take in the fields that the county has added."""
        for name in own_fields:
            self.fields.setdefault(name, LineEditor())

    def toggle(self) -> None:
        self.is_shown, self.has_keys = True, not self.has_keys

    def park(self) -> None:
        self.is_shown = self.has_keys = False

    def type(self, text: str) -> None:
        self._cycle = None
        self.editor.insert(text)

    def choices(self, view: "BoardView | None") -> tuple[int, tuple[str, ...]]:
        """Where the completed part of this field starts, and what it could be."""
        text = self.editor.text
        if view is None:
            return 0, ()
        found = view.completer.text(text, text, self.focus.upper())
        return found.start, found.choices

    def ghost(self, view: "BoardView | None") -> str:
        start, choices = self.choices(view)
        typed = self.editor.text[start:].casefold()
        is_begun = typed and choices and choices[0].casefold().startswith(typed)
        return choices[0][len(typed) :] if is_begun else ""

    def press(self, key: str, view: "BoardView | None") -> str | None:
        """The finished line, when Enter completes the call."""
        is_leaving = key in ("tab", "down", "shift+tab", "up", "enter")
        if key == "right" and self.editor.cursor == len(self.editor.text):
            self._take_next_choice(view)
            return None
        self._cycle = None
        if view and key == "tab" and self._has_street_to_finish(view):
            self._take_next_choice(view)
            return None
        if view and is_leaving and self.focus in _FROM_A_LIST:
            self._finish_word(view)
        if key == "enter":
            return self._finish()
        if is_leaving:
            names = list(self.fields)
            step = 1 if key in ("tab", "down") else -1
            self.focus = names[(names.index(self.focus) + step) % len(names)]
        else:
            self.editor.edit(key)
        return None

    def _take_next_choice(self, view: "BoardView | None") -> None:
        start, choices = self._cycle or self.choices(view)
        if choices and self.editor.text:
            self.editor.set(self.editor.text[:start] + choices[0])
            self._cycle = start, (*choices[1:], choices[0])

    def _has_street_to_finish(self, view: "BoardView") -> bool:
        """A street that the file lacks may begin like one that it has, so a whole name is left."""
        text, locator = self.editor.text, view.profile.locator
        is_begun = self.focus == "address" and self.ghost(view) and locator.completions(text)[1]
        return bool(is_begun) and not ends_like_a_street(text) and not locator.knows(text)

    def _finish_word(self, view: "BoardView") -> None:
        """Where only one code, box or level begins so. Everyday words are left as they are."""
        text, choices = self.editor.text, self.choices(view)[1]
        if self.focus == "type":
            is_whole = text.casefold() in map(str.casefold, choices)
            choices = (
                () if is_whole else tuple(c for c in choices if c in view.profile.manual.types)
            )
        if text and len(choices) == 1:
            self.editor.set(choices[0])

    @property
    def line(self) -> str:
        """The command that it would send. Empty while it has no address."""
        values = self.values
        if "address" not in values:
            return ""
        address, kind = quoted(values.pop("address")), values.pop("type", _NO_TYPE_YET)
        options = (f"{name}={quoted(value)}" for name, value in values.items())
        return " ".join(("call", kind if kind.isalnum() else quoted(kind), address, *options))

    def _finish(self) -> str | None:
        if lacking := next((name for name in _REQUIRED if name not in self.values), None):
            self.focus = lacking
            return None
        line = self.line
        self.fields = {name: LineEditor() for name in self.fields}
        self.focus, self.preview = _FIRST[0], ()
        self.park()
        return line
