"""Help and the palette, both made from the tables of keys and of commands."""

from collections.abc import Iterator, Sequence
from functools import partial

from dispatch_tui.keys.actions import ACTIONS, FIRST_STEPS, LINE_KEYS
from dispatch_tui.keys.keymap import key_for, respelled
from screens.pages.page import NAME_COLUMN, Page, PageItem
from screens.pages.sheets import sheet_items
from widgets.rows import Row, cell
from widgets.styles import TextStyle


class PalettePage(Page):
    title = "Palette"
    enter = "Do it"
    has_details = True

    def items(self) -> Sequence[PageItem]:
        return [*self._actions(), *sheet_items(self.console), *self._commands()]

    def _actions(self) -> Iterator[PageItem]:
        for action in ACTIONS:
            about: list[Row] = [[(f"{action.about} Typed: /{action.name}", TextStyle.PLAIN)]]
            key = cell(key_for(action.name), NAME_COLUMN)
            row = [
                (key, TextStyle.KEY),
                (f"{action.label}  ", TextStyle.PLAIN),
                (action.about, TextStyle.DIM),
            ]
            yield PageItem(row, partial(self.console.act, action.name), about)

    def _commands(self) -> Iterator[PageItem]:
        if (view := self.console.loaded) is None:
            return
        from dispatch_tui.commands.table import verb_named, verbs_of

        for name in verbs_of(view.profile):
            verb = verb_named(name, view.profile)
            assert verb
            forms = view.profile.manual.short_forms.items()
            short = ", ".join(form for form, long in forms if long == name)
            row = [
                (cell(name, NAME_COLUMN), TextStyle.BOLD),
                (cell(short, 12), TextStyle.KEY),
                (verb.summary, TextStyle.DIM),
            ]
            about: list[Row] = [[(verb.form, TextStyle.BOLD)], [(verb.summary, TextStyle.PLAIN)]]
            yield PageItem(row, partial(self.console.begin_line, f"{name} "), about)


class HelpPage(PalettePage):
    title = "Help"

    def items(self) -> Sequence[PageItem]:
        return [
            *_plain([(respelled(keys), respelled(about)) for keys, about in FIRST_STEPS]),
            *self._actions(),
            *_plain(LINE_KEYS),
            *sheet_items(self.console),
            *self._commands(),
        ]


def _plain(pairs: Sequence[tuple[str, str]]) -> Iterator[PageItem]:
    for keys, about in pairs:
        row = [(cell(keys, NAME_COLUMN), TextStyle.KEY), (about, TextStyle.PLAIN)]
        yield PageItem(row, None, [[(about, TextStyle.PLAIN)]])
