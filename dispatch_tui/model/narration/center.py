"""The center's own events, as lines of a log."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.narration.lines import LineKind, LogLine


def narrate(event: ev.Event) -> LogLine | None:
    match event:
        case ev.Struck():
            aired = " What went on the air cannot be unsaid." if event.aired else ""
            return LogLine(f"Undone: {event.line}.{aired}", LineKind.CAUTION)
        case ev.ProfileLoaded():
            return LogLine(f"Profile loaded: {event.name}")
        case ev.Learned(units=(unit,), types=(), boxes=()):
            return LogLine(f"{unit.id} added: {unit.name}, {' '.join(unit.kinds)}")
        case ev.Flagged():
            place = ", ".join(filter(None, (event.address, event.town)))
            return LogLine(
                f"Flagged {place}: {event.text}" if event.text else f"Flags lifted from {place}"
            )
        case ev.ChannelLent():
            return LogLine(
                f"{event.channel} " + (f"lent to {event.to}" if event.to else "taken back")
            )
        case ev.NoticeFiled():
            return LogLine(f"Notice {event.number} filed, {event.kind}: {event.text}")
        case ev.NoticeRemoved():
            return LogLine(f"Notice {event.number} removed")
        case ev.SignedOn():
            return LogLine(f"{event.operator} signed on, relieving {event.relieved}")
    return None
