"""Playing cues with no screen, and writing what happens."""

import json
import sys
from collections import Counter
from collections.abc import Iterable
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from dispatch_tui.desk import Desk
from dispatch_tui.exchange import transcript
from dispatch_tui.exchange.playback import Playback, RefusedAction, TimedAction, VirtualClock
from dispatch_tui.exchange.records import JsonRecorder, Record
from dispatch_tui.exchange.script import read_script, script_cues
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.live.opening import open_journal, profile_for
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import counted
from dispatch_tui.profile.profile import Profile

if TYPE_CHECKING:
    from dispatch_tui.cli.announcement_player import AnnouncementPlayer
    from dispatch_tui.exchange.calllog import CallLog


class TranscriptWriter:
    """Plays cues with no screen, and writes a transcript or JSON records."""

    def __init__(self, desk: Desk, as_json: bool, wav_dir: Path | None = None) -> None:
        self.desk, self.as_json, self.wav_dir = desk, as_json, wav_dir
        self.recorder = JsonRecorder(desk, desk.clock())
        self.refusals = self.announcements = 0
        self.prompts: Counter[str] = Counter()
        self.sent: set[str] = set()
        self._sounder: AnnouncementPlayer | None = None

    def play(self, clock: VirtualClock, cues: Iterable[TimedAction]) -> None:
        playback = Playback(self.desk, clock, cues)
        for refused in playback.advance(playback.end):
            self.recorder.note(news := self.desk.news())
            for entry in news:
                self._entry(entry)
            if refused:
                self._refusal(refused)

    def write(self, record: Record | None, lines: Iterable[str] = ()) -> None:
        if not self.as_json:
            for line in lines:
                sys.stdout.write(f"{line}\n")
        elif record:
            sys.stdout.write(json.dumps(record, ensure_ascii=False) + "\n")

    def _entry(self, entry: ev.Entry) -> None:
        record = self.recorder.of_entry(entry) if self.as_json or self.wav_dir else None
        match entry.event:
            case ev.PromptRaised(name=rule):
                self.prompts[rule] += 1
            case ev.Assigned(party=party):
                self.sent.add(party.id)
            case ev.Announced(announcement=announcement):
                self.announcements += 1
                if self.wav_dir and record:
                    record["wav"] = str(self._wav(self.wav_dir, announcement))
        self.write(record, transcript.entry_lines(self.recorder, entry))

    def _refusal(self, refused: RefusedAction) -> None:
        self.refusals += 1
        line = transcript.refusal_line(self.recorder, refused)
        self.write(self.recorder.of_refusal(refused), [line])

    def _wav(self, folder: Path, announcement: Announcement) -> Path:
        from dispatch_tui.cli.announcement_player import AnnouncementPlayer

        self._sounder = self._sounder or AnnouncementPlayer(self.desk.profile)
        path = folder / f"{self.announcements:04}-{announcement.id[:8]}.wav"
        self._sounder.write(announcement, path)
        return path


def run_script(
    script: Path,
    profile_name: str | None,
    db: StoreLocation | Path | None,
    start: str | None,
    as_json: bool,
    wav_dir: Path | None,
) -> int:
    text = read_script(script)
    # What can be checked is checked before the store is opened, since that may make it.
    named = profile_for(profile_name, MemoryJournal()) if profile_name else None
    _start_time(start, ZoneInfo("UTC"))
    if wav_dir:
        try:
            wav_dir.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise UnusableInput(f"The folder {wav_dir} cannot be made: {error.strerror}.") from None
    with closing(open_journal(db)) as journal:
        profile = named or profile_for(None, journal)
        clock = VirtualClock(_start_time(start, profile.zone))
        printer = TranscriptWriter(Desk(journal, profile, clock, "script", "1"), as_json, wav_dir)
        printer.play(clock, script_cues(text, clock.now))
        board = printer.recorder.of_board() if as_json else None
        printer.write(board, transcript.board_lines(printer.recorder))
    return 1 if printer.refusals else 0


def _start_time(written: str | None, zone: ZoneInfo) -> datetime:
    if written is None:
        return datetime.now(UTC).replace(microsecond=0)
    try:
        start = datetime.fromisoformat(written)
        if not 1970 < start.year < 3000:
            raise ValueError(written)
    except ValueError:
        raise UnusableInput(
            f"--start {written} is not a time. Write it as 2026-03-03T14:00."
        ) from None
    return (start if start.tzinfo else start.replace(tzinfo=zone)).astimezone(UTC)


def replay_log(log: "CallLog", profile: Profile, as_json: bool) -> int:
    from dispatch_tui.exchange.replay import POSITION, LogReplay

    cues = LogReplay(log, profile).cues
    clock = VirtualClock(cues[0].at)
    printer = TranscriptWriter(Desk(MemoryJournal(), profile, clock, POSITION, "1"), as_json)
    for rows in (log.skipped, log.warnings):
        sys.stderr.writelines(f"Line {row.line}: {row.reason}\n" for row in rows)
    printer.play(clock, cues)
    calls, prompts = len(printer.recorder.numbers), dict(printer.prompts.most_common())
    summary: Record = {
        "kind": "summary",
        "t": printer.recorder.seconds(clock.now),
        "rows": log.rows,
        "skipped": len(log.skipped),
        "calls": calls,
        "units": len(printer.sent),
        "prompts": prompts,
    }
    printer.write(
        summary,
        [
            "",
            f"{counted(calls, 'call')} from {counted(log.rows, 'row')} "
            f"({len(log.skipped)} skipped), {len(printer.desk.board.calls)} still open. "
            f"{counted(len(printer.sent), 'unit')}. "
            f"{counted(sum(prompts.values()), 'prompt')}{':' if prompts else '.'}",
            *(f"{count:7}  {rule}" for rule, count in prompts.items()),
        ],
    )
    if as_json:
        printer.write(printer.recorder.of_board())
    return 1 if printer.refusals else 0
