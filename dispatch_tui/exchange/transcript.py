"""A run in words: a line for each thing that happened, and the board at the end."""

from collections.abc import Iterator
from datetime import datetime
from textwrap import fill

from dispatch_tui.exchange.playback import RefusedAction
from dispatch_tui.exchange.records import JsonRecorder
from dispatch_tui.model import events as ev
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.narration.lines import LineKind
from dispatch_tui.model.narration.units import status_words

_WIDTH = 100


def entry_lines(recorder: JsonRecorder, entry: ev.Entry) -> Iterator[str]:
    event = entry.event
    if isinstance(event, ev.Commanded):
        yield _stamped(recorder, entry.stored, ">", event.line)
    elif (line := narrate(event)) and not isinstance(event, ev.ProfileLoaded):
        number = recorder.numbers.get(event.call or "")
        text = line.text
        if isinstance(event, ev.PromptRaised):
            text = f"DUE {event.name}: {text}" + (f" → {event.action}" if event.action else "")
        is_marked = line.voice in (LineKind.PROMPT, LineKind.CAUTION)
        mark = ("!" if is_marked else " ") + (f" #{number}" if number else "")
        yield _stamped(recorder, entry.stored, mark, text.removeprefix(f"#{number} "))


def refusal_line(recorder: JsonRecorder, refused: RefusedAction) -> str:
    place = f" line {refused.line}" if refused.line else ""
    return _stamped(recorder, refused.at, "✗", f"Refused{place}: {refused.reason}")


def board_lines(recorder: JsonRecorder) -> Iterator[str]:
    board = recorder.desk.board
    yield ""
    yield "The board at the end:" if recorder.numbers else "No calls."
    for mode in board.modes.values():
        yield f"  {mode.title} is in effect"
    for call in recorder.calls():
        details = call.details
        parties = ", ".join(
            f"{each.party.id} {status_words(each.status, board.unit(each.party.id).name)}"
            if each.party.is_unit
            else each.party.name
            for each in call.assigned
        )
        maydays = (f"MAYDAY, {mayday.who}" for mayday in call.open_maydays)
        facts = (details.address, details.town, parties, *call.channels, *maydays, call.disposition)
        yield f"  #{call.number} {call.state} {details.type} " + "; ".join(filter(None, facts))


def _stamped(recorder: JsonRecorder, at: datetime, mark: str, text: str) -> str:
    head = f"{at.astimezone(recorder.desk.profile.zone).time().isoformat('seconds')} {mark} "
    if 0 < len(text) <= _WIDTH - len(head) and text.isprintable() and not text.endswith(" "):
        return head + text
    indent = " " * len(head)
    return fill(text, _WIDTH, initial_indent=head, subsequent_indent=indent, break_on_hyphens=False)
