"""Playing cues through a desk on a clock that stands still between them."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.desk import Desk
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.system.faults import unexpected


@dataclass(slots=True)
class VirtualClock:
    now: datetime

    def __call__(self) -> datetime:
        return self.now


@dataclass(frozen=True, slots=True)
class TimedAction:
    """Something to do at a desk at a given time: a script's line, or a log's step."""

    at: datetime
    perform: Callable[[Desk], object]
    line: int = 0


@dataclass(frozen=True, slots=True)
class RefusedAction:
    at: datetime
    line: int
    reason: str


class Playback:
    """Carries timed actions out at a desk, moving a virtual clock between them."""

    def __init__(self, desk: Desk, clock: VirtualClock, cues: Iterable[TimedAction]) -> None:
        self.desk, self.clock = desk, clock
        self.cues = deque(cues)

    @property
    def end(self) -> datetime:
        return self.cues[-1].at if self.cues else self.clock.now

    def advance(self, to: datetime) -> Iterator[RefusedAction | None]:
        """Yields after each step. Prompts that are due at a second come before its cues."""
        while True:
            due, cue = self.desk.next_due(), self.cues[0] if self.cues else None
            if due and due <= to and (cue is None or due <= cue.at):
                self.clock.now = max(self.clock.now, due)
                self.desk.tick()
                yield None
            elif cue and cue.at <= to:
                self.clock.now = max(self.clock.now, cue.at)
                yield self._perform(self.cues.popleft())
            else:
                self.clock.now = max(self.clock.now, to)
                return

    def _perform(self, cue: TimedAction) -> RefusedAction | None:
        try:
            cue.perform(self.desk)
        except Refusal as refusal:
            return RefusedAction(cue.at, cue.line, str(refusal))
        except UnusableInput:
            raise
        except Exception as error:
            return RefusedAction(cue.at, cue.line, unexpected(error))
        return None
