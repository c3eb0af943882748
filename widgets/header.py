"""The top of the screen: who and where, the time, and a banner for whatever is broken."""

from collections.abc import Iterator
from datetime import datetime
from typing import TYPE_CHECKING

from dispatch_tui.model.text import stopwatch
from widgets.pane import LineWidget
from widgets.rows import Row, Span, cell, fitted, joined, spread, wrapped
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView


class Header(LineWidget):
    def show_loading(self, words: str) -> None:
        left = [(" dispatch-tui  ", TextStyle.BOLD), (words, TextStyle.DIM)]
        self.paint([fitted(left, self.extent.width, TextStyle.BAR)])

    def show(self, view: "BoardView", now: datetime, is_log_covered: bool) -> int:
        """Returns how many rows it needs."""
        width, local = self.extent.width, now.astimezone(view.profile.zone)
        is_wide = width >= 110
        who = joined(
            [
                [(view.profile.manual.name, TextStyle.BOLD)],
                [("sample roster" if is_wide else "sample", TextStyle.DIM)]
                * view.profile.is_sample,
                [(f"{'Position' if is_wide else 'Pos'} {view.position}", TextStyle.DIM)]
                * (not view.is_read_only),
                [(view.operator, TextStyle.PLAIN)] * bool(view.operator),
            ],
            " · ",
        )
        left = [
            *[(f" {view.label} ", TextStyle.WARNING)] * bool(view.label),
            (" ", TextStyle.PLAIN),
            *who,
        ]
        clock = (f"{local:%a %d %b %H:%M:%S} " if is_wide else f"{local:%H:%M:%S} ", TextStyle.BOLD)
        right = [(" ", TextStyle.PLAIN), _voice(view), ("  ", TextStyle.PLAIN), clock]
        is_unread = is_log_covered and any(script.unplayed for script in view.scripts)
        unread = [(" READ ALOUD ", TextStyle.WARNING)] * is_unread
        states = joined([*_states(view, now, is_wide), unread], " ")
        rows: list[Row] = [
            spread(left, [(" ", TextStyle.PLAIN), *states, *right], width, TextStyle.BAR)
        ]
        rows += _banners(view, width)
        self.paint(rows)
        return len(rows)


def _states(view: "BoardView", now: datetime, is_wide: bool) -> Iterator[Row]:
    if view.owes_mayday:
        yield [(f" MAYDAY {stopwatch(now - view.owes_mayday)} NOT STORED ", TextStyle.ALARM)]
    for call, mayday in view.maydays:
        yield [(f" MAYDAY #{call.number} {stopwatch(now - mayday.declared)} ", TextStyle.ALARM)]
    if outage := view.board.outage:
        yield [(f" OUTAGE {stopwatch(now - outage.began)} ", TextStyle.WARNING)]
    if view.side != "all":
        yield [
            (
                f" {view.side.replace('fire', 'fire and EMS')} only ",
                TextStyle.KEY | TextStyle.CURSOR,
            )
        ]
    for mode in view.board.modes.values():
        since = f" since {mode.since.astimezone(view.profile.zone):%H:%M}" * is_wide
        yield [(f" {mode.title}{since} ", TextStyle.WARNING)]


def _voice(view: "BoardView") -> Span:
    speaker = view.speaker
    if speaker is None:
        return "muted", TextStyle.DIM
    if speaker.fault and not speaker.ready:
        return "no voice", TextStyle.ALERTED
    if speaker.playing:
        return "on the air" + (
            f" +{len(speaker.waiting)}" if speaker.waiting else ""
        ), TextStyle.AIR
    return ("voice ready", TextStyle.FREE) if speaker.ready else ("voice…", TextStyle.DIM)


def _banners(view: "BoardView", width: int) -> list[Row]:
    lost = "NOT UP TO DATE." if view.is_read_only else "NOT STORING."
    advice = "" if view.is_read_only else " To go on without it: /alone"
    cause = cell(view.trouble, 3 * width - 75).rstrip() if width >= 60 else view.trouble
    banners = (
        (f"{lost} {cause}{advice}" if view.trouble else "", TextStyle.ALARM),
        (view.speaker.fault if view.speaker else "", TextStyle.WARNING),
        ("" if view.trouble else view.warning, TextStyle.WARNING),
    )
    return [
        fitted(row, width, ink)
        for words, ink in banners
        if words
        for row in wrapped([(f" {words}", TextStyle.PLAIN)], width, indent=1)[:3]
    ]
