"""The one form in which sound is passed about: 16-bit mono samples, in the machine's byte order."""

RATE = 22_050
SAMPLE_BYTES = 2
FULL_SCALE = 32_767

LOUDNESS = 0.12
"""The RMS of speech and tones alike, as a share of full scale. It leaves room for speech peaks."""


def silence(seconds: float) -> bytes:
    return bytes(round(seconds * RATE) * SAMPLE_BYTES)
