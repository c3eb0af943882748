"""Plays one announcement from start to end, rendering its speech while its tones sound."""

import threading
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait

from dispatch_tui.audio.output import BrokenUp, SoundOutput
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.part_renderer import PartRenderer
from dispatch_tui.audio.voice import NoVoice
from dispatch_tui.model.announcement import Announcement, Part, PlayOutcome, SpokenWords, Tone
from dispatch_tui.model.errors import UnusableInput

_CUT_CHECK_SECONDS = 0.01
_HEAD_START_SECONDS = 0.1


class Transmission:
    def __init__(
        self,
        announcement: Announcement,
        pagers: Mapping[str, Pager],
        studio: PartRenderer,
        cut: threading.Event,
        voice_tried: Callable[[bool], None],
    ) -> None:
        """`voice_tried` is told, of each phrase as it is rendered, whether the voice worked."""
        self._parts = announcement.parts
        self._pagers = pagers
        self._studio = studio
        self._cut = cut
        self._voice_tried = voice_tried
        self._over = threading.Event()
        # Keyed by the words, so that a script's repeat is rendered once.
        self._speech: dict[str, Future[bytes]] = {
            part.words: Future() for part in self._parts if isinstance(part, SpokenWords)
        }

    def play(self, output: SoundOutput, started: Callable[[], None]) -> tuple[PlayOutcome, str]:
        """How it ended, and why if it failed. The loss of the device is raised.

        A part that cannot be sounded fails the announcement, but the rest still goes out: pagers
        open without a voice, and one department's bad tone does not keep the others asleep.
        """
        threading.Thread(target=self._render, name="speech", daemon=True).start()
        faults: dict[str, None] = {}
        on_air = False
        try:
            for part in self._parts:
                try:
                    sound = self._sound(part)
                except (NoVoice, UnusableInput) as fault:
                    faults[str(fault)] = None
                    continue
                if self._cut.is_set():
                    return PlayOutcome.CUT, ""
                if not sound:
                    continue
                if not on_air:
                    on_air = True
                    started()
                try:
                    if not output.play(sound, self._cut):
                        return PlayOutcome.CUT, ""
                except BrokenUp as fault:
                    faults[str(fault)] = None
        finally:
            self._over.set()
        if faults:
            return PlayOutcome.FAILED, " ".join(faults)
        if not on_air:
            started()
        return PlayOutcome.FINISHED, ""

    def _sound(self, part: Part) -> bytes:
        if isinstance(part, Tone):
            return self._studio.tone(part.tone, self._pagers)
        speech = self._speech[part.words]
        while not wait([speech], _CUT_CHECK_SECONDS).done:
            if self._cut.is_set():
                return b""
        return speech.result()

    def _render(self) -> None:
        if self._parts and isinstance(self._parts[0], Tone):
            # Starting an engine takes the processor just when the first tone needs it.
            self._over.wait(_HEAD_START_SECONDS)
        for words, speech in self._speech.items():
            if self._over.is_set():
                return
            try:
                sound = self._studio.speech(words)
            except Exception as error:
                self._give_up(error)
                return
            if sound and not self._over.is_set():
                self._voice_tried(True)
            speech.set_result(sound)

    def _give_up(self, error: Exception) -> None:
        """Fails every phrase left, so that a hung engine costs one time limit and no more."""
        if not self._over.is_set():
            self._voice_tried(False)
        fault = error if isinstance(error, NoVoice) else NoVoice(f"The voice failed: {error!r}.")
        for speech in self._speech.values():
            if not speech.done():
                speech.set_exception(fault)
