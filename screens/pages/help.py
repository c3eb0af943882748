"""Help and the palette, both made from the tables of keys and of commands."""

from collections.abc import Iterator, Sequence
from functools import partial

from dispatch_tui.keymap import key_for, respelled
from dispatch_tui.keys import ACTIONS, FIRST_STEPS, LINE_KEYS
from screens.pages.page import NAME_COLUMN, Item, Page
from screens.pages.sheets import sheet_items
from widgets.ink import Ink
from widgets.rows import Row, cell


class Palette(Page):
    title = "Palette"
    enter = "Do it"
    has_details = True

    def items(self) -> Sequence[Item]:
        return [*self._actions(), *sheet_items(self.console), *self._commands()]

    def _actions(self) -> Iterator[Item]:
        for action in ACTIONS:
            about: list[Row] = [[(f"{action.about} Typed: /{action.name}", Ink.PLAIN)]]
            key = cell(key_for(action.name), NAME_COLUMN)
            row = [(key, Ink.KEY), (f"{action.label}  ", Ink.PLAIN), (action.about, Ink.DIM)]
            yield Item(row, partial(self.console.act, action.name), about)

    def _commands(self) -> Iterator[Item]:
        if (view := self.console.loaded) is None:
            return
        from dispatch_tui.commands.table import verb_named, verbs_of

        for name in verbs_of(view.profile):
            verb = verb_named(name, view.profile)
            assert verb
            forms = view.profile.manual.short_forms.items()
            short = ", ".join(form for form, long in forms if long == name)
            row = [
                (cell(name, NAME_COLUMN), Ink.BOLD),
                (cell(short, 12), Ink.KEY),
                (verb.summary, Ink.DIM),
            ]
            about: list[Row] = [[(verb.form, Ink.BOLD)], [(verb.summary, Ink.PLAIN)]]
            yield Item(row, partial(self.console.begin_line, f"{name} "), about)


class Help(Palette):
    title = "Help"

    def items(self) -> Sequence[Item]:
        return [
            *_plain([(respelled(keys), respelled(about)) for keys, about in FIRST_STEPS]),
            *self._actions(),
            *_plain(LINE_KEYS),
            *sheet_items(self.console),
            *self._commands(),
        ]


def _plain(pairs: Sequence[tuple[str, str]]) -> Iterator[Item]:
    for keys, about in pairs:
        row = [(cell(keys, NAME_COLUMN), Ink.KEY), (about, Ink.PLAIN)]
        yield Item(row, None, [[(about, Ink.PLAIN)]])
