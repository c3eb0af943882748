"""A script in the dispatcher's seat, and a drill with no screen written out as it goes."""

from collections import deque
from collections.abc import Iterator
from datetime import datetime
from textwrap import fill

from dispatch_tui.desk import Desk
from dispatch_tui.drill.radio_traffic import HeardTraffic
from dispatch_tui.drill.run import DrillRun
from dispatch_tui.exchange import transcript
from dispatch_tui.exchange.playback import RefusedAction
from dispatch_tui.exchange.records import JsonRecorder, Record
from dispatch_tui.exchange.script import script_cues
from dispatch_tui.model.errors import Refusal

Told = tuple[Record | None, list[str]]
"""One thing that happened, as a JSON record and as lines of a transcript."""


class ScriptedDispatcher:
    def __init__(self, desk: Desk, text: str) -> None:
        self._desk, self._cues = desk, deque(script_cues(text, desk.clock()))
        self.refused: deque[RefusedAction] = deque()

    @property
    def next_at(self) -> datetime | None:
        return self._cues[0].at if self._cues else None

    def hear(self, traffic: HeardTraffic) -> None:
        """A script is deaf."""

    def look(self) -> None:
        """And blind."""

    def act(self) -> None:
        cue = self._cues.popleft()
        try:
            cue.perform(self._desk)
        except Refusal as refusal:
            self.refused.append(RefusedAction(cue.at, cue.line, str(refusal)))


def told(run: DrillRun) -> Iterator[Told]:
    """Plays the drill to its end."""
    recorder, zone, heard = JsonRecorder(run.desk, run.start), run.desk.profile.zone, 0
    for _ in run.advance(run.limit):
        recorder.note(news := run.desk.news())
        for entry in news:
            yield recorder.of_entry(entry), list(transcript.entry_lines(recorder, entry))
        while isinstance(run.dispatcher, ScriptedDispatcher) and run.dispatcher.refused:
            refused = run.dispatcher.refused.popleft()
            yield recorder.of_refusal(refused), [transcript.refusal_line(recorder, refused)]
        for each in run.traffic[heard:]:
            t, who, words = recorder.seconds(each.at), each.who, each.words
            record: Record = {"kind": "heard", "t": t, "by": each.kind, "who": who, "words": words}
            line = f"{each.at.astimezone(zone):%H:%M:%S} < {who}: {words}"
            yield record, [fill(line, 100, subsequent_indent=" " * 11)]
        heard = len(run.traffic)
