"""Brings eSpeak's s, f and th down into the band that a radio carries.

It makes them of noise above 3,500 Hz, so on the air "five" and "seven" lose their first sounds.
"""

import wave
from pathlib import Path

import numpy as np

_ABOVE_HZ = 3500
_BAND_HZ = (2000, 3400)
_WINDOW_SECONDS = 0.01


def lower_sibilants(path: Path) -> None:
    """Adds noise in the band that follows the loudness of all that is above it."""
    with wave.open(str(path)) as file:
        form = file.getparams()
        samples = np.frombuffer(file.readframes(form.nframes), np.int16).astype(np.float64)
    window = np.hanning(round(_WINDOW_SECONDS * form.framerate))
    if len(samples) < len(window) or not samples.any():
        return
    size = 1 << len(samples).bit_length()
    hz = np.fft.rfftfreq(size, 1 / form.framerate)
    lost = np.fft.irfft(np.fft.rfft(samples, size) * (hz > _ABOVE_HZ))[: len(samples)]
    loudness = np.sqrt(np.convolve(lost**2, window / window.sum(), "same"))
    white = np.fft.rfft(np.random.default_rng(0).normal(size=size))
    noise = np.fft.irfft(white * ((hz > _BAND_HZ[0]) & (hz < _BAND_HZ[1])))[: len(samples)]
    mixed = samples + loudness * noise / noise.std()
    mixed *= np.abs(samples).max() / np.abs(mixed).max() * 0.99
    with wave.open(str(path), "wb") as file:
        file.setparams(form)
        file.writeframes(mixed.astype(np.int16).tobytes())
