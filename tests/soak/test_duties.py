"""Duties follow the facts, over random shifts in every bundled county."""

import random
from contextlib import suppress
from datetime import timedelta

import pytest

from dispatch_tui.counties.folders import bundled_names
from dispatch_tui.desk import Desk
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.status import ReleaseReason
from tests.shift import Shift
from tests.soak.effort import effort
from tests.soak.traffic import random_line

every_county = pytest.mark.parametrize("county", bundled_names())
RAISES = [("ALARM", "HOUSE"), ("MED", "CPR"), ("MVC", "PIN"), ("TREE", "HOUSE"), ("MED", "PIN")]
NEWS = ["unsafe=yes", 'detail="one person is trapped"', 'detail="flames showing"', "level=echo"]
STATUSES = ["ack", "enroute", "enroute", "onscene", "onscene", "transport", *["clear"] * 4, "oos"]
ENDED_BY_HAND = ("close", "recall", "merge", "mayday", "dispatch")
"""`dispatch` closes a call that goes to its station on paper."""


def likely_line(chance, desk):
    """Lines about the calls that are open and the units on them, where the rules meet."""
    roster, calls = desk.profile.roster, list(desk.board.calls.values())
    if chance.random() < 0.25:
        return random_line(chance, desk)
    kind, box = chance.choice(chance.choice(RAISES)), chance.choice(list(roster.boxes.values())).id
    if not calls or (len(calls) < 4 and chance.random() < 0.15):
        return f'call {kind} "{chance.randrange(1, 30)} Quarry Road" box={box}'
    call, other, stranger = chance.choice(calls), chance.choice(calls), chance.choice(roster.units)
    own = chance.choice([each.party for each in call.assigned] or [stranger]).id
    n, channel = f"#{call.number}", chance.choice(list(desk.profile.manual.channels))
    change = chance.choice([*NEWS, f"type={kind}", f"box={box}", 'address="7 Mill Lane"'])
    return chance.choice(
        [
            *(f"{status} {own}" for status in STATUSES),
            *(f"dispatch {n}", f"dispatch {n}", f"prealert {n}", f"onscene {n} {stranger.id}"),
            *(f"update {n} {change}", f"update {n} {change}", f'channel {n} "{channel}"'),
            *(f"divert #{other.number} {own}", f"merge {n} #{other.number}", f"recall {n} {own}"),
            *(f"accept {own}", f"waiting {own}", f"swap {own} {stranger.id}", f"command {n} {own}"),
            *(f"queue #{other.number} {own}", f"mayday {own}", f"mayday {n} clear", "undo"),
        ]
    )


def random_shift(county, seed):
    """Yields the shift after each line that was carried out, with that line."""
    chance, shift = random.Random(seed), Shift(county)
    for _ in range(120):
        shift._advance(shift.clock.now + timedelta(seconds=chance.choice([0, 5, 20, 60, 300])))
        line = likely_line(chance, shift.desk)
        if chance.random() < 0.15:
            line = chance.choice(offered_actions(shift) or [line])
        with suppress(Refusal):
            shift.do(line)
            yield shift, line


def offered_actions(shift):
    desk, now = shift.desk, shift.clock.now
    prompts = desk.agenda.standing(desk.board, now)
    return list(
        filter(None, (each.worded(desk.profile, desk.board, now).action for each in prompts))
    )


@every_county
def test_no_offered_action_is_refused(county):
    refused, tried = {}, 0
    for seed in range(effort(2, 40)):
        for shift, _ in random_shift(county, seed):
            for action in offered_actions(shift):
                tried += 1
                try:
                    shift.desk.preview(action)
                except Refusal as refusal:
                    refused.setdefault((action.split()[0], seed), f"{action}: {refusal}")
    assert tried > 100
    assert list(refused.values()) == []


@every_county
def test_no_call_leaves_the_board_with_its_need_unmet(county):
    closed = 0
    for seed in range(effort(8, 60)):
        for shift, line in random_shift(county, seed):
            for id in (e.event.call for e in shift.last if isinstance(e.event, ev.Closed)):
                call = shift.desk.call(id)
                assert not call.open_maydays, (seed, line)
                if line.split()[0] not in ENDED_BY_HAND:
                    closed += 1
                    assert "arrived" in call.moments, (seed, line)
                    assert not is_abandoned(call, shift.last), (seed, line)
    assert closed


def is_abandoned(call, entries):
    """All that had arrived when it closed were taken away, and their work was not done."""
    released = (e.event for e in entries if isinstance(e.event, ev.Released))
    last = [call.assignment(event.party) for event in released if event.call == call.id]
    arrived = [each for each in last if "arrived" in each.moments]
    taken = (ReleaseReason.DIVERTED, ReleaseReason.OUT_OF_SERVICE)
    is_done = "under-control" in call.moments or any(
        "athospital" in each.moments for each in call.assignments
    )
    return bool(arrived) and all(each.released in taken for each in arrived) and not is_done


def duties(shift):
    """What stands and what is coming for #1, as a dispatcher sees it, and the call's channels."""
    desk, now, call = shift.desk, shift.clock.now, shift.call(1)
    standing = (each for each in desk.agenda.standing(desk.board, now) if each.call == call.id)
    coming = (each for each in desk.agenda.coming(desk.board, now) if each.call == call.id)
    return (
        sorted((each.name, each.worded(desk.profile, desk.board, now).action) for each in standing),
        sorted((each.name, each.at, each.subjects) for each in coming),
        call.channels,
    )


@every_county
def test_the_same_facts_give_the_same_duties_however_they_came(county):
    for seed in range(effort(12, 150)):
        chance = random.Random(seed)
        box = chance.choice(list(Shift(county).desk.profile.roster.boxes.values())).id
        (first, raised), news = chance.choice(RAISES), chance.choice(NEWS)
        place, update = f'"12 Quarry Road" box={box}', f"update #1 type={raised} {news}"
        whole, opening = f"call {raised} {place} {news}", f"call {first} {place}"
        ways = [[update], [whole, "merge #2 #1"], ["update #1 type=MCI apt=4", "undo", update]]

        told_first = [Shift(county).do(opening, *way) for way in ways] + [Shift(county).do(whole)]
        told_later = [Shift(county).do(opening, "dispatch #1").at("1:00").do(*way) for way in ways]
        for shift in told_first:
            shift.do("dispatch #1")
        for shifts in (told_first, told_later):
            desk = shifts[0].desk
            expected = duties(shifts[0].at("2:00"))
            shifts[0].desk = Desk(desk.journal, desk.profile, desk.clock, "TEST", "1")
            assert [duties(each.at("2:00")) for each in shifts] == [expected] * len(shifts), seed
