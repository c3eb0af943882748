"""Which prompt the keys act on, and the rule that a key never acts on a row that moved under it."""

import time
from collections import Counter
from typing import TYPE_CHECKING

from dispatch_tui.model.errors import Refusal

if TYPE_CHECKING:
    from dispatch_tui.live.view import BoardView
    from dispatch_tui.rules.prompts import Prompt, PromptKey

SETTLE_SECONDS = 0.6
"""Less than it takes to read a row, and more than it takes a finger to stop."""
_CROWD = 4


class PromptCursor:
    """Only a graver prompt takes it from its own; and if it was put there, only an emergency."""

    def __init__(self) -> None:
        self.groups: list[list[Prompt]] = []
        self.index = 0
        self._picked: PromptKey | None = None
        self._alarms: set[PromptKey] = set()
        self._moved = 0.0

    def follow(self, view: "BoardView") -> None:
        before = self._prompt
        self.groups = _grouped(view)
        self.index = 0
        alarms = {group[0].key for group in self.groups if group[0].rule.urgency == "emergency"}
        if alarms - self._alarms:
            self._picked = None
        self._alarms = alarms
        kept = next((i for i, g in enumerate(self.groups) if before and g[0].key == before.key), 0)
        if before and self.groups and (held := self.groups[kept][0]).key == before.key:
            is_outranked = _gravity(view, self.groups[0][0]) < _gravity(view, held)
            was_snoozed = held.is_snoozed and not before.is_snoozed
            if not was_snoozed and (self._picked == held.key or not is_outranked):
                self.index = kept
        if before and not (self._prompt and self._prompt.key == before.key):
            self._picked, self._moved = None, time.monotonic()

    def step(self) -> None:
        self._require()
        self.index = (self.index + 1) % len(self.groups)
        self._picked, self._moved = self._require().key, 0.0

    def chosen(self) -> "Prompt":
        prompt = self._require()
        if time.monotonic() - self._moved < SETTLE_SECONDS:
            raise Refusal(f"▶ has only just moved to {prompt.title}. Look, and press again.")
        return prompt

    @property
    def _prompt(self) -> "Prompt | None":
        return self.groups[self.index][0] if self.groups else None

    def _require(self) -> "Prompt":
        if self._prompt is None:
            raise Refusal("Nothing is due.")
        return self._prompt


def _gravity(view: "BoardView", prompt: "Prompt") -> tuple[bool, tuple[int, int]]:
    """Lower is graver."""
    return prompt.is_snoozed, view.gravities[prompt.key]


def _grouped(view: "BoardView") -> list[list["Prompt"]]:
    """A crowd of one rule's prompts on one type of call shares a row. The snoozed go last."""

    def likeness(prompt: "Prompt") -> tuple[object, ...]:
        call = view.board.calls.get(prompt.call or "")
        return prompt.name, call and call.details.type, _gravity(view, prompt)

    kinds = [(likeness(prompt), prompt) for prompt in view.standing]
    counts = Counter(kind for kind, _ in kinds)
    groups: dict[object, list[Prompt]] = {}
    for kind, prompt in kinds:
        is_crowd = counts[kind] >= _CROWD and prompt.rule.urgency != "emergency"
        groups.setdefault(kind if is_crowd else prompt.key, []).append(prompt)
    return sorted(groups.values(), key=lambda group: group[0].is_snoozed)
