"""The log of the selected call, or of the whole center, with any script still to be heard."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from dispatch_tui.keys.keymap import key_for, short_key
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement, SpokenWords
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.fold import struck_commands
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.narration.lines import LineKind
from dispatch_tui.model.text import listed
from widgets.pane import Pane, hint, titled
from widgets.rows import Row, Span, clipped, fitted, joined, wrapped
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView

_NAMED = 4
"""Of the scripts that wait behind the one that is shown."""

VOICE_INKS = {
    LineKind.PLAIN: TextStyle.PLAIN,
    LineKind.AIR: TextStyle.AIR,
    LineKind.SAY: TextStyle.KEY,
    LineKind.PROMPT: TextStyle.ALERTED,
    LineKind.CAUTION: TextStyle.ALERTED | TextStyle.BOLD,
}


def draw_call_log(pane: Pane, view: "BoardView", is_alone: bool) -> None:
    """With no call selected, and no pane beside it for the center's log, it shows that."""
    width, height = pane.room
    call = view.selected
    pinned = [*_offer(view, width), *_script(view, width), *_next_step(view, width)]
    pinned = clipped(pinned, height, width)
    if call is None:
        advice = [hint(f"{key_for('up')} and {key_for('down')} select a call.")] * (not is_alone)
        _draw(
            pane,
            view,
            titled("Log"),
            view.recent if is_alone else (),
            pinned + advice,
            is_numbered=True,
        )
        return
    if height - len(pinned) > 6:
        pinned += wrapped(particulars(call), width)
    channels = [(", ".join(call.channels), TextStyle.KEY)] if call.channels else []
    closed = [("closed", TextStyle.DIM)] if call.state is CallState.CLOSED else []
    _draw(pane, view, heading(call), view.log, pinned, False, channels or closed)


def draw_center_log(pane: Pane, view: "BoardView") -> None:
    _draw(pane, view, titled("All calls"), view.recent, [], is_numbered=True)


def _draw(
    pane: Pane,
    view: "BoardView",
    title: Row,
    entries: Sequence[ev.Entry],
    pinned: list[Row],
    is_numbered: bool,
    note: Row = (),
) -> None:
    width, height = pane.room
    tail: list[Row] = []
    struck: set[str] = set()
    for entry in reversed(entries):
        if len(pinned) + len(tail) >= height:
            break
        struck |= struck_commands([entry])
        number = _number(view, entry) if is_numbered else 0
        looks = (view.profile.zone, number, entry.command in struck, width)
        tail[:0] = pane.kept(entry.seq, entry_rows, entry, *looks)
    tail = tail[max(0, len(pinned) + len(tail) - height) :]
    pane.frame(title, [*pinned, *tail] or [hint("Nothing has happened yet.")], note)


def script_height(view: "BoardView", width: int) -> int:
    """The rows that a log of this width needs, to show what is pinned above it whole."""
    return len([*_offer(view, width), *_script(view, width)]) if view.scripts else 0


def heading(call: Call) -> Row:
    details = call.details
    town = [(f", {details.town}", TextStyle.PLAIN)] if details.town else []
    return [(f"#{call.number} {details.type} {details.address}", TextStyle.BOLD), *town]


def particulars(call: Call) -> Row:
    """Every field that the heading leaves out."""
    given = {"record": call.record, **call.details.given(), "command": call.command}
    return joined(
        [(f"{name} ", TextStyle.DIM), (value, TextStyle.PLAIN)]
        for name, value in given.items()
        if value and name not in ("type", "address", "town")
    )


def entry_rows(
    entry: ev.Entry, zone: ZoneInfo, call: int, is_undone: bool, width: int
) -> list[Row]:
    """What was undone stays, and says so."""
    if (line := narrate(entry.event)) is None:
        return []
    row: list[Span] = [(f"{entry.at.astimezone(zone):%H:%M:%S} ", TextStyle.DIM)]
    if call and not line.text.startswith("#"):
        row.append((f"#{call} ", TextStyle.BOLD))
    # The words to answer with were shown above the line when they were wanted.
    ink = TextStyle.DIM if is_undone or line.voice is LineKind.SAY else VOICE_INKS[line.voice]
    words = ("(undone) " * is_undone + line.text, ink)
    return wrapped([*row, words], width, indent=9)


def _number(view: "BoardView", entry: ev.Entry) -> int:
    return view.numbers.get(entry.event.call or "", 0)


def _offer(view: "BoardView", width: int) -> list[Row]:
    """Whom the key would send, which a narrow pending pane has no room to say."""
    if not view.selected or view.selected.state is not CallState.PENDING:
        return []
    found = view.recommendation(view.selected)
    ids = " ".join(party.id for party in found.parties)
    row: list[Span] = [
        (key_for("dispatch"), TextStyle.KEY),
        (" dispatches ", TextStyle.PLAIN),
        (ids or "nobody", TextStyle.FREE | TextStyle.BOLD),
    ]
    if found.missing:
        row.append((f"  Lacks {listed(found.missing)}: nothing due is free.", TextStyle.ALERTED))
    return wrapped(row, width)


def _script(view: "BoardView", width: int) -> list[Row]:
    if not view.scripts:
        return []
    script, *waiting = view.scripts
    names = [
        f"#{n}" if (n := view.numbers.get(s.call or "")) else s.announcement.script for s in waiting
    ]
    then = ", ".join([*names[:_NAMED], *[f"+{len(names) - _NAMED}"] * (len(names) > _NAMED)])
    label = " READ ALOUD " if script.unplayed else " ON THE AIR "
    row = [
        (label, TextStyle.WARNING if script.unplayed else TextStyle.AIR | TextStyle.CURSOR),
        (f" {_said_once(script.announcement)}", TextStyle.AIR | TextStyle.BOLD),
        (f" Then {then}." if then else "", TextStyle.ALERTED),
        (" Esc" if script.unplayed else f" {short_key('hush')}", TextStyle.KEY),
        (" when read" if script.unplayed else " stops", TextStyle.DIM),
    ]
    return [fitted(line, width, TextStyle.BAR) for line in wrapped(row, width)]


def _said_once(announcement: Announcement) -> str:
    """A repeat in the very same words is only marked, so that the script fits a small screen."""
    lines = [part.words for part in announcement.parts if isinstance(part, SpokenWords)]
    for size in range(len(lines) // 2, 0, -1):
        if lines[:size] == lines[size : 2 * size]:
            return " ".join([*lines[:size], "(Repeat.)", *lines[2 * size :]])
    return " ".join(lines)


def _next_step(view: "BoardView", width: int) -> list[Row]:
    if (name := unfinished_checklist(view)) is None:
        return []
    rule = view.profile.manual.checklists[name]
    taken = steps_taken(view, name, view.selected)
    number = next(n for n in range(1, len(rule.steps) + 1) if n not in taken)
    progress = f" {rule.title}, {number} of {len(rule.steps)}: "
    key = (short_key("checklists"), TextStyle.KEY)
    return [
        fitted([key, (progress, TextStyle.BOLD), (rule.steps[number - 1], TextStyle.PLAIN)], width)
    ]


def steps_taken(view: "BoardView", name: str, call: Call | None) -> Mapping[int, str]:
    if view.profile.manual.checklists[name].of_call:
        return call.steps.get(name, {}) if call else {}
    return view.board.steps.get(name, {})


def unfinished_checklist(view: "BoardView") -> str | None:
    """The selected call's latest, or else the center's."""
    rules, call = view.profile.manual.checklists, view.selected
    own = call.steps if call and call.state is not CallState.CLOSED else {}
    for name, taken in reversed([*view.board.steps.items(), *own.items()]):
        if name in rules and not set(taken) >= set(range(1, len(rules[name].steps) + 1)):
            return name
    return None
