"""What colours mean, and the themes that give them values. No meaning rests on colour alone."""

from enum import IntFlag, auto
from functools import cache

from rich.style import Style


class Ink(IntFlag):
    """Inks combine, and the later here is laid over the earlier."""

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


THEMES: dict[str, dict[Ink, str]] = {
    "dark": {
        Ink.PLAIN: "#dde3ea on #0e1217",
        Ink.DIM: "#94a0af",
        Ink.FRAME: "#566272",
        Ink.KEY: "bold #5fd7e6",
        Ink.FREE: "#4fd66f",
        Ink.ALERTED: "#ffd63f",
        Ink.MOVING: "#62aaff",
        Ink.WORKING: "#ff6b62",
        Ink.AIR: "#dba6ff",
        Ink.CHOSEN: "on #22344d",
        Ink.BAR: "on #1b222c",
        Ink.WARNING: "#000000 on #ffd63f",
        Ink.ALARM: "bold #ffffff on #c4161c",
    },
    "light": {
        Ink.PLAIN: "#161b22 on #fbfbf8",
        Ink.DIM: "#59636e",
        Ink.FRAME: "#8c959f",
        Ink.KEY: "bold #00687a",
        Ink.FREE: "#0d7026",
        Ink.ALERTED: "#855c00",
        Ink.MOVING: "#0a50c8",
        Ink.WORKING: "#bf1119",
        Ink.AIR: "#7a2bb8",
        Ink.CHOSEN: "on #d6e5fa",
        Ink.BAR: "on #e8eaec",
        Ink.WARNING: "#000000 on #ffd63f",
        Ink.ALARM: "bold #ffffff on #c4161c",
    },
    "contrast": {
        Ink.PLAIN: "#ffffff on #000000",
        Ink.DIM: "#d0d0d0",
        Ink.FRAME: "#ffffff",
        Ink.KEY: "bold #00ffff",
        Ink.FREE: "#00ff00",
        Ink.ALERTED: "#ffff00",
        Ink.MOVING: "#7fd4ff",
        Ink.WORKING: "#ff8080",
        Ink.AIR: "#ff9fff",
        Ink.CHOSEN: "bold on #000087",
        Ink.BAR: "on #000000",
        Ink.WARNING: "#000000 on #ffff00",
        Ink.ALARM: "bold #ffffff on #d70000",
    },
}
_OF_THE_TERMINAL: dict[str, dict[Ink, str]] = {
    # Left to find the nearest of 16, Rich puts grey words on a grey row.
    "16 colours": {
        Ink.PLAIN: "bright_white on black",
        Ink.DIM: "white",
        Ink.FRAME: "white",
        Ink.KEY: "bold bright_cyan",
        Ink.FREE: "bright_green",
        Ink.ALERTED: "bright_yellow",
        Ink.MOVING: "bright_cyan",
        Ink.WORKING: "bright_red",
        Ink.AIR: "bright_magenta",
        Ink.CHOSEN: "on blue",
        Ink.WARNING: "black on bright_yellow",
        Ink.ALARM: "bold bright_white on red",
    },
    # Turned to greys, the reds would be the faintest words on the screen.
    "no colour": {
        Ink.DIM: "dim",
        Ink.FRAME: "dim",
        Ink.KEY: "bold",
        Ink.ALERTED: "bold",
        Ink.WORKING: "bold",
        Ink.WARNING: "reverse",
        Ink.ALARM: "bold reverse",
    },
}
_IN_EVERY_THEME = {Ink.BOLD: "bold", Ink.CURSOR: "reverse"}


def theme_for(chosen: str, colour_system: str | None, no_colour: bool) -> str:
    """The one chosen, if the terminal can show it."""
    if no_colour or colour_system is None:
        return "no colour"
    if colour_system in ("standard", "windows"):
        return "16 colours"
    return chosen if chosen in THEMES else "dark"


@cache
def style_of(ink: Ink, theme: str) -> Style:
    styles = (THEMES | _OF_THE_TERMINAL)[theme] | _IN_EVERY_THEME
    return Style.combine(Style.parse(styles.get(each, "")) for each in (Ink.PLAIN, *sorted(ink)))
