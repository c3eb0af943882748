"""Makes a speech engine's file fit for the air: one rate, one loudness, no dead air at its ends."""

import io
import struct
import wave

import numpy as np

from dispatch_tui.audio.pcm import FULL_SCALE, LOUDNESS, RATE
from dispatch_tui.audio.synthesis import Samples, ramped, to_pcm
from dispatch_tui.audio.voice import NoVoice

_AUDIBLE = 0.003
_CEILING = 0.95
_WINDOW = RATE // 50


def prepare(recording: bytes) -> bytes:
    """Takes a 16-bit WAV or, as macOS writes, AIFF."""
    try:
        samples, rate = _aiff(recording) if recording.startswith(b"FORM") else _wav(recording)
    except (wave.Error, struct.error, EOFError, LookupError, ValueError, ArithmeticError) as error:
        raise NoVoice("The speech engine wrote a file that cannot be read.") from error
    audible = np.flatnonzero(np.abs(samples) > _AUDIBLE)
    if not len(audible) or not rate:
        raise NoVoice("The speech engine gave only silence.")
    samples = _resampled(samples[audible[0] : audible[-1] + 1], rate)
    return to_pcm(ramped(_levelled(samples)))


def _wav(recording: bytes) -> tuple[Samples, int]:
    with wave.open(io.BytesIO(recording)) as file:
        frames = file.readframes(file.getnframes())
        return _mono(frames, "=i2", file.getsampwidth(), file.getnchannels()), file.getframerate()


def _aiff(recording: bytes) -> tuple[Samples, int]:
    # The standard library's aifc is gone from Python 3.13.
    chunks = {}
    at = 12
    while at + 8 <= len(recording):
        name, size = struct.unpack_from(">4sI", recording, at)
        chunks[name] = recording[at + 8 : at + 8 + size]
        at += 8 + size + size % 2
    channels, _, bits, exponent, mantissa = struct.unpack_from(">hIhHQ", chunks[b"COMM"])
    encoding = {b"": ">i2", b"NONE": ">i2", b"twos": ">i2", b"sowt": "<i2"}[chunks[b"COMM"][18:22]]
    (offset,) = struct.unpack_from(">I", chunks[b"SSND"])
    rate = round(mantissa * 2.0 ** (exponent - 16383 - 63))  # an 80-bit float
    return _mono(chunks[b"SSND"][8 + offset :], encoding, bits // 8, channels), rate


def _mono(frames: bytes, encoding: str, sample_bytes: int, channels: int) -> Samples:
    if sample_bytes != 2 or channels < 1:
        raise ValueError("not 16-bit sound")
    samples: Samples = np.frombuffer(frames, encoding).reshape(-1, channels).mean(axis=1)
    return samples / FULL_SCALE


def _resampled(samples: Samples, rate: int) -> Samples:
    if rate == RATE:
        return samples
    length = max(round(len(samples) * RATE / rate), 1)
    return np.fft.irfft(np.fft.rfft(samples), length) * length / len(samples)


def _levelled(samples: Samples) -> Samples:
    """At the loudness of the tones, or as near as its peaks allow."""
    padded = np.pad(samples, (0, -len(samples) % _WINDOW))
    power = np.mean(padded.reshape(-1, _WINDOW) ** 2, axis=1)
    # The pauses are left out, or a phrase with many commas would come out louder.
    loudness = float(np.sqrt(power[power >= power.max() / 100].mean()))
    return samples * min(LOUDNESS / loudness, _CEILING / float(np.abs(samples).max()))
