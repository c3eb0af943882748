"""The speaker's queue and its reports, with a voice and a device that do as the test says."""

import io
import subprocess
import sys
import threading
import wave
from queue import SimpleQueue

import pytest

from dispatch_tui.audio.catalog import MarkerTiming, bundled_catalog
from dispatch_tui.audio.output import BrokenUp, NoDevice
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.part_renderer import PartRenderer
from dispatch_tui.audio.piper import VoiceWithFallback
from dispatch_tui.audio.speaker import (
    NO_CHIME,
    NO_DEVICE,
    NO_VOICE,
    UNDERSTUDY,
    Speaker,
    SpeakerState,
)
from dispatch_tui.audio.voice import NoVoice
from dispatch_tui.model.announcement import Announcement, PlayOutcome, SpokenWords, Tone

PATIENCE = 20
PAGERS = {"12": Pager(600, 900), "typo": Pager(6, 900)}
STARTED, FINISHED, CUT, FAILED = (
    PlayOutcome.STARTED,
    PlayOutcome.FINISHED,
    PlayOutcome.CUT,
    PlayOutcome.FAILED,
)


class FakeVoice:
    def __init__(self):
        self.works = True
        self.spoken = []
        self.may_answer = threading.Event()
        self.may_answer.set()

    def speak(self, text):
        self.spoken.append(text)
        self.may_answer.wait(PATIENCE)
        if not self.works:
            raise NoVoice("The engine is gone.")
        recording = io.BytesIO()
        with wave.open(recording, "wb") as file:
            file.setparams((1, 2, 22_050, 0, "NONE", ""))
            file.writeframes(b"\x00\x20\x00\xe0" * 500)
        return recording.getvalue()

    def close(self):
        self.may_answer.set()


class FakeOutput:
    def __init__(self):
        self.works = True
        self.played = SimpleQueue()
        self.may_finish = threading.Event()
        self.may_finish.set()
        self._in_use = threading.Lock()

    def open(self):
        if not self.works:
            raise NoDevice("It is unplugged.")

    def play(self, pcm, cut):
        assert self._in_use.acquire(blocking=False), "two sounds at once"
        try:
            self.played.put(pcm)
            while not cut.is_set():
                if self.may_finish.wait(0.005):
                    self.open()
                    return not cut.is_set()
            return False
        finally:
            self._in_use.release()

    def close(self):
        self.may_finish.set()


class Room:
    def __init__(self, voice=None, chime_output=None):
        self.voice = voice or FakeVoice()
        self.output = FakeOutput()
        self.reports = SimpleQueue()
        self.reason = ""
        self.state = SpeakerState()
        self._change = threading.Condition()
        self.speaker = Speaker(
            lambda *report: self.reports.put(report),
            self._changed,
            voice=self.voice,
            output=self.output,
            chime_output=chime_output,
        )

    def _changed(self, state):
        with self._change:
            self.state = state
            self._change.notify_all()

    def until(self, holds):
        with self._change:
            assert self._change.wait_for(lambda: holds(self.state), PATIENCE)

    def say(self, name, *parts, urgent=False):
        parts = parts or (Tone("page 12"), SpokenWords(name))
        self.speaker.say(Announcement(name, "fire", parts, urgent), PAGERS)

    def expect(self, *reports):
        for expected in reports:
            name, outcome, self.reason = self.reports.get(timeout=PATIENCE)
            assert (name, outcome) == expected

    def hold(self, name, urgent=False):
        self.output.may_finish.clear()
        self.say(name, urgent=urgent)
        self.expect((name, STARTED))


@pytest.fixture
def room():
    room = Room()
    room.speaker.start()
    room.until(lambda state: state.ready)
    yield room
    room.speaker.close()


def test_announcements_go_out_one_at_a_time_in_order(room):
    room.hold("a")
    room.say("b")
    room.until(lambda state: [waiting.id for waiting in state.waiting] == ["b"])
    assert room.state.playing.id == "a"
    room.output.may_finish.set()
    room.expect(("a", FINISHED), ("b", STARTED), ("b", FINISHED))
    room.until(lambda state: state == SpeakerState(ready=True))


def test_an_urgent_one_cuts_in_and_goes_ahead_but_not_of_another_urgent_one(room):
    room.hold("a")
    room.say("b")
    room.say("mayday", urgent=True)
    room.expect(("a", CUT))
    assert "urgent" in room.reason
    room.expect(("mayday", STARTED))
    room.say("evacuate", urgent=True)
    room.until(lambda state: len(state.waiting) == 2)
    room.output.may_finish.set()
    room.expect(("mayday", FINISHED), ("evacuate", STARTED), ("evacuate", FINISHED), ("b", STARTED))


def test_only_one_that_has_not_sounded_can_be_withdrawn(room):
    room.hold("a")
    room.say("b")
    for name in ("a", "unknown", "b"):
        room.speaker.withdraw(name)
    room.expect(("b", PlayOutcome.WITHDRAWN))
    room.output.may_finish.set()
    room.expect(("a", FINISHED))


def test_tones_do_not_wait_for_the_speech_and_nor_does_stop(room):
    room.voice.may_answer.clear()
    room.say("a")
    room.expect(("a", STARTED))
    room.output.played.get(timeout=PATIENCE)
    room.speaker.stop()
    room.expect(("a", CUT))


def test_a_page_that_broke_up_is_still_spoken_and_is_not_taken_for_sent(room):
    play = room.output.play

    def with_gaps(pcm, cut):
        room.output.play = play
        raise BrokenUp("It broke up.")

    room.output.play = with_gaps
    room.say("a")
    room.expect(("a", STARTED), ("a", FAILED))
    assert (room.reason, room.output.played.qsize()) == ("It broke up.", 1)


def test_a_repeat_is_rendered_once_and_played_twice(room):
    room.say("a", SpokenWords("Main Street"), SpokenWords("Main Street"))
    room.expect(("a", STARTED), ("a", FINISHED))
    assert (room.voice.spoken.count("Main Street"), room.output.played.qsize()) == (1, 2)


def test_with_no_voice_the_pagers_still_open_and_the_voice_can_come_back(room):
    room.voice.works = False
    room.say("a", SpokenWords("Attention"), Tone("page 12"), SpokenWords("Main Street"))
    room.expect(("a", STARTED), ("a", FAILED))
    assert (room.reason, room.output.played.qsize()) == ("The engine is gone.", 1)
    assert "Main Street" not in room.voice.spoken
    room.until(lambda state: state.fault == NO_VOICE and not state.ready)
    room.voice.works = True
    room.say("b")
    room.expect(("b", STARTED), ("b", FINISHED))
    room.until(lambda state: state.ready and not state.fault)


def test_a_device_that_is_unplugged_fails_each_announcement_until_it_is_back(room):
    room.hold("a")
    room.say("b")
    room.output.works = False
    room.output.may_finish.set()
    room.expect(("a", FAILED), ("b", FAILED))
    room.until(lambda state: state.fault == NO_DEVICE)
    room.output.works = True
    room.say("c")
    room.expect(("c", STARTED), ("c", FINISHED))
    room.until(lambda state: state.ready and not state.fault)


@pytest.mark.parametrize(("part", "fault"), [("output", NO_DEVICE), ("voice", NO_VOICE)])
def test_a_fault_is_known_before_the_first_announcement(part, fault):
    room = Room()
    getattr(room, part).works = False
    room.speaker.start()
    room.until(lambda state: state.fault == fault)
    room.speaker.close()


def test_one_bad_tone_fails_the_announcement_but_the_rest_goes_out(room):
    room.say("a", Tone("page typo"), Tone("page 12"), SpokenWords("Main Street"))
    room.expect(("a", STARTED), ("a", FAILED))
    assert "typo" in room.reason
    assert room.output.played.qsize() == 2


def test_a_chime_gives_way_to_an_announcement(room):
    room.output.may_finish.clear()
    room.speaker.chime()
    room.output.played.get(timeout=PATIENCE)
    room.say("a")
    room.expect(("a", STARTED))


def test_a_chime_waits_for_the_air_to_be_free(room):
    room.hold("a")
    room.speaker.chime()
    room.output.may_finish.set()
    room.expect(("a", FINISHED))
    page, speech, chime = (room.output.played.get(timeout=PATIENCE) for _ in range(3))
    assert chime not in (page, speech)


def test_closing_reports_what_did_not_go_out(room):
    room.hold("a")
    room.say("b")
    room.speaker.close()
    room.expect(("a", CUT), ("b", CUT))


def test_making_a_speaker_imports_nothing_heavy():
    check = (
        "import sys; from dispatch_tui.audio.speaker import Speaker; Speaker(print, print);"
        "assert not {'numpy', 'miniaudio', 'pyttsx3', 'pydantic'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", check], check=True, timeout=PATIENCE)


def test_the_marker_repeats_while_the_air_is_free_and_gives_way(room):
    often = bundled_catalog().model_copy(
        update={"marking": MarkerTiming.model_construct(every_seconds=0.01)}
    )
    room.speaker.adopt(str, often)
    room.speaker.mark(True)
    marker = PartRenderer(room.voice).tone("marker", {})
    assert [room.output.played.get(timeout=PATIENCE) for _ in range(2)] == [marker, marker]
    room.hold("a")
    room.speaker.mark(False)
    room.output.may_finish.set()
    room.expect(("a", FINISHED))
    room.say("b")
    room.expect(("b", STARTED), ("b", FINISHED))
    played = [room.output.played.get() for _ in range(room.output.played.qsize())]
    assert marker not in played[-4:]


def test_a_chime_on_its_own_device_does_not_wait_for_the_air():
    desk = FakeOutput()
    room = Room(chime_output=desk)
    room.speaker.start()
    room.hold("a")
    room.speaker.chime()
    assert desk.played.get(timeout=PATIENCE) == PartRenderer(room.voice).chime()
    room.speaker.close()


def test_a_lost_chime_device_is_a_banner_and_alerts_go_out():
    desk = FakeOutput()
    desk.works = False
    room = Room(chime_output=desk)
    room.speaker.start()
    room.until(lambda state: state.fault == NO_CHIME and state.ready)
    room.speaker.chime()
    room.say("a")
    room.expect(("a", STARTED), ("a", FINISHED))
    assert room.output.played.qsize() == 2
    room.speaker.close()


def test_the_default_voice_takes_over_under_a_banner_until_the_chosen_one_is_back():
    chosen, default = FakeVoice(), FakeVoice()
    chosen.works = False
    room = Room(voice=VoiceWithFallback(chosen, default, retry=0))
    room.speaker.start()
    room.until(lambda state: state.ready and state.fault == f"{UNDERSTUDY} The engine is gone.")
    room.say("a")
    room.expect(("a", STARTED), ("a", FINISHED))
    assert "a" in default.spoken
    chosen.works = True
    for _ in range(100):
        room.say("b")
        room.expect(("b", STARTED), ("b", FINISHED))
        if "b" in chosen.spoken:
            break
    room.until(lambda state: not state.fault)
    room.speaker.close()
