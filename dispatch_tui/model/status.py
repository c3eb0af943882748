"""What a unit can be doing."""

from enum import StrEnum

from dispatch_tui.model.stored_names import stored_as


class Status(StrEnum):
    """In the order of a call, from the page to the hospital; then those of a unit with no call."""

    DISPATCHED = "dispatched"
    ACK = "ack"
    WAITING = "waiting"
    ACCEPT = "accept"
    ENROUTE = "enroute"
    STAGED = "staged"
    ONSCENE = "onscene"
    CONTACT = "contact"
    TRANSPORT = "transport"
    ATHOSPITAL = "athospital"
    AVAILABLE = "available"
    QUARTERS = "quarters"
    DELAYED = "delayed"
    STANDBY = "standby"
    OOS = "oos"


ANSWERS = (Status.ACK, Status.WAITING, Status.ACCEPT)
ON_SCENE = (Status.ONSCENE, Status.CONTACT)
ARRIVED = (*ON_SCENE, Status.TRANSPORT, Status.ATHOSPITAL)
RESPONDED = (Status.ENROUTE, Status.STAGED, *ARRIVED)
PROGRESS = (Status.DISPATCHED, *ANSWERS, *RESPONDED)


@stored_as("Release")
class ReleaseReason(StrEnum):
    """Why a unit or department is no longer on a call."""

    CLEARED = "cleared"
    RECALLED = "recalled"
    DIVERTED = "diverted"
    OUT_OF_SERVICE = "out of service"
    FAILED = "failed"
    CLOSED = "closed"
    MERGED = "merged"
    SWAPPED = "swapped"
    """Its crew has changed to another unit, which goes on in its place."""
    REPRESENTED = "represented"
    """A department that was paged, and whose own units now stand for it."""


@stored_as("Occasion")
class PageReason(StrEnum):
    """Why a unit or department was paged for a call."""

    PREALERT = "prealert"
    DISPATCH = "dispatch"
    ALARM = "alarm"
    SPECIAL = "special"
    FILL = "fill"
    DIVERT = "divert"
    REPAGE = "repage"
