"""Makes the sound of one part of an announcement, the same for the speaker as for a file."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.pcm import silence
from dispatch_tui.audio.piper import VoiceWithFallback
from dispatch_tui.audio.voice import SpeechEngine

if TYPE_CHECKING:
    from dispatch_tui.audio.catalog import ToneCatalog

_PAUSE_AFTER_WORDS = 0.4

Pronounce = Callable[[str], str]
"""From the words on the screen to the words for the voice."""


def as_written(words: str) -> str:
    return words


@dataclass(frozen=True)
class PartRenderer:
    """Makes the sound of an announcement's tones and words.

    Each sound ends in its own pause, so that sounds can be played one after another.

    numpy and pydantic are imported on first use: the console makes a studio before it has painted.
    """

    voice: SpeechEngine
    pronounce: Pronounce = as_written
    catalogue: "ToneCatalog | None" = None
    """None is the bundled one."""
    volume: int = 100

    @property
    def marker_seconds(self) -> float:
        return self._tones().marking.every_seconds

    @property
    def understudy(self) -> str:
        """Why the default voice is speaking for the chosen one, while it is."""
        return self.voice.trouble if isinstance(self.voice, VoiceWithFallback) else ""

    def tone(self, tone: str, pagers: Mapping[str, Pager]) -> bytes:
        from dispatch_tui.audio.patterns import pattern_for
        from dispatch_tui.audio.synthesis import synthesize

        pattern = pattern_for(tone, pagers, self._tones())
        return self._at_volume(synthesize(pattern)) if pattern else b""

    def chime(self) -> bytes:
        from dispatch_tui.audio.synthesis import synthesize

        return self._at_volume(synthesize(self._tones().chime))

    def speech(self, words: str) -> bytes:
        from dispatch_tui.audio.recording import prepare

        text = self.pronounce(words)
        # An engine's silence is taken for a fault, so it is never given punctuation alone.
        if not any(sign.isalnum() for sign in text):
            return b""
        return self._at_volume(prepare(self.voice.speak(text))) + silence(_PAUSE_AFTER_WORDS)

    def _at_volume(self, pcm: bytes) -> bytes:
        from dispatch_tui.audio.synthesis import quieter

        return pcm if self.volume == 100 else quieter(pcm, self.volume)

    def _tones(self) -> "ToneCatalog":
        from dispatch_tui.audio.catalog import bundled_catalog

        return self.catalogue or bundled_catalog()
