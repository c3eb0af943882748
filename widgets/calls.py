"""The panes of pending and of active calls."""

from collections.abc import Sequence
from datetime import datetime
from typing import TYPE_CHECKING

from dispatch_tui.keys.keymap import key_for
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.text import stopwatch
from widgets.pane import Pane, hint, more, titled
from widgets.rows import Row, Span, cell, spread, width_of, window
from widgets.status import STATUS_INKS
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView
    from dispatch_tui.rules.recommend import Recommendation

_WIDE = 64


def draw_pending(pane: Pane, view: "BoardView", now: datetime, unentered: list[Row]) -> None:
    empty = () if unentered else _none(view, "form", "takes a call")
    title = titled(
        "Pending calls", len(view.pending), TextStyle.ALERTED if view.pending else TextStyle.PLAIN
    )
    _draw(pane, view, now, view.pending, title, empty, unentered[: max(1, pane.room[1] // 2)])


def draw_active(pane: Pane, view: "BoardView", now: datetime) -> None:
    empty = _none(view, "dispatch", "dispatches a pending call")
    _draw(pane, view, now, view.active, titled("Active calls", len(view.active)), empty, [])


def _draw(
    pane: Pane,
    view: "BoardView",
    now: datetime,
    calls: Sequence[Call],
    title: Row,
    empty: Row,
    above: list[Row],
) -> None:
    width, height = pane.room
    height -= len(above)
    chosen = view.selected.id if view.selected else None
    focus = next((index for index, call in enumerate(calls) if call.id == chosen), 0)
    places = list(window(len(calls), height, focus))
    if len(places) > 1:
        # However far down the selection is, the most urgent stay in view.
        top = len(places) // 2 if places[0] else 0
        places[:top] = range(top)
    shown = [calls[place] for place in places]
    digits = max((len(str(call.number)) for call in shown), default=0)
    letters = min(max(10, width // 5), max((len(view.kind(call)) for call in shown), default=0))
    rows = []
    for call in shown:
        found = view.recommendation(call) if call.state is CallState.PENDING else None
        looks = (
            view.kind(call),
            call.id == chosen,
            view.priority(call) <= 1,
            (width, digits, letters),
        )
        rows.append(pane.kept(call.id, _row, call, found, now, *looks))
    note = more(len(calls) - len(shown), "down")
    pane.frame(title, [*above, *(rows or [empty])], note)


def _none(view: "BoardView", action: str, does: str) -> Row:
    return hint("None." if view.only_watches else f"None. {key_for(action)} {does}.")


def _row(
    call: Call,
    found: "Recommendation | None",
    now: datetime,
    kind: str,
    is_chosen: bool,
    is_grave: bool,
    widths: tuple[int, int, int],
) -> Row:
    """The address comes before the units, and they before the town and Command."""
    details, (width, digits, letters) = call.details, widths
    is_pending, is_wide = found is not None, width >= _WIDE
    age = stopwatch(now - (call.moments["pending"] if is_pending else call.received))
    waiting = _waiting_for(call, now) if is_pending else ""
    kind = cell(kind, letters).rstrip() + "!" * is_grave
    left: list[Span] = [
        ("▶" if is_chosen else " ", TextStyle.KEY),
        (f"#{call.number:<{digits}} ", TextStyle.BOLD),
        (f"{age:>{7 if is_wide else 5}} ", TextStyle.ALERTED if is_pending else TextStyle.DIM),
        (
            f"{kind:<{letters + is_wide}} ",
            TextStyle.WORKING | TextStyle.BOLD if is_grave else TextStyle.PLAIN,
        ),
        (details.address, TextStyle.DIM if waiting else TextStyle.PLAIN),
    ]
    if call.is_emergency:
        left[3:4] = [
            ("HELP" if call.needs_assistance else "MAYDAY", TextStyle.ALARM),
            (" ", TextStyle.PLAIN),
        ]
    room = max(width - width_of(left), width // 4 if is_wide else 0)
    offer = [(f" {waiting}", TextStyle.DIM)] if waiting else offer_spans(found) if found else []
    right = _as_many(offer, room, 1) if found else _as_many(_crews(call), room, 0)
    for extra in (details.town and f", {details.town}", call.command and f" · {call.command} Cmd"):
        if width_of([*left, *right]) + len(extra) <= width:
            left.append((extra, TextStyle.DIM))
    return spread(left, right, width, TextStyle.CHOSEN if is_chosen else TextStyle.PLAIN)


def _as_many(spans: Sequence[Span], room: int, least: int) -> Row:
    """An id is shown whole or counted, since half of one reads as another unit."""
    for count in range(len(spans), least - 1, -1):
        rest = [(f" +{len(spans) - count}", TextStyle.DIM)] * (count < len(spans))
        if width_of(row := [*spans[:count], *rest]) <= room:
            return row
    return ()


def _waiting_for(call: Call, now: datetime) -> str:
    """Why a pending call is not to go out yet."""
    if call.hold:
        return f"for {call.hold.department}" if call.hold.department else "held"
    if (left := call.moments.get("scheduled", now) - now).total_seconds() > 0:
        return f"in {stopwatch(left)}"
    return f"for {call.queued_for}" if call.queued_for else ""


def offer_spans(found: "Recommendation") -> list[Span]:
    if found.withheld:
        return [(f" no {found.withheld}", TextStyle.ALERTED)]
    ids = [
        (f" {'→ ' * (not n)}{party.id}", TextStyle.FREE) for n, party in enumerate(found.parties)
    ]
    return [*ids, *((f" lacks {kind}", TextStyle.ALERTED) for kind in found.missing)]


def _crews(call: Call) -> list[Span]:
    """Those who have not answered come first."""
    crews = sorted(call.assigned, key=lambda each: "answered" in each.moments)
    return [(f" {each.party.id}", STATUS_INKS[each.status]) for each in crews]
