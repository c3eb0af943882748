"""An announcement written to a file holds its tones and its speech."""

import struct
import wave

import numpy as np
import pytest

from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.pcm import FULL_SCALE, LOUDNESS, RATE
from dispatch_tui.audio.recording import prepare
from dispatch_tui.audio.render import write_wav
from dispatch_tui.audio.sibilants import lower_sibilants
from dispatch_tui.audio.voice import NoVoice, without_markup
from dispatch_tui.model.announcement import Announcement, SpokenWords, Tone
from dispatch_tui.model.errors import UnusableInput


def aiff(samples):
    """At 44,100 Hz."""
    common = struct.pack(">hIhHQ", 1, len(samples), 16, 0x400E, 44_100 << 48)
    sound = bytes(8) + samples.astype(">i2").tobytes()
    chunks = b"COMM" + struct.pack(">I", 18) + common + b"SSND" + struct.pack(">I", len(sound))
    return b"FORM" + struct.pack(">I", 4 + len(chunks) + len(sound)) + b"AIFF" + chunks + sound


HUM = aiff(20_000 * np.sin(2 * np.pi * 440 * np.arange(44_100) / 44_100))


class NotingVoice:
    def __init__(self):
        self.spoken = []

    def speak(self, text):
        self.spoken.append(text)
        return HUM


def test_real_speech_follows_the_page(tmp_path):
    words = SpokenWords("101 Main Street, for a house fire, Engine 12.")
    alert = Announcement("a", "fire", (Tone("page 12"), words))
    write_wav(alert, {"12": Pager(600, 900)}, tmp_path / "a.wav")
    with wave.open(str(tmp_path / "a.wav")) as file:
        assert (file.getnchannels(), file.getsampwidth()) == (1, 2)
        samples = np.frombuffer(file.readframes(file.getnframes()), np.int16) / FULL_SCALE
    page, speech = samples[: 4 * RATE], samples[5 * RATE :]
    assert len(speech) > 2 * RATE
    assert np.abs(speech).max() < 0.96
    assert 0.5 < speech.std() / page.std() < 1.2
    # Unlike a tone, speech keeps changing its strongest frequency.
    frames = speech[: len(speech) // 1024 * 1024].reshape(-1, 1024)
    assert len(set(np.abs(np.fft.rfft(frames)).argmax(axis=1))) > 8


def test_words_are_pronounced_and_a_repeat_is_rendered_once(tmp_path):
    voice = NotingVoice()
    alert = Announcement(
        "a", "fire", (SpokenWords("Main St"), SpokenWords("…"), SpokenWords("Main St"))
    )
    write_wav(alert, {}, tmp_path / "a.wav", voice=voice, pronounce=str.upper)
    assert voice.spoken == ["MAIN ST"]


def test_a_file_that_cannot_be_written_is_named(tmp_path):
    with pytest.raises(UnusableInput, match=r"Cannot write .*a\.wav"):
        write_wav(Announcement("a", "test", (Tone("long"),)), {}, tmp_path / "missing" / "a.wav")


def test_a_bad_tone_leaves_no_file(tmp_path):
    with pytest.raises(UnusableInput, match="No tone"):
        write_wav(Announcement("a", "test", (Tone("gong"),)), {}, tmp_path / "a.wav")
    assert not list(tmp_path.iterdir())


def test_a_recording_is_brought_to_our_rate_and_loudness():
    samples = np.frombuffer(prepare(HUM), np.int16) / FULL_SCALE
    assert np.abs(np.fft.rfft(samples, RATE)).argmax() == 440
    assert samples.std() == pytest.approx(LOUDNESS, rel=0.03)


@pytest.mark.parametrize("recording", [b"", b"RIFF", HUM[:30], aiff(np.zeros(100))], ids=len)
def test_a_broken_or_silent_recording_is_no_voice(recording):
    with pytest.raises(NoVoice):
        prepare(recording)


def test_a_hiss_above_the_radio_band_is_heard_within_it_and_a_vowel_is_left_alone(tmp_path):
    turns = 2 * np.pi * np.arange(RATE) / RATE
    sound = 10_000 * np.concatenate([np.sin(6000 * turns), np.sin(500 * turns)])
    with wave.open(str(path := tmp_path / "a.wav"), "wb") as file:
        file.setparams((1, 2, RATE, 0, "NONE", ""))
        file.writeframes(sound.astype(np.int16).tobytes())
    lower_sibilants(path)
    with wave.open(str(path)) as file:
        halves = np.frombuffer(file.readframes(2 * RATE), np.int16).reshape(2, RATE)
    hiss, vowel = np.abs(np.fft.rfft(halves)) ** 2
    assert hiss[2000:3000].sum() > 0.2 * hiss.sum()
    assert vowel[2000:3000].sum() < 0.01 * vowel.sum()


def test_markup_is_read_as_text():
    said = without_markup("<silence/> BP <90 [[volm 0]] \x0199S O'Brien Café")
    assert said == "less than silence/ greater than BP less than 90 volm 0 99S O'Brien Café"
