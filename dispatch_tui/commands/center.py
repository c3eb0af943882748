"""Commands for the center's own business: messages, cover, lent channels and notices."""

from datetime import date

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import (
    named_call,
    one_of,
    parties_named,
    party_named,
    selected_call,
    which_call,
)
from dispatch_tui.commands.staffing import check_in_service
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.rules.scripts import is_about_a_call


def transfer(act: CommandContext) -> None:
    """Move a free unit to cover another station, until it reports `quarters`."""
    unit = party_named(act, act.command.words[0], "unit")
    station = party_named(act, act.command.words[1], "department")
    if call := act.board.call_of(unit.id):
        raise Refusal(f"{unit.id} is on {call.label}.")
    if station.id == unit.department:
        raise Refusal(f"That is {unit.id}'s own station. When it is back: quarters {unit.id}")
    check_in_service(act, unit)
    act.record(ev.Transferred(unit.id, station.id))
    act.announce(None, [unit], station=station.id, station_name=station.name)


def standby(act: CommandContext) -> None:
    """Page departments to stand by at their stations, until they report `available`."""
    departments = parties_named(act, act.command.words, "department")
    for department in departments:
        check_in_service(act, department)
        act.record(ev.StatusChanged(department.id, Status.STANDBY, Status.STANDBY.value))
    act.announce(None, departments)


def info(act: CommandContext) -> None:
    """Announce a message, after the page tones of those that it is for."""
    before = len(act.events)
    act.announce(None, _addressees(act))
    if len(act.events) == before:
        raise Refusal('This profile has no script for a message. Add one with on = "info".')


def announce(act: CommandContext) -> None:
    """Announce any script of the profile: a test, a warning, a list."""
    name = one_of(act.command.words[0], act.profile.manual.scripts, "script")
    script = act.profile.manual.scripts[name]
    call = _call_of_mayday(act) if script.of_mayday else None
    if call is None:
        call = selected_call(act) if is_about_a_call(act.scene(), script) else named_call(act)
    who = _addressees(act) or [each.party for each in (call.assigned if call else ())]
    text = act.command.options.get("text", "")
    scene = act.scene(call, who, text=text)
    for variable in script.needs:
        if not scene.value(variable):
            ask = {"text": 'Add text="…".', "ids": "Add to=WHO."}.get(variable)
            raise Refusal(f"{name} has nothing to say. {ask or f'`{variable}` is empty.'}")
    act.announce(call, who, script=name, name=name, text=text)


def _call_of_mayday(act: CommandContext) -> Call | None:
    """Where the selected call has none, the broadcast is for the one call that does."""
    calls = {call.id: call for call, _ in act.board.maydays}
    if act.command.numbers or not calls or act.selected in calls:
        return None
    if len(calls) > 1:
        raise which_call(act, list(calls.values()))
    return calls.popitem()[1]


def _addressees(act: CommandContext) -> list[Party]:
    return parties_named(act, act.command.options.get("to", "").replace(",", " ").split())


def spell(act: CommandContext) -> None:
    """Show a word in the phonetic alphabet, to be read out."""
    alphabet = {word[0].upper(): word for word in act.profile.manual.alphabet}
    letters = (letter for letter in act.command.text.upper() if letter.isalnum())
    act.concern(None, spelled=[alphabet.get(letter, letter) for letter in letters])


def off_air(act: CommandContext) -> None:
    """Keep a hurt member's name out of every announcement and readback from now on."""
    act.record(ev.KeptOffAir(act.command.text))


def lend(act: CommandContext) -> None:
    """Lend a channel for an event. A call takes it only when no other is free."""
    channel = one_of(act.command.text, act.profile.manual.channels, "channel")
    if calls := act.board.on_channel(channel):
        raise Refusal(f"{channel} is in use on {calls[0].label}.")
    act.record(ev.ChannelLent(channel, act.command.options.get("to") or "an event"))


def reclaim(act: CommandContext) -> None:
    """Take back a channel that was lent."""
    channel = one_of(act.command.text, act.board.lent, "lent channel")
    act.record(ev.ChannelLent(channel, ""))
    act.announce(None, text=channel)


def notice(act: CommandContext) -> None:
    """File a notice for the county's regular announcements. `date` is the day that it is about."""
    kind = one_of(act.command.words[0], act.profile.manual.notices, "kind of notice")
    written = act.command.options.get("date")
    try:
        day = date.fromisoformat(written) if written else None
    except ValueError:
        raise Refusal(f"{written} is not a date. Write it as 2026-03-14.") from None
    if day is None and act.profile.manual.notices[kind].days_before is not None:
        raise Refusal(f"A {kind} notice needs its day, as in date=2026-03-14.")
    number = max((each.number for each in act.board.notices), default=0) + 1
    act.record(ev.NoticeFiled(number, kind, act.command.text, day))


def drop_notice(act: CommandContext) -> None:
    """Take a notice off file."""
    numbers = [str(each.number) for each in act.board.notices]
    act.record(ev.NoticeRemoved(int(one_of(act.command.words[0], numbers, "notice"))))
