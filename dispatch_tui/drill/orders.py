"""What an instructor can throw into a drill that is running."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import timedelta

from dispatch_tui.commands.lookup import one_of
from dispatch_tui.commands.parse import parse
from dispatch_tui.drill.incidents import boxes_for
from dispatch_tui.drill.run import DrillRun
from dispatch_tui.drill.scenario import CallStory
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import LEVELS
from dispatch_tui.model.errors import Refusal, did_you_mean
from dispatch_tui.model.roster import Party
from dispatch_tui.profile.profile import Profile

USAGE = 'An instructor has: pause, call TYPE ["ADDRESS"] [box=] [level=], fail UNIT, mayday UNIT.'

_MAYDAY_SECONDS = 240
_MORE_TIME = timedelta(minutes=20)


@dataclass(frozen=True, slots=True)
class InstructorOrder:
    verb: str
    party: Party | None = None
    story: CallStory | None = None
    address: str = ""


def read_order(line: str, profile: Profile, board: Board) -> InstructorOrder:
    """The instructor's console refuses with this what the drill could not carry out."""
    verb, *words = line.split() or [""]
    verb = verb.lower()
    if verb == "call" and words:
        return _call(line if words[1:] else f'{line} "-"', profile)
    if verb not in ("fail", "mayday") or len(words) != 1:
        raise Refusal(USAGE)
    if (party := profile.roster.party(words[0])) is None:
        known = (each.id for each in profile.roster.parties.values())
        raise Refusal(f"No unit {words[0].upper()}.{did_you_mean(words[0], known)}")
    call = board.call_of(party.id)
    if verb == "mayday" and not (call and any(a.on_scene and a.party == party for a in call.units)):
        raise Refusal(f"{party.id} is not on a scene. Name a unit that is.")
    return InstructorOrder(verb, party)


def _call(line: str, profile: Profile) -> InstructorOrder:
    words = line.split()
    if "=" in words[2]:
        line = " ".join([*words[:2], '"-"', *words[2:]])
    command = parse(line, profile)[1]
    if set(command.options) - {"box", "level"}:
        raise Refusal(USAGE)
    box, level = command.options.get("box"), command.options.get("level")
    story = CallStory.model_construct(
        at=timedelta(0),
        type=(one_of(command.words[0], profile.manual.types, "call type"),),
        box=one_of(box, (each.id for each in profile.roster.boxes.values()), "box") if box else "",
        level=one_of(level, LEVELS, "level") if level else "",
    )
    if not boxes_for(profile, story.type[0], story.level):
        raise Refusal(f"{profile.manual.name} has nobody to send to a {story.type[0]}.")
    return InstructorOrder("call", story=story, address=command.text.strip("-"))


def throw_in(run: DrillRun, line: str) -> None:
    """One that the trainee's work has made impossible since it was given is passed over."""
    with suppress(Refusal):
        _carry_out(run, read_order(line, run.desk.profile, run.desk.board))


def _carry_out(run: DrillRun, order: InstructorOrder) -> None:
    world, now = run.world, run.clock.now
    run.limit = max(run.limit, now + _MORE_TIME)
    trips = [trip for trip in world.crews.live() if order.party in (trip.unit, trip.paged)]
    if order.story:
        name = f"thrown in {world.casting.count}"
        world.expect(world.casting.ring(name, order.story, now, order.address))
    elif order.verb == "mayday":
        for trip in trips[:1]:
            world.happenings.mayday_now(trip, _MAYDAY_SECONDS)
    elif order.party and not trips:
        world.crews.doomed.add(order.party.id)
    else:
        for trip in trips:
            trip.is_over = True
            if trip.is_rolling:
                world.happenings.report(trip.unit, "oos")
