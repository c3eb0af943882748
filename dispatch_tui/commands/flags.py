"""Commands for the premise notes that a dispatcher gives, which run out."""

from datetime import timedelta

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.understanding import show_what_is_known
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal, did_you_mean

_USUAL_DAYS, _MOST_DAYS = 30, 3660


def flag(act: CommandContext) -> None:
    """Give a building a premise note that runs out. It is shown, and never announced."""
    days = act.command.options.get("days", str(_USUAL_DAYS))
    if not (days.isdecimal() and len(days) < 5 and 0 < int(days) <= _MOST_DAYS):
        raise Refusal(f"days is a number from 1 to {_MOST_DAYS}, not “{days}”.")
    if not any(map(str.isalpha, act.command.words[0])):
        raise Refusal('Put the address in quotes, as in: flag "9 Ash Street" "Dog in the yard"')
    address, town = _building(act, act.command.words[0])
    act.record(ev.Flagged(address, town, act.command.text, act.at + timedelta(days=int(days))))
    for call in list(act.board.calls.values()):
        if act.board.flags[-1].is_at(call.plain_address, call.details.town):
            show_what_is_known(act, call)


def unflag(act: CommandContext) -> None:
    """Lift a building's flags before they run out."""
    address, town = _building(act, act.command.text)
    if not any(each.until > act.at and each.is_at(address, town) for each in act.board.flags):
        near = did_you_mean(address, (each.address for each in act.board.flags))
        raise Refusal(f"{address} has no flag.{near}")
    act.record(ev.Flagged(address, town, "", act.at))


def _building(act: CommandContext, typed: str) -> tuple[str, str]:
    """Its address and town, in the street file's spelling where that is sure."""
    locator = act.profile.locator
    address, town = locator.split_town(typed)
    town = act.command.options.get("town", town)
    named = locator.towns.named(town)
    if town and not named and locator.towns.near(town):
        raise Refusal(f"No town {town}.{did_you_mean(town, locator.towns.all)}")
    match = locator.find(address, town)
    if match.choices:
        text = f"{address} {match.doubt}, so a call may miss this flag."
        act.record(ev.Cautioned(f"{text} The nearest is {match.choices[0].label}."))
    if match.found:
        return match.found.address, match.found.town or town
    return address, named[0] if len(named) == 1 else town
