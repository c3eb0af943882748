"""Everything that the screen draws, at one moment. It is never changed, so threads can share it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from operator import itemgetter
from typing import TypeVar

from dispatch_tui.audio.speaker import SpeakerState
from dispatch_tui.commands.complete import LineCompleter
from dispatch_tui.commands.parse import verb_of
from dispatch_tui.desk import Clock
from dispatch_tui.live.announcements import UnheardAnnouncement
from dispatch_tui.live.time_sources import SpokenLine
from dispatch_tui.model.board import Board, marked_channels
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.events import Entry
from dispatch_tui.model.mayday import Mayday
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.profile.operations import ServiceSide
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.order import place_of, shows, side_of
from dispatch_tui.rules.prompts import Prompt, PromptKey, PromptWording
from dispatch_tui.rules.recommend import Recommendation, recommend
from dispatch_tui.rules.schedule import Gravity
from dispatch_tui.sheets.sheet import Sheet
from dispatch_tui.sheets.table import SHEETS

_USUAL = (Status.QUARTERS, Status.AVAILABLE)
_Sided = TypeVar("_Sided", Call, Party, Prompt)


def on_side(
    side: ServiceSide, profile: Profile, board: Board, things: Iterable[_Sided]
) -> list[_Sided]:
    if side is ServiceSide.ALL:
        return list(things)
    return [thing for thing in things if shows(side, side_of(profile, board, thing))]


@dataclass(frozen=True)
class BoardView:
    """Everything that the screen draws, at one moment.

    What is costly is worked out on demand, so 300 calls cost what a screenful does.
    """

    profile: Profile
    board: Board
    clock: Clock
    operator: str
    position: str
    label: str
    """Such as DEMO or REPLAY. Empty on an ordinary shift."""
    own_commands: str
    is_real: bool
    is_read_only: bool
    selected: Call | None
    log: Sequence[Entry]
    """The selected call's."""
    recent: Sequence[Entry]
    """The whole center's."""
    numbers: Mapping[str, int]
    """The number of each call in `recent`, open or closed."""
    side: ServiceSide
    """The service that this position shows. `standing` and `coming` are that side's."""
    standing: Sequence[Prompt]
    gravities: Mapping[PromptKey, Gravity]
    priorities: Mapping[str, int]
    coming: Sequence[Prompt]
    streets: Sequence[str]
    traffic: Sequence[SpokenLine] | None
    own_sheets: Mapping[str, Sheet]
    hides_prompts: bool
    speaker: SpeakerState | None
    """None when muted."""
    scripts: Sequence[UnheardAnnouncement]
    trouble: str
    """Why the store cannot be used just now, if it cannot."""
    warning: str
    owes_mayday: datetime | None
    """When one was declared that is not yet stored."""
    recommendations: dict[str, tuple[Call, Recommendation]]
    """Those worked out so far. Views share them for as long as the same units are free."""
    _wordings: dict[PromptKey, PromptWording] = field(default_factory=dict, init=False)

    _sheets: dict[str, Sheet] = field(default_factory=dict, init=False)
    sheets = SHEETS

    @property
    def only_watches(self) -> bool:
        """The keys that work the board do nothing here, so the screen does not offer them."""
        return self.is_read_only or bool(self.own_commands)

    @cached_property
    def pending(self) -> list[Call]:
        return [call for call in self._calls if call.state is CallState.PENDING]

    @cached_property
    def active(self) -> list[Call]:
        return [call for call in self._calls if call.state is CallState.ACTIVE]

    @cached_property
    def _calls(self) -> list[Call]:
        calls = on_side(self.side, self.profile, self.board, self.board.calls.values())
        return sorted(calls, key=lambda call: place_of(call, self.priorities[call.id]))

    @cached_property
    def maydays(self) -> list[tuple[Call, Mayday]]:
        return self.board.maydays

    @cached_property
    def marked(self) -> dict[str, str]:
        return marked_channels(self.board)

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
        others = [each for each in roster.parties.values() if each.kinds and each.id not in first]
        units = [*first.values(), *others]
        return on_side(self.side, self.profile, board, units)

    @cached_property
    def completer(self) -> LineCompleter:
        return LineCompleter(self.profile, self.board, self.streets)

    def is_call(self, line: str) -> bool:
        return verb_of(line, self.profile) == "call"

    def priority(self, call: Call) -> int:
        return self.priorities[call.id]

    def kind(self, call: Call) -> str:
        """Its type, less the service that a CAD's log may have put before it."""
        kind = self.profile.manual.call_type(call.details.type)
        return call.details.type if kind.words == kind.spoken else kind.words.upper()

    def sheet(self, name: str) -> Sheet:
        if name in self.own_sheets:
            return self.own_sheets[name]
        if name not in SHEETS:
            return Sheet("Reading the store…", ())
        if name not in self._sheets:
            build = SHEETS[name].build
            self._sheets[name] = build(
                self.profile, self.board, self.selected, self.clock(), self.log
            )
        return self._sheets[name]

    def wording(self, prompt: Prompt) -> PromptWording:
        if prompt.key not in self._wordings:
            self._wordings[prompt.key] = prompt.worded(self.profile, self.board, self.clock())
        return self._wordings[prompt.key]

    def recommendation(self, call: Call) -> Recommendation:
        found = self.recommendations.get(call.id)
        if found is None or found[0] is not call:
            found = self.recommendations[call.id] = call, recommend(self.profile, self.board, call)
        return found[1]
