"""Everything that the screen draws, at one moment. It is never changed, so threads can share it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from dispatch_tui.audio.speaker import SpeakerState
from dispatch_tui.commands.complete import Completer
from dispatch_tui.desk import Clock
from dispatch_tui.live.air import Script
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, State
from dispatch_tui.model.events import Entry
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.prompts import Prompt, PromptKey, Wording
from dispatch_tui.rules.recommend import Recommendation, recommend


@dataclass(frozen=True)
class View:
    """What is costly is worked out on demand, so 300 calls cost what a screenful does."""

    profile: Profile
    board: Board
    clock: Clock
    operator: str
    position: str
    label: str
    """DEMO or REPLAY, and empty on a real shift."""
    selected: Call | None
    log: Sequence[Entry]
    """The selected call's."""
    recent: Sequence[Entry]
    """The whole center's."""
    standing: Sequence[Prompt]
    coming: Sequence[Prompt]
    streets: Sequence[str]
    speaker: SpeakerState | None
    """None when muted."""
    scripts: Sequence[Script]
    trouble: str
    """Why the store cannot be used just now, if it cannot."""
    _wordings: dict[PromptKey, Wording] = field(default_factory=dict, init=False)
    _recommendations: dict[str, Recommendation] = field(default_factory=dict, init=False)

    @cached_property
    def pending(self) -> list[Call]:
        """By priority, and then by age."""
        calls = (call for call in self.board.calls.values() if call.state is State.PENDING)
        return sorted(calls, key=lambda call: (self.priority(call), call.received))

    @cached_property
    def active(self) -> list[Call]:
        calls = (call for call in self.board.calls.values() if call.state is State.ACTIVE)
        return sorted(calls, key=lambda call: (self.priority(call), call.number))

    @cached_property
    def completer(self) -> Completer:
        return Completer(self.profile, self.board, self.streets)

    def priority(self, call: Call) -> int:
        return self.profile.manual.priority(call.details.type, call.details.level)

    def wording(self, prompt: Prompt) -> Wording:
        if prompt.key not in self._wordings:
            self._wordings[prompt.key] = prompt.worded(self.profile, self.board, self.clock())
        return self._wordings[prompt.key]

    def recommendation(self, call: Call) -> Recommendation:
        if call.id not in self._recommendations:
            self._recommendations[call.id] = recommend(self.profile, self.board, call)
        return self._recommendations[call.id]
