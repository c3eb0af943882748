"""What `run` and `replay` write: one JSON record for each thing said, raised or refused."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import datetime

from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import RefusedAction
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import marked_channels
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.profile.profile import Profile

Record = dict[str, object]


class JsonRecorder:
    def __init__(self, desk: Desk, start: datetime) -> None:
        self.desk, self.start = desk, start
        self.numbers = {id: call.number for id, call in desk.board.calls.items()}
        """Each call that has been on the board in this run."""

    def seconds(self, at: datetime) -> int:
        return int((at - self.start).total_seconds())

    def note(self, entries: Iterable[ev.Entry]) -> None:
        for entry in entries:
            match entry.event:
                case ev.Opened(call=str(id)) | ev.Reopened(call=str(id)):
                    self.numbers[id] = entry.event.number
                case ev.Struck(call=str(id)) | ev.ClosingDoubted(call=str(id)) if (
                    call := self.desk.call(id)
                ):
                    self.numbers[id] = call.number

    def of_entry(self, entry: ev.Entry) -> Record | None:
        event = entry.event
        t, incident = self.seconds(entry.stored), self.numbers.get(event.call or "")
        match event:
            case ev.Announced(announcement=said):
                parts = [asdict(part) for part in said.parts]
                return {"kind": "say", "t": t, "incident": incident, "parts": parts}
            case ev.PromptRaised():
                return {
                    "kind": "prompt",
                    "t": t,
                    "rule": event.name,
                    "incident": incident,
                    "units": list(event.about),
                    "text": event.text,
                    "action": event.action,
                    "source": event.source,
                }
            case ev.ReadBack():
                return {"kind": "readback", "t": t, "incident": incident, "text": event.words}
            case ev.RipAndRun():
                sheet = {"department": event.department, "text": event.text}
                return {"kind": "rip-and-run", "t": t, "incident": incident, **sheet}
            case ev.Cautioned():
                return {"kind": "caution", "t": t, "incident": incident, "text": event.text}
        return None

    def of_refusal(self, refused: RefusedAction) -> Record:
        t = self.seconds(refused.at)
        return {"kind": "error", "t": t, "line": refused.line, "text": refused.reason}

    def calls(self) -> list[Call]:
        """The open calls, and those closed during this run."""
        calls = filter(None, map(self.desk.call, self.numbers))
        return sorted(calls, key=lambda call: call.number)

    def of_board(self) -> Record:
        board, profile = self.desk.board, self.desk.profile
        open_calls = board.calls.values()
        on_calls = (each.party.id for call in open_calls for each in call.units)
        marked = marked_channels(board)
        in_use = (channel for call in open_calls for channel in call.channels)
        return {
            "kind": "board",
            "t": self.seconds(self.desk.clock()),
            "mode": board.mode,
            "modes": list(board.modes),
            "incidents": [_incident(profile, call) for call in self.calls()],
            "units": [
                {
                    "id": id,
                    "status": board.unit(id).name,
                    "incident": call.number if (call := board.call_of(id)) else None,
                }
                for id in dict.fromkeys([*(unit.id for unit in profile.roster.units), *on_calls])
            ],
            "channels": [
                {
                    "name": name,
                    "incidents": sorted(call.number for call in board.on_channel(name)),
                    "marker": name in marked,
                }
                for name in dict.fromkeys([*profile.manual.channels, *in_use])
            ],
        }


def _incident(profile: Profile, call: Call) -> Record:
    return {
        "number": call.number,
        "record": call.record,
        "state": call.state.value,
        "type": call.details.type,
        "address": call.details.address,
        "class": profile.manual.call_type(call.details.type).class_ or None,
        "level": call.details.level or None,
        "town": call.details.town or None,
        "box": call.details.box or None,
        "cross": [street.strip() for street in call.details.cross.split(",") if street.strip()],
        "units": [each.party.id for each in call.units],
        "departments": [each.party.id for each in call.assigned if not each.party.is_unit],
        "channels": list(call.channels),
        "command": f"{call.command} Command" if call.command else None,
        "agency": call.details.agency or None,
        "maydays": [mayday.unit and mayday.unit.id for mayday in call.open_maydays],
        "held": call.hold is not None,
        "tows": [{"company": tow.company, "outcome": tow.outcome.value} for tow in call.tows],
        "delayed": call.recorded_as("delayed-response"),
        "failed": call.recorded_as("failed-response"),
        "disposition": call.disposition if call.state is CallState.CLOSED else None,
    }
