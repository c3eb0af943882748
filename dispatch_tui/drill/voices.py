"""How a drill sounds: callers and crews in a voice of their own, and pages that open no pager."""

import re
from collections import deque
from dataclasses import replace
from itertools import groupby
from uuid import uuid4

from dispatch_tui.audio.output import DeviceOutput
from dispatch_tui.audio.settings import SoundSettings
from dispatch_tui.audio.speaker import Speaker
from dispatch_tui.audio.voice import SpeechEngine, SystemVoice, system_voices
from dispatch_tui.drill.radio_traffic import HeardTraffic
from dispatch_tui.model.announcement import Announcement, SpokenWords, Tone
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.profile.profile import Profile
from dispatch_tui.speech import SpokenFormReader

_HARMLESS = ("alert", "long", "warble", "pulse", "mayday")
"""Any other tone, a county's own among them, may open pagers or sound a siren."""
_STAND_IN = Tone("alert 1")
_LIKED = ("Great Britain", "Zira", "Daniel", "Scotland", "English", "David", "Samantha")
_BEHIND = 2
"""How many sayings may wait for the voice before the oldest is dropped."""


def without_pager_tones(announcement: Announcement) -> Announcement:
    parts = (
        _STAND_IN if isinstance(part, Tone) and part.tone.split()[0] not in _HARMLESS else part
        for part in announcement.parts
    )
    runs = ([part] if part is _STAND_IN else list(run) for part, run in groupby(parts))
    return replace(announcement, parts=tuple(part for run in runs for part in run))


def other_voice(names: list[str], dispatchers: str) -> str:
    """With none chosen, the dispatcher has the system's default, which Windows lists first."""
    others = [name for name in names if name != (dispatchers or names[0])]
    return next((name for liked in _LIKED for name in others if liked in name), "")


class _FieldVoice:
    """The system's voices are listed on first use, which is off the screen's thread."""

    def __init__(self, settings: SoundSettings) -> None:
        self._settings = settings
        self._voice: SpeechEngine | None = None

    def speak(self, text: str) -> bytes:
        if self._voice is None:
            name = other_voice(system_voices(), self._settings.voice)
            # Where there is only one voice, its pace sets it apart.
            self._voice = SystemVoice(name, 105 if name else 130)
        return self._voice.speak(text)

    def close(self) -> None:
        if self._voice:
            self._voice.close()


class FieldSpeaker:
    """It reports nothing: the words are on the screen whether or not they were heard."""

    def __init__(self, profile: Profile) -> None:
        try:
            settings = SoundSettings.load()
        except UnusableInput:
            settings = SoundSettings()
        self._said: deque[str] = deque()
        self._speaker = Speaker(
            lambda *_: None,
            lambda _: None,
            voice=_FieldVoice(settings),
            output=DeviceOutput(settings.chime_device or settings.device),
            pronounce=SpokenFormReader.of(profile),
            volume=settings.volume,
        )
        self._speaker.start()

    def say(self, traffic: HeardTraffic) -> None:
        words = re.sub(r" \[[^\[\]]*\]$", "", traffic.words)
        self._said.append(id := uuid4().hex)
        if len(self._said) > _BEHIND:
            self._speaker.withdraw(self._said.popleft())
        self._speaker.say(Announcement(id, traffic.kind, (SpokenWords(words),)), {})

    def hush(self) -> None:
        while self._said:
            self._speaker.withdraw(self._said.pop())
        self._speaker.stop()

    def close(self) -> None:
        self._speaker.close()
