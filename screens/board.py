"""The one screen: where each pane goes at each size, and what it is given to draw."""

from collections.abc import Callable, Iterator

from textual.containers import Horizontal, Vertical
from textual.screen import Screen
from textual.widget import Widget

from screens.console import Console
from screens.keys import ACTIONS
from widgets.call_form import CallFormPane
from widgets.calls import CallsPane
from widgets.channels import ChannelsPane
from widgets.command_line import CommandLine, Footer, refusal_row
from widgets.due import DuePane
from widgets.header import Header
from widgets.ink import THEMES, Ink
from widgets.listing import ListingPane
from widgets.log import LogPane, script_height
from widgets.pane import Lines, hint, titled
from widgets.radio import RadioPane
from widgets.rows import Row
from widgets.sheet import MaydayPane
from widgets.units import UnitsPane

_BOARD_KEYS = tuple((action.key_name, action.label) for action in ACTIONS if action.in_footer)
_FORM_KEYS = (
    *(("Enter", "Make the call"), ("Tab", "Next field"), ("F2", "Radio"), ("Esc", "Park")),
    ("→", "Complete"),
)


class BoardScreen(Screen[None]):
    """Heights follow from the terminal's size alone, so that no row moves when a call comes in."""

    AUTO_FOCUS = None
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-medium"), (160, "-wide")]
    VERTICAL_BREAKPOINTS = [(0, "-short"), (34, "-tall"), (44, "-tallest")]
    LAYOUT = """
    BoardScreen { overflow: hidden hidden; }
    #header { height: 1; }
    #due { height: 22%; max-height: 9; }
    #work, #page, #panes, #calls > *, #center { height: 1fr; }
    #calls, #log, #center { width: 1fr; }
    #units, #channels, #logs > * { height: 100%; }
    #units { width: 26; }
    #channels { width: 16; }
    #logs, #form { height: 38%; }
    #form { min-height: 9; max-height: 10; }
    #line { height: 3; }
    #footer { height: 1; }
    #mayday { height: 38%; max-height: 18; }
    #page, #form, #center, #mayday, #radio { display: none; }
    #radio { height: 22%; }
    .-drill.-short #due { height: 4; }
    .-drill #logs { height: 0; }
    .-drill.-tall #logs, .-drill.-tallest #logs { height: 30%; }
    .-drill #form { min-height: 3; height: 70%; }
    .-drill.-mayday #mayday { height: 25%; }
    .-drill.-mayday #logs { height: 0; }
    .-drill.-mayday.-short #radio { height: 4; }
    .-mayday #form { min-height: 3; height: 70%; }
    .-mayday.-short #due { height: 4; }
    .-mayday #logs { height: 0; }
    .-mayday.-tallest #logs { height: 30%; }
    .-medium #units { width: 31; }
    .-medium #channels { width: 22; }
    .-wide #units { width: 87; }
    .-wide #calls { min-width: 66; }
    .-wide #channels { width: 20%; }
    .-tallest #logs { height: 42%; }
    .-wide #center { display: block; }
    """

    def __init__(self, console: Console, draw_soon: Callable[[], object]) -> None:
        super().__init__()
        self._drawn: tuple[object, object] = (None, None)

        def redraw() -> None:
            self._drawn = (None, None)
            draw_soon()

        self._state, self._palette = console, ""
        self._least_log, self._arranged = 0, (False, False, False, False, False)
        self._header, self._due = Header("header", redraw), DuePane("due", redraw)
        self._pending, self._active = CallsPane("pending", redraw), CallsPane("active", redraw)
        self._units, self._channels = UnitsPane("units", redraw), ChannelsPane("channels", redraw)
        self._log, self._center = LogPane("log", redraw), LogPane("center", redraw)
        self._form, self._page = CallFormPane("form", redraw), ListingPane("page", redraw)
        self._line, self._footer = CommandLine("line", redraw), Footer("footer", redraw)
        self._mayday = MaydayPane("mayday", redraw)
        self._radio = RadioPane("radio", redraw)
        self._logs = Horizontal(self._log, self._center, id="logs")
        calls = Vertical(self._pending, self._active, id="calls")
        panes = Horizontal(calls, self._units, self._channels, id="panes")
        self._work = Vertical(panes, self._logs, self._form, id="work")

    def compose(self) -> Iterator[Widget]:
        yield from (self._header, self._due, self._mayday, self._radio)
        yield from (self._work, self._page, self._line, self._footer)

    def draw_board(self) -> None:
        """What changes with the store or the clock."""
        console = self._state
        if (view := console.loaded) is None:
            self._header.show_loading("" if console.is_starting else "Opening the store…")
            self._due.frame(titled("Due now"), [hint("What is due will show here.")])
            return
        # Whole seconds, so that every clock turns over in the same frame.
        now = view.clock().replace(microsecond=0)
        showing = (
            now,
            console.prompts.index,
            console.page,
            console.form.parked,
            console.unit_filter,
        )
        if view is self._drawn[0] and showing == self._drawn[1]:
            return
        self._drawn = (view, showing)
        self._header.show(view, now)
        self._due.show(view, now, console.prompts.groups, console.prompts.index)
        if view.traffic is not None:
            self._radio.show(view.traffic, view.profile.zone)
        if self._shows_mayday:
            self._mayday.show(view.sheet("mayday"), now)
        if console.page:
            return
        self._pending.show_pending(view, now, console.form.parked)
        self._active.show_active(view, now)
        self._units.show(view, now, console.unit_filter)
        self._channels.show(view)
        is_wide = self.has_class("-wide")
        self._make_room_to_read(script_height(view, self.size.width // (1 + is_wide) - 2))
        self._log.show_call(view, is_alone=not is_wide)
        if is_wide:
            self._center.show_center(view)

    def draw_input(self) -> None:
        """What changes with a key."""
        console = self._state
        line, form, page = console.line, console.form, console.page
        self._arrange()
        refusal = (
            refusal_row(line.refusals, line.mending is line.refusals[-1]) if line.refusals else ()
        )
        if page:
            page.draw(self._page)
            self._line.show(f"{page.label}:", page.editor, "", Ink.PLAIN, line.said, refusal)
            back = [("Ctrl+Q", "Quit")] if console.is_starting else [("Esc", "Back")]
            self._footer.show([("Enter", page.enter), ("↑↓", "Move"), *back])
            return
        if form.is_shown:
            self._form.show(form.fields, form.focus, form.ghost(console.loaded), form.has_keys)
        if form.has_keys:
            self._line.show(">", line.editor, "", Ink.DIM, self._choices(), refusal)
            self._footer.show(_FORM_KEYS)
            return
        ink = Ink.WORKING | Ink.CHOSEN if line.is_held else Ink.PLAIN
        self._line.show(">", line.editor, line.ghost, ink, line.above, refusal)
        self._footer.show(_BOARD_KEYS)

    @property
    def _shows_mayday(self) -> bool:
        """A short screen has no room for it beside a page. The header still has its clock."""
        view, page = self._state.loaded, self._state.page
        is_covered = page and (self.has_class("-short") or getattr(page, "name", "") == "mayday")
        return bool(view and view.maydays) and not is_covered

    def _make_room_to_read(self, rows: int) -> None:
        most = self.size.height // 6 if self._shows_mayday else self.size.height // 2 - 2
        least = min(rows + (1 if self.has_class("-short") else 2), most) if rows else 0
        if least != self._least_log and max(least, self._least_log) >= self._log.extent.height:
            self._logs.styles.min_height = self._least_log = least

    def _choices(self) -> Row:
        _, choices = self._state.form.choices(self._state.loaded)
        return [("  ".join(choices[:40]), Ink.DIM)] if choices else self._state.line.said

    def _arrange(self) -> None:
        console = self._state
        has_page, has_form = console.page is not None, console.form.is_shown
        has_radio = bool(console.loaded and console.loaded.traffic is not None)
        has_radio &= getattr(console.page, "name", "") != "debrief"
        wanted = (has_page, has_form, has_radio, console.is_wall, self._shows_mayday)
        if wanted != self._arranged:
            self._arranged = wanted
            self._line.display = self._footer.display = has_page or not console.is_wall
            self._page.display, self._work.display = has_page, not has_page
            self._form.display, self._logs.display = has_form, not has_form
            self._mayday.display, self._radio.display = self._shows_mayday, has_radio
            self.set_class(has_radio, "-drill")
            self.set_class(self._shows_mayday, "-mayday")
        theme = console.settings.theme if console.settings.theme in THEMES else "dark"
        if theme != self._palette:
            self._palette = theme
            for widget in self.query(Lines):
                widget.wear(theme)
