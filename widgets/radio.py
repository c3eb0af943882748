"""A drill's radio and phone: what the callers and crews have said, and the coach's last word."""

from collections.abc import Sequence
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from dispatch_tui.keys.keymap import respelled
from widgets.pane import Pane, hint, legend, titled
from widgets.rows import Row, fitted, wrapped
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.time_sources import SpokenLine

_INKS = {"phone": TextStyle.ALERTED, "radio": TextStyle.MOVING}


def draw_radio(pane: Pane, traffic: Sequence["SpokenLine"], zone: ZoneInfo) -> None:
    width, height = pane.room
    coach = next((heard for heard in reversed(traffic) if heard.kind == "coach"), None)
    words = coach and respelled(coach.words)
    advice = (
        [(" COACH ", TextStyle.KEY | TextStyle.CURSOR), (f" {words}", TextStyle.BOLD)]
        if words
        else []
    )
    pinned = [fitted(row, width, TextStyle.BAR) for row in wrapped(advice, width) if row]
    said = [heard for heard in traffic if heard.kind != "coach"][-height:]
    rows = [row for heard in said for row in pane.kept(id(heard), _rows, heard, zone, width)]
    tail = rows[max(0, len(rows) + len(pinned) - height) :]
    keys = legend(pause="pause", skip="skip")
    pane.frame(titled("Radio and phone"), [*tail, *pinned] or [hint("All is quiet.")], keys)


def _rows(heard: "SpokenLine", zone: ZoneInfo, width: int) -> list[Row]:
    when = (f"{heard.at.astimezone(zone):%H:%M:%S} ", TextStyle.DIM)
    who = (f"{'☎ ' * (heard.kind == 'phone')}{heard.who}: ", _INKS[heard.kind] | TextStyle.BOLD)
    return wrapped([when, who, (heard.words, TextStyle.PLAIN)], width, indent=2)
