"""The queue of announcements: one on the air at a time, and a true report of each.

All of its state belongs to the speaker's thread, which only ever waits for the next thing to do.
Whatever can block runs in a turn, on a thread of its own, and only one turn has the device.
"""

import logging
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING

from dispatch_tui.audio.chimes import ChimePlayer
from dispatch_tui.audio.output import DeviceOutput, NoDevice, SoundOutput
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.part_renderer import PartRenderer, Pronounce, as_written
from dispatch_tui.audio.transmission import Transmission
from dispatch_tui.audio.voice import SpeechEngine, SystemVoice
from dispatch_tui.model.announcement import Announcement, PlayOutcome

if TYPE_CHECKING:
    from dispatch_tui.audio.catalog import ToneCatalog

NO_DEVICE = "No sound device: read the script aloud."
NO_VOICE = "No voice: the tones still sound, so read the script aloud after them."
NO_CHIME = "No chime device: a new prompt makes no sound."
UNDERSTUDY = "The default voice has taken over."

_CLOSED = "The console was closed."
_DEVICE_CHECK_SECONDS = 10
_CLOSE_SECONDS = 2

_log = logging.getLogger(__name__)
# With no handler at all, logging would write to standard error, where the screen is drawn.
_log.addHandler(logging.NullHandler())


@dataclass(frozen=True)
class SpeakerState:
    playing: Announcement | None = None
    waiting: tuple[Announcement, ...] = ()
    fault: str = ""
    """Words for a banner, or nothing. If it is `ready` as well, announcements still go out."""
    ready: bool = False
    """The device and the voice have both been tried, and both worked when last used."""


@dataclass(eq=False)
class _Turn:
    """One use of the device: an announcement or, with none, a chime, a marker or a check."""

    announcement: Announcement | None = None
    pagers: Mapping[str, Pager] = field(default_factory=dict)
    chime: bool = False
    marker: bool = False
    started: bool = False
    cut: threading.Event = field(default_factory=threading.Event)
    why_cut: str = ""
    withdrawn: bool = False

    def cut_short(self, why: str) -> None:
        self.why_cut = self.why_cut or why
        self.cut.set()


class Speaker:
    """Plays announcements one at a time, and reports how each ended.

    Any thread may call it, and only `close` waits. Both callbacks come on the speaker's thread.

    Each announcement ends in exactly one of FINISHED, CUT, FAILED and WITHDRAWN. STARTED comes
    before that, with its first sound.
    """

    def __init__(
        self,
        report: Callable[[str, PlayOutcome, str], None],
        changed: Callable[[SpeakerState], None],
        *,
        voice: SpeechEngine | None = None,
        output: SoundOutput | None = None,
        pronounce: Pronounce = as_written,
        catalogue: "ToneCatalog | None" = None,
        volume: int = 100,
        chime_output: SoundOutput | None = None,
    ) -> None:
        self._report = report
        self._changed = changed
        self._studio = PartRenderer(voice or SystemVoice(), pronounce, catalogue, volume)
        self._output = output or DeviceOutput()
        self._bell = chime_output and ChimePlayer(
            chime_output,
            sound=lambda: self._studio.chime(),
            tried=lambda works: self._inbox.put(lambda: self._note_bell(works)),
        )
        self._inbox: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._thread = threading.Thread(target=self._run, name="speaker", daemon=True)
        self._turn: _Turn | None = None
        self._waiting: list[_Turn] = []
        self._chime_owed = False
        self._marked = False
        self._quiet_since = self._checked = time.monotonic()
        self._bell_works = True
        self._device_works: bool | None = None
        self._voice_works: bool | None = None
        self._shown = SpeakerState()
        self._closed = False

    def start(self) -> None:
        self._thread.start()
        if self._bell:
            self._bell.start()

    def adopt(self, pronounce: Pronounce, catalogue: "ToneCatalog") -> None:
        """Speaks and sounds as this county does from now on."""
        self._inbox.put(lambda: self._adopt(pronounce, catalogue))

    def say(self, announcement: Announcement, pagers: Mapping[str, Pager]) -> None:
        """An urgent one goes ahead of, and cuts in on, any that is not."""
        turn = _Turn(announcement, dict(pagers))
        self._inbox.put(lambda: self._queue(turn))

    def withdraw(self, announcement_id: str) -> None:
        """Drops an announcement that has made no sound yet."""
        self._inbox.put(lambda: self._withdraw(announcement_id))

    def stop(self) -> None:
        """Cuts what is playing. The next in the queue then starts."""
        self._inbox.put(self._stop)

    def chime(self) -> None:
        """On the radio's device it waits for free air: over a page it could keep a pager shut."""
        if self._bell:
            self._bell.ring()
        else:
            self._inbox.put(self._owe_chime)

    def mark(self, on: bool) -> None:
        """While it is on, the marker sounds each time that the air has been free for a while."""
        self._inbox.put(lambda: self._mark(on))

    def close(self) -> None:
        """Reports whatever is playing or waiting as cut, and ends the child processes."""
        self._inbox.put(self._close)
        if self._thread.is_alive() and threading.current_thread() is not self._thread:
            self._thread.join(_CLOSE_SECONDS)
        self._output.close()
        if self._bell:
            self._bell.close()
        self._studio.voice.close()

    # On the speaker's thread.

    def _run(self) -> None:
        threading.Thread(target=self._try_voice, name="voice check", daemon=True).start()
        self._begin(_Turn())
        while not self._closed:
            due = min(self._marker_due(), self._checked + _DEVICE_CHECK_SECONDS)
            with suppress(Empty):
                self._inbox.get(timeout=None if self._turn else max(0, due - time.monotonic()))()
            self._advance()
            self._show()

    def _advance(self) -> None:
        if self._turn or self._closed:
            return
        if self._waiting:
            self._begin(self._waiting.pop(0))
        elif self._chime_owed:
            self._chime_owed = False
            if self._device_works:
                self._begin(_Turn(chime=True))
        elif time.monotonic() >= self._marker_due():
            self._begin(_Turn(marker=True))
        elif time.monotonic() >= self._checked + _DEVICE_CHECK_SECONDS:
            # So that the banner comes, and goes, before an alert depends on it.
            self._begin(_Turn())

    def _marker_due(self) -> float:
        return self._quiet_since + self._studio.marker_seconds if self._marked else float("inf")

    def _mark(self, on: bool) -> None:
        # Not at once, since the one in trouble may still be speaking.
        if on and not self._marked:
            self._quiet_since = time.monotonic()
        self._marked = on

    def _adopt(self, pronounce: Pronounce, catalogue: "ToneCatalog") -> None:
        self._studio = replace(self._studio, pronounce=pronounce, catalogue=catalogue)

    def _begin(self, turn: _Turn) -> None:
        self._turn = turn
        threading.Thread(target=self._take, args=(turn,), name="on the air", daemon=True).start()

    def _queue(self, turn: _Turn) -> None:
        place = sum(map(_is_urgent, self._waiting)) if _is_urgent(turn) else len(self._waiting)
        self._waiting.insert(place, turn)
        now = self._turn
        if now and (now.chime or now.marker or (_is_urgent(turn) and not _is_urgent(now))):
            now.cut_short("An urgent announcement cut in.")

    def _withdraw(self, announcement_id: str) -> None:
        why = "Withdrawn before it was played."
        for turn in (self._turn, *self._waiting):
            if not (turn and turn.announcement and turn.announcement.id == announcement_id):
                continue
            if turn is not self._turn:
                self._waiting.remove(turn)
                self._tell(turn, PlayOutcome.WITHDRAWN, why)
            elif not turn.started:
                turn.withdrawn = True
                turn.cut_short(why)

    def _stop(self) -> None:
        if self._turn:
            self._turn.cut_short("Stopped by the dispatcher.")

    def _owe_chime(self) -> None:
        # Prompts that come together share a chime.
        self._chime_owed = not (self._turn and self._turn.chime and not self._turn.cut.is_set())

    def _close(self) -> None:
        self._closed = True
        for turn in (self._turn, *self._waiting):
            if turn:
                turn.cut_short(_CLOSED)
                self._tell(turn, PlayOutcome.CUT, turn.why_cut)
        self._turn = None
        self._waiting = []

    def _started(self, turn: _Turn) -> None:
        turn.started = True
        self._tell(turn, PlayOutcome.STARTED, "")

    def _ended(self, turn: _Turn, outcome: PlayOutcome, reason: str) -> None:
        self._turn = None
        self._checked = time.monotonic()
        if turn.announcement or turn.marker:
            self._quiet_since = self._checked
        if turn.withdrawn and not turn.started:
            self._tell(turn, PlayOutcome.WITHDRAWN, turn.why_cut)
        else:
            self._tell(turn, outcome, turn.why_cut if outcome is PlayOutcome.CUT else reason)

    def _note_bell(self, works: bool) -> None:
        self._bell_works = works

    def _note_device(self, works: bool) -> None:
        self._device_works = works

    def _note_voice(self, works: bool) -> None:
        self._voice_works = works

    def _note_voice_check(self, works: bool) -> None:
        # A slow check must not overrule what an announcement has found since.
        if self._voice_works is None:
            self._voice_works = works

    def _tell(self, turn: _Turn, outcome: PlayOutcome, reason: str) -> None:
        if turn.announcement:
            try:
                self._report(turn.announcement.id, outcome, reason)
            except Exception:
                _log.exception("An announcement's report was not taken")

    def _fault(self) -> str:
        if self._device_works is False:
            return NO_DEVICE
        if self._voice_works is False:
            return NO_VOICE
        if why := self._studio.understudy:
            return f"{UNDERSTUDY} {why}"
        return "" if self._bell_works else NO_CHIME

    def _show(self) -> None:
        state = SpeakerState(
            playing=self._turn.announcement if self._turn else None,
            waiting=tuple(turn.announcement for turn in self._waiting if turn.announcement),
            fault=self._fault(),
            ready=bool(self._device_works and self._voice_works),
        )
        if state != self._shown:
            self._shown = state
            try:
                self._changed(state)
            except Exception:
                _log.exception("The speaker's state was not taken")

    # On threads of their own. An exception that left one would be printed over the screen.

    def _take(self, turn: _Turn) -> None:
        try:
            outcome, reason = self._sound(turn)
        except NoDevice as error:
            self._inbox.put(lambda: self._note_device(False))
            outcome, reason = PlayOutcome.FAILED, str(error)
        except Exception as error:
            _log.exception("A sound could not be played")
            outcome, reason = PlayOutcome.FAILED, f"It could not be played: {error!r}."
        self._inbox.put(lambda: self._ended(turn, outcome, reason))

    def _sound(self, turn: _Turn) -> tuple[PlayOutcome, str]:
        self._output.open()
        self._inbox.put(lambda: self._note_device(True))
        if turn.announcement:
            return Transmission(
                turn.announcement,
                turn.pagers,
                self._studio,
                turn.cut,
                voice_tried=lambda works: self._inbox.put(lambda: self._note_voice(works)),
            ).play(self._output, started=lambda: self._inbox.put(lambda: self._started(turn)))
        if turn.chime:
            self._output.play(self._studio.chime(), turn.cut)
        elif turn.marker:
            self._output.play(self._studio.tone("marker", {}), turn.cut)
        return PlayOutcome.FINISHED, ""

    def _try_voice(self) -> None:
        # Loads the catalog and numpy now, so that the first page does not wait for them. A broken
        # catalog is reported with the announcement that needs it.
        with suppress(Exception):
            self._studio.tone("alert 1", {})
        try:
            works = bool(self._studio.speech("Radio check."))
        except Exception:
            _log.exception("The voice does not work")
            works = False
        self._inbox.put(lambda: self._note_voice_check(works))


def _is_urgent(turn: _Turn) -> bool:
    return bool(turn.announcement and turn.announcement.urgent)
