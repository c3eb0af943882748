"""Commands that make, change and close calls."""

from collections.abc import Mapping

from dispatch_tui.commands.backdating import coming, lately, time_of_day
from dispatch_tui.commands.closing_doubts import doubt_after_closing, doubt_cancellation
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.fields import TYPED_AS_FIELDS, checked_fields
from dispatch_tui.commands.lookup import (
    any_call,
    call_of_speaker,
    only_call,
    party_named,
    selected_call,
)
from dispatch_tui.commands.staffing import close_call, record_failures
from dispatch_tui.commands.understanding import (
    UnderstoodFields,
    place_again,
    record_understanding,
    show_what_is_known,
    understand,
)
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import LEVELS, Call, CallDetails, CallState
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.narration.units import STATUS_WORDS
from dispatch_tui.model.retelling import reopening
from dispatch_tui.model.status import Status
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.call_facts import NO_CALL

_OF_ONE_WORD = ("box", "level", "apt", "unsafe")


def call(act: CommandContext) -> None:
    """Make a call, in the caller's words. Only its nature and address are needed."""
    command = act.command
    act.concern(new := open_new(act, new_fields(act, command.options)))
    if command.ahead and command.ahead not in _OF_ONE_WORD:
        text = f"The address is read as “{command.text}”, which goes on the air."
        act.record(
            ev.Cautioned(f"{text} Put {command.ahead}= after it, or in quotes.", call=new.id)
        )


def new_fields(act: CommandContext, options: Mapping[str, str]) -> dict[str, str]:
    """Those of a command that has a nature, an address and these fields."""
    typed = {"type": act.command.words[0], "address": act.command.text}
    return typed | checked_fields(act, options)


def open_new(act: CommandContext, fields: Mapping[str, str]) -> Call:
    found = understand(act.profile, NO_CALL, {name: v for name, v in fields.items() if v})
    given = {name: value for name, value in found.fields.items() if value}
    besides = _taken_out(act, given)
    number, year = act.board.last_number + 1, act.at.astimezone(act.profile.zone).year
    sequence = act.board.last_records.get(year, 0) + 1
    series = act.board.outage.series if act.board.outage else ""
    act.record(ev.Opened(number, year, sequence, given, series, call=act.id))
    new = act.board.calls[act.id]
    act.select(new)
    _record_besides(act, new, besides)
    record_understanding(act, new, found)
    show_what_is_known(act, new)
    return act.fresh(new)


def update(act: CommandContext) -> None:
    """Change the fields of a call, open or closed. An empty value clears one."""
    target = any_call(act)
    if not act.command.options:
        raise Refusal("update needs a field, as in: update apt=12")
    recorded = len(act.events)
    change_fields(act, target, checked_fields(act, act.command.options))
    if len(act.events) == recorded:
        raise Refusal(f"#{target.number} already says that.")
    act.concern(target)


def change_fields(act: CommandContext, target: Call, typed: Mapping[str, str]) -> None:
    """Give a call these fields, and those that follow from them."""
    found, home = understand(act.profile, target, typed), act.scene(target).home
    _record_besides(act, target, _taken_out(act, found.fields))
    known = target.details.given()
    if changes := {name: v for name, v in found.fields.items() if known.get(name, "") != v}:
        was = {name: known[name] for name in changes if name in known}
        act.record(ev.Updated(changes, was, call=target.id))
    raised = _how_raised(act.profile, target.details, target.details.updated(changes))
    if target.id not in act.board.calls:
        found.questions.clear()
        record_understanding(act, target, found)
        doubt_after_closing(act, target, raised=raised, words=changes.get("detail", ""))
        return
    record_understanding(act, target, found)
    if raised:
        act.mark(target, "raised", raised)
    if "box" in changes and "alerted" in target.moments and act.scene(target).home != home:
        act.mark(target, "jurisdiction-changed", act.scene(target).home_name)
    if changes.keys() & {"address", "town", "place"}:
        show_what_is_known(act, target)


def _how_raised(profile: Profile, was: CallDetails, now: CallDetails) -> str:
    """`MED to CPR`, or nothing if it is no more urgent than it was."""
    manual = profile.manual
    if manual.priority(now.type, "") < manual.priority(was.type, ""):
        return f"{was.type} to {now.type}"
    old, new = (each.level or manual.class_of(each.type).level or "bravo" for each in (was, now))
    is_higher = now.level and old in LEVELS and LEVELS.index(new) > LEVELS.index(old)
    return f"{was.level or 'no level'} to {now.level}" if is_higher else ""


def _taken_out(act: CommandContext, fields: dict[str, str]) -> dict[str, str]:
    """Removes what is typed as a field and is kept otherwise, and returns it."""
    names = [name for name in TYPED_AS_FIELDS if name not in act.profile.manual.fields]
    return {name: fields.pop(name) for name in names if name in fields}


def _record_besides(act: CommandContext, call: Call, besides: Mapping[str, str]) -> None:
    if text := besides.get("note"):
        _add_note(act, call, text)
    if (given := besides.get("disposition", call.disposition)) != call.disposition:
        act.record(ev.DispositionSet(given, call.disposition, call=call.id))
    if "at" in besides:
        _schedule(act, call, besides["at"])


def _schedule(act: CommandContext, call: Call, when: str) -> None:
    if call.state is not CallState.PENDING:
        raise Refusal(f"#{call.number} is {call.state}. Only a pending call waits for a time.")
    clock, zone = time_of_day(when), act.profile.zone
    if clock and not lately(clock, act.now, zone):
        act.record(ev.Scheduled(coming(clock, act.now, zone), f"{clock:%H:%M}", call=call.id))
        return
    if "scheduled" in call.moments:
        act.record(ev.Scheduled(None, call=call.id))
    if clock:
        act.record(ev.Cautioned(f"{when} has gone by, so the call is pending now.", call=call.id))


def note(act: CommandContext) -> None:
    """Add a note to a call, open or closed. A note is never announced."""
    _add_note(act, call_of_speaker(act) or any_call(act), act.command.text)


def _add_note(act: CommandContext, call: Call, text: str) -> None:
    act.record(ev.Noted(text, call=call.id))
    doubt_after_closing(act, call, words=text)


def close(act: CommandContext) -> None:
    """Close a call, and release its units. It takes `all` while one of them has a patient."""
    target, text, is_all = only_call(act), act.command.text, bool(act.command.flags)
    if is_all and text.lower() == "clear":
        text, is_all = "all clear", False
    for each in () if is_all or target.open_maydays else target.units:
        if each.status in (Status.TRANSPORT, Status.ATHOSPITAL):
            doing = f"{each.party.id} is {STATUS_WORDS[each.status]}"
            raise Refusal(f"{doing}. To close its call anyway: close #{target.number} all")
    act.concern(target)
    record_failures(act, target)
    close_call(act, target, text or target.disposition or "closed")
    doubt_cancellation(act, target)


def reopen(act: CommandContext) -> None:
    """Put a closed call back on the board, pending."""
    number = act.command.numbers[0]
    if act.board.numbered(number):
        raise Refusal(f"#{number} is open.")
    if (past := act.history.closed_call(number)) is None:
        raise Refusal(f"No call #{number}.")
    act.record(reopening(past))
    record_understanding(act, past, UnderstoodFields({}, set(past.derived), past.mapped))
    place_again(act, past)
    act.select(past)


def select(act: CommandContext) -> None:
    """Choose the call that commands apply to, and whose log is shown."""
    selected_call(act)


def queue(act: CommandContext) -> None:
    """Keep a call for a busy unit, with nothing announced. It is offered when the unit is free."""
    target, unit = selected_call(act), party_named(act, act.command.words[0], "unit")
    if target.has(unit.id):
        raise Refusal(f"{unit.id} is already on {target.label}.")
    if act.board.unit(unit.id).is_free:
        raise Refusal(f"{unit.id} is free. To send it: dispatch #{target.number} {unit.id}")
    act.record(ev.Queued(unit.id, call=target.id))
