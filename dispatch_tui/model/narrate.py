"""Each event as a line of a log."""

from dataclasses import dataclass
from enum import StrEnum

from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Airing, Announcement, Tone
from dispatch_tui.model.center import SAID_PREFIX
from dispatch_tui.model.narrate_emergency import of_bad_day, of_mayday
from dispatch_tui.model.status import Release, Status
from dispatch_tui.model.text import span_words

STATUS_WORDS = {
    Status.DISPATCHED: "alerted",
    Status.ACK: "acknowledged",
    Status.WAITING: "awaits crew",
    Status.ACCEPT: "accepted",
    Status.ENROUTE: "en route",
    Status.STAGED: "staged",
    Status.ONSCENE: "on scene",
    Status.CONTACT: "with patient",
    Status.TRANSPORT: "transporting",
    Status.ATHOSPITAL: "at hospital",
    Status.AVAILABLE: "available",
    Status.QUARTERS: "in quarters",
    Status.DELAYED: "delayed",
    Status.STANDBY: "standing by",
    Status.OOS: "out of service",
}


class Voice(StrEnum):
    """What kind of line it is, which decides how it is drawn."""

    PLAIN = "plain"
    AIR = "air"
    SAY = "say"
    PROMPT = "prompt"
    CAUTION = "caution"


@dataclass(frozen=True, slots=True)
class Line:
    text: str
    voice: Voice = Voice.PLAIN


def status_words(status: Status, name: str) -> str:
    return STATUS_WORDS[status] if name == status else name.replace("-", " ")


def transcribed(announcement: Announcement) -> str:
    parts = announcement.parts
    return " ".join(f"‹{p.tone}›" if isinstance(p, Tone) else p.words for p in parts)


def narrate(event: ev.Event) -> Line | None:
    """None for the events that only keep the books."""
    match event:
        case ev.Announced():
            return Line(f"♪ {transcribed(event.announcement)}", Voice.AIR)
        case ev.ReadBack():
            return Line(f"Say: “{event.words}”", Voice.SAY)
        case ev.PromptRaised():
            return Line(f"{event.text} [{event.source}]", Voice.PROMPT)
        case ev.Cautioned():
            return Line(event.text, Voice.CAUTION)
        case ev.Aired(outcome=Airing.CUT | Airing.FAILED):
            return Line(f"Not played whole. {event.reason}".strip(), Voice.CAUTION)
        case ev.Struck():
            aired = " What went on the air cannot be unsaid." if event.aired else ""
            return Line(f"Undone: {event.line}.{aired}", Voice.CAUTION)
        case ev.Aired(outcome=Airing.WITHDRAWN):
            return Line("Withdrawn before it had played.")
    if text := of_mayday(event):
        return Line(text, Voice.CAUTION)
    text = _of_call(event) or _of_unit(event) or _of_center(event) or of_bad_day(event)
    return Line(text) if text else None


def _of_call(event: ev.Event) -> str:
    match event:
        case ev.Opened(fields=fields):
            rest = _fields({k: v for k, v in fields.items() if k not in ("type", "address")})
            call = f"#{event.number} {fields['type']} {fields['address']}"
            return f"{call}, {rest}" if rest else call
        case ev.Imported(fields=fields):
            what = (f"#{event.number}", fields.get("type"), fields.get("address"))
            return f"{' '.join(filter(None, what))}, imported from {event.source}"
        case ev.Keyed():
            return f"Keyed into the CAD as {event.cad}"
        case ev.Reopened():
            return f"#{event.number} reopened"
        case ev.Updated():
            return f"Updated: {_fields(dict(event.fields))}"
        case ev.Noted():
            return f"Note: {event.text}"
        case ev.Marked():
            name = "PAR" + event.name[3:] if event.name.startswith("par") else event.name
            mark = f"{event.who} {name.replace('-', ' ')}".strip()
            return mark[0].upper() + mark[1:] + (f": {event.text}" if event.text else "")
        case ev.CommandTaken():
            return f"{event.unit.id} has {event.name} Command"
        case ev.ChannelsSet():
            return f"On {', '.join(event.channels)}"
        case ev.Closed():
            return "Closed" if event.disposition == "closed" else f"Closed: {event.disposition}"
    return ""


def _of_unit(event: ev.Event) -> str:
    match event:
        case ev.Assigned(party=party):
            name = party.id if party.is_unit else party.name
            verbs = {None: "joins the call", "prealert": "pre-alerted"}
            return f"{name} {verbs.get(event.occasion, 'alerted')}"
        case ev.Answered():
            return f"Department {event.department} {STATUS_WORDS[event.answer]}"
        case ev.StatusChanged():
            parts = (
                f"{event.unit} {status_words(event.status, event.name)}",
                f"crew of {event.crew}" if event.crew is not None else "",
                f"{event.delay} min" if event.delay else "",
                event.reason,
                f"send {event.substitute} instead" if event.substitute else "",
            )
            return ", ".join(part for part in parts if part)
        case ev.Released(why=Release.RECALLED | Release.DIVERTED | Release.CLEARED):
            return f"{event.party} {event.why}"
        case ev.Released(why=Release.CLOSED | Release.OUT_OF_SERVICE | Release.FAILED):
            return f"{event.party} released"
        case ev.Transferred():
            return f"{event.unit} transferred to {event.department}"
    return ""


def _of_center(event: ev.Event) -> str:
    match event:
        case ev.PromptAnswered():
            return f"Answered: {_clock(event)}"
        case ev.PromptSnoozed():
            return f"Snoozed: {_clock(event)}"
        case ev.TimerStopped():
            return f"Stopped: {_clock(event)}"
        case ev.TimerSet():
            return f"Every {span_words(event.interval)}: {_clock(event)}"
        case ev.ChecklistOpened(resumed=False):
            return f"Checklist begun: {event.title}"
        case ev.StepTaken():
            return f"✓ {event.step}" + (f": {event.answer}" if event.answer else "")
        case ev.ChannelLent():
            return f"{event.channel} " + (f"lent to {event.to}" if event.to else "taken back")
        case ev.Flagged():
            place = ", ".join(filter(None, (event.address, event.town)))
            return f"Flagged {place}: {event.text}" if event.text else f"Flags lifted from {place}"
        case ev.KeptOffAir():
            return f"Kept off the air: {event.name}"
        case ev.NoticeFiled():
            return f"Notice {event.number} filed, {event.kind}: {event.text}"
        case ev.NoticeRemoved():
            return f"Notice {event.number} removed"
        case ev.OutageBegan():
            return f"Outage begun: {event.name}"
        case ev.OutageEnded():
            return f"Outage ended: {event.name}"
        case ev.ProfileLoaded():
            return f"Profile loaded: {event.name}"
    return ""


def _clock(event: ev.ClockEvent) -> str:
    """Less the labels of maydays and announcements, which only commands need."""
    parties = (id for id in event.subjects if not id.startswith(("mayday-", SAID_PREFIX)))
    return " ".join((event.rule.replace("-", " "), *parties)).strip()


def _fields(fields: dict[str, str]) -> str:
    return ", ".join(f"{name} {value or '(none)'}" for name, value in fields.items())
