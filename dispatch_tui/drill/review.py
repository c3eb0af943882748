"""Stepping through a finished drill: the board as it stood at each event."""

from dispatch_tui.desk import Desk
from dispatch_tui.drill.scoring.score import DrillScore
from dispatch_tui.exchange.playback import VirtualClock
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.fold import fold_all


class DrillReview:
    def __init__(self, score: DrillScore) -> None:
        self._score, played = score, score.played
        told = (ev.Commanded, ev.PromptRaised)
        times = {entry.stored for entry in played.entries if isinstance(entry.event, told)}
        times |= {owed.heard.at for owed in played.owed} | {check.at for check in score.findings}
        self._times = sorted({played.start, played.end, *(at for at in times if at < played.end)})
        self._place: int | None = None

    @property
    def count(self) -> str:
        return f"{(self._place or 0) + 1} of {len(self._times)}"

    def step(self, by: int) -> Desk:
        """The first step forward goes to the start, and the first step back to the end."""
        last = len(self._times) - 1
        place = (0 if by > 0 else max(0, last - 1)) if self._place is None else self._place + by
        if not 0 <= place <= last:
            raise Refusal(f"This is the drill's {'end' if by > 0 else 'start'}.")
        self._place, played = place, self._score.played
        entries = [entry for entry in played.entries if entry.stored <= self._times[place]]
        journal = MemoryJournal()
        journal.append(entries)
        JournalReader(journal).index(entries, fold_all(journal.origin()[1], entries))
        return Desk(journal, played.profile, VirtualClock(self._times[place]), played.operator, "1")

    def remark(self) -> str:
        """What was typed at this moment, and what came due in it that cost points."""
        at = self._times[self._place or 0]
        typed = [f"You typed: {m.line}" for m in self._score.played.moves if m.at == at and m.line]
        lost = [f"LOST {c.lost}: {c.due} {c.happened}" for c in self._score.findings if c.at == at]
        return "  ".join([*lost, *typed])
