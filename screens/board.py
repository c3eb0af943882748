"""The one screen: its panes, where they go, and when they are drawn."""

from collections.abc import Callable, Iterator

from textual.containers import Horizontal, Vertical
from textual.geometry import Region
from textual.screen import Screen
from textual.strip import Strip
from textual.widget import Widget

from dispatch_tui.keys.actions import ACTIONS
from dispatch_tui.keys.keymap import short_key
from screens.console import Console
from screens.layout import SHORT, WantedPanes, heights, pending_height
from widgets.call_form import CallFormPane
from widgets.command_line import CommandLine, Footer
from widgets.header import Header
from widgets.listing import ListingPane
from widgets.pane import LineWidget, Pane, hint, titled
from widgets.rows import joined
from widgets.styles import TextStyle, theme_for

_OF_THE_VIEW = ("due", "mayday", "radio", "pending", "active", "units", "channels", "log", "center")
_WAITING = ("Due now", "What is due will show here.")
_WELCOME = (
    "Welcome",
    "This console words each alert as the county's radio manual does, speaks it,",
    "and keeps every clock that the manual names.",
)
_INVITATION = "Type a command, such as call NATURE ADDRESS or os UNIT. ? lists them all."


class BoardScreen(Screen[None]):
    AUTO_FOCUS = None
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-medium"), (160, "-wide")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (SHORT, "-tall")]
    LAYOUT = """
    BoardScreen { overflow: hidden hidden; }
    BoardScreen > * { height: 0; }
    /* The panes cover their containers, which Textual would still draw beneath them. */
    Horizontal, Vertical { visibility: hidden; }
    LineWidget { visibility: visible; }
    #active { height: 1fr; }
    #calls, #log, #center { width: 1fr; }
    #panes > *, #logs > * { height: 100%; }
    #units { width: 26; }
    #channels { width: 16; }
    #center { display: none; }
    .-medium #units { width: 31; }
    .-medium #channels { width: 22; }
    .-wide #units { width: 43%; }
    .-wide #channels { width: 20%; }
    .-wide #center { display: block; }
    """

    def __init__(self, console: Console, draw_soon: Callable[[], object]) -> None:
        super().__init__()
        self._state = console
        self._settings: object = None
        self._footer_keys: list[tuple[str, str]] = []
        self._drawn: tuple[object, object] = (None, None)
        self._heights: dict[str, int] = {}
        self._header_rows, self._script_rows = 1, 0

        def redraw() -> None:
            self._drawn = (None, None)
            draw_soon()

        self._redraw = redraw
        self._header = Header("header", redraw)
        self._panes = {name: Pane(name, redraw) for name in _OF_THE_VIEW}
        self._form, self._page = CallFormPane("form", redraw), ListingPane("page", redraw)
        self._line, self._footer = CommandLine("line", redraw), Footer("footer", redraw)

    def compose(self) -> Iterator[Widget]:
        due, mayday, radio, pending, active, units, channels, *logs = self._panes.values()
        yield from (self._header, due, mayday, radio)
        yield Horizontal(Vertical(pending, active, id="calls"), units, channels, id="panes")
        yield Horizontal(*logs, id="logs")
        yield from (self._form, self._page, self._line, self._footer)

    def render_lines(self, crop: Region) -> list[Strip]:
        """None of it is left showing, so it need not be styled."""
        return [Strip.blank(crop.width)] * crop.height

    def on_resize(self) -> None:
        self._redraw()

    def draw_board(self) -> None:
        """What changes with the store or the clock."""
        console = self._state
        if (view := console.loaded) is None:
            self._header.show_loading("" if console.is_starting else "Opening the store…")
            title, *lines = _WELCOME if console.is_starting else _WAITING
            self._panes["due"].frame(titled(title), list(map(hint, lines)))
            return
        # Whole seconds, so that every clock turns over in the same frame.
        now = view.clock().replace(microsecond=0)
        is_covered = bool(console.page or console.form.is_shown)
        typed = (console.unentered, console.unit_filter)
        showing = (now, console.prompts.index, console.page, is_covered, typed)
        if view is self._drawn[0] and showing == self._drawn[1]:
            return
        self._drawn = (view, showing)
        self._header_rows = self._header.show(view, now, is_covered)
        from screens.drawing import draw_view

        self._script_rows = draw_view(self._panes, console, view, now)

    def draw_input(self) -> None:
        """What changes with a key."""
        console = self._state
        line, form, page = console.line, console.form, console.page
        self._arrange()
        if form.is_shown:
            self._form.show(form.fields, form.focus, form.ghost(console.loaded), form.has_keys)
        if page:
            page.draw(self._page)
            self._line.show(
                f"{page.label}:", page.editor, "", TextStyle.PLAIN, line.said, line.warning
            )
            back = [(short_key("quit"), "Quit")] if page is console.question else [("Esc", "Back")]
            self._footer.show([("Enter", page.enter), ("↑↓", "Move"), *back])
        elif form.has_keys:
            choices = "  ".join(form.choices(console.loaded)[1][:40])
            offered = joined(
                [form.preview, [("→ ", TextStyle.KEY), (choices, TextStyle.DIM)] * bool(choices)]
            )
            above = offered if offered and not line.insists else line.said
            self._line.show(">", line.editor, "", TextStyle.DIM, above, line.warning)
            keys = [("Enter", "Make the call"), ("Tab", "Next field"), (short_key("form"), "Radio")]
            self._footer.show([*keys, ("Esc", "Park"), ("→", "Complete")])
        else:
            ink = TextStyle.WORKING | TextStyle.CHOSEN if line.is_held else TextStyle.PLAIN
            own = console.loaded and console.loaded.own_commands
            is_invited = bool(own) or not (line.editor.text or line.warning)
            above = line.above or [(own or _INVITATION, TextStyle.DIM)] * is_invited
            self._line.show(">", line.editor, line.ghost, ink, above, line.warning)
            watching = [(short_key("pause"), "Pause"), (short_key("quit"), "Quit")]
            self._footer.show(watching if own else self._footer_keys)

    def _arrange(self) -> None:
        console, total = self._state, self.app.size.height
        view, page = console.loaded, console.page
        # A short screen has no room for the mayday beside a page. The header still has its clock.
        covers_mayday = page is not None and (total < SHORT or page.name == "mayday")
        wanted = WantedPanes(
            header=self._header_rows,
            script=self._script_rows,
            line=page is not None or not console.is_wall,
            page=page is not None,
            form=console.form.is_shown,
            mayday=bool(view and view.maydays) and not covers_mayday,
            radio=bool(view and view.traffic is not None) and not (page and page.name == "debrief"),
        )
        rows = heights(total, wanted)
        calls = (len(view.pending) + len(console.unentered), len(view.active)) if view else (0, 0)
        rows["pending"] = pending_height(total, rows["panes"], *calls)
        if rows != self._heights:
            self._heights = rows
            for name, height in rows.items():
                self.get_widget_by_id(name).styles.height = height
        if (settings := console.settings) is not self._settings:
            self._settings = settings
            self._footer_keys = [(short_key(a.name), a.label) for a in ACTIONS if a.in_footer]
            theme = theme_for(settings.theme, self.app.console.color_system, self.app.no_color)
            for widget in self.query(LineWidget):
                widget.wear(theme)
            self._redraw()
