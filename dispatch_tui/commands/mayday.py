"""Declaring a mayday, saying who and where, and ending it. Declaring is never refused."""

from contextlib import suppress

from dispatch_tui.commands.calls import open_new
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import call_of, named_call, party_named, which_call
from dispatch_tui.commands.staffing import (
    carry_mayday,
    close_call,
    declare_mayday,
    put_on_scene,
)
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal, did_you_mean
from dispatch_tui.model.mayday import Mayday, MaydayEnding
from dispatch_tui.model.roster import Party
from dispatch_tui.model.text import listed
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.order import priority
from dispatch_tui.rules.services import is_crew

MAYDAY_TYPE = "MAYDAY"
Found = tuple[Call, Mayday]


def mayday(act: CommandContext) -> None:
    """Declare a mayday, or say whose it is. `clear` ends it, and `withdraw` takes back a slip."""
    if act.command.flags:
        _end(act)
        return
    units, said = _units_and_words(act)
    named, doubts = None, []
    try:
        named = named_call(act)
    except Refusal as refusal:
        doubts.append(str(refusal))
    if said and act.command.words and not units:
        doubts.append(_not_a_unit(act, act.command.words[0]))
    calls = [_of_unit(act, unit, named) for unit in units] or [_of_nobody(act, named)]
    act.select(call := calls[-1])
    if said:
        act.record(ev.Noted(f"Mayday: {said}", call=call.id))
    for doubt in filter(None, doubts):
        act.record(ev.Cautioned(f"The mayday is on #{call.number}. {doubt}", call=call.id))


def _units_and_words(act: CommandContext) -> tuple[list[Party], str]:
    """The units named first, and whatever was typed after them."""
    typed = " ".join((*act.command.words, act.command.text)).replace(",", " ").split()
    words = [word for word in typed if word.lower() != act.command.verb]
    units: list[Party] = []
    with suppress(Refusal):
        while words:
            units.append(party_named(act, words[0], "unit"))
            del words[0]
    return list(dict.fromkeys(units)), " ".join(words)


def _not_a_unit(act: CommandContext, word: str) -> str:
    near = did_you_mean(word, (unit.id for unit in act.profile.roster.units))
    return f"{word} is not a unit.{near} To say whose it is: mayday UNIT"


def _of_nobody(act: CommandContext, named: Call | None) -> Call:
    unnamed = [(call, each) for call, each in act.board.maydays if each.unit is None]
    if named is None:
        if unnamed:
            return unnamed[-1][0]
        call = _likeliest(act) or _opened(act)
        declare_mayday(act, call, None, guessed=True)
        return call
    if here := next((each for call, each in unnamed if call.id == named.id), None):
        if here.guessed:
            act.record(ev.MaydayNamed(here.number, None, call=named.id))
    elif loose := next((pair for pair in unnamed if _is_loose(*pair)), None):
        _move(act, *loose, named, None)
    else:
        declare_mayday(act, named, None)
    return named


def _of_unit(act: CommandContext, unit: Party, named: Call | None) -> Call:
    standing = act.board.maydays
    if own := next((call for call, each in standing if each.unit == unit), None):
        return own
    call = act.board.call_of(unit.id) or named or _paged_for(act, unit)
    unnamed = [(on, each) for on, each in standing if each.unit is None]
    here = [pair for pair in unnamed if call is None or pair[0].id == call.id]
    if found := next(iter(here or [pair for pair in unnamed if _is_loose(*pair)]), None):
        return _name(act, *found, unit, call)
    call = call or _opened(act)
    put_on_scene(act, call, unit)
    declare_mayday(act, call, unit)
    return call


def _paged_for(act: CommandContext, unit: Party) -> Call | None:
    with suppress(Refusal):
        return None if act.command.numbers else call_of(act, unit)
    return None


def _is_loose(call: Call, mayday: Mayday) -> bool:
    """Whether it may yet turn out to be on another call.

    Once someone has worked it where it is, a mayday from elsewhere is a second one: a spare
    mayday can be withdrawn, and one that was swallowed would be lost.
    """
    is_worked = mayday.lunar or call.broadcast_of(mayday)
    return _is_shell(call) or (mayday.guessed and not is_worked)


def _is_shell(call: Call) -> bool:
    """It was opened only to hold a mayday, and nobody has been sent to it."""
    return call.details.type == MAYDAY_TYPE and "alerted" not in call.moments


def _name(
    act: CommandContext, on: Call, mayday: Mayday, unit: Party, its_call: Call | None
) -> Call:
    call = its_call or on
    put_on_scene(act, call, unit)
    if call.id == on.id:
        act.record(ev.MaydayNamed(mayday.number, unit, call=on.id))
    else:
        _move(act, on, mayday, call, unit)
    return call


def _likeliest(act: CommandContext) -> Call | None:
    """Of the calls with a crew on scene, or else with anyone out: the selected, or the gravest."""

    def gravity(call: Call) -> tuple[bool, bool, bool, int, int]:
        on_scene = [each for each in call.units if each.on_scene]
        has_crew, is_selected = any(is_crew(a.party) for a in on_scene), call.id == act.selected
        return (
            not has_crew,
            not on_scene,
            not is_selected,
            priority(act.profile, call),
            -len(on_scene),
        )

    working = [call for call in act.board.calls.values() if call.assigned]
    return min(working, key=gravity, default=None)


def _opened(act: CommandContext) -> Call:
    return open_new(act, {"type": MAYDAY_TYPE, "address": NOWHERE})


def _move(act: CommandContext, old: Call, mayday: Mayday, new: Call, unit: Party | None) -> None:
    carry_mayday(act, old, mayday, new, unit)
    _tidy(act, old, f"mayday moved to #{new.number}")


def _tidy(act: CommandContext, call: Call, disposition: str) -> None:
    call = act.fresh(call)
    if _is_shell(call) and not call.open_maydays:
        close_call(act, call, disposition)


def _end(act: CommandContext) -> None:
    if len(act.command.flags) > 1:
        raise Refusal("A mayday is either cleared or withdrawn. Use one of the two words.")
    word, reason = "".join(act.command.words), act.command.text
    is_slip = "withdraw" in act.command.flags
    if word and not act.profile.roster.party(word) and not any(map(str.isdigit, word)):
        word, reason = "", f"{word} {reason}".strip()
    call, ended = _meant(act, word)
    ending = MaydayEnding.WITHDRAWN if is_slip else MaydayEnding.CLEARED
    act.record(ev.MaydayEnded(ended.number, ending, reason, call=call.id))
    act.concern(call, [ended.unit] if ended.unit else [], name=ending.value)
    if is_slip and call.broadcast_of(ended):
        act.mark(call, "mayday-cleared", "it was broadcast, so the all clear is owed")
    elif is_slip:
        _tidy(act, call, "mayday withdrawn")


def _meant(act: CommandContext, word: str, among: list[Found] | None = None) -> Found:
    """The one open mayday that the call's number and this word leave."""
    named = named_call(act)
    found = [p for p in among or act.board.maydays if named is None or p[0].id == named.id]
    if not found:
        raise Refusal("No mayday is open" + (f" on #{named.number}." if named else "."))
    if word:
        names = listed(each.handle for _, each in found)
        found = [p for p in found if word.casefold() in (p[1].who.casefold(), p[1].subject)]
        if not found:
            raise Refusal(f"No open mayday is {word.upper()}'s. There is: {names}.")
    if len(found) == 1:
        return found[0]
    verb = " ".join((act.command.verb, *act.command.flags))
    choices = (f"{verb} #{call.number} {each.handle}" for call, each in found)
    raise Refusal(f"{len(found)} maydays are open. Say which: {listed(choices, 'or')}")


def lunar(act: CommandContext) -> None:
    """Log a LUNAR report, by the county's words or their initials. It is never announced."""
    prompts = act.profile.manual.lunar
    answers = {_lunar_key(prompts, key): text for key, text in act.command.options.items() if text}
    word, text = "".join(act.command.words), act.command.text
    known = {name.casefold() for _, m in act.board.maydays for name in (m.who, m.subject)}
    if word and word.casefold() not in known:
        if act.profile.roster.party(word):
            answers, word = {"unit": word, **answers}, ""
        else:
            word, text = "", f"{word} {text}".strip()
    unit = act.profile.roster.party(answers.get("unit", ""))
    unit = unit if unit and unit.is_unit else None
    call, told = _reporting(act, word, unit)
    if unit and told.unit is None and any(each.unit == unit for _, each in act.board.maydays):
        slip = f"mayday #{call.number} withdraw {told.handle}"
        raise Refusal(f"{unit.id} has a mayday already. If this is the same one: {slip}")
    if text:
        keys = [prompt.split()[0] for prompt in prompts]
        given = {*told.lunar, *answers, *(["unit"] if told.unit else [])}
        if not (left := [key for key in keys if key not in given]):
            raise Refusal(f"Every part is given. To change one: lunar {''.join(keys[:1])}=")
        answers[left[0]] = text
    if not answers:
        raise Refusal(f"lunar needs an answer, as in: lunar {prompts[0].split()[0]}=…")
    act.record(ev.LunarGiven(told.number, answers, call=call.id))
    if name := answers.get("name"):
        act.record(ev.KeptOffAir(name))
    if call.details.address == NOWHERE and (place := answers.get("location")):
        act.record(ev.Updated({"address": place}, call=call.id))
    if unit and told.unit is None:
        (told,) = (each for each in act.fresh(call).maydays if each.number == told.number)
        call = _name(act, call, told, unit, act.board.call_of(unit.id))
    act.select(call)


def _reporting(act: CommandContext, word: str, unit: Party | None) -> Found:
    standing = act.board.maydays
    if word or act.command.numbers:
        own = any(each.unit == unit for _, each in standing)
        return _meant(act, word or (unit.id if unit and own else ""))
    if unit:
        own_or_unnamed = [p for p in standing if p[1].unit == unit] or [
            p for p in standing if p[1].unit is None
        ]
        if standing and not own_or_unnamed:
            raise Refusal(f"{unit.id} has no mayday. To declare one: mayday {unit.id}")
        return _meant(act, "", own_or_unnamed)
    selected = [pair for pair in standing if pair[0].id == act.selected]
    if not selected and len(calls := {call.id: call for call, _ in standing}) > 1:
        raise which_call(act, list(calls.values()))
    return _meant(act, "", selected)


def _lunar_key(prompts: tuple[str, ...], typed: str) -> str:
    """Each part goes by its first word, and answers to any of its words or to its initial."""
    for prompt in prompts:
        if typed in (*prompt.split(), prompt[0]):
            return prompt.split()[0]
    keys = listed(f"{prompt.split()[0]}=" for prompt in prompts)
    raise Refusal(f"This county's LUNAR has no {typed}=. It has {keys}.")
