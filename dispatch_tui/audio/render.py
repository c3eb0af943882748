"""Writes an announcement to a file, as it would sound."""

import wave
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.part_renderer import PartRenderer, Pronounce, as_written
from dispatch_tui.audio.pcm import RATE, SAMPLE_BYTES
from dispatch_tui.audio.voice import NoVoice, SpeechEngine, SystemVoice
from dispatch_tui.model.announcement import Announcement, Tone
from dispatch_tui.model.errors import UnusableInput

if TYPE_CHECKING:
    from dispatch_tui.audio.catalog import ToneCatalog


def write_wav(
    announcement: Announcement,
    pagers: Mapping[str, Pager],
    path: Path,
    *,
    voice: SpeechEngine | None = None,
    pronounce: Pronounce = as_written,
    catalogue: "ToneCatalog | None" = None,
    volume: int = 100,
) -> None:
    """16-bit mono. If any part cannot be sounded it raises `UnusableInput`, and writes nothing."""
    studio = PartRenderer(voice or SystemVoice(), pronounce, catalogue, volume)
    speech = cache(studio.speech)
    try:
        sound = b"".join(
            studio.tone(part.tone, pagers) if isinstance(part, Tone) else speech(part.words)
            for part in announcement.parts
        )
    except (NoVoice, UnusableInput) as error:
        raise UnusableInput(f"Cannot write {path}. {error}") from error
    try:
        with path.open("wb") as file, wave.open(file, "wb") as wav:
            wav.setnchannels(1)
            wav.setsampwidth(SAMPLE_BYTES)
            wav.setframerate(RATE)
            wav.writeframes(sound)
    except OSError as error:
        raise UnusableInput(f"Cannot write {path}: {error.strerror or error}.") from error
