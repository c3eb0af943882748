"""The channel map: which calls are where, and what is free."""

from typing import TYPE_CHECKING, NamedTuple

from widgets.pane import Pane, more, titled
from widgets.rows import Row, Span, cell, spread
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView


class ChannelUse(NamedTuple):
    name: str
    about: str
    calls: tuple[int, ...]
    is_lent: bool
    is_marked: bool


def draw_channels(pane: Pane, view: "BoardView") -> None:
    width, height = pane.room
    uses = channels_in_use_first(view)
    letters = max((len(use.name) for use in uses[:height]), default=0)
    rows = [pane.kept(use.name, channel_row, use, width, letters) for use in uses[:height]]
    pane.frame(titled("Channels"), rows, more(len(uses) - len(rows), "channels"))


def channels_in_use_first(view: "BoardView") -> list[ChannelUse]:
    channels, lent = view.profile.manual.channels, view.board.lent
    calls: dict[str, list[int]] = {name: [] for name in channels}
    for call in view.board.calls.values():
        for name in call.channels:
            calls.setdefault(name, []).append(call.number)

    def use(name: str) -> ChannelUse:
        known = channels.get(name)
        special = view.marked.get(name) or lent.get(name)
        about = f"{known.frequency} {special or known.use}".strip() if known else ""
        return ChannelUse(name, about, tuple(calls[name]), name in lent, name in view.marked)

    return sorted(map(use, calls), key=lambda u: (not u.is_marked, not (u.calls or u.is_lent)))


def channel_row(use: ChannelUse, width: int, letters: int) -> Row:
    if use.calls:
        numbers = " ".join(f"#{number}" for number in use.calls)
        fits = len(numbers) <= max(4, width - letters - 1) and len(use.calls) < 4
        state = (numbers if fits else f"×{len(use.calls)}", TextStyle.WORKING)
    else:
        state = ("lent", TextStyle.ALERTED) if use.is_lent else ("free", TextStyle.FREE)
    if use.is_marked:
        calls = f"{state[0]} " if use.calls else ""
        state = (f"{calls}marker" if width > letters + 10 else "MARK", TextStyle.ALARM)
    ink = TextStyle.BOLD if use.calls else TextStyle.PLAIN
    left: list[Span] = [(use.name, ink)]
    if width > letters + 16:
        left = [(cell(use.name, letters + 1), ink), (use.about, TextStyle.DIM)]
    else:
        if len(use.name) + len(state[0]) >= width and state[0] == "free":
            state = ("○", TextStyle.FREE)
        # It is a name's end that tells Fireground 1 from Fireground 2.
        if len(use.name) > (room := width - len(state[0]) - 1) > 4:
            left = [(cell(use.name, room - 3) + use.name[-3:], ink)]
    return spread(left, [(" ", TextStyle.PLAIN), state], width)
