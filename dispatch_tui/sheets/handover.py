"""What the next operator needs to know before sitting down."""

from collections.abc import Iterator
from datetime import datetime
from threading import local

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.narration.units import status_words
from dispatch_tui.model.status import Status
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Urgency
from dispatch_tui.rules.order import in_order
from dispatch_tui.rules.prompts import Prompt
from dispatch_tui.rules.schedule import PromptSchedule
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem
from dispatch_tui.sheets.storm import mode_items

_KEPT = local()
_SHOWN_OF_A_RULE = 5
_NOTEWORTHY = (Status.OOS, Status.DELAYED, Status.STANDBY)


def handover(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    standing = _agenda(profile).standing(board, now)
    calls = [_call(each) for each in in_order(profile, board.calls.values())]
    signed = (
        SheetItem(
            f"Position {position}",
            f"{who.name} since {parts.clock(profile, who.at)}",
            ItemEmphasis.DIM,
        )
        for position, who in board.operators.items()
    )
    return parts.sheet_of(
        f"Handover, {profile.manual.name}, {now.astimezone(profile.zone):%a %d %b %H:%M}",
        ("", [SheetItem("Sign on as the next operator", command="signon "), *signed]),
        ("Modes", mode_items(profile, board)),
        (f"Standing prompts: {len(standing)}", _prompts(profile, board, standing, now)),
        ("Units out, delayed or moved", _units(board)),
        ("Notices", _notices(board)),
        (f"Open calls: {len(calls)}", calls or [SheetItem("None", tone=ItemEmphasis.DIM)]),
    )


def _agenda(profile: Profile) -> PromptSchedule:
    """The last one is kept, since it need not read again the calls that have not changed."""
    agenda: PromptSchedule | None = getattr(_KEPT, "agenda", None)
    if agenda is None or agenda.profile is not profile:
        agenda = _KEPT.agenda = PromptSchedule(profile)
    return agenda


def _call(call: Call) -> SheetItem:
    value = parts.joined(
        *(f"MAYDAY {mayday.who}" for mayday in call.open_maydays),
        call.needs_assistance and "OFFICER NEEDS ASSISTANCE",
        "held" if call.hold else call.state,
        " ".join(each.party.id for each in call.assigned),
        call.command and f"{call.command} Command",
        *call.channels,
        call.notes and f"note: {call.notes[-1]}",
    )
    waits = (
        ItemEmphasis.WARNING
        if call.state is CallState.PENDING and not call.hold
        else ItemEmphasis.PLAIN
    )
    text = f"#{call.number} {call.details.type} {call.details.address}"
    tone = ItemEmphasis.ALARM if call.is_emergency else waits
    return SheetItem(text, value, tone, f"select #{call.number}", call.received)


def _prompts(
    profile: Profile, board: Board, standing: list[Prompt], now: datetime
) -> Iterator[SheetItem]:
    """Of a crowd of like prompts, the most urgent few and a count."""
    seen: dict[str, int] = {}
    for prompt in standing:
        seen[prompt.title] = seen.get(prompt.title, 0) + 1
        if seen[prompt.title] <= _SHOWN_OF_A_RULE or prompt.rule.urgency is Urgency.EMERGENCY:
            yield parts.prompt_item(profile, board, prompt, now)
    emergencies = {p.title for p in standing if p.rule.urgency is Urgency.EMERGENCY}
    for title, count in seen.items():
        if count > _SHOWN_OF_A_RULE and title not in emergencies:
            yield SheetItem(title, f"{count - _SHOWN_OF_A_RULE} more", ItemEmphasis.DIM)


def _units(board: Board) -> Iterator[SheetItem]:
    for id, unit in board.units.items():
        if unit.status in _NOTEWORTHY or unit.covering:
            value = parts.joined(
                status_words(unit.status, unit.name),
                unit.reason,
                unit.delay and f"{unit.delay} min",
                unit.substitute and f"send {unit.substitute} instead",
                unit.covering and f"covering {unit.covering}",
            )
            tone = ItemEmphasis.WARNING if unit.status is Status.OOS else ItemEmphasis.PLAIN
            yield SheetItem(id, value, tone, since=unit.since)


def _notices(board: Board) -> Iterator[SheetItem]:
    for each in board.notices:
        yield SheetItem(f"{each.number} {each.kind}", parts.joined(each.text, each.day))
    for channel, event in board.lent.items():
        yield SheetItem(channel, f"lent to {event}")
    if board.damage:
        yield SheetItem("Damage report", f"{len(board.damage)} to relay")
