"""What is said, as lines of a log."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement, PlayOutcome, Tone
from dispatch_tui.model.narration.lines import LineKind, LogLine


def narrate(event: ev.Event) -> LogLine | None:
    match event:
        case ev.Announced():
            return LogLine(f"♪ {transcribed(event.announcement)}", LineKind.AIR)
        case ev.Aired(outcome=PlayOutcome.CUT | PlayOutcome.FAILED):
            return LogLine(f"Not played whole. {event.reason}".strip(), LineKind.CAUTION)
        case ev.Aired(outcome=PlayOutcome.WITHDRAWN):
            return LogLine("Withdrawn before it had played.")
        case ev.ReadBack():
            return LogLine(f"Say: “{event.words}”", LineKind.SAY)
        case ev.Cautioned():
            return LogLine(event.text, LineKind.CAUTION)
        case ev.KeptOffAir():
            return LogLine(f"Kept off the air: {event.name}")
    return None


def transcribed(announcement: Announcement) -> str:
    parts = announcement.parts
    return " ".join(f"‹{p.tone}›" if isinstance(p, Tone) else p.words for p in parts)
