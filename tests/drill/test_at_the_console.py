"""A drill as a position sees it. The wall clock stands still, unless a test moves it."""

import json
import re
from contextlib import ExitStack, closing, suppress
from datetime import timedelta
from types import SimpleNamespace

import pytest

from dispatch_tui.drill.instructor_channel import sitting_to_watch
from dispatch_tui.drill.voices import other_voice, without_pager_tones
from dispatch_tui.journal.store import Store
from dispatch_tui.live import drill_shifts
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement, SpokenWords, Tone
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.sheets.sheet import plain_text
from tests.shift import bundled_profile


class Seat:
    def __init__(self, position):
        self.position, self._view = position, None

    @property
    def view(self):
        self.position.tick()
        self._view = self.position.changed_view() or self._view
        assert not self._view.trouble
        return self._view

    def type(self, *lines):
        for line in lines:
            self.position.submit(line)
            self.position.tick()
        return self

    def skip_to(self, pattern):
        for _ in range(60):
            if (said := self.view.traffic[-1:]) and re.search(pattern, said[0].words):
                return said[0]
            with suppress(Refusal):
                self.position.control("skip")
        raise AssertionError(f"Nobody said {pattern}.")

    def take_call(self, type):
        words = self.skip_to(r"\[box").words
        address = re.findall(r"\d+ (?:[A-Z]\w+ )+?(?:Street|Road|Lane|Drive|Court|Avenue)", words)[
            -1
        ]
        return self.type(f"call {type} {address} box={words.split()[-1][:-1]}", "dispatch")


@pytest.fixture
def wall(monkeypatch):
    wall = SimpleNamespace(seconds=0.0)
    monkeypatch.setattr(drill_shifts, "time", SimpleNamespace(monotonic=lambda: wall.seconds))
    monkeypatch.setattr("dispatch_tui.drill.instructor_channel._HEARTBEAT_SECONDS", 0)
    monkeypatch.setattr("dispatch_tui.drill.instructor_channel._LOST_SECONDS", 3600)
    return wall


@pytest.fixture
def sit(wall, tmp_path, monkeypatch):
    monkeypatch.setattr(drill_shifts, "county_for", lambda drill, _: bundled_profile(drill.profile))
    with ExitStack() as held:

        def sit(name="", **options):
            if name:
                position = drill_shifts.drill_shift(
                    name, "AB", list, True, seed=1, room=tmp_path, **options
                )
            else:
                position = drill_shifts.instructor_shift(sitting_to_watch(tmp_path, "ab"), list)
            return Seat(held.enter_context(closing(position)))

        yield sit


def test_the_clock_runs_pauses_and_speeds_up(sit, wall):
    seat = sit("routine-medical")
    start = seat.view.clock()

    def after(seconds, word=""):
        if word:
            seat.position.control(word)
        wall.seconds += seconds
        return (seat.view.clock() - start).total_seconds(), seat.view.label

    assert after(2) == (2, "DRILL")
    assert after(2, "pause") == (2, "DRILL PAUSED")
    assert after(1, "pause") == (3, "DRILL")
    assert after(2, "faster") == (7, "DRILL ×2")
    assert after(2, "slower") == (9, "DRILL")


@pytest.mark.parametrize("is_exam", [False, True])
def test_an_exam_hides_the_prompts_and_a_skip_does_not_stop_at_one(sit, is_exam):
    seat = sit("silent-engine", is_exam=is_exam).take_call("VEHFIRE")
    sent = seat.view.clock()
    assert bool(seat.view.standing) is not is_exam
    if not is_exam:
        with pytest.raises(Refusal, match="A prompt is waiting"):
            seat.position.control("skip")
    seat.position.control("skip")
    assert seat.view.clock() - sent == timedelta(seconds=30 if is_exam else 420)


def test_a_drill_quit_halfway_keeps_its_record_and_is_unfinished(sit, tmp_path):
    sit("silent-engine").take_call("VEHFIRE").position.close()
    (folder,) = tmp_path.iterdir()
    result = json.loads((folder / "result.json").read_text())
    assert (result["finished"], result["passed"], result["percent"]) == (False, False, 100)
    with closing(Store(folder / "drill.db", reading=True)) as store:
        assert sum(isinstance(entry.event, ev.Commanded) for entry in store.after(0)) == 2
    assert "Unfinished" in (folder / "debrief.html").read_text("utf-8")


def test_after_the_debrief_the_board_steps_through_the_drill(sit):
    seat = sit("silent-engine").take_call("VEHFIRE")
    seat.position.control("end")
    assert "Unfinished" in plain_text(seat.view.own_sheets["debrief"], seat.view.clock())
    with pytest.raises(Refusal, match="The drill is over"):
        seat.type("close")
    seen = []
    for word in ("skip", "skip", "back"):
        seat.position.control(word)
        seen.append(len(seat.view.board.calls))
    assert seen == [0, 1, 0]


def test_the_lesson_can_be_passed_by_doing_what_the_coach_says(sit, wall):
    seat = sit("lesson")
    seat.skip_to("Make the call")
    waited = seat.view.clock()
    wall.seconds += 4
    assert seat.view.clock() == waited
    for _ in range(150):
        if "debrief" in (view := seat.view).own_sheets:
            break
        last = view.traffic[-1]
        if last.kind == "coach" and (
            typed := re.search(r"(?:Type[^:]*|one|this): (.*)", last.words)
        ):
            seat.type(typed[1])
        elif form := re.search(r"Give (.*), type (\S+) and box (\S+),", last.words):
            seat.type(f"call {form[2]} {form[1]} box={form[3]}")
        elif key := re.search(r"Press (F\d)", last.words):
            prompt = view.standing[0] if key[1] == "F5" else None
            action = prompt and prompt.worded(view.profile, view.board, view.clock()).action
            seat.position.submit(
                action or {"F3": "dispatch", "F9": "mayday"}[key[1]], prompt and prompt.key
            )
        else:
            seat.position.control("skip")
    assert any("That is the job" in each.words for each in view.traffic), view.traffic[-3:]


def test_an_instructor_watches_pauses_and_throws_things_in(sit):
    trainee = sit("routine-medical").take_call("BREATH")
    instructor = sit()
    unit = trainee.skip_to("on scene|arrived").who
    with pytest.raises(Refusal, match="not on a scene"):
        instructor.type(f"mayday {unit}")
    trainee.type(f"onscene {unit}")
    assert instructor.view.board.unit(unit).status == "onscene"
    assert instructor.view.clock() == trainee.view.clock()
    assert list(instructor.view.traffic) == list(trainee.view.traffic)

    instructor.type("pause")
    assert trainee.view.label == "DRILL PAUSED"
    instructor.type(f"mayday {unit}")
    assert trainee.skip_to("Mayday, mayday").who == unit
    instructor.type("fail A301", "call MED 12 Elm Street box=01-01")
    assert "12 Elm Street, " in trainee.skip_to("Elm").words
    trainee.type("call MED 12 Elm Street box=01-01", "dispatch A301 A302").skip_to(
        "302 .* to 12 Elm"
    )
    trainee.skip_to("302 (on scene|has arrived)")
    assert "A301" not in [each.who for each in trainee.view.traffic]
    with pytest.raises(Refusal, match="An instructor has"):
        instructor.type("close #1")
    assert {entry.operator for entry in trainee.position.desk.journal.after(0)} == {"AB"}


def test_there_is_nothing_to_watch_once_the_drill_is_over(sit, tmp_path):
    sit("routine-medical").position.control("end")
    with pytest.raises(UnusableInput, match="No drill is being taken"):
        sitting_to_watch(tmp_path)


def test_no_pager_tone_is_played_unless_it_is_asked_for(sit):
    tones = ("page 1", "page 2", "siren 1", "alert 3")
    said = Announcement(
        "a", "s", (*map(Tone, tones), SpokenWords("Go."), SpokenWords("Go."), Tone("all-call"))
    )
    safe = (
        Tone("alert 1"),
        Tone("alert 3"),
        SpokenWords("Go."),
        SpokenWords("Go."),
        Tone("alert 1"),
    )
    assert without_pager_tones(said).parts == safe
    assert sit("mayday").position._time.voiced(said).parts == safe
    assert sit("mayday", real_tones=True).position._time.voiced(said) == said


def test_crews_do_not_have_the_dispatchers_voice():
    names = ["Microsoft David - English", "Microsoft Zira - English"]
    assert other_voice(names, "") == names[1]
    assert other_voice(names, names[1]) == names[0]
    assert other_voice(names[:1], "") == ""
