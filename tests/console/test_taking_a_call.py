import pytest

from screens import prompts
from tests.console.seat import seated
from tests.shift import Shift


@pytest.fixture
def shift(town, monkeypatch):
    monkeypatch.setattr(prompts, "SETTLE_SECONDS", 0)
    return Shift(town)


async def test_the_preview_has_the_nature_place_box_and_units(shift):
    async with seated(shift) as seat:
        await seat.type("call chest pain 12 comm ave")
        shown = "#1 MED chest pain  12 Commonwealth Avenue, Ashby  box 01 → A1"
        assert shown in await seat.settle()


async def test_tab_completes_a_nature_and_a_street_and_goes_through_the_choices(shift):
    async with seated(shift) as seat:
        await seat.type("call chest pa", "<tab>")
        assert seat.line.strip() == "call chest pain"
        await seat.type("<ctrl+u>", "call fall 9 val", "<tab>")
        assert seat.line == "call fall 9 Valley Road "
        await seat.type("<ctrl+u>", "call fall 20 main st", "<tab>", "<tab>", "\n")
        assert shift.call().details.box == "03"


async def test_a_digit_takes_a_choice_and_traffic_does_not_wait_for_one(shift):
    async with seated(shift) as seat:
        assert "F5 choose" in await seat.type("call fall 20 Main St\n")
        assert "2  20 Main Street, City of Brook, box 03" in await seat.type("<f5>")
        await seat.type("oos e2\n", "<f5>", "2")
        assert (shift.board.unit("E2").status, shift.call().details.box) == ("oos", "03")


async def test_the_form_previews_completes_and_chooses(shift):
    async with seated(shift) as seat:
        await seat.type("<f2>", "9 val", "<tab>", "<tab>", "chest pain")
        assert "9 Valley Road, City of Brook  box 03 → A3" in await seat.settle()
        await seat.type("\n", "<f2>", "20 Main St", "<right>", "<right>", "<tab>", "fall\n")
        assert shift.call(2).details.town == "City of Brook"


async def test_the_dispatch_key_asks_first_on_a_duplicate(shift):
    async with seated(shift) as seat:
        screen = await seat.type("call HOUSE 60 Main St\ncall HOUSE 62 Main St\n", "<f3>")
        assert "#1 is open nearby, at 60 Main St. F3 again sends" in screen
        assert shift.call(2).state == "pending"
        await seat.type("<f3>")
        assert shift.call(2).state == "active"


async def test_why_explains_the_recommendation(shift):
    async with seated(shift) as seat:
        assert "a reserve" in await seat.type("call ALARM 60 Main St\n/why\n")
