"""The events of units and departments, as lines of a log."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.narration.lines import LogLine
from dispatch_tui.model.status import ReleaseReason, Status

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


def narrate(event: ev.Event) -> LogLine | None:
    match event:
        case ev.Assigned(party=party):
            name = party.id if party.is_unit else party.name
            verbs = {None: "joins the call", "prealert": "pre-alerted"}
            return LogLine(f"{name} {verbs.get(event.occasion, 'alerted')}")
        case ev.Answered():
            return LogLine(f"Department {event.department} {STATUS_WORDS[event.answer]}")
        case ev.StatusChanged():
            parts = (
                f"{event.unit} {status_words(event.status, event.name)}",
                f"crew of {event.crew}" if event.crew is not None else "",
                f"{event.delay} min" if event.delay else "",
                event.reason,
                f"send {event.substitute} instead" if event.substitute else "",
            )
            return LogLine(", ".join(part for part in parts if part))
        case ev.Released(
            why=ReleaseReason.RECALLED | ReleaseReason.DIVERTED | ReleaseReason.CLEARED
        ):
            return LogLine(f"{event.party} {event.why}")
        case ev.Released(
            why=ReleaseReason.CLOSED | ReleaseReason.OUT_OF_SERVICE | ReleaseReason.FAILED
        ):
            return LogLine(f"{event.party} released")
        case ev.Swapped():
            return LogLine(f"{event.into.id} takes the place of {event.unit}")
        case ev.Retimed():
            return LogLine(f"{event.party} retimed: {event.words}")
        case ev.Transferred():
            return LogLine(f"{event.unit} transferred to {event.department}")
    return None


def status_words(status: Status, name: str) -> str:
    return STATUS_WORDS[status] if name == status else name.replace("-", " ")
