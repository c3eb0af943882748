"""The log of the selected call, or of the whole center, with any script still to be heard."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from dispatch_tui.keymap import key_for, short_key
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement, Words
from dispatch_tui.model.call import Call, State
from dispatch_tui.model.fold_call import struck_commands
from dispatch_tui.model.narrate import Voice, narrate
from dispatch_tui.model.text import listed
from widgets.ink import Ink
from widgets.pane import Pane, hint, titled
from widgets.rows import Row, Span, clipped, fitted, joined, wrapped

if TYPE_CHECKING:
    from dispatch_tui.live.view import View

_NAMED = 4
"""Of the scripts that wait behind the one that is shown."""

VOICE_INKS = {
    Voice.PLAIN: Ink.PLAIN,
    Voice.AIR: Ink.AIR,
    Voice.SAY: Ink.KEY,
    Voice.PROMPT: Ink.ALERTED,
    Voice.CAUTION: Ink.ALERTED | Ink.BOLD,
}


def draw_call_log(pane: Pane, view: "View", is_alone: bool) -> None:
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
    channels = [(", ".join(call.channels), Ink.KEY)] if call.channels else []
    closed = [("closed", Ink.DIM)] if call.state is State.CLOSED else []
    _draw(pane, view, heading(call), view.log, pinned, False, channels or closed)


def draw_center_log(pane: Pane, view: "View") -> None:
    _draw(pane, view, titled("All calls"), view.recent, [], is_numbered=True)


def _draw(
    pane: Pane,
    view: "View",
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


def script_height(view: "View", width: int) -> int:
    """The rows that a log of this width needs, to show what is pinned above it whole."""
    return len([*_offer(view, width), *_script(view, width)]) if view.scripts else 0


def heading(call: Call) -> Row:
    details = call.details
    town = [(f", {details.town}", Ink.PLAIN)] if details.town else []
    return [(f"#{call.number} {details.type} {details.address}", Ink.BOLD), *town]


def particulars(call: Call) -> Row:
    """Every field that the heading leaves out."""
    given = {"record": call.record, **call.details.given(), "command": call.command}
    return joined(
        [(f"{name} ", Ink.DIM), (value, Ink.PLAIN)]
        for name, value in given.items()
        if value and name not in ("type", "address", "town")
    )


def entry_rows(
    entry: ev.Entry, zone: ZoneInfo, call: int, is_undone: bool, width: int
) -> list[Row]:
    """What was undone stays, and says so."""
    if (line := narrate(entry.event)) is None:
        return []
    row: list[Span] = [(f"{entry.at.astimezone(zone):%H:%M:%S} ", Ink.DIM)]
    if call and not line.text.startswith("#"):
        row.append((f"#{call} ", Ink.BOLD))
    # The words to answer with were shown above the line when they were wanted.
    ink = Ink.DIM if is_undone or line.voice is Voice.SAY else VOICE_INKS[line.voice]
    words = ("(undone) " * is_undone + line.text, ink)
    return wrapped([*row, words], width, indent=9)


def _number(view: "View", entry: ev.Entry) -> int:
    return view.numbers.get(entry.event.call or "", 0)


def _offer(view: "View", width: int) -> list[Row]:
    """Whom the key would send, which a narrow pending pane has no room to say."""
    if not view.selected or view.selected.state is not State.PENDING:
        return []
    found = view.recommendation(view.selected)
    ids = " ".join(party.id for party in found.parties)
    row: list[Span] = [
        (key_for("dispatch"), Ink.KEY),
        (" dispatches ", Ink.PLAIN),
        (ids or "nobody", Ink.FREE | Ink.BOLD),
    ]
    if found.missing:
        row.append((f"  Lacks {listed(found.missing)}: nothing due is free.", Ink.ALERTED))
    return wrapped(row, width)


def _script(view: "View", width: int) -> list[Row]:
    if not view.scripts:
        return []
    script, *waiting = view.scripts
    names = [
        f"#{n}" if (n := view.numbers.get(s.call or "")) else s.announcement.script for s in waiting
    ]
    then = ", ".join([*names[:_NAMED], *[f"+{len(names) - _NAMED}"] * (len(names) > _NAMED)])
    label = " READ ALOUD " if script.unplayed else " ON THE AIR "
    row = [
        (label, Ink.WARNING if script.unplayed else Ink.AIR | Ink.CURSOR),
        (f" {_said_once(script.announcement)}", Ink.AIR | Ink.BOLD),
        (f" Then {then}." if then else "", Ink.ALERTED),
        (" Esc" if script.unplayed else f" {short_key('hush')}", Ink.KEY),
        (" when read" if script.unplayed else " stops", Ink.DIM),
    ]
    return [fitted(line, width, Ink.BAR) for line in wrapped(row, width)]


def _said_once(announcement: Announcement) -> str:
    """A repeat in the very same words is only marked, so that the script fits a small screen."""
    lines = [part.words for part in announcement.parts if isinstance(part, Words)]
    for size in range(len(lines) // 2, 0, -1):
        if lines[:size] == lines[size : 2 * size]:
            return " ".join([*lines[:size], "(Repeat.)", *lines[2 * size :]])
    return " ".join(lines)


def _next_step(view: "View", width: int) -> list[Row]:
    if (name := unfinished_checklist(view)) is None:
        return []
    rule = view.profile.manual.checklists[name]
    taken = steps_taken(view, name, view.selected)
    number = next(n for n in range(1, len(rule.steps) + 1) if n not in taken)
    progress = f" {rule.title}, {number} of {len(rule.steps)}: "
    key = (short_key("checklists"), Ink.KEY)
    return [fitted([key, (progress, Ink.BOLD), (rule.steps[number - 1], Ink.PLAIN)], width)]


def steps_taken(view: "View", name: str, call: Call | None) -> Mapping[int, str]:
    if view.profile.manual.checklists[name].of_call:
        return call.steps.get(name, {}) if call else {}
    return view.board.steps.get(name, {})


def unfinished_checklist(view: "View") -> str | None:
    """The selected call's latest, or else the center's."""
    rules, call = view.profile.manual.checklists, view.selected
    own = call.steps if call and call.state is not State.CLOSED else {}
    for name, taken in reversed([*view.board.steps.items(), *own.items()]):
        if name in rules and not set(taken) >= set(range(1, len(rules[name].steps) + 1)):
            return name
    return None
