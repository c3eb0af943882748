"""How a status looks everywhere: green free, yellow alerted, blue moving, red at work."""

from dispatch_tui.model.status import ANSWERS, Status
from widgets.styles import TextStyle

STATUS_INKS = {
    Status.DISPATCHED: TextStyle.ALERTED | TextStyle.BOLD,
    **dict.fromkeys(ANSWERS, TextStyle.ALERTED),
    **dict.fromkeys((Status.ENROUTE, Status.STAGED, Status.TRANSPORT), TextStyle.MOVING),
    **dict.fromkeys((Status.ONSCENE, Status.CONTACT, Status.ATHOSPITAL), TextStyle.WORKING),
    **dict.fromkeys((Status.AVAILABLE, Status.QUARTERS, Status.STANDBY), TextStyle.FREE),
    Status.DELAYED: TextStyle.FREE,
    Status.OOS: TextStyle.DIM,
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
