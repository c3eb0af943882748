"""Why the selected call is offered the units that it is, and not others."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.text import counted
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.facts import PartyFacts
from dispatch_tui.rules.reasons import no_recommendation, reasons_for
from dispatch_tui.rules.recommend import plan_for, recommend
from dispatch_tui.rules.run_cards import card_for
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem

_TITLE = "Why these units"


def reasons_sheet(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    if call is None:
        return parts.no_call(_TITLE)
    sections = [(parts.joined(call.label, _box(call)), _items(profile, board, call, None))]
    if call.assigned and (alarm := PartyFacts(profile, call).next_alarm):
        sections.append((f"alarm {alarm} would add", _items(profile, board, call, alarm)))
    return parts.sheet_of(_TITLE, *sections)


def _box(call: Call) -> str:
    return f"box {call.details.box}" if call.details.box else ""


def _items(profile: Profile, board: Board, call: Call, alarm: str | None) -> Iterator[SheetItem]:
    found = recommend(profile, board, call, alarm)
    if found.withheld:
        yield SheetItem(no_recommendation(call, found.withheld), tone=ItemEmphasis.WARNING)
        return
    if card := card_for(profile, call, alarm):
        yield SheetItem(f"Run card for {card.what}, line {card.line}", " ".join(card.units))
    else:
        needs = plan_for(profile, call, alarm, board).items()
        yield SheetItem(
            "Response plan", parts.joined(*(counted(n, kind) for kind, n in needs)) or "none"
        )
    for reason in reasons_for(profile, board, call, found):
        if reason.is_chosen:
            yield SheetItem(f"{reason.unit.id} goes", reason.words, ItemEmphasis.GOOD)
        else:
            yield SheetItem(f"Not {reason.unit.id}", reason.words, ItemEmphasis.DIM)
    yield from (
        SheetItem(f"Lacks {kind}", "none due is free", ItemEmphasis.WARNING)
        for kind in found.missing
    )
    if not found.picks and call.assigned and alarm is None:
        yield SheetItem(
            "Sent", " ".join(each.party.id for each in call.assigned), ItemEmphasis.GOOD
        )
