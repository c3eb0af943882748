"""The call form's behaviour. All that it does in the end is write a `call` line."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from dispatch_tui.commands.tokens import quoted
from dispatch_tui.keymap import key_for
from dispatch_tui.model.call import FIELDS
from widgets.editor import Editor
from widgets.ink import Ink
from widgets.rows import Row

if TYPE_CHECKING:
    from dispatch_tui.live.view import View

_FIRST = ("address", "type", "box", "town", "cross", "place", "apt", "level", "caller", "phone")
_REQUIRED = ("address", "type")
_FROM_A_LIST = ("type", "box", "level", "unsafe")


class Form:
    def __init__(self) -> None:
        self.fields = {name: Editor() for name in (*_FIRST, "note", *FIELDS)}
        self.focus = _FIRST[0]
        self.is_shown = False
        self.has_keys = False

    @property
    def editor(self) -> Editor:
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
        return [(" PARKED ", Ink.WARNING), (f" {key_for('form')} ", Ink.KEY), (words, Ink.PLAIN)]

    def learn(self, own_fields: Iterable[str]) -> None:
        """Take in the fields that the county has added."""
        for name in own_fields:
            self.fields.setdefault(name, Editor())

    def toggle(self) -> None:
        self.is_shown, self.has_keys = True, not self.has_keys

    def park(self) -> None:
        self.is_shown = self.has_keys = False

    def choices(self, view: "View | None") -> tuple[int, tuple[str, ...]]:
        """Where the completed part of this field starts, and what it could be."""
        text = self.editor.text
        if view is None:
            return 0, ()
        found = view.completer.text(text, text, self.focus.upper())
        return found.start, found.choices

    def ghost(self, view: "View | None") -> str:
        start, choices = self.choices(view)
        typed = len(self.editor.text) - start
        return choices[0][typed:] if choices and typed else ""

    def press(self, key: str, view: "View | None") -> str | None:
        """The finished line, when Enter completes the call."""
        start, choices = self.choices(view)
        is_leaving = key in ("tab", "down", "shift+tab", "up", "enter")
        # An address is never completed unasked: a new street may begin like a known one.
        is_certain = self.focus in _FROM_A_LIST and len(choices) == 1 and is_leaving
        is_asked = key == "right" and self.editor.cursor == len(self.editor.text)
        if self.ghost(view) and (is_certain or is_asked):
            self.editor.set(self.editor.text[:start] + choices[0])
        if key == "enter":
            return self._finish()
        if is_leaving:
            names = list(self.fields)
            step = 1 if key in ("tab", "down") else -1
            self.focus = names[(names.index(self.focus) + step) % len(names)]
        else:
            self.editor.edit(key)
        return None

    def _finish(self) -> str | None:
        values = self.values
        if lacking := next((name for name in _REQUIRED if name not in values), None):
            self.focus = lacking
            return None
        address, kind = quoted(values.pop("address")), values.pop("type")
        options = (f"{name}={quoted(value)}" for name, value in values.items())
        self.fields = {name: Editor() for name in self.fields}
        self.focus = _FIRST[0]
        self.park()
        return " ".join(("call", kind if kind.isalnum() else quoted(kind), address, *options))
