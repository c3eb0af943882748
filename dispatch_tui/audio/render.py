"""Writes an announcement to a file, as it would sound."""

import wave
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.pcm import RATE, SAMPLE_BYTES
from dispatch_tui.audio.studio import Pronounce, Studio, as_written
from dispatch_tui.audio.voice import NoVoice, SystemVoice, Voice
from dispatch_tui.model.announcement import Announcement, Tone
from dispatch_tui.model.errors import Unusable

if TYPE_CHECKING:
    from dispatch_tui.audio.catalogue import Catalogue


def write_wav(
    announcement: Announcement,
    pagers: Mapping[str, Pager],
    path: Path,
    *,
    voice: Voice | None = None,
    pronounce: Pronounce = as_written,
    catalogue: "Catalogue | None" = None,
    volume: int = 100,
) -> None:
    """16-bit mono. If any part cannot be sounded it raises `Unusable`, and writes nothing."""
    studio = Studio(voice or SystemVoice(), pronounce, catalogue, volume)
    speech = cache(studio.speech)
    try:
        sound = b"".join(
            studio.tone(part.tone, pagers) if isinstance(part, Tone) else speech(part.words)
            for part in announcement.parts
        )
    except (NoVoice, Unusable) as error:
        raise Unusable(f"Cannot write {path}. {error}") from error
    try:
        with path.open("wb") as file, wave.open(file, "wb") as wav:
            wav.setnchannels(1)
            wav.setsampwidth(SAMPLE_BYTES)
            wav.setframerate(RATE)
            wav.writeframes(sound)
    except OSError as error:
        raise Unusable(f"Cannot write {path}: {error.strerror or error}.") from error
