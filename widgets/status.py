"""How a status looks everywhere: green free, yellow alerted, blue moving, red at work."""

from dispatch_tui.model.status import ANSWERS, Status
from widgets.ink import Ink

STATUS_INKS = {
    Status.DISPATCHED: Ink.ALERTED | Ink.BOLD,
    **dict.fromkeys(ANSWERS, Ink.ALERTED),
    **dict.fromkeys((Status.ENROUTE, Status.STAGED, Status.TRANSPORT), Ink.MOVING),
    **dict.fromkeys((Status.ONSCENE, Status.CONTACT, Status.ATHOSPITAL), Ink.WORKING),
    **dict.fromkeys((Status.AVAILABLE, Status.QUARTERS, Status.STANDBY), Ink.FREE),
    Status.DELAYED: Ink.FREE,
    Status.OOS: Ink.DIM,
}

SHORT_WORDS = {
    Status.DISPATCHED: "ALERTED",
    Status.ACK: "ack",
    Status.WAITING: "no crew",
    Status.ACCEPT: "accepted",
    Status.ENROUTE: "en route",
    Status.STAGED: "staged",
    Status.ONSCENE: "on scene",
    Status.CONTACT: "patient",
    Status.TRANSPORT: "to hosp",
    Status.ATHOSPITAL: "at hosp",
    Status.AVAILABLE: "available",
    Status.QUARTERS: "quarters",
    Status.DELAYED: "delayed",
    Status.STANDBY: "standby",
    Status.OOS: "out",
}
