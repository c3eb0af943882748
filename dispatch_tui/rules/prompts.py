"""A prompt, and its wording. It is worded afresh each time, so it never offers a busy unit."""

from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import Refusal
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Schedule, Timer
from dispatch_tui.profile.templates import variables_in
from dispatch_tui.rules.clocks import RunningClock
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.offers import offered

PromptKey = tuple[str, str | None, tuple[str, ...]]


@dataclass(frozen=True, slots=True)
class PromptWording:
    text: str
    action: str | None
    about: tuple[str, ...]


@dataclass(frozen=True)
class Prompt:
    clocks: tuple[RunningClock, ...]
    at: datetime
    """When it was raised, or will be."""

    @property
    def id(self) -> str:
        return self.clocks[0].id

    @cached_property
    def rule(self) -> Timer | Schedule:
        """Where its units fall under different cases, the first that offers something leads."""
        rules = [clock.rule for clock in self.clocks]
        return next((rule for rule in rules if rule.action), rules[0])

    @cached_property
    def name(self) -> str:
        return self.rule.rule or self.id

    @property
    def title(self) -> str:
        return self.rule.title or self.name.replace("-", " ").capitalize()

    @property
    def call(self) -> str | None:
        return self.clocks[0].call

    @property
    def subjects(self) -> tuple[str, ...]:
        return tuple(clock.subject for clock in self.clocks)

    @cached_property
    def key(self) -> PromptKey:
        return self.id, self.call, self.subjects

    @property
    def causes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(word for clock in self.clocks for word in clock.causes))

    @property
    def due(self) -> datetime:
        return self.clocks[0].watch.due or self.at

    @cached_property
    def is_snoozed(self) -> bool:
        return all(clock.watch.snoozed_until for clock in self.clocks)

    @property
    def is_of_mayday(self) -> bool:
        return isinstance(self.rule, Timer) and self.rule.each == "mayday"

    def offer(self, profile: Profile, board: Board, now: datetime) -> list[str]:
        """The ids that it proposes to send."""
        ids = self._scene(profile, board, now, self.rule).value("offer")
        return ids if isinstance(ids, list) else []

    def is_needed(self, profile: Profile, board: Board, now: datetime) -> bool:
        if not self.rule.needs:
            return True
        scene = self._scene(profile, board, now, self.rule)
        return all(scene.value(name) for name in self.rule.needs)

    def worded(self, profile: Profile, board: Board, now: datetime) -> PromptWording:
        """A fault in the profile's words must not cost the prompt."""
        try:
            return self._worded(profile, board, now)
        except Refusal as fault:
            return PromptWording(
                f"{self.title} is due. {fault}", None, tuple(filter(None, self.subjects))
            )

    def _worded(self, profile: Profile, board: Board, now: datetime) -> PromptWording:
        """Units under different cases of the rule each get their case's sentence."""
        rules = {id(clock.rule): clock.rule for clock in self.clocks}.values()
        scenes = [(rule, self._scene(profile, board, now, rule)) for rule in rules]
        text = " ".join(scene.say(rule.text) for rule, scene in scenes)
        lead = next(scene for rule, scene in scenes if rule is self.rule)
        about = lead.value(self.rule.about) if self.rule.about else [s for s in self.subjects if s]
        if (
            getattr(self.rule, "each", "") in ("mayday", "announcement", "closed")
            and not self.rule.about
        ):
            about = lead.ids
        action = lead.say(self.rule.action).replace(", ", " ") if self._can_act(lead) else ""
        return PromptWording(text, action or None, tuple(about) if isinstance(about, list) else ())

    def _can_act(self, scene: RuleContext) -> bool:
        """An action that would name nobody leaves nothing for the key to do."""
        return all(scene.value(name) != [] for name in variables_in(self.rule.action))

    def _scene(
        self, profile: Profile, board: Board, now: datetime, rule: Timer | Schedule
    ) -> RuleContext:
        call = board.calls.get(self.call or "")
        subjects = [clock.subject for clock in self.clocks if clock.rule is rule]
        who = [party for id in subjects if call and (party := call.party_of(id))]
        scene = RuleContext(profile, board, now, call, who)
        scene.given["minutes"] = int((self.at - self.clocks[0].started).total_seconds() // 60)
        if call and isinstance(rule, Timer):
            scene.given["remark"] = call.remarks.get(rule.starts[0].removeprefix("call."), "")
        if doubt := board.doubts.get(self.clocks[0].subject):
            scene.given |= {"name": str(doubt.number), "remark": doubt.text}
        if said := board.unplayed.get(self.clocks[0].subject):
            words = said.announcement.words or "(tones only)"
            scene.given |= {"name": said.label, "text": words, "remark": said.reason}
        scene.given |= offered(scene, rule.offer)
        return scene
