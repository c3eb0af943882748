"""The pane of what is due now, and what comes next."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import TYPE_CHECKING

from dispatch_tui.keys.keymap import key_for
from dispatch_tui.model.text import stopwatch
from widgets.pane import Pane, hint, legend, titled
from widgets.rows import Row, Span, clipped, fitted, spread, width_of, window, wrapped
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView
    from dispatch_tui.rules.prompts import Prompt

Group = Sequence["Prompt"]
"""Like prompts that share a row. The first is the one that a key acts on."""

_INKS = {
    "emergency": TextStyle.ALARM,
    "urgent": TextStyle.WORKING | TextStyle.BOLD,
    "normal": TextStyle.ALERTED | TextStyle.BOLD,
    "routine": TextStyle.BOLD,
}
_INDENT = 10
_READABLE = 90
"""On a wide screen, the key's offer stays this near to what it is for."""


def draw_due(
    pane: Pane, view: "BoardView", now: datetime, groups: Sequence[Group], chosen: int
) -> None:
    width, height = pane.room
    rows: list[Row] = []
    if groups:
        # The chosen one is shown whole, but leaves a line for another that is waiting.
        most = max(2, height - (len(groups) > 1))
        whole = _chosen(view, now, groups[chosen], width, most)
        for place in window(len(groups), max(1, height - len(whole) + 1), chosen):
            rows += whole if place == chosen else [_standing(view, now, groups[place], width)]
    hidden = len(groups) - (len(rows) - len(whole) + 1) if groups else 0
    standing = {prompt.key for prompt in view.standing}
    coming = (prompt for prompt in view.coming if prompt.key not in standing)
    while len(rows) < height and (prompt := next(coming, None)):
        rows.append(_coming(view, now, prompt, width))
    awake = [prompt for prompt in view.standing if not prompt.is_snoozed]
    ink = _INKS[awake[0].rule.urgency] if awake else TextStyle.PLAIN
    more = [(f"+{hidden} more  ", TextStyle.ALERTED)] if hidden else []
    keys = () if view.only_watches else legend(done="done", snooze="snooze", next="next")
    pane.frame(
        titled("Due now" if groups else "Due next", len(view.standing), ink),
        rows
        or [hint("The clocks are yours to keep." if view.hides_prompts else "Nothing is due.")],
        [*more, *keys] if groups else [],
        TextStyle.FRAME if not awake else TextStyle.WORKING if ink & _GRAVE else TextStyle.ALERTED,
    )


_GRAVE = TextStyle.WORKING | TextStyle.ALARM


def _heading(view: "BoardView", prompt: "Prompt", ink: TextStyle, count: int = 1) -> list[Span]:
    spans = [(prompt.title, ink)]
    if count > 1:
        spans.append((f" ×{count}", ink))
    if call := view.board.calls.get(prompt.call or ""):
        plain = TextStyle.DIM if ink is TextStyle.DIM else TextStyle.PLAIN
        spans.append((f"  #{call.number} {view.kind(call)} {call.details.address}", plain))
    return spans


def _lateness(now: datetime, prompt: "Prompt") -> Span:
    if prompt.is_snoozed:
        return " snoozed ", TextStyle.DIM
    return f"{'+' + stopwatch(now - prompt.due):>8} ", _INKS[prompt.rule.urgency] & ~TextStyle.ALARM


def _chosen(view: "BoardView", now: datetime, group: Group, width: int, most: int) -> list[Row]:
    prompt = group[0]
    wording = view.wording(prompt)
    call = view.board.calls.get(prompt.call or "")
    otherwise = "choose" if call and prompt.name in call.questions else "done"
    heading = _heading(view, prompt, _INKS[prompt.rule.urgency], len(group))
    first = [("▶", TextStyle.KEY), _lateness(now, prompt), *heading]
    action = [(f"{key_for('due')} ", TextStyle.KEY), (wording.action or otherwise, TextStyle.BOLD)]
    action *= not view.only_watches
    text = [(" " * _INDENT, TextStyle.PLAIN), (wording.text, TextStyle.PLAIN)]
    source = [(f" {prompt.rule.source}", TextStyle.DIM)]
    if width_of(first) + width_of(action) + 2 <= width:
        near = min(width, max(_READABLE, width_of(first) + width_of(action) + 2))
        rows = [spread(first, action, near), *wrapped([*text, *source], width, _INDENT)]
        rows = clipped(rows, most, width)
    else:
        # What the key will do is never the part that is cut.
        offer = wrapped([(" " * _INDENT, TextStyle.PLAIN), *action], width, _INDENT + 3)
        body = [spread(first, source, width), *wrapped(text, width, _INDENT)]
        rows = [*clipped(body, max(1, most - len(offer)), width), *offer]
    return [fitted(row, width, TextStyle.CHOSEN) for row in rows]


def _standing(view: "BoardView", now: datetime, group: Group, width: int) -> Row:
    prompt = group[0]
    ink = TextStyle.DIM if prompt.is_snoozed else _INKS[prompt.rule.urgency]
    text = (f"  {view.wording(prompt).text}", TextStyle.DIM)
    left = [
        (" ", TextStyle.PLAIN),
        _lateness(now, prompt),
        *_heading(view, prompt, ink, len(group)),
        text,
    ]
    return spread(left, [(f" {prompt.rule.source}", TextStyle.DIM)], width)


def _coming(view: "BoardView", now: datetime, prompt: "Prompt", width: int) -> Row:
    wait = prompt.at - now
    if wait < timedelta(seconds=-1):
        # It could not be raised, because the store is not to be had. It is due all the same.
        when = (f"{'+' + stopwatch(-wait):>9} ", TextStyle.WORKING | TextStyle.BOLD)
    elif wait >= timedelta(hours=1):
        when = (f"{prompt.at.astimezone(view.profile.zone):%a %H:%M} ", TextStyle.DIM)
    else:
        when = (f"{'in ' + stopwatch(wait):>9} ", TextStyle.DIM)
    who = (f"  {' '.join(filter(view.profile.roster.party, prompt.subjects))}", TextStyle.DIM)
    left = [when, *_heading(view, prompt, TextStyle.DIM), who]
    return spread(left, [(f" {prompt.rule.source}", TextStyle.DIM)], width)
