"""How each kind of event merges, when a position that worked alone rejoins its room."""

from enum import Enum

from dispatch_tui.model import events as ev

Subject = tuple[str | None, str]
"""A call's id, or None for the center, and what about it is being said."""


class MergePolicy(Enum):
    BOTH = "What each side said stands."
    LATER = "Of two words on one subject, the later stands."
    SAFER = "What keeps a mayday or a call open stands, and a unit is where it was last heard."


_KINDS: dict[MergePolicy, tuple[type[ev.Event], ...]] = {
    MergePolicy.BOTH: (
        *(ev.Announced, ev.Told, ev.Aired, ev.ReadBack, ev.Cautioned, ev.KeptOffAir),
        *(ev.Opened, ev.Imported, ev.Noted, ev.TowLogged, ev.RipAndRun, ev.ClosingDoubted),
        *(ev.Commanded, ev.Selected, ev.ProfileLoaded, ev.Learned, ev.Flagged, ev.SignedOn),
        *(ev.NoticeFiled, ev.NoticeRemoved, ev.CanReported, ev.Counted, ev.Answered),
        *(ev.DamageLogged, ev.DamageRelayed, ev.ChecklistOpened, ev.StepTaken),
        *(ev.PromptRaised, ev.PromptSkipped, ev.PromptLapsed, ev.PromptsCarried),
        *(ev.PromptAnswered, ev.PromptSnoozed, ev.TimerStopped, ev.TimerSet),
    ),
    MergePolicy.LATER: (
        *(ev.Updated, ev.Derived, ev.Asked, ev.Planned, ev.DispositionSet, ev.Keyed),
        *(ev.Scheduled, ev.Queued, ev.Held, ev.HoldLifted, ev.ChannelsSet, ev.CommandTaken),
        *(ev.Tasked, ev.Retimed, ev.Transferred, ev.ChannelLent, ev.TurnTaken, ev.Manned),
        *(ev.ModeEntered, ev.ModeLifted, ev.OutageBegan, ev.OutageEnded),
    ),
    MergePolicy.SAFER: (
        *(ev.MaydayDeclared, ev.MaydayNamed, ev.LunarGiven, ev.MaydayEnded),
        *(ev.Closed, ev.Reopened, ev.Struck, ev.Marked),
        *(ev.Assigned, ev.StatusChanged, ev.Released, ev.Swapped),
    ),
}
POLICIES = {kind: policy for policy, kinds in _KINDS.items() for kind in kinds}
BOOKKEEPING = (ev.Derived, ev.Asked, ev.Planned, ev.TurnTaken)
"""The console's own work. Where it loses, a dispatcher has nothing to look at."""


def claims(event: ev.Event) -> dict[Subject, object]:
    """What an event whose policy is `LATER` says, by subject."""
    return {(event.call, subject): value for subject, value in _said(event).items()}


def _said(event: ev.Event) -> dict[str, object]:
    match event:
        case ev.Updated():
            return dict(event.fields)
        case ev.Derived() | ev.Asked() | ev.Planned():
            return {f"{type(event).__name__} {getattr(event, 'topic', '')}": event}
        case ev.DispositionSet():
            return {"disposition": event.disposition}
        case ev.Keyed():
            return {"CAD number": event.cad}
        case ev.Scheduled():
            return {"scheduled time": event.time}
        case ev.Queued():
            return {"queue": event.unit}
        case ev.Held() | ev.HoldLifted():
            return {"hold": event}
        case ev.ChannelsSet():
            return {"channel": event.channels}
        case ev.CommandTaken():
            return {"Command": event.unit.id}
        case ev.Tasked():
            return {f"task of {event.unit}": event.role}
        case ev.Retimed():
            return {f"{event.moment} time of {event.party}": event.words}
        case ev.Transferred():
            return {f"station of {event.unit}": event.department}
        case ev.ChannelLent():
            return {f"loan of {event.channel}": event.to}
        case ev.TurnTaken():
            return {f"turn {event.rotation}": event.name}
        case ev.Manned():
            return {f"manning of {event.department}": event.is_manned}
        case ev.ModeEntered() | ev.ModeLifted():
            return {f"mode {event.name}": type(event)}
        case ev.OutageBegan() | ev.OutageEnded():
            return {"outage": type(event)}
    return {}
