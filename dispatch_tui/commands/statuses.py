"""Commands that log what units report."""

from dataclasses import replace

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import (
    call_of,
    call_required,
    named_call,
    parties_named,
    party_named,
    selected_call,
)
from dispatch_tui.commands.staffing import (
    check_in_service,
    join,
    stand_for_department,
)
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.narration.units import status_words
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import RESPONDED, ReleaseReason, Status


def _status(act: CommandContext) -> tuple[Status, str]:
    """The status that the command's verb stands for, and its name on the board."""
    verb = act.command.verb
    if own := act.profile.manual.statuses.get(verb):
        return own.like, verb
    status = Status.AVAILABLE if verb == "clear" else Status(verb)
    return status, status.value


def answer(act: CommandContext) -> None:
    status, name = _status(act)
    for party in parties_named(act, act.command.words):
        call = call_required(act, party)
        if party.is_unit:
            join(act, call, party)
            act.record(ev.StatusChanged(party.id, status, name, call=call.id))
        elif any(each.party.department == party.id for each in call.assignments):
            act.record(ev.Answered(party.id, status, call=call.id))
        else:
            raise Refusal(f"{party.name} was not paged for {call.label}.")
        if status is Status.ACCEPT:
            act.mark(call, "accepted", party.department)
            _note_acceptor(act, call)
        act.concern(call, [party], status_words=status_words(status, name))


def progress(act: CommandContext) -> None:
    status, name = _status(act)
    crew = whole_number(act.command.options.get("crew"), "crew")
    place = act.command.options.get("to", "")
    for unit in parties_named(act, act.command.words, "unit"):
        is_moving_up = act.board.unit(unit.id).covering and status is Status.ENROUTE
        call = call_of(act, unit) if is_moving_up else call_required(act, unit)
        first = _firsts(call, unit, status) if call else []
        if call:
            join(act, call, unit)
            stand_for_department(act, call, unit)
        id = call.id if call else None
        act.record(ev.StatusChanged(unit.id, status, name, crew, place, call=id))
        if call:
            _note_acceptor(act, call)
        act.concern(call, [unit], status_words=status_words(status, name), first=first, text=place)


def _firsts(call: Call, unit: Party, status: Status) -> list[str]:
    moment = "responded" if status is Status.ENROUTE else status.value
    before = [each.party for each in call.assignments if moment in each.moments]
    own_kinds = [kind for kind in unit.kinds if not any(kind in p.kinds for p in before)]
    of_department = not any(party.department == unit.department for party in before)
    return ["call"] * (not before) + ["department"] * of_department + own_kinds


def _note_acceptor(act: CommandContext, call: Call) -> None:
    call = act.fresh(call)
    acceptor = call.remarks.get("accepted")
    if "acceptor-responded" not in call.moments and any(
        each.party.department == acceptor and each.status in RESPONDED for each in call.units
    ):
        act.mark(call, "acceptor-responded")


def free(act: CommandContext) -> None:
    status, name = _status(act)
    # A unit often reports in after its call has closed.
    is_named = bool(act.command.numbers) and not _is_closed(act, act.command.numbers[0])
    if is_named:
        named_call(act)
    for party in parties_named(act, act.command.words):
        own = act.board.call_of(party.id)
        if own and _is_from_before_its_alert(act, own, party):
            continue
        is_department_on_call = not party.is_unit and (
            is_named or act.board.unit(party.id).status not in _DEPARTMENT_STATES
        )
        if own or is_department_on_call:
            own = call_required(act, party)
        leaving = [
            each.party
            for each in (own.assigned if own else ())
            if party.id in (each.party.id, each.party.department)
        ]
        if own and not leaving and act.board.unit(party.id).status not in _DEPARTMENT_STATES:
            raise Refusal(f"{party.name} has nobody on {own.label}.")
        for each in leaving or [party]:
            id = own.id if own and leaving else None
            if own and id:
                act.record(ev.Released(each.id, ReleaseReason.CLEARED, call=id))
            act.record(ev.StatusChanged(each.id, status, name, call=id))
        act.concern(own, [party], status_words=status_words(status, name))


_DEPARTMENT_STATES = (Status.OOS, Status.STANDBY)


def _is_from_before_its_alert(act: CommandContext, call: Call, unit: Party) -> bool:
    """If so, it is only noted. A time with no seconds may be any in that minute."""
    own = call.assignment(unit.id)
    alerted = own and min(own.moments.values(), default=None)
    has_seconds = sum(map(str.isdigit, act.command.when)) > 4
    if not (
        act.command.when
        and alerted
        and act.at < (alerted if has_seconds else alerted.replace(second=0, microsecond=0))
    ):
        return False
    words = ", ".join(filter(None, (status_words(*_status(act)), act.command.text)))
    act.record(ev.Noted(f"{unit.id} was {words}, before its alert", call=call.id))
    early = f"@{act.command.when} is before {unit.id} was alerted for #{call.number}"
    act.record(ev.Cautioned(f"{early}, so it stays on that call.", call=call.id))
    return True


def _is_closed(act: CommandContext, number: int) -> bool:
    return act.board.numbered(number) is None and act.history.closed_call(number) is not None


def out_of_service(act: CommandContext) -> None:
    """Take a unit or a department out of service. `send` names the department to go instead."""
    status, name = _status(act)
    party = party_named(act, act.command.words[0])
    cover = act.command.options.get("send")
    substitute = party_named(act, cover, "department").id if cover else ""
    if substitute == party.id:
        raise Refusal(f"{party.id} cannot be sent in its own place.")
    others = [act.profile.roster.party(word) for word in act.command.text.replace(",", " ").split()]
    if others and all(other and other.is_unit for other in others):
        raise Refusal(f"{act.command.verb} takes one unit, and then its reason. Log each apart.")
    if (own := act.board.call_of(party.id)) and _is_from_before_its_alert(act, own, party):
        return
    # A department can be paged for several calls at once.
    calls = [call for call in act.board.calls.values() if call.has(party.id)]
    for each in calls:
        act.record(ev.Released(party.id, ReleaseReason.OUT_OF_SERVICE, call=each.id))
    call = calls[0] if calls else None
    id = call.id if call else None
    reason = act.command.text or (name.replace("-", " ") if name != status else "")
    act.record(ev.StatusChanged(party.id, status, name, None, reason, 0, substitute, call=id))
    act.concern(call, [party], status_words=status_words(status, name))


def next_call(act: CommandContext) -> None:
    """A unit has cleared its call, and is en route to this one."""
    unit, call = party_named(act, act.command.words[0], "unit"), selected_call(act)
    if (left := act.board.call_of(unit.id)) and left.id == call.id:
        raise Refusal(f"{unit.id} is already on {call.label}.")
    check_in_service(act, unit)
    if left:
        act.record(ev.Released(unit.id, ReleaseReason.CLEARED, call=left.id))
        act.record(ev.StatusChanged(unit.id, Status.AVAILABLE, "available", call=left.id))
    first = _firsts(call, unit, Status.ENROUTE)
    join(act, call, unit)
    stand_for_department(act, call, unit)
    act.record(ev.StatusChanged(unit.id, Status.ENROUTE, "enroute", call=call.id))
    act.command = replace(act.command, verb="enroute")  # It has that status's readback.
    act.concern(call, [unit], status_words="en route", first=first)


def delayed(act: CommandContext) -> None:
    """A free unit will be slow to start, which moves it down the recommendation."""
    unit = party_named(act, act.command.words[0], "unit")
    minutes = whole_number(act.command.words[1], "MINUTES") or 0
    if call := act.board.call_of(unit.id):
        act.mark(call, "running-late", f"{minutes} min {act.command.text}".strip(), unit.id)
    else:
        check_in_service(act, unit)
        status = Status.DELAYED
        act.record(ev.StatusChanged(unit.id, status, status.value, None, act.command.text, minutes))
    act.concern(call, [unit], minutes=minutes, status_words="delayed")


def whole_number(text: str | None, what: str) -> int | None:
    if text is not None and not (text.isascii() and text.isdigit() and len(text) < 4):
        raise Refusal(f"{what} is a whole number, not “{text}”.")
    return None if text is None else int(text)
