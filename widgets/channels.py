"""The channel map: which calls are where, and what is free."""

from typing import TYPE_CHECKING

from dispatch_tui.model.call import Call
from widgets.ink import Ink
from widgets.pane import Pane, titled
from widgets.rows import Row, Span, cell, spread

if TYPE_CHECKING:
    from dispatch_tui.live.view import View


class ChannelsPane(Pane):
    def show(self, view: "View") -> None:
        width, height = self.room
        channels = channels_in_use_first(view)
        shown = list(channels.items())[:height]
        letters = max((len(name) for name, _ in shown), default=0)
        rows = [channel_row(view, name, calls, width, letters) for name, calls in shown]
        hidden = len(channels) - len(shown)
        self.frame(titled("Channels"), rows, [(f"+{hidden} ^N", Ink.DIM)] if hidden else [])


def channels_in_use_first(view: "View") -> dict[str, list[Call]]:
    channels: dict[str, list[Call]] = {name: [] for name in view.profile.manual.channels}
    for call in view.board.calls.values():
        for name in call.channels:
            channels.setdefault(name, []).append(call)
    lent = view.board.lent
    return dict(sorted(channels.items(), key=lambda pair: not (pair[1] or pair[0] in lent)))


def channel_row(view: "View", name: str, calls: list[Call], width: int, letters: int) -> Row:
    if calls:
        numbers = " ".join(f"#{call.number}" for call in calls)
        fits = len(numbers) <= max(4, width - letters - 1) and len(calls) < 4
        state = (numbers if fits else f"×{len(calls)}", Ink.WORKING)
    else:
        state = ("lent", Ink.ALERTED) if name in view.board.lent else ("free", Ink.FREE)
    left: list[Span] = [(name, Ink.BOLD if calls else Ink.PLAIN)]
    if width > letters + 16 and (channel := view.profile.manual.channels.get(name)):
        use = view.board.lent.get(name) or channel.use
        about = " ".join(filter(None, (channel.frequency, use)))
        left = [(cell(name, letters + 1), left[0][1]), (about, Ink.DIM)]
    return spread(left, [(" ", Ink.PLAIN), state], width)
