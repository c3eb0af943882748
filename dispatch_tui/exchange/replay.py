"""A CAD's call log as cues: the commands that a dispatcher would have typed, when they were."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial
from itertools import groupby

from dispatch_tui.commands.command import Command, CommandRequest
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.calllog import CallLog, LoggedCall, LoggedUnit
from dispatch_tui.exchange.learning import as_field, glossary_of
from dispatch_tui.exchange.playback import TimedAction
from dispatch_tui.model.call import LEVELS, Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.events import Learned, Opened
from dispatch_tui.profile.profile import Profile

POSITION = "replay"
_STATUSES = ("enroute", "onscene", "transport", "athospital")

_Step = tuple[datetime, int, Callable[[Desk], object]]
"""Within one second: calls, then dispatches, then statuses in their order, then closings."""


class LogReplay:
    def __init__(self, log: CallLog, profile: Profile, is_watched: bool = False) -> None:
        """On a watched board, a call with only its coming in logged is left to be worked."""
        self._is_watched = is_watched
        self.glossary = glossary_of(log.calls, profile)
        self._opened: dict[str, _Opened] = {}
        self._clears: dict[str, datetime | None] = {}
        """When the log has each unit clearing the call that it was last put on."""
        steps = sorted((s for call in log.calls for s in self._steps(call)), key=lambda s: s[:2])
        self.cues = [TimedAction(at, perform) for at, _, perform in steps]

    def _steps(self, call: LoggedCall) -> Iterator[_Step]:
        times = [at for unit in call.units for at in _times(unit)]
        yield min([call.received, *times]), 0, partial(self._open, call)
        sent = sorted(((_sent(u) or call.received, u) for u in call.units), key=lambda s: s[0])
        for at, group in groupby(sent, key=lambda pair: pair[0]):
            # A unit that has other times and none for its dispatch joins with its first status.
            if units := [unit for _, unit in group if unit.dispatched or not _times(unit)]:
                yield at, 1, partial(self._dispatch, call, units)
        for at, unit in sent:
            for rank, status in enumerate(_STATUSES, 2):
                if logged := getattr(unit, status):
                    yield max(logged, at), rank, partial(self._status, call, unit, status)
            if unit.cleared:
                yield max(_times(unit)), 6, partial(self._clear, call, unit)
        if call.units or call.closed or not self._is_watched:
            last = max([call.received, call.closed or call.received, *times])
            yield last, 7, partial(self._close, call)

    def _submit(self, desk: Desk, verb: str, call: Call, *words: str, text: str = "") -> None:
        line = Command(verb, (call.number,), words=words, text=text).line
        desk.submit(CommandRequest(line, position=POSITION))

    def _open(self, call: LoggedCall, desk: Desk) -> None:
        if not self._opened and self.glossary.learned != Learned():
            desk.record(self.glossary.learned)
        level = call.priority.lower() if call.priority.lower() in LEVELS else ""
        fields = {"box": call.box, "town": call.town, "level": level, "note": f"CAD {call.key}"}
        command = Command(
            "call",
            words=(self.glossary.types[call.type],),
            text=as_field(call.address) or "No address logged",
            options={name: as_field(value) for name, value in fields.items() if value},
        )
        for entry in desk.submit(CommandRequest(command.line, position=POSITION)):
            if isinstance(entry.event, Opened) and entry.event.call:
                self._opened[call.key] = _Opened(entry.event.call, entry.event.number)

    def _on_board(self, call: LoggedCall, desk: Desk) -> Call:
        """The board closes a call with its last unit, and the log may then send another."""
        if (opened := self._opened.get(call.key)) is None:
            raise Refusal(f"Call {call.key} could not be made, so it cannot be worked.")
        if opened.id not in desk.board.calls:
            desk.submit(CommandRequest(f"reopen #{opened.number}", position=POSITION))
        return desk.board.calls[opened.id]

    def _take(self, call: LoggedCall, unit: LoggedUnit, desk: Desk) -> bool:
        """Note that the unit is this call's now. True if it has yet to leave another."""
        id = self.glossary.units[unit.id]
        other, clears = desk.board.call_of(id), self._clears.get(id)
        self._opened[call.key].units.add(id)
        self._clears[id] = unit.cleared
        if other is None or other.id == self._opened[call.key].id:
            return False
        if clears is None or clears <= desk.clock() or not unit.dispatched:
            self._submit(desk, "clear", other, id)
        return desk.board.call_of(id) is not None

    def _dispatch(self, call: LoggedCall, units: list[LoggedUnit], desk: Desk) -> None:
        target = self._on_board(call, desk)
        is_busy = [self._take(call, unit, desk) for unit in units]
        ids = [id for unit in units if not target.has(id := self.glossary.units[unit.id])]
        if ids:
            self._submit(desk, "divert" if any(is_busy) else "dispatch", target, *ids)

    def _status(self, call: LoggedCall, unit: LoggedUnit, status: str, desk: Desk) -> None:
        target, id = self._on_board(call, desk), self.glossary.units[unit.id]
        if id not in self._opened[call.key].units:
            self._take(call, unit, desk)
        # A time logged after the unit was sent elsewhere does not bring it back.
        if desk.board.unit(id).call in (None, target.id):
            self._submit(desk, status, target, id)

    def _clear(self, call: LoggedCall, unit: LoggedUnit, desk: Desk) -> None:
        id, opened = self.glossary.units[unit.id], self._opened.get(call.key)
        if (target := desk.board.call_of(id)) and opened and target.id == opened.id:
            self._submit(desk, "clear", target, id)

    def _close(self, call: LoggedCall, desk: Desk) -> None:
        if (opened := self._opened.get(call.key)) and (target := desk.board.calls.get(opened.id)):
            self._submit(desk, "close", target, "all", text=as_field(call.disposition))


@dataclass(frozen=True, slots=True)
class _Opened:
    id: str
    number: int
    units: set[str] = field(default_factory=set)


def _times(unit: LoggedUnit) -> list[datetime]:
    times = (unit.dispatched, *(getattr(unit, status) for status in _STATUSES), unit.cleared)
    return [at for at in times if at]


def _sent(unit: LoggedUnit) -> datetime | None:
    return unit.dispatched or min(_times(unit), default=None)
