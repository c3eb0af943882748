"""A lesson's coach: one step at a time, each when its moment comes."""

from collections import deque

from dispatch_tui.drill.radio_traffic import ExpectedEntry
from dispatch_tui.drill.scenario import Scenario
from dispatch_tui.drill.world import SimulatedWorld

COACH_BLANKS = ("address", "box", "type", "unit")
CUES = ("prompt", "mayday-over")
"""Besides the commands."""

_CARRY_ON = "Good. Listen for what comes next. F12 skips to it."


class LessonCoach:
    def __init__(self, scenario: Scenario, world: SimulatedWorld) -> None:
        self._world, self._steps = world, deque(scenario.steps.values())
        self._cues = 0
        """How much of what is owed has been gone through."""
        self._cue: ExpectedEntry | None = None
        self._verbs: list[str] = []
        self.is_waiting = False
        """It has asked for something, and the clock stands until that is done."""

    def follow(self, verbs: list[str], has_prompt: bool) -> None:
        """`verbs` are those of the commands given since it last looked."""
        self._verbs += verbs
        while self._steps:
            step = self._steps[0]
            if not self.is_waiting:
                if not self._is_cued(step.on, has_prompt):
                    return
                self.is_waiting = True
                self._say(step.say)
            if step.until and step.until not in self._verbs:
                return
            self._verbs = self._verbs[self._verbs.index(step.until) + 1 :] if step.until else []
            self.pass_step()

    def pass_step(self) -> None:
        self.is_waiting = False
        step = self._steps.popleft()
        self._say(step.then or (_CARRY_ON if step.until else ""))

    def _is_cued(self, on: str, has_prompt: bool) -> bool:
        if not on:
            return True
        if on == "prompt":
            self._verbs = []
            return has_prompt
        owed = self._world.air.owed
        if (
            at := next((n for n in range(self._cues, len(owed)) if owed[n].verb == on), None)
        ) is None:
            return False
        self._cues, self._cue, self._verbs = at + 1, owed[at], []
        return True

    def _say(self, words: str) -> None:
        site = self._world.sites.get(self._cue.incident) if self._cue else None
        incident = site.incident if site else None
        blanks = dict.fromkeys(COACH_BLANKS, "…")
        if self._cue and incident:
            blanks = {"address": incident.address, "box": incident.box.id, "type": incident.type}
            blanks["unit"] = self._cue.heard.who
        if words:
            self._world.air.say("coach", "Coach", words.format(**blanks))
