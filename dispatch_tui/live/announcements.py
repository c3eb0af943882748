"""Between the journal and the speaker: what is to be played, and what became of it."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from dispatch_tui.audio.catalog import catalog_with
from dispatch_tui.audio.output import DeviceOutput
from dispatch_tui.audio.settings import SoundSettings
from dispatch_tui.audio.speaker import Speaker, SpeakerState
from dispatch_tui.counties.pagers import pagers_of
from dispatch_tui.desk import Desk
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement, PlayOutcome
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.status import ReleaseReason
from dispatch_tui.profile.profile import Profile
from dispatch_tui.speech import SpokenFormReader

_SHOWN_FOR = timedelta(minutes=5)
_CALLED_OFF = (ReleaseReason.RECALLED, ReleaseReason.DIVERTED, ReleaseReason.CLOSED)
_LEFT_WAITING = "The console stopped before it had been played whole."


@dataclass(frozen=True, slots=True)
class UnheardAnnouncement:
    """An announcement of this position's that has not been heard whole."""

    announcement: Announcement
    call: str | None
    who: tuple[str, ...]
    at: datetime
    unplayed: bool = False
    """The speaker will not play it, so the dispatcher has to read it aloud."""


class AnnouncementQueue:
    """Plays this position's announcements in order, and records how each ended.

    It lives on the engine thread. With `muted`, every script is left to be read aloud.
    """

    def __init__(self, desk: Desk, nudge: Callable[[], object], muted: bool) -> None:
        self._desk, self._nudge = desk, nudge
        self._reports: deque[tuple[str, PlayOutcome, str]] = deque()
        self._unrecorded: deque[ev.Aired] = deque()
        self._queued: dict[str, UnheardAnnouncement] = {}
        self._withdrawn: set[str] = set()
        self._unplayed: list[UnheardAnnouncement] = []
        self.state: SpeakerState | None = None if muted else SpeakerState()
        self._county: Profile | None = None
        self._marked = False
        self._bad_settings = ""
        self._speaker = None if muted else self._new_speaker()
        desk.has_speaker = not muted
        for said in desk.board.airing.values():
            if said.position == desk.position:
                self._queued[said.id] = UnheardAnnouncement(
                    said.announcement, said.call, (), said.at
                )
                self._reports.append((said.id, PlayOutcome.FAILED, _LEFT_WAITING))
        if self._speaker:
            self._follow_board()
            self._speaker.start()

    @property
    def scripts(self) -> tuple[UnheardAnnouncement, ...]:
        """Those to be read aloud, newest first; then the speaker's queue."""
        self._take_reports()
        self._unplayed = [script for script in self._unplayed if self._is_wanted(script)]
        return (*reversed(self._unplayed), *self._queued.values())

    def hear(self, entry: ev.Entry) -> None:
        self._follow_board()
        match entry.event:
            case ev.Announced(call=call, repeats=old) if entry.position == self._desk.position:
                self._unplayed = [each for each in self._unplayed if each.announcement.id != old]
                self._say(
                    UnheardAnnouncement(
                        entry.event.announcement, call, entry.event.who, entry.stored
                    )
                )
            case ev.PromptRaised():
                self.chime()
            case ev.Struck(command=command):
                self._withdraw(lambda script: script.announcement.id.startswith(command))
            case ev.Released(why=why, call=call) if why in _CALLED_OFF:
                self._withdraw(lambda script: script.call == call and self._pages_nobody(script))

    def record_reports(self) -> None:
        """A report that the store cannot take now is kept until it can."""
        self._take_reports()
        while self._unrecorded:
            self._desk.record(self._unrecorded[0])
            self._unrecorded.popleft()

    def dismiss(self, id: str) -> None:
        """The dispatcher has read that script aloud."""
        self._unplayed = [script for script in self._unplayed if script.announcement.id != id]

    def take_over(self, other: "AnnouncementQueue") -> None:
        """What was left to be read aloud there still is."""
        left = [script for script in other.scripts if script.unplayed]
        self._unplayed = [s for s in reversed(left) if s.announcement.id not in self._queued]

    def chime(self) -> None:
        if self._speaker:
            self._speaker.chime()

    def stop(self) -> None:
        if self._speaker:
            self._speaker.stop()

    def close(self) -> None:
        if self._speaker:
            self._speaker.close()

    def _take_reports(self) -> None:
        """The screen does not wait for the store to say that a script is no longer on the air."""
        while self._reports:
            id, outcome, reason = self._reports.popleft()
            script = self._queued[id]
            self._unrecorded.append(ev.Aired(id, outcome, reason, call=script.call))
            if outcome is not PlayOutcome.STARTED:
                del self._queued[id]
                if outcome is not PlayOutcome.FINISHED and id not in self._withdrawn:
                    self._unplayed.append(replace(script, unplayed=True))
                self._withdrawn.discard(id)

    def _new_speaker(self) -> Speaker:
        try:
            settings = SoundSettings.load()
        except UnusableInput as error:
            settings = SoundSettings()
            self._bad_settings = f"Using the default voice and device. {error}"
        is_apart = settings.chime_device not in ("", settings.device)
        return Speaker(
            self._reported,
            self._changed,
            voice=settings.dependable_voice(),
            output=DeviceOutput(settings.device),
            volume=settings.volume,
            chime_output=DeviceOutput(settings.chime_device) if is_apart else None,
        )

    def _follow_board(self) -> None:
        if not self._speaker:
            return
        if (county := self._desk.profile) is not self._county:
            self._county = county
            self._speaker.adopt(SpokenFormReader.of(county), catalog_with(county.sound.tones))
        if (marked := _is_marker_heard(self._desk.board)) != self._marked:
            self._marked = marked
            self._speaker.mark(marked)

    def _say(self, script: UnheardAnnouncement) -> None:
        if self._speaker:
            self._queued[script.announcement.id] = script
            self._speaker.say(script.announcement, pagers_of(self._desk.profile.roster))
        else:
            self._unplayed.append(replace(script, unplayed=True))

    def _withdraw(self, is_moot: Callable[[UnheardAnnouncement], bool]) -> None:
        self._unplayed = [script for script in self._unplayed if not is_moot(script)]
        for id, script in self._queued.items():
            if self._speaker and is_moot(script):
                self._withdrawn.add(id)
                self._speaker.withdraw(id)

    def _pages_nobody(self, script: UnheardAnnouncement) -> bool:
        """Whether it was the alert of units who have all been called off since."""
        call = self._desk.call(script.call) if script.call else None
        id = script.announcement.id
        alerted = [each for each in call.assignments if each.announcement == id] if call else []
        return bool(alerted) and all(each.released in _CALLED_OFF for each in alerted)

    def _is_wanted(self, script: UnheardAnnouncement) -> bool:
        """An alert has plainly been heard once someone answers it."""
        call = self._desk.board.calls.get(script.call or "")
        owns = [own for id in script.who if call and (own := call.assignment(id))]
        answers = (at for own in owns if (at := own.moments.get("answered")))
        is_heard = any(at >= script.at for at in answers)
        return not is_heard and self._desk.clock() - script.at < _SHOWN_FOR

    # On the speaker's thread.

    def _reported(self, id: str, outcome: PlayOutcome, reason: str) -> None:
        self._reports.append((id, outcome, reason))
        self._nudge()

    def _changed(self, state: SpeakerState) -> None:
        self.state = replace(state, fault=state.fault or self._bad_settings)
        self._nudge()


def _is_marker_heard(board: Board) -> bool:
    """A mayday's waits for its broadcast, so that no tone covers the one who is calling."""
    return any(mode.marker for mode in board.modes.values()) or any(
        mayday.channel and call.broadcast_of(mayday) for call, mayday in board.maydays
    )
