"""A drill on the console: the trainee's pace, the instructor's, and how each is opened."""

import time
from collections.abc import Callable
from contextlib import ExitStack, closing, suppress
from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from random import randrange

from dispatch_tui.desk import Desk
from dispatch_tui.drill.autopilot import Autopilot
from dispatch_tui.drill.catalog import find_drill
from dispatch_tui.drill.debrief import debrief
from dispatch_tui.drill.fitting import county_for
from dispatch_tui.drill.instructor_channel import InstructorChannel, TraineeState
from dispatch_tui.drill.orders import USAGE, read_order, throw_in
from dispatch_tui.drill.pages import debrief_page
from dispatch_tui.drill.review import DrillReview
from dispatch_tui.drill.room import PAGE, STORE, keep, new_sitting, write_whole
from dispatch_tui.drill.run import DrillRun
from dispatch_tui.drill.scoring.score import score
from dispatch_tui.drill.voices import FieldSpeaker, without_pager_tones
from dispatch_tui.exchange.playback import VirtualClock
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.keys.keymap import key_for
from dispatch_tui.live.opening import open_journal, profile_for
from dispatch_tui.live.position import Position
from dispatch_tui.live.time_sources import SpokenLine, TimeSource
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.system.settings import data_folder

Nudge = Callable[[], object]

_SLICE_SECONDS = 0.02
_LONGEST_STRIDE = 5.0
"""In seconds. A laptop that has slept does not wake to a drill that has run on without it."""
_FASTEST = 64


def _stepping() -> str:
    return f"{key_for('skip')} steps through it on the board, and /back goes the other way."


def usual_room() -> Path:
    return data_folder() / "drills"


class TraineeTime(TimeSource):
    """The time source of a drill that is being taken."""

    is_real = False

    def __init__(
        self,
        run: DrillRun,
        folder: Path,
        speaker: FieldSpeaker | None = None,
        real_tones: bool = False,
        report: Path | None = None,
    ) -> None:
        super().__init__(run.desk)
        self._run, self._link, self._speaker = run, InstructorChannel(folder), speaker
        self._real_tones, self._report = real_tones, report
        self._heard: list[SpokenLine] = []
        self.traffic, self.hides_prompts = self._heard, run.is_exam
        self._speed, self._is_paused = 1, False
        self._moved, self._owing = time.monotonic(), 0.0
        self._review: DrillReview | None = None
        self._warned = (0, 0)
        """How much had been said and stored when a skip was last refused."""
        keep(folder, score(run.played()))  # So that a drill that is killed is on the record too.
        self._show()

    def advance(self) -> bool:
        if self._review:
            return True
        run, now = self._run, time.monotonic()
        for line in self._link.orders():
            if line == "pause":
                self._is_paused = not self._is_paused
            else:
                throw_in(run, line)
        run.catch_up()
        if not self._stands:
            # A clock may count from a script's end, so it is not hurried past one.
            speed = 1 if run.desk.board.airing else self._speed
            self._owing += min(now - self._moved, _LONGEST_STRIDE) * speed
        began, self._moved, is_done = run.clock.now, now, True
        for _ in run.advance(began + timedelta(seconds=int(self._owing))):
            if self._stands or time.monotonic() - now > _SLICE_SECONDS:
                is_done = self._stands
                break
        passed = (run.clock.now - began).total_seconds()
        self._owing = 0 if self._stands else self._owing - passed
        self._show()
        return is_done

    def hear(self, entry: ev.Entry) -> None:
        event = entry.event
        # A drill's crews hear every script, so a machine with no sound leaves nothing to repeat.
        if isinstance(event, ev.PromptRaised) and event.subjects[0] in self._desk.board.unplayed:
            self._desk.record(ev.PromptAnswered(event.rule, event.subjects, call=event.call))
        self._run.catch_up()
        self._show()

    def submit(self, line: str) -> bool:
        if self._run.is_over:
            raise Refusal(f"The drill is over. {_stepping()}")
        if self._is_paused and self._run.is_exam:
            raise Refusal(f"A paused exam cannot be worked. {key_for('pause')} starts the clock.")
        return False

    def control(self, word: str) -> str:
        if self._review:
            return self._step(self._review, word)
        self.advance()
        if word == "back":
            raise Refusal("A drill goes back only once it is over. To end it: /end")
        if word == "skip":
            said = self._skip()
        elif word == "end":
            self._run.quit()
            said = "The drill is over."
        elif word == "pause":
            self._is_paused = not self._is_paused
            said = "The clock is stopped." if self._is_paused else "The clock is running."
        else:
            self._speed = (
                min(_FASTEST, self._speed * 2) if word == "faster" else self._speed // 2 or 1
            )
            said = f"The clock runs at ×{self._speed}."
        self._show()
        return said

    def voiced(self, announcement: Announcement) -> Announcement:
        return announcement if self._real_tones else without_pager_tones(announcement)

    def close(self) -> None:
        if self._speaker:
            self._speaker.close()
        with suppress(UnusableInput):
            self._run.quit()
            self._show()

    @property
    def _stands(self) -> bool:
        return self._is_paused or (self._run.coach.is_waiting and not self._run.dispatcher)

    def _skip(self) -> str:
        run = self._run
        if run.desk.board.airing:
            raise Refusal(f"Your script is still on the air. {key_for('hush')} cuts it short.")
        if self._speaker:
            self._speaker.hush()
        moment = (len(run.traffic), len(run.entries))
        if self._warned != moment and (waiting := self._left_waiting()):
            self._warned = moment
            raise Refusal(f"{waiting} {key_for('skip')} again skips anyway.")
        if run.coach.is_waiting:
            run.coach.pass_step()
            run.catch_up()
            return "That step is passed over."
        heard, stored = len(run.traffic), len(run.entries)
        # In an exam, to stop at a prompt would give its time away.
        stops = (ev.Commanded,) if run.is_exam else (ev.Commanded, ev.PromptRaised)
        furthest = run.clock.now + timedelta(seconds=30) if run.is_exam else run.limit
        for _ in run.advance(furthest):
            if run.traffic[heard:] or any(isinstance(e.event, stops) for e in run.entries[stored:]):
                break
        return f"Skipped to {run.clock.now.astimezone(run.desk.profile.zone):%H:%M:%S}."

    def _left_waiting(self) -> str:
        """What a skip would make late. An exam gives no hints, and its skips are short."""
        run = self._run
        if run.is_exam or run.dispatcher:
            return ""
        if run.coach.is_waiting:
            return "The lesson is waiting for this step."
        entered = {ring.incident.name for ring in run.world.callers.values()}
        if not entered.issuperset(run.world.sites):
            return "A caller's call has not been entered."
        standing = run.desk.agenda.standing(run.desk.board, run.clock.now)
        return "A prompt is waiting for its answer." if standing else ""

    def _show(self) -> None:
        if self._review:
            return
        run = self._run
        for each in run.traffic[len(self._heard) :]:
            self._heard.append(SpokenLine(each.at, each.kind, each.who, each.words))
            self._link.relay(each)
            if self._speaker and each.kind != "coach" and self._speed == 1 and not run.is_over:
                self._speaker.say(each)
        state = "PAUSED" if self._is_paused else f"×{self._speed}" * (self._speed > 1)
        words = ("DRILL", "EXAM" * run.is_exam, "ENDED" if run.is_over else state)
        self.label = " ".join(filter(None, words))
        if run.is_over:
            self._debrief()
        self._link.tell(TraineeState(run.clock.now, self.label, run.desk.operator, run.is_over))

    def _debrief(self) -> None:
        scored, page = score(self._run.played()), self._link.folder / PAGE
        self._review, self.hides_prompts = DrillReview(scored), False
        try:
            keep(self._link.folder, scored)
            for path in filter(None, (page, self._report)):
                write_whole(path, debrief_page(scored))
            kept = f"To print: {self._report or page}"
        except UnusableInput as error:
            kept = str(error)
        self.sheets = {"debrief": debrief(scored, kept, f"Esc closes this. {_stepping()}")}

    def _step(self, review: DrillReview, word: str) -> str:
        if word not in ("skip", "back"):
            raise Refusal(f"The drill is over. {_stepping()}")
        self.replaced_desk = desk = review.step(1 if word == "skip" else -1)
        now, remark = desk.clock(), review.remark()
        heard = [each for each in self._heard if each.at <= now and each.kind != "coach"]
        self.traffic = [*heard, SpokenLine(now, "coach", "Coach", remark)] if remark else heard
        self.label = f"DRILL REVIEW {review.count}"
        return f"Event {review.count}. /debrief shows the score."


class InstructorTime(TimeSource):
    """The time source of an instructor who watches a drill.

    It follows the trainee's store and clock, and stores nothing.
    """

    is_real, own_commands = False, USAGE

    def __init__(self, desk: Desk, clock: VirtualClock, link: InstructorChannel) -> None:
        super().__init__(desk)
        self._clock, self._link = clock, link
        self._heard: list[SpokenLine] = []
        self.traffic = self._heard
        self.advance()

    def advance(self) -> bool:
        if state := self._link.state():
            self._clock.now = state.now
            gone = "" if state.is_over or self._link.is_running else " (not answering)"
            self.label = f"{state.label} · watching {state.trainee}{gone}"
        self._heard += [SpokenLine(t.at, t.kind, t.who, t.words) for t in self._link.traffic()]
        self._desk.catch_up()
        return True

    def submit(self, line: str) -> bool:
        if not self._link.is_running:
            raise Refusal("That drill is no longer running.")
        line = " ".join(line.split())
        if line.lower() == "pause":
            line = "pause"
        else:
            read_order(line, self._desk.profile, self._desk.board)
        self._link.order(line)
        self._heard.append(
            SpokenLine(self._clock.now, "coach", "You", f"Sent to the drill: {line}")
        )
        return True

    def control(self, word: str) -> str:
        if word != "pause":
            raise Refusal("An instructor can pause the clock. The rest is the trainee's.")
        self.submit("pause")
        return "Sent to the drill: pause"


def drill_shift(
    name: str,
    operator: str,
    nudge: Nudge,
    muted: bool,
    *,
    profile: str | None = None,
    seed: int | None = None,
    is_exam: bool = False,
    autopilot: bool = False,
    real_tones: bool = False,
    room: Path | None = None,
    report: Path | None = None,
) -> Position:
    """It is given no store: it makes its own, in a new folder."""
    drill = find_drill(name)
    county = county_for(drill, profile)
    operator = "AUTOPILOT" if autopilot else operator or "TRAINEE"
    folder = new_sitting(room or usual_room(), operator, drill.name)
    with ExitStack() as held:
        journal = held.enter_context(closing(open_journal(folder / STORE)))
        seed = randrange(1, 10_000) if seed is None else seed
        run = DrillRun(drill, county, seed, operator=operator, is_exam=is_exam, journal=journal)
        run.dispatcher = Autopilot(run.desk) if autopilot else None
        speaker = None if muted else FieldSpeaker(county)
        position = Position(
            run.desk, TraineeTime(run, folder, speaker, real_tones, report), nudge, muted
        )
        position.held = held.pop_all()
        return position


def instructor_shift(folder: Path, nudge: Nudge) -> Position:
    link = InstructorChannel(folder)
    if (state := link.state()) is None:
        raise UnusableInput(f"{folder} holds no drill.")
    with ExitStack() as held:
        journal = held.enter_context(closing(open_journal(folder / STORE, reading=True)))
        board = JournalReader(journal).board()[0]
        # Given as the profile that the store has, it leaves the desk nothing to record.
        county = replace(
            profile_for(None, journal), source=board.profile, fingerprint=board.fingerprint
        )
        clock = VirtualClock(state.now)
        desk = Desk(journal, county, clock, "", "instructor")
        position = Position(desk, InstructorTime(desk, clock, link), nudge, muted=True)
        position.held = held.pop_all()
        return position
