"""Sounding an announcement outside the console, as this machine's settings and a county have it."""

import sys
import threading
from contextlib import closing, suppress
from pathlib import Path

from dispatch_tui.audio.catalog import catalog_with
from dispatch_tui.audio.output import BrokenUp, DeviceOutput, NoDevice
from dispatch_tui.audio.part_renderer import PartRenderer
from dispatch_tui.audio.pcm import silence
from dispatch_tui.audio.render import write_wav
from dispatch_tui.audio.settings import SoundSettings
from dispatch_tui.audio.speaker import UNDERSTUDY
from dispatch_tui.audio.transmission import Transmission
from dispatch_tui.counties.pagers import pagers_of
from dispatch_tui.model.announcement import Announcement, PlayOutcome
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.profile.profile import Profile
from dispatch_tui.speech import SpokenFormReader

_DRAIN = silence(0.2)


class AnnouncementPlayer:
    """Plays or saves one announcement, outside the console."""

    def __init__(self, profile: Profile) -> None:
        self._settings = SoundSettings.load()
        self._pagers = pagers_of(profile.roster)
        self._told = False
        self.studio = PartRenderer(
            self._settings.dependable_voice(),
            SpokenFormReader.of(profile),
            catalog_with(profile.sound.tones),
            self._settings.volume,
        )

    def write(self, announcement: Announcement, path: Path) -> None:
        studio = self.studio
        write_wav(
            announcement,
            self._pagers,
            path,
            voice=studio.voice,
            pronounce=studio.pronounce,
            catalogue=studio.catalogue,
            volume=studio.volume,
        )
        self._tell_of_understudy()

    def play(self, announcement: Announcement) -> None:
        never = threading.Event()
        transmission = Transmission(announcement, self._pagers, self.studio, never, lambda _: None)
        try:
            with closing(DeviceOutput(self._settings.device)) as output:
                outcome, reason = transmission.play(output, lambda: None)
                with suppress(BrokenUp):
                    output.play(_DRAIN, never)
        except NoDevice as error:
            raise UnusableInput(f"{error} To write a file instead, add --wav FILE.") from None
        self._tell_of_understudy()
        if outcome is PlayOutcome.FAILED:
            raise UnusableInput(reason)

    def _tell_of_understudy(self) -> None:
        if self.studio.understudy and not self._told:
            self._told = True
            print(UNDERSTUDY, self.studio.understudy, file=sys.stderr)
