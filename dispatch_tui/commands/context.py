"""One command in the making: the events decided so far, and the board as they would leave it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from dispatch_tui.commands.command import Command
from dispatch_tui.commands.history import CallHistory
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.fold import fold
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.facts import Value
from dispatch_tui.rules.schedule import PromptSchedule
from dispatch_tui.rules.scripts import news_in, script_for, worded
from dispatch_tui.rules.told import facts_to_tell

_ALERTS = frozenset(PageReason)


@dataclass(frozen=True, slots=True)
class CommandSubject:
    """What a command was about, for the county's refusals, cautions and readbacks to test."""

    call: str | None = None
    who: Sequence[Party] = ()
    given: Mapping[str, Value] = field(default_factory=dict)


@dataclass(slots=True)
class CommandContext:
    """One command being decided: its events so far, and the board as they would leave it.

    Nothing outside it changes. If the command is refused, the act is simply dropped.
    """

    id: str
    agenda: PromptSchedule
    board: Board
    history: CallHistory
    now: datetime
    at: datetime
    """`now`, unless the command was back-dated."""
    position: str
    selected: str | None = None
    command: Command = field(default_factory=lambda: Command(""))
    events: list[tuple[ev.Event, datetime]] = field(default_factory=list)
    concerns: list[CommandSubject] = field(default_factory=list)
    seen: dict[str, Call] = field(default_factory=dict)
    """Each call touched, as it last stood on the board."""
    operator: str = ""
    spoken: bool = False
    """The position has a speaker."""
    needs_number: bool = False
    """The command must name its call, if it has one: see `CommandRequest`."""
    alerted: set[str] = field(default_factory=set)
    """The calls that were given their channel so that an alert could name it."""

    @property
    def profile(self) -> Profile:
        return self.agenda.profile

    def record(self, event: ev.Event, at: datetime | None = None) -> None:
        at = at or self.at
        self.events.append((event, at))
        self.board = fold(self.board, event, at, self.position)
        if call := self.board.calls.get(event.call or ""):
            self.seen[call.id] = call

    def fresh(self, call: Call) -> Call:
        """The call, with what has been recorded since it was looked up."""
        return self.seen.get(call.id, call)

    def mark(self, call: Call, name: str, text: str = "", who: str = "") -> None:
        self.record(ev.Marked(name, text, who, call=call.id))

    def select(self, call: Call) -> None:
        self.selected = call.id
        if self.board.selected.get(self.position) != call.id:
            self.record(ev.Selected(call=call.id))

    def scene(
        self, call: Call | None = None, who: Sequence[Party] = (), **given: Value
    ) -> RuleContext:
        given = {"verb": self.command.verb, "text": self.command.text, **given}
        return RuleContext(self.profile, self.board, self.at, call and self.fresh(call), who, given)

    def concern(self, call: Call | None, who: Sequence[Party] = (), **given: Value) -> None:
        self.concerns.append(CommandSubject(call.id if call else None, who, given))

    def script(self, call: Call | None, **given: Value) -> str:
        """The script that `announce` would choose."""
        return script_for(self.scene(call, (), **given), self.command.verb) or ""

    def announce(
        self, call: Call | None, who: Sequence[Party] = (), script: str = "", **given: Value
    ) -> None:
        """Put the county's script for this command on the air, if it has one."""
        self.concern(call, who, **given)
        scene = self.scene(call, who, **given)
        script = script or script_for(scene, self.command.verb) or ""
        if not script:
            return
        if self.command.when:
            text = "Back-dated, so it is not announced."
            self.record(ev.Cautioned(text, call=call.id if call else None))
        else:
            self.put_on_air(scene, script)

    def put_on_air(self, scene: RuleContext, script: str, repeats: str = "") -> None:
        """Announce the script, and record what that tells those who hear it."""
        rule, id = self.profile.manual.scripts[script], scene.call.id or None
        parts = worded(scene, rule)
        said = Announcement(f"{self.id}-{len(self.events)}", script, parts, rule.urgent)
        ids, given = (
            tuple(party.id for party in scene.who),
            {k: v for k, v in scene.given.items() if v},
        )
        self.record(ev.Announced(said, ids, self.spoken, repeats, given if id else {}, call=id))
        if id and (given.get("verb") in _ALERTS or rule.tells):
            self._note_told(scene, rule.tells or news_in(scene, said.words))

    def _note_told(self, scene: RuleContext, kinds: Collection[str]) -> None:
        """A party's first alert is taken to give it every fact, spoken or not."""
        named, now = {party.id for party in scene.who}, facts_to_tell(scene.call)
        hearing = [a for a in scene.call.assigned if named & {a.party.id, a.party.department}]
        is_alert = scene.given.get("verb") in _ALERTS
        if first := tuple(a.party.id for a in hearing if a.told is None and is_alert):
            self.record(ev.Told(first, now, call=scene.call.id))
        self.tell(scene.call, [a for a in hearing if a.party.id not in first], kinds)

    def tell(self, call: Call, hearing: Sequence[Assignment], kinds: Collection[str]) -> None:
        """Record that these parties now have these kinds of news."""
        news = {kind: fact for kind, fact in facts_to_tell(call).items() if kind in kinds}
        behind = (a for a in hearing if a.told is not None and not news.items() <= a.told.items())
        if ids := tuple(each.party.id for each in behind):
            self.record(ev.Told(ids, news, call=call.id))
