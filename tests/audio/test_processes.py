"""The child processes: silent on the terminal, limited in time, and gone with the console."""

import os
import socket
import subprocess
import sys
import threading
from contextlib import suppress

import pytest

from dispatch_tui.audio.messages import MessageKind, ProcessMessage
from dispatch_tui.audio.output import DeviceOutput, NoDevice, device_names
from dispatch_tui.audio.output_process import SoundBuffer
from dispatch_tui.audio.pcm import RATE, silence
from dispatch_tui.audio.piper import PiperVoice
from dispatch_tui.audio.voice import NoVoice, SystemVoice

PATIENCE = 20

NOISY_MINIAUDIO = """
import os, threading
Backend = []
class MiniaudioError(Exception): ...
class Devices:
    def __init__(self, backends): ...
    def get_playbacks(self):
        return [{"name": "USB Audio", "id": 1}, {"name": "USB Audio", "id": 2}]
class PlaybackDevice:
    running = True
    def __init__(self, **settings):
        os.write(1, b"noise")
        os.write(2, b"ALSA lib: noise")
        if "UNPLUGGED" in os.environ:
            raise MiniaudioError
    def start(self, source):
        def take():
            while not threading.Event().wait(0.002):
                source.send(441)
        threading.Thread(target=take, daemon=True).start()
"""


@pytest.fixture
def stand_in(tmp_path, monkeypatch):
    """Puts a module where child processes find it first."""
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    return lambda name, source: (tmp_path / f"{name}.py").write_text(source)


def test_a_device_fails_without_a_word_on_the_terminal_and_comes_back(stand_in, monkeypatch, capfd):
    stand_in("miniaudio", NOISY_MINIAUDIO)
    output = DeviceOutput(seconds=PATIENCE)
    monkeypatch.setenv("UNPLUGGED", "yes")
    with pytest.raises(NoDevice, match="none could be opened"):
        output.open()
    monkeypatch.delenv("UNPLUGGED")
    cut = threading.Event()
    cut.set()
    assert not output.play(silence(600), cut)
    assert output.play(silence(0.1), threading.Event())
    output.close()
    with pytest.raises(NoDevice, match="shut down"):
        output.open()
    assert capfd.readouterr() == ("", "")


def test_no_other_device_stands_in_for_a_named_one(stand_in):
    stand_in("miniaudio", NOISY_MINIAUDIO)
    assert device_names(PATIENCE) == ["USB Audio", "USB Audio (2)"]
    with pytest.raises(NoDevice, match="Radio is not plugged in"):
        DeviceOutput("Radio", seconds=PATIENCE).open()


@pytest.mark.parametrize(
    ("source", "seconds", "cause"),
    [
        ("raise ImportError", PATIENCE, "not installed"),
        ("import threading; threading.Event().wait()", 0.1, "in time"),
    ],
)
def test_a_piper_that_is_missing_or_hung_says_so(stand_in, tmp_path, source, seconds, cause):
    stand_in("piper", source)
    (model := tmp_path / "voice.onnx").touch()
    with pytest.raises(NoVoice, match=cause):
        PiperVoice(model, seconds=seconds).speak("Main Street")


def test_a_hung_engine_or_device_costs_a_time_limit(stand_in):
    for library in ("pyttsx3", "miniaudio"):
        stand_in(library, "import threading; threading.Event().wait()")
    with pytest.raises(NoVoice, match="in time"):
        SystemVoice(seconds=0.2).speak("Main Street")
    with pytest.raises(NoDevice, match="in time"):
        DeviceOutput(seconds=0.2).open()


@pytest.mark.parametrize(
    ("engine", "cause"),
    [("raise RuntimeError('no driver')", "no driver"), ("import os; os._exit(3)", "process ended")],
)
def test_an_engine_that_fails_or_crashes_says_why(stand_in, engine, cause):
    stand_in("pyttsx3", engine)
    with pytest.raises(NoVoice, match=cause):
        SystemVoice(seconds=PATIENCE).speak("Main Street")


def test_a_hung_child_dies_with_a_console_that_is_killed_and_leaves_no_file(stand_in, tmp_path):
    (temporary := tmp_path / "temporary").mkdir()
    # The child holds a connection to this test, which closes when it dies.
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(PATIENCE)
        stand_in(
            "pyttsx3", f"import socket; socket.create_connection({server.getsockname()}).recv(1)"
        )
        speak = "from dispatch_tui.audio.voice import *; SystemVoice(seconds=60).speak('Main')"
        console = subprocess.Popen(
            [sys.executable, "-c", speak], env=os.environ | {"TMPDIR": str(temporary)}
        )
        try:
            child, _ = server.accept()
        finally:
            console.kill()
            console.wait()
        with child, suppress(ConnectionResetError):
            child.settimeout(PATIENCE)
            assert child.recv(1) == b""
    assert not list(temporary.iterdir())


def test_a_cut_fades_out_and_is_not_reported_as_played():
    feed = SoundBuffer()
    feed.obey(ProcessMessage(MessageKind.PLAY, b"\x20\x20" * 10_000, serial=1))
    feed.obey(ProcessMessage(MessageKind.CUT))
    samples = memoryview(feed.take(400)).cast("h").tolist()
    assert samples == sorted(samples, reverse=True)
    assert samples[0] > samples[50] > samples[200] == 0
    assert feed.played.empty()


@pytest.mark.parametrize(("stalled", "kind"), [(0.1, MessageKind.DONE), (0.5, MessageKind.GAPS)])
def test_a_sound_that_ran_well_over_its_length_had_gaps(stalled, kind):
    feed = SoundBuffer(iter([0, 10, 10.5 + stalled, 11 + stalled]).__next__)
    feed.obey(ProcessMessage(MessageKind.PLAY, bytes(2 * RATE), serial=1))
    for samples in (RATE // 2, RATE // 2 - 1, 1):
        feed.take(samples)
    assert feed.played.get_nowait() == ProcessMessage(kind, serial=1)
