"""Turns a pattern of notes into samples."""

from itertools import groupby

import numpy as np
from numpy.typing import NDArray

from dispatch_tui.audio.catalog import ToneNote, TonePattern
from dispatch_tui.audio.pcm import FULL_SCALE, LOUDNESS, RATE, silence

Samples = NDArray[np.float64]

_RAMP = round(0.005 * RATE)


def synthesize(pattern: TonePattern) -> bytes:
    """The pattern's notes and then its pause."""
    runs = groupby(pattern.notes * pattern.repeat, key=lambda note: len(note.hz))
    samples = np.concatenate([_unbroken(list(notes)) for _, notes in runs])
    return to_pcm(samples * LOUDNESS * pattern.level) + silence(pattern.pause)


def to_pcm(samples: Samples) -> bytes:
    return np.round(samples * FULL_SCALE).astype(np.int16).tobytes()


def quieter(pcm: bytes, percent: int) -> bytes:
    return to_pcm(np.frombuffer(pcm, np.int16).astype(np.float64) * (percent / 100 / FULL_SCALE))


def ramped(samples: Samples) -> Samples:
    """Eased in and out, since a sound that starts or stops at once is heard as a click."""
    edge = np.minimum(np.arange(len(samples)), np.arange(len(samples))[::-1])
    return samples * np.minimum(edge / _RAMP, 1.0)


def _unbroken(notes: list[ToneNote]) -> Samples:
    """Notes of as many frequencies each, at an RMS of 1.

    The phase runs on from note to note: a pager wants no gap between tone A and tone B, and a
    jump in phase would click.
    """
    lengths = [round(note.seconds * RATE) for note in notes]
    voices = len(notes[0].hz)
    samples = np.zeros(sum(lengths))
    for voice in range(voices):
        hz = np.repeat([note.hz[voice] for note in notes], lengths)
        samples += np.sin(2 * np.pi * np.cumsum(hz) / RATE) * np.sqrt(2 / voices)
    return ramped(samples)
