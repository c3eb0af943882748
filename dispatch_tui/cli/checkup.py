"""What `doctor` looks at, and how to mend each thing that it finds wrong."""

import os
import shutil
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from enum import StrEnum

from dispatch_tui.audio.catalog import catalog_with
from dispatch_tui.audio.output import BrokenUp, DeviceOutput, NoDevice, device_names
from dispatch_tui.audio.part_renderer import PartRenderer
from dispatch_tui.audio.settings import SoundSettings
from dispatch_tui.audio.voice import NoVoice
from dispatch_tui.counties.describe import summary
from dispatch_tui.counties.folders import BASE
from dispatch_tui.counties.load import load_profile
from dispatch_tui.counties.tone_doubts import tone_doubts, tone_faults
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.unmerged import LoneWork, unmerged
from dispatch_tui.live.opening import open_journal
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import counted
from dispatch_tui.profile.profile import Profile
from dispatch_tui.speech import SpokenFormReader
from dispatch_tui.system.settings import Settings, data_folder, default_store

_TEST = "This is a test of the dispatch console. This is only a test."
_LEAST_SIZE = (80, 24)
_LEAST_FREE_BYTES = 100_000_000
_CLOCK_SLACK = timedelta(seconds=5)


class CheckupResult(StrEnum):
    OK = "ok"
    NOTE = "note"
    FAULT = "FAULT"


@dataclass(frozen=True, slots=True)
class CheckupFinding:
    """One thing that `doctor` looked at, and how to fix it."""

    verdict: CheckupResult
    subject: str
    words: str
    remedy: str = ""

    def __str__(self) -> str:
        lines = [*self.words.splitlines(), *self.remedy.splitlines()]
        return f"{self.verdict:6}{self.subject:10}" + f"\n{'':16}".join(lines)


@dataclass(frozen=True, slots=True)
class _Stored:
    finding: CheckupFinding
    profile: str = ""
    last: datetime | None = None
    lone_work: Sequence[LoneWork] = ()


def checkup(profile: str | None, db: StoreLocation | None, mute: bool) -> Iterator[CheckupFinding]:
    stored = _store(db)
    try:
        county = load_profile(profile or stored.profile or Settings.load().profile or BASE)
        yield CheckupFinding(CheckupResult.OK, "county", summary(county))
    except UnusableInput as error:
        yield CheckupFinding(
            CheckupResult.FAULT, "county", str(error), "The rest is checked as Generic."
        )
        county = load_profile(BASE)
    for fault in (*tone_faults(county), *county.slips):
        yield CheckupFinding(
            CheckupResult.FAULT, "tones", fault, "Correct it in the county's tones.cfg."
        )
    yield from (CheckupFinding(CheckupResult.NOTE, "tones", doubt) for doubt in tone_doubts(county))
    yield stored.finding
    yield from (CheckupFinding(CheckupResult.FAULT, "store", str(w)) for w in stored.lone_work)
    yield _clock(county, stored.last)
    yield _terminal()
    yield from _sound(county, mute)


def _store(db: StoreLocation | None) -> _Stored:
    """A store that is not there is not made, and one that is, is not changed."""
    try:
        db = db or StoreLocation.of(default_store())
        if (path := db.path) is None:
            return _opened(db)
        folder = next((each for each in path.absolute().parents if each.exists()), path)
        if not (folder.is_dir() and os.access(folder, os.W_OK)):
            raise UnusableInput(
                f"Nothing can be written in {folder}. Name another store with --db."
            )
        if (free := shutil.disk_usage(folder).free) < _LEAST_FREE_BYTES:
            raise UnusableInput(
                f"The disk of {path} has only {free // 10**6} MB free. Make room on it."
            )
        if not path.exists():
            return _Stored(
                CheckupFinding(
                    CheckupResult.OK, "store", f"{path} will be made at the first start."
                )
            )
        if not os.access(path, os.W_OK):
            raise UnusableInput(f"{path} cannot be written. Check its permissions.")
        return _opened(db)
    except (UnusableInput, OSError) as error:
        return _Stored(CheckupFinding(CheckupResult.FAULT, "store", str(error)))


def _opened(db: StoreLocation) -> _Stored:
    with closing(open_journal(db, reading=True)) as journal:
        board, seq, _ = JournalReader(journal).board()
        last = [entry.stored for entry in journal.before(seq + 1, 1)]
        lone_work = unmerged(data_folder(), journal, board)
    words = f"{db} opens, with {counted(seq, 'event')}."
    return _Stored(
        CheckupFinding(CheckupResult.OK, "store", words),
        board.profile or "",
        max(last, default=None),
        lone_work,
    )


def _clock(county: Profile, last: datetime | None) -> CheckupFinding:
    now = datetime.now(UTC)
    words = f"It is {now.astimezone(county.zone):%H:%M:%S on %a %d %b %Y} in {county.zone.key}."
    if last and last > now + _CLOCK_SLACK:
        words += f" The store's last event is later: {last.astimezone(county.zone):%H:%M %d %b %Y}."
        return CheckupFinding(
            CheckupResult.FAULT, "clock", words, "Set the system's clock from the network."
        )
    if now.astimezone().utcoffset() != now.astimezone(county.zone).utcoffset():
        remedy = "This machine is in another zone. If the county's is wrong, set its `timezone`."
        return CheckupFinding(CheckupResult.NOTE, "clock", words, remedy)
    return CheckupFinding(CheckupResult.OK, "clock", words)


def _terminal() -> CheckupFinding:
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        remedy = "To check it, run this in the window that the console will use."
        return CheckupFinding(CheckupResult.NOTE, "terminal", "This is not a terminal.", remedy)
    columns, lines = shutil.get_terminal_size()
    words = f"{columns}×{lines}, {os.environ.get('TERM', sys.platform)}."
    if os.environ.get("TERM") == "dumb":
        remedy = "It cannot draw a screen. Use another, or set TERM=xterm-256color."
        return CheckupFinding(CheckupResult.FAULT, "terminal", words, remedy)
    if columns < _LEAST_SIZE[0] or lines < _LEAST_SIZE[1]:
        remedy = f"Make the window at least {_LEAST_SIZE[0]}×{_LEAST_SIZE[1]}."
        return CheckupFinding(CheckupResult.FAULT, "terminal", words, remedy)
    return CheckupFinding(CheckupResult.OK, "terminal", words)


def _sound(county: Profile, mute: bool) -> Iterator[CheckupFinding]:
    try:
        settings = SoundSettings.load()
    except UnusableInput as error:
        yield CheckupFinding(CheckupResult.FAULT, "settings", str(error))
        settings = SoundSettings()
    with closing(settings.dependable_voice()) as voice:
        catalogue = catalog_with(county.sound.tones)
        studio = PartRenderer(voice, SpokenFormReader.of(county), catalogue, settings.volume)
        finding, speech = _voice(studio, settings)
    yield finding
    test = b"" if mute else studio.tone("alert 1", {}) + speech
    yield _device("device", settings.device, test)
    if settings.chime_device:
        yield _device("chimes", settings.chime_device, b"" if mute else studio.chime())


def _voice(studio: PartRenderer, settings: SoundSettings) -> tuple[CheckupFinding, bytes]:
    try:
        speech = studio.speech(_TEST)
    except NoVoice as fault:
        remedy = "Install dispatch-tui again. On Linux, the package espeak-ng also serves."
        return CheckupFinding(CheckupResult.FAULT, "voice", str(fault), remedy), b""
    if studio.understudy:
        remedy = "The default voice takes over. To keep it: dispatch-tui voice set --voice default"
        return CheckupFinding(CheckupResult.FAULT, "voice", studio.understudy, remedy), speech
    words = f"{settings.voice or 'The default'}, rate {settings.rate}%, volume {settings.volume}%."
    return CheckupFinding(CheckupResult.OK, "voice", words), speech


def _device(subject: str, name: str, test: bytes) -> CheckupFinding:
    try:
        with closing(DeviceOutput(name)) as output:
            output.open()
            if test:
                output.play(test, threading.Event())
    except BrokenUp as fault:
        return CheckupFinding(CheckupResult.FAULT, subject, str(fault), "Close other programs.")
    except NoDevice as fault:
        remedy = "Plug in a speaker, or start the sound server. Until then, read scripts aloud."
        if others := device_names():
            option = "--device" if subject == "device" else "--chime-device"
            remedy = f'Plug it in, or choose another: dispatch-tui voice set {option} "{others[0]}"'
        return CheckupFinding(CheckupResult.FAULT, subject, str(fault), remedy)
    name = name or "the default device"
    if not test:
        return CheckupFinding(CheckupResult.OK, subject, f"Opened {name}. No test was played.")
    remedy = "If you heard nothing, turn it up, or see: dispatch-tui voice list"
    return CheckupFinding(CheckupResult.OK, subject, f"Played a test on {name}.", remedy)
