"""What colors mean, and the themes that give them values. No meaning rests on color alone."""

from enum import IntFlag, auto
from functools import cache

from rich.style import Style


class TextStyle(IntFlag):
    """What a piece of text means, which a theme turns into a color.

    Inks combine, and the later here is laid over the earlier.
    """

    PLAIN = 0
    DIM = auto()
    FRAME = auto()
    KEY = auto()
    FREE = auto()
    ALERTED = auto()
    MOVING = auto()
    WORKING = auto()
    AIR = auto()
    BOLD = auto()
    CHOSEN = auto()
    BAR = auto()
    WARNING = auto()
    ALARM = auto()
    CURSOR = auto()


THEMES: dict[str, dict[TextStyle, str]] = {
    "dark": {
        TextStyle.PLAIN: "#dde3ea on #0e1217",
        TextStyle.DIM: "#94a0af",
        TextStyle.FRAME: "#566272",
        TextStyle.KEY: "bold #5fd7e6",
        TextStyle.FREE: "#4fd66f",
        TextStyle.ALERTED: "#ffd63f",
        TextStyle.MOVING: "#62aaff",
        TextStyle.WORKING: "#ff6b62",
        TextStyle.AIR: "#dba6ff",
        TextStyle.CHOSEN: "on #22344d",
        TextStyle.BAR: "on #1b222c",
        TextStyle.WARNING: "#000000 on #ffd63f",
        TextStyle.ALARM: "bold #ffffff on #c4161c",
    },
    "light": {
        TextStyle.PLAIN: "#161b22 on #fbfbf8",
        TextStyle.DIM: "#59636e",
        TextStyle.FRAME: "#8c959f",
        TextStyle.KEY: "bold #00687a",
        TextStyle.FREE: "#0d7026",
        TextStyle.ALERTED: "#855c00",
        TextStyle.MOVING: "#0a50c8",
        TextStyle.WORKING: "#bf1119",
        TextStyle.AIR: "#7a2bb8",
        TextStyle.CHOSEN: "on #d6e5fa",
        TextStyle.BAR: "on #e8eaec",
        TextStyle.WARNING: "#000000 on #ffd63f",
        TextStyle.ALARM: "bold #ffffff on #c4161c",
    },
    "contrast": {
        TextStyle.PLAIN: "#ffffff on #000000",
        TextStyle.DIM: "#d0d0d0",
        TextStyle.FRAME: "#ffffff",
        TextStyle.KEY: "bold #00ffff",
        TextStyle.FREE: "#00ff00",
        TextStyle.ALERTED: "#ffff00",
        TextStyle.MOVING: "#7fd4ff",
        TextStyle.WORKING: "#ff8080",
        TextStyle.AIR: "#ff9fff",
        TextStyle.CHOSEN: "bold on #000087",
        TextStyle.BAR: "on #000000",
        TextStyle.WARNING: "#000000 on #ffff00",
        TextStyle.ALARM: "bold #ffffff on #d70000",
    },
}
_OF_THE_TERMINAL: dict[str, dict[TextStyle, str]] = {
    # Left to find the nearest of 16, Rich puts grey words on a grey row.
    "16 colours": {
        TextStyle.PLAIN: "bright_white on black",
        TextStyle.DIM: "white",
        TextStyle.FRAME: "white",
        TextStyle.KEY: "bold bright_cyan",
        TextStyle.FREE: "bright_green",
        TextStyle.ALERTED: "bright_yellow",
        TextStyle.MOVING: "bright_cyan",
        TextStyle.WORKING: "bright_red",
        TextStyle.AIR: "bright_magenta",
        TextStyle.CHOSEN: "on blue",
        TextStyle.WARNING: "black on bright_yellow",
        TextStyle.ALARM: "bold bright_white on red",
    },
    # Turned to greys, the reds would be the faintest words on the screen.
    "no colour": {
        TextStyle.DIM: "dim",
        TextStyle.FRAME: "dim",
        TextStyle.KEY: "bold",
        TextStyle.ALERTED: "bold",
        TextStyle.WORKING: "bold",
        TextStyle.WARNING: "reverse",
        TextStyle.ALARM: "bold reverse",
    },
}
_IN_EVERY_THEME = {TextStyle.BOLD: "bold", TextStyle.CURSOR: "reverse"}


def theme_for(chosen: str, colour_system: str | None, no_colour: bool) -> str:
    """The one chosen, if the terminal can show it."""
    if no_colour or colour_system is None:
        return "no colour"
    if colour_system in ("standard", "windows"):
        return "16 colours"
    return chosen if chosen in THEMES else "dark"


@cache
def style_of(ink: TextStyle, theme: str) -> Style:
    styles = (THEMES | _OF_THE_TERMINAL)[theme] | _IN_EVERY_THEME
    return Style.combine(
        Style.parse(styles.get(each, "")) for each in (TextStyle.PLAIN, *sorted(ink))
    )
