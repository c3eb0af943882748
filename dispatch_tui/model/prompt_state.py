"""What has been done about one clock. The clock itself is derived, never stored."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from dispatch_tui.model.stored_names import stored_as


@stored_as("Watch")
@dataclass(frozen=True)
class PromptState:
    """What has been done about one clock's prompt: raised, answered, snoozed or stopped."""

    raised: datetime | None = None
    """When its prompt was last raised. Everything due until then is covered."""
    due: datetime | None = None
    standing: bool = False
    answered: datetime | None = None
    snoozed_until: datetime | None = None
    stopped: bool = False
    interval: timedelta | None = None
    """In place of the rule's own, on this call."""
    causes: tuple[str, ...] = ()
    """The words of its rule's `cause` when it was last raised."""


UNWATCHED = PromptState()


def watch_key(rule: str, subject: str = "") -> str:
    """`subject` is a party's id, or empty for a clock of the whole call or center."""
    return f"{rule} {subject}"
