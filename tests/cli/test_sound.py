"""`say`, `voice` and `doctor`, on a machine whose devices the test decides."""

import wave

import numpy as np
import pytest

from dispatch_tui.audio.output import DeviceOutput, NoDevice
from dispatch_tui.audio.settings import SoundSettings, settings_file


@pytest.fixture(autouse=True)
def devices(monkeypatch):
    """What has been played."""
    played = []
    for module in ("audio.output", "cli.checkup"):
        monkeypatch.setattr(f"dispatch_tui.{module}.device_names", lambda: ["USB A", "USB B"])
    monkeypatch.setattr(DeviceOutput, "open", lambda self: None)
    monkeypatch.setattr(DeviceOutput, "play", lambda self, pcm, cut: not played.append(pcm))
    return played


def samples(path):
    with wave.open(path) as file:
        return np.frombuffer(file.readframes(file.getnframes()), np.int16)


def test_say_shows_and_plays_a_countys_entry(cli, devices):
    result = cli("say LaVale --profile allegany --tone long")
    assert (result.status, result.out) == (0, "La Vale\n")
    assert len(devices) == 3


def test_say_spells(cli, devices):
    assert cli("say Elm --spell --mute").out == "Echo, Lima, Mike\n"
    assert not devices


def test_rate_and_volume_change_the_sound(cli):
    cli("say Main Street --wav usual.wav")
    assert cli("voice set --rate 60 --volume 50").status == 0
    cli("say Main Street --wav slow.wav")
    usual, slow = samples("usual.wav"), samples("slow.wav")
    assert len(slow) > 1.2 * len(usual)
    assert slow.max() < 0.7 * usual.max()


def test_a_device_is_named_by_any_part_that_fits_it_alone(cli):
    assert "More than one device" in cli("voice set --device usb").err
    assert "No device" in cli("voice set --device radio").err
    assert cli("voice set --chime-device a").status == 0
    assert SoundSettings.load() == SoundSettings(chime_device="USB A")


def test_without_its_piper_voice_a_file_is_still_written(cli):
    SoundSettings(voice="piper:en_US-absent-low").save()
    result = cli("say Main --wav a.wav")
    assert result.status == 0
    assert "default voice has taken over" in result.err
    assert samples("a.wav").any()


@pytest.mark.parametrize("text", ["{", "[]", '{"volume": 0}', '{"device": 3}', '{"pitch": 1}'])
def test_broken_settings_are_named_and_can_be_reset(cli, text):
    SoundSettings().save()
    settings_file().write_text(text)
    result = cli("voice")
    assert result.status == 2
    assert "voice reset" in result.err
    assert (cli("voice reset").status, cli("voice").status) == (0, 0)


def test_doctor_plays_a_test_and_makes_no_store(cli, devices, tmp_path):
    result = cli("doctor --db new.db")
    assert result.status == 0
    assert all(word in result.out for word in ("voice", "device", "terminal", "store", "clock"))
    assert len(devices) == 1
    assert not (tmp_path / "new.db").exists()


def test_doctor_says_how_to_mend_each_fault(cli, monkeypatch):
    def unplugged(self):
        raise NoDevice("It is unplugged.")

    monkeypatch.setattr(DeviceOutput, "open", unplugged)
    cli("run - --db later.db --start 2999-01-01T00:00", b"0:00 wait\n")
    result = cli("doctor --db later.db")
    assert result.status == 1
    assert 'voice set --device "USB A"' in result.out
    assert "Set the system's clock" in result.out
