"""Which call and which units a command means. Nothing is guessed: a doubt is a refusal."""

from collections.abc import Iterable, Sequence
from typing import Literal

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal, did_you_mean
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import ReleaseReason
from dispatch_tui.model.text import listed

Kind = Literal["unit", "department", "unit or department"]


def party_named(act: CommandContext, word: str, kind: Kind = "unit or department") -> Party:
    """A unit that has left the roster is still known for as long as it is on a call."""
    roster = act.profile.roster
    if not word:
        raise Refusal(f"Name a {kind}.")
    on_calls = (each.party for call in act.board.calls.values() for each in call.assigned)
    party = roster.party(word) or next(
        (party for party in on_calls if party.id.casefold() == word.casefold()), None
    )
    if party is None:
        known = {"unit": roster.units, "department": roster.departments}.get(kind)
        ids = (each.id for each in known or roster.parties.values())
        noun = "unit" if kind == "unit or department" and not word.isdigit() else kind
        raise Refusal(f"No {noun} {word.upper()}.{did_you_mean(word, ids)}")
    if kind == "unit" and not party.is_unit:
        own = listed((unit.id for unit in roster.stationed.get(party.id, ())), "or")
        raise Refusal(f"{party.id} is a department. Name a unit" + (f": {own}." if own else "."))
    if kind == "department" and party.is_unit:
        raise Refusal(f"{party.id} is a unit. Its department is {party.department}.")
    return party


def parties_named(
    act: CommandContext, words: Iterable[str], kind: Kind = "unit or department"
) -> list[Party]:
    return list(dict.fromkeys(party_named(act, word, kind) for word in words))


def one_of(word: str, known: Iterable[str], noun: str) -> str:
    """The known name that this is, whatever its case, spaces and hyphens."""
    names = list(known)
    for form in (str.casefold, _squeezed):
        if len(found := [name for name in names if form(name) == form(word)]) == 1:
            return found[0]
    hint = did_you_mean(word, names) or (
        f" There is: {listed(names, 'or')}." * (0 < len(names) < 9)
    )
    raise Refusal(f"No {noun} {word}.{hint}")


def _squeezed(name: str) -> str:
    return "".join(letter for letter in name.casefold() if letter not in " -_")


def open_call(act: CommandContext, number: int) -> Call:
    if call := act.board.numbered(number):
        return call
    if act.history.closed_call(number):
        raise Refusal(f"#{number} is closed. To work it again: reopen #{number}")
    raise Refusal(f"No call #{number}.")


def named_call(act: CommandContext) -> Call | None:
    """The call given by number, which becomes the selected one."""
    if not act.command.numbers:
        return None
    act.select(call := open_call(act, act.command.numbers[0]))
    return call


def selected_call(act: CommandContext) -> Call:
    """The call given by number, or else the selected one, or else the only one."""
    selected = None if act.needs_number else act.board.calls.get(act.selected or "")
    return named_call(act) or selected or only_call(act)


def only_call(act: CommandContext) -> Call:
    """The call given by number, which it must be if there is more than one."""
    if call := named_call(act):
        return call
    if act.needs_number:
        raise Refusal("The last call was not entered. Mend it, or name another call: #N")
    calls = list(act.board.calls.values())
    if len(calls) == 1:
        return calls[0]
    raise which_call(act, calls) if calls else Refusal("No call is open.")


def which_call(act: CommandContext, calls: list[Call]) -> Refusal:
    numbers = [f"#{call.number}" for call in calls]
    choice = listed(numbers if len(numbers) < 7 else [*numbers[:5], "another"], "or")
    example = " ".join((act.command.verb, numbers[-1], *act.command.words))
    return Refusal(f"Which call: {choice}? Name it, as in: {example}")


def call_of(act: CommandContext, party: Party) -> Call | None:
    """The call that a party is on, or was paged for; or the one given by number."""
    named = named_call(act)
    if own := act.board.call_of(party.id):
        if named and named.id != own.id:
            raise Refusal(busy(act, party, own, named))
        return own
    if named:
        return act.fresh(named)
    calls = [call for call in act.board.calls.values() if _awaits(act, call, party)]
    unanswered = [call for call in calls if not _has_responded(call, party.department)]
    if len(calls := unanswered or calls) > 1:
        raise which_call(act, calls)
    return calls[0] if calls else None


def call_required(act: CommandContext, party: Party) -> Call:
    if call := call_of(act, party):
        return call
    number = selected.number if (selected := act.board.calls.get(act.selected or "")) else "N"
    raise Refusal(f"{party.id} has no call. Name one: {act.command.verb} #{number} {party.id}")


def call_about(act: CommandContext, parties: Sequence[Party]) -> Call:
    """The call given by number, or else that of the first party named, or else the selected."""
    own = call_of(act, parties[0]) if parties and not act.command.numbers else None
    return own or selected_call(act)


def busy(act: CommandContext, unit: Party, on: Call, wanted: Call) -> str:
    sent = act.history.assigning(on.id, unit.id)
    is_anothers = sent and sent.position != act.position
    by = f", sent by {sent.operator} at position {sent.position}" if sent and is_anothers else ""
    return f"{unit.id} is on {on.label}{by}. To move it: divert #{wanted.number} {unit.id}"


def _awaits(act: CommandContext, call: Call, party: Party) -> bool:
    """A unit can join a call that its whole department was paged for."""
    own = [each for each in call.assignments if each.party.department == party.department]
    if party.department and (not party.is_unit or act.profile.manual.pages == "departments"):
        return any(each.released is None for each in own) or _was_paged_whole(call, party)
    return _was_paged_whole(call, party)


def _was_paged_whole(call: Call, party: Party) -> bool:
    paged = call.assignment(party.department)
    return paged is not None and paged.released in (None, ReleaseReason.REPRESENTED)


def _has_responded(call: Call, department: str) -> bool:
    return any(
        each.party.department == department and "responded" in each.moments
        for each in call.assignments
    )


def any_call(act: CommandContext) -> Call:
    """The selected call, or the one given by number even if it is closed."""
    numbers = act.command.numbers
    is_past = bool(numbers) and act.board.numbered(numbers[0]) is None
    return (is_past and act.history.closed_call(numbers[0])) or selected_call(act)


def call_of_speaker(act: CommandContext) -> Call | None:
    """With no number, the call of the unit that a report or a note begins with."""
    unit = None if act.command.numbers else act.profile.roster.party(act.command.lead.strip(",:"))
    return act.board.call_of(unit.id) if unit else None
