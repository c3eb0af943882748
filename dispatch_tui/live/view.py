"""Everything that the screen draws, at one moment. It is never changed, so threads can share it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import itemgetter

from dispatch_tui.audio.speaker import SpeakerState
from dispatch_tui.commands.complete import Completer
from dispatch_tui.desk import Clock
from dispatch_tui.live.air import Script
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, State
from dispatch_tui.model.events import Entry
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.prompts import Prompt, PromptKey, Wording
from dispatch_tui.rules.recommend import Recommendation, recommend

_USUAL = (Status.QUARTERS, Status.AVAILABLE)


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
    numbers: Mapping[str, int]
    """The number of each call in `recent`, open or closed."""
    standing: Sequence[Prompt]
    coming: Sequence[Prompt]
    streets: Sequence[str]
    speaker: SpeakerState | None
    """None when muted."""
    scripts: Sequence[Script]
    trouble: str
    """Why the store cannot be used just now, if it cannot."""
    recommendations: dict[str, tuple[Call, Recommendation]]
    """Those worked out so far. Views share them for as long as the same units are free."""
    _wordings: dict[PromptKey, Wording] = field(default_factory=dict, init=False)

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
    def units(self) -> list[Party]:
        """The alerted, those at work, those out of the ordinary, and the rest in roster order."""
        board, roster = self.board, self.profile.roster
        ranked = []
        for id, state in board.units.items():
            if (call := board.calls.get(state.call or "")) and (own := call.assignment(id)):
                ranked.append(((state.status is not Status.DISPATCHED, call.number), own.party))
            elif (state.covering or state.status not in _USUAL) and (party := roster.party(id)):
                ranked.append(((True, board.last_number + 1), party))
        first = {party.id: party for _, party in sorted(ranked, key=itemgetter(0))}
        others = (party for party in roster.parties.values() if party.kinds)
        return [*first.values(), *(unit for unit in others if unit.id not in first)]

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
        found = self.recommendations.get(call.id)
        if found is None or found[0] is not call:
            found = self.recommendations[call.id] = call, recommend(self.profile, self.board, call)
        return found[1]
