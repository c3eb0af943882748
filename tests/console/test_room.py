"""Real positions on one store, with no screen: the room, a lost server, the wall, the printer."""

import asyncio
import sys
from contextlib import closing
from unittest.mock import Mock

import pytest

from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.live.printing import SheetPrinter
from dispatch_tui.live.shifts import RealShift, wall_board
from dispatch_tui.model.announcement import PlayOutcome
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.system.settings import Settings
from tests.journal.conftest import room, server  # noqa: F401


@pytest.fixture
async def sit():
    taken = []

    def sit(db, operator, position=None, profile="allegany"):
        shift = RealShift(Settings(operator=operator), asyncio.get_running_loop(), list, muted=True)
        taken.append(shift.open(profile, db, position))
        return taken[-1]

    yield sit
    for position in taken:
        (position.successor or position).close()


@pytest.fixture
def db(tmp_path):
    return StoreLocation.of(tmp_path / "shift.db")


def disk_full(*_):
    raise UnusableInput("The disk is full.")


def seen(position):
    position.tick()
    return position.changed_view()


async def test_two_consoles_take_two_positions_and_each_speaks_its_own(sit, db):
    one, two = sit(db, "AB"), sit(db, "CD")
    one.submit("call MED 1 Elm Street box=12-01")
    one.submit("dispatch A338")
    views = seen(one), seen(two)
    assert [(view.position, len(view.scripts)) for view in views] == [("1", 1), ("2", 0)]
    assert views[0].board == views[1].board
    with pytest.raises(UnusableInput, match="Position 2 is open in another window"):
        sit(db, "EF", "2")


async def test_the_loser_of_a_unit_is_told_who_took_it(sit, db):
    one, two = sit(db, "AB"), sit(db, "CD")
    two.submit("call MED 2 Oak Lane")
    one.submit("call MED 1 Elm Street")
    one.submit("dispatch A338")
    with pytest.raises(Refusal, match=r"A338 is on #2, 1 Elm Street.*AB"):
        two.submit("dispatch A338")


async def test_a_wall_board_follows_and_changes_nothing(sit, db):
    one = sit(db, "AB")
    with closing(wall_board("generic", db, list)) as wall:
        one.submit("call MED 1 Elm Street")
        assert [call.number for call in seen(wall).pending] == [1]
        with pytest.raises(Refusal, match="only shows"):
            wall.submit("close")
    assert seen(one).board.profile == "allegany"


async def test_a_lost_server_is_a_banner_and_a_position_can_carry_on_alone(sit, room, server):  # noqa: F811
    one, two = sit(room, "AB"), sit(room, "CD")
    one.submit("call MED 1 Elm Street box=12-01")
    with pytest.raises(Refusal, match="no need"):
        one.carry_on_alone()
    seen(one), seen(two)
    server.crash()
    try:
        with pytest.raises(UnusableInput):
            one.submit("dispatch A338")
        lost = seen(one)
        assert lost.trouble
        assert "pending" in [prompt.name for prompt in lost.coming]
        assert seen(two).trouble
        one.carry_on_alone()
        one.successor.submit("dispatch A338")
        assert [call.number for call in seen(one.successor).active] == [1]
    finally:
        server.start()
    async with asyncio.timeout(30):
        while not (view := seen(two)) or view.trouble:
            await asyncio.sleep(0.05)
    assert two.submit("dispatch #1 A338")


async def test_a_rip_and_run_sheet_is_saved_beside_the_store(sit, db):
    one = sit(db, "AB", profile="lycoming")
    box = next(iter(one.desk.profile.roster.boxes.values()))
    for line in ("mode man-stations", f"manned {box.due[0]}", f"call TREE 4 Ash Lane box={box.id}"):
        one.submit(line)
    one.submit("dispatch")
    seen(one)
    one.printer.close()
    (sheet,) = db.path.with_name("shift.db.sheets").iterdir()
    assert "4 Ash Lane" in sheet.read_text("utf-8")


@pytest.mark.parametrize(
    ("program", "trouble"),
    [("import shutil, sys; shutil.copy(sys.argv[1], sys.argv[1] + '.out')", ""), ("1/0", "not")],
)
def test_the_printer_is_given_the_file_and_a_failure_is_a_warning(tmp_path, program, trouble):
    with closing(SheetPrinter(tmp_path, f'"{sys.executable}" -c "{program}"', list)) as printer:
        printer.print("../2026-1; rm", "Tree down")
    assert (tmp_path / "___2026-1__rm.txt.out").exists() == (not trouble)
    assert ("was not printed" in printer.trouble) == bool(trouble)


async def test_a_damaged_snapshot_costs_a_banner_and_no_call(sit, db):
    first = sit(db, "AB")
    first.submit("call MED 1 Elm Street")
    journal = first.desk.journal
    with journal.writing():
        journal.save_snapshot(journal.end()[0], first.desk.board)
        journal.link.run("UPDATE snapshot SET board = '{}'")
    view = seen(sit(db, "CD"))
    assert "snapshot in the store is damaged" in view.warning
    assert view.board.calls == first.desk.board.calls


async def test_calls_left_open_under_another_county_cost_a_banner(sit, db):
    sit(db, "AB").submit("call MED 1 Elm Street")
    other = sit(db, "CD", profile="tioga")
    assert "To go back: /county allegany" in seen(other).warning
    other.load("allegany")
    assert seen(other).warning == ""


async def test_going_on_alone_keeps_the_selection_the_side_and_what_is_unread(sit, db, monkeypatch):
    one = sit(db, "AB")
    for line in ("call MED 1 Elm Street", "call MED 2 Oak Lane", "dispatch A338"):
        one.submit(line)
    one.point_along(1)
    one.show_side("fire")
    one.use_printer("lp")
    before = seen(one)
    monkeypatch.setattr(one.desk.journal, "append", disk_full)
    with pytest.raises(UnusableInput):
        one.submit("note lost")
    one.carry_on_alone()
    view = seen(one.successor)
    assert (view.selected.number, view.side, view.scripts) == (1, "fire", before.scripts)
    assert one.successor.printer.command == "lp"


async def test_a_script_that_fails_while_the_store_is_lost_is_not_on_the_air(db, monkeypatch):
    speaker = Mock()
    monkeypatch.setattr("dispatch_tui.live.announcements.Speaker", speaker)
    shift = RealShift(Settings(), asyncio.get_running_loop(), list, muted=False)
    with closing(shift.open("allegany", db, None)) as one:
        one.submit("call MED 1 Elm Street")
        one.submit("dispatch A338")
        (script,) = seen(one).scripts
        with monkeypatch.context() as patch:
            patch.setattr(one.desk.journal, "append", disk_full)
            report = speaker.call_args.args[0]
            report(script.announcement.id, PlayOutcome.FAILED, "No device.")
            assert [each.unplayed for each in seen(one).scripts] == [True]
        assert seen(one).board.unplayed
