"""The top of the screen: who and where, the time, and a banner for whatever is broken."""

from collections.abc import Iterator
from datetime import datetime
from typing import TYPE_CHECKING

from dispatch_tui.model.text import stopwatch
from widgets.ink import Ink
from widgets.pane import Lines
from widgets.rows import Row, Span, cell, fitted, joined, spread, wrapped

if TYPE_CHECKING:
    from dispatch_tui.live.view import View


class Header(Lines):
    def show_loading(self, words: str) -> None:
        left = [(" dispatch-tui  ", Ink.BOLD), (words, Ink.DIM)]
        self.paint([fitted(left, self.extent.width, Ink.BAR)])

    def show(self, view: "View", now: datetime, is_log_covered: bool) -> int:
        """Returns how many rows it needs."""
        width, local = self.extent.width, now.astimezone(view.profile.zone)
        is_wide = width >= 110
        who = joined(
            [
                [(view.profile.manual.name, Ink.BOLD)],
                [("sample roster" if is_wide else "sample", Ink.DIM)] * view.profile.is_sample,
                [(f"{'Position' if is_wide else 'Pos'} {view.position}", Ink.DIM)]
                * (not view.is_read_only),
                [(view.operator, Ink.PLAIN)] * bool(view.operator),
            ],
            " · ",
        )
        left = [*[(f" {view.label} ", Ink.WARNING)] * bool(view.label), (" ", Ink.PLAIN), *who]
        clock = (f"{local:%a %d %b %H:%M:%S} " if is_wide else f"{local:%H:%M:%S} ", Ink.BOLD)
        right = [(" ", Ink.PLAIN), _voice(view), ("  ", Ink.PLAIN), clock]
        is_unread = is_log_covered and any(script.unplayed for script in view.scripts)
        unread = [(" READ ALOUD ", Ink.WARNING)] * is_unread
        states = joined([*_states(view, now, is_wide), unread], " ")
        rows: list[Row] = [spread(left, [(" ", Ink.PLAIN), *states, *right], width, Ink.BAR)]
        rows += _banners(view, width)
        self.paint(rows)
        return len(rows)


def _states(view: "View", now: datetime, is_wide: bool) -> Iterator[Row]:
    if view.owes_mayday:
        yield [(f" MAYDAY {stopwatch(now - view.owes_mayday)} NOT STORED ", Ink.ALARM)]
    for call, mayday in view.maydays:
        yield [(f" MAYDAY #{call.number} {stopwatch(now - mayday.declared)} ", Ink.ALARM)]
    if outage := view.board.outage:
        yield [(f" OUTAGE {stopwatch(now - outage.began)} ", Ink.WARNING)]
    if view.side != "all":
        yield [(f" {view.side.replace('fire', 'fire and EMS')} only ", Ink.KEY | Ink.CURSOR)]
    for mode in view.board.modes.values():
        since = f" since {mode.since.astimezone(view.profile.zone):%H:%M}" * is_wide
        yield [(f" {mode.title}{since} ", Ink.WARNING)]


def _voice(view: "View") -> Span:
    speaker = view.speaker
    if speaker is None:
        return "muted", Ink.DIM
    if speaker.fault and not speaker.ready:
        return "no voice", Ink.ALERTED
    if speaker.playing:
        return "on the air" + (f" +{len(speaker.waiting)}" if speaker.waiting else ""), Ink.AIR
    return ("voice ready", Ink.FREE) if speaker.ready else ("voice…", Ink.DIM)


def _banners(view: "View", width: int) -> list[Row]:
    lost = "NOT UP TO DATE." if view.is_read_only else "NOT STORING."
    advice = "" if view.is_read_only else " To go on without it: /alone"
    cause = cell(view.trouble, 3 * width - 75).rstrip() if width >= 60 else view.trouble
    banners = (
        (f"{lost} {cause}{advice}" if view.trouble else "", Ink.ALARM),
        (view.speaker.fault if view.speaker else "", Ink.WARNING),
        ("" if view.trouble else view.warning, Ink.WARNING),
    )
    return [
        fitted(row, width, ink)
        for words, ink in banners
        if words
        for row in wrapped([(f" {words}", Ink.PLAIN)], width, indent=1)[:3]
    ]
