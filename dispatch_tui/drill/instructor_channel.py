"""Between a trainee's console and an instructor's: three small files in the sitting's folder.

The instructor never writes to the drill's store, so all that is in it is the trainee's own.
"""

import time
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from pydantic import TypeAdapter, ValidationError

from dispatch_tui.drill.radio_traffic import HeardTraffic
from dispatch_tui.drill.room import write_whole
from dispatch_tui.model.errors import UnusableInput

_STATE, _TRAFFIC, _ORDERS = "state.json", "traffic.jsonl", "orders.txt"
_HEARTBEAT_SECONDS = 1
_LOST_SECONDS = 15


class TraineeState(NamedTuple):
    now: datetime
    label: str
    trainee: str
    is_over: bool


_AS_STATE, _AS_TRAFFIC = TypeAdapter(TraineeState), TypeAdapter(HeardTraffic)


class InstructorChannel:
    """The files through which an instructor's console follows and steers a trainee's."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._read = {_TRAFFIC: 0, _ORDERS: 0}
        self._told: tuple[object, float] = (None, 0.0)

    # The trainee's side. A fault here must not cost the drill.

    def tell(self, state: TraineeState) -> None:
        if state[1:] != self._told[0] or time.monotonic() - self._told[1] >= _HEARTBEAT_SECONDS:
            self._told = (state[1:], time.monotonic())
            with suppress(UnusableInput):
                write_whole(self.folder / _STATE, _AS_STATE.dump_json(state).decode())

    def relay(self, traffic: HeardTraffic) -> None:
        with suppress(UnusableInput):
            self._append(_TRAFFIC, _AS_TRAFFIC.dump_json(traffic).decode())

    def orders(self) -> list[str]:
        return self._new_lines(_ORDERS)

    # The instructor's side

    def state(self) -> TraineeState | None:
        try:
            return _AS_STATE.validate_json((self.folder / _STATE).read_bytes())
        except (OSError, ValidationError):
            return None

    @property
    def is_running(self) -> bool:
        try:
            silence = time.time() - (self.folder / _STATE).stat().st_mtime
        except OSError:
            return False
        return silence < _LOST_SECONDS and (state := self.state()) is not None and not state.is_over

    def traffic(self) -> list[HeardTraffic]:
        heard = []
        for line in self._new_lines(_TRAFFIC):
            with suppress(ValidationError):
                heard.append(_AS_TRAFFIC.validate_json(line))
        return heard

    def order(self, line: str) -> None:
        self._append(_ORDERS, line)

    def _append(self, name: str, line: str) -> None:
        try:
            with (self.folder / name).open("a", encoding="utf-8", errors="replace") as file:
                file.write(f"{line}\n")
        except OSError as error:
            raise UnusableInput(f"Cannot write to {self.folder}: {error.strerror}.") from None

    def _new_lines(self, name: str) -> list[str]:
        """Whole lines only."""
        try:
            with (self.folder / name).open("rb") as file:
                file.seek(self._read[name])
                data = file.read()
        except OSError:
            return []
        whole = data[: data.rfind(b"\n") + 1]
        self._read[name] += len(whole)
        return whole.decode(errors="replace").splitlines()


def sitting_to_watch(room: Path, trainee: str = "") -> Path:
    """The newest drill that is running in this room."""
    for path in sorted(room.glob(f"*/{_STATE}"), reverse=True):
        link = InstructorChannel(path.parent)
        state = link.state() if link.is_running else None
        if state and trainee.casefold() in ("", state.trainee.casefold()):
            return link.folder
    whose = f" by {trainee}" if trainee else ""
    raise UnusableInput(
        f"No drill is being taken{whose} in {room}. Start one: dispatch-tui drill run"
    )
