"""The keys that act on prompts, and the rule that they never act on a row that moved."""

import pytest

from screens import prompts
from tests.console.seat import seated
from tests.shift import Shift


@pytest.fixture
def shift():
    return Shift("generic").do("call TREE 1 Ash Lane box=1-1").at("1:00")


@pytest.fixture
def unhurried(monkeypatch):
    monkeypatch.setattr(prompts, "SETTLE_SECONDS", 0)


def arrives(line):
    return lambda shift: shift.do(line).at("2:00")


async def test_one_key_does_what_the_prompt_offers(shift):
    async with seated(shift) as seat:
        assert "F5 dispatch #1 " in seat.text
        await seat.type("<f5>")
        assert shift.call().state == "active"
        assert "Nothing is due." in await seat.type("<f5>")


async def test_a_like_prompt_that_arrives_does_not_take_the_selection(shift):
    async with seated(shift) as seat:
        await seat.do(arrives("call TREE 2 Oak Lane box=1-1"))
        await seat.type("<f5>")
        assert (shift.call(1).state, shift.call(2).state) == ("active", "pending")


async def test_a_graver_one_takes_it_but_not_the_key_already_on_its_way(shift, monkeypatch):
    monkeypatch.setattr(prompts, "SETTLE_SECONDS", 1000)
    async with seated(shift) as seat:
        await seat.do(arrives("call CPR 2 Oak Lane box=1-1"))
        assert "only just moved" in await seat.type("<f5>")
        assert (shift.call(1).state, shift.call(2).state) == ("pending", "pending")
        monkeypatch.setattr(prompts, "SETTLE_SECONDS", 0)
        await seat.type("<f5>")
        assert (shift.call(1).state, shift.call(2).state) == ("pending", "active")


async def test_one_that_was_picked_keeps_it(shift, unhurried):
    async with seated(shift) as seat:
        await seat.type("<f8>")
        await seat.do(arrives("call CPR 2 Oak Lane box=1-1"))
        await seat.type("<f5>")
        assert (shift.call(1).state, shift.call(2).state) == ("active", "pending")


async def test_a_snooze_comes_back_and_done_answers(shift, unhurried):
    async with seated(shift) as seat:
        assert "snoozed" in await seat.type("<f7>")
        assert "snoozed" not in await seat.do(lambda shift: shift.at("2:00"))
        await seat.type("<f6>")
        assert "pending" not in shift.standing


async def test_a_crowd_of_like_prompts_shares_a_row_below_the_gravest(shift):
    shift.do(
        *(f"call TREE {n} Oak Lane box=1-1" for n in range(2, 31)), "call CPR 9 Elm Street box=1-1"
    ).at("2:00")
    async with seated(shift) as seat:
        due = seat.text.split("Pending calls")[0]
        assert due.index("#31 CPR") < due.index("Call waiting ×30")
