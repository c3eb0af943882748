"""A position carries on alone, and its work is brought back to a room that has moved on."""

import random
from contextlib import closing, suppress

import pytest

from dispatch_tui.journal.alone import carry_on
from dispatch_tui.journal.merge import merge
from dispatch_tui.journal.verify import verify
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.system.settings import data_folder
from tests.shift import Shift


@pytest.fixture
def center(path, opened):
    shift = Shift(journal=opened(path)).do("call MED 1 A St", "close", "oos E6 pump")
    return shift.do("call TREE 2 B St", "dispatch E1", "enroute E1", "note gate code 4")


@pytest.fixture
def alone(center, tmp_path):
    with closing(carry_on(tmp_path / "alone.db", center.board, center.entries)) as store:
        yield Shift(journal=store)


def rejoin(alone, center):
    merged = merge(alone.desk.journal, center.desk.journal)
    center.desk.catch_up()
    board = center.board
    placed = [(each.party.id, call.id) for call in board.calls.values() for each in call.units]
    assert sorted(placed) == sorted((id, u.call) for id, u in board.units.items() if u.call)
    assert verify(center.desk.journal).faults == []
    assert merge(alone.desk.journal, center.desk.journal).commands == 0
    return merged


@pytest.mark.parametrize("logs", [True, False])
def test_the_same_board_goes_on_through_a_restart_and_an_undo(center, tmp_path, opened, logs):
    carry_on(tmp_path / "a.db", center.board, center.entries * 2 if logs else []).close()
    alone = Shift(journal=opened(tmp_path / "a.db"))
    assert alone.board == center.board
    assert "nothing to undo" in alone.refusal("undo")
    assert alone.do("onscene E1", "undo").board == center.board
    closed = alone.do("close #2").call(2)
    assert (closed.notes, "enroute" in closed.assignments[0].moments) == (("gate code 4",), True)
    assert verify(alone.desk.journal).faults == []


def test_work_that_the_room_did_not_touch_comes_back_as_it_was(center, alone):
    alone.do("onscene E1", "clear E1", "call MED 3 C St", "dispatch A1", "call MED 4 D St", "undo")
    merged = rejoin(alone, center)
    assert (merged.commands, merged.renumbered, merged.conflicts) == (6, {}, [])
    assert (center.board.calls, center.board.units) == (alone.board.calls, alone.board.units)
    assert (center.call(2), center.board.last_number) == (alone.call(2), 4)


def test_a_number_that_the_room_has_used_is_changed_and_noted(center, alone):
    center.do("call MED 9 Room St")
    alone.do("call MED 3 C St", "close #3")
    assert rejoin(alone, center).renumbered == {3: 4}
    assert center.call(4).notes == ("Entered alone as #3, 2026-000003.",)
    alone.do("reopen #3")
    rejoin(alone, center)
    assert [(c.number, c.record[-1]) for c in center.board.calls.values()][1:] == [
        (3, "3"),
        (4, "4"),
    ]


@pytest.mark.parametrize(("room_at", "has_it", "lost_it"), [("0:10", 4, 3), ("0:30", 3, 4)])
def test_a_unit_that_both_sent_is_where_it_was_sent_last(center, alone, room_at, has_it, lost_it):
    center.at(room_at).do("call MED 9 Room St", "dispatch A1")
    alone.at("0:20").do("call MED 3 C St", "dispatch A1", "enroute A1")
    assert f"#{lost_it}: " in rejoin(alone, center).conflicts[0]
    assert (center.units(has_it), center.call(lost_it).state) == (["A1"], "pending")
    assert any("A1" in note for note in center.call(lost_it).notes)


def test_a_call_that_the_room_is_still_working_stays_open(center, alone):
    alone.at("0:10").do("onscene E1", "clear E1")
    center.at("0:20").do("onscene E1")
    rejoin(alone, center)
    assert (center.units(2), center.board.unit("E1").status) == (["E1"], "onscene")


def test_a_call_that_the_room_closed_is_reopened_for_a_unit_sent_later(center, alone):
    center.do("close #2")
    alone.at("0:20").do("special #2 E2")
    rejoin(alone, center)
    assert center.units(2) == ["E2"]


def test_what_the_room_heard_later_of_a_free_unit_stands(center, alone):
    alone.do("call MED 3 C St", "dispatch A1", "onscene A1", "clear A1")
    center.at("0:20").do("oos A1 tyre")
    rejoin(alone, center)
    assert center.board.unit("A1").reason == "tyre"
    assert "onscene" in center.call(3).assignments[0].moments


def test_a_call_whose_opening_the_room_undid_is_not_lost(center, alone):
    center.do(*["undo"] * 4)
    alone.do("note #2 wires too")
    assert rejoin(alone, center).renumbered == {2: 3}
    assert "wires too" in center.call(3).notes


@pytest.mark.parametrize("seed", range(4))
def test_whatever_both_did_no_command_is_lost_and_no_unit_is_on_two_calls(center, alone, seed):
    dice = random.Random(seed)
    for second in range(1, 121):
        shift, unit = dice.choice([center, alone]), dice.choice(["E1", "E2", "E3"])
        call = f"#{dice.randint(1, shift.board.last_number)}"
        verbs = [f"dispatch {call} {unit}", f"divert {call} {unit}", f"onscene {unit}", "undo"] * 2
        verbs += [f"clear {unit}", f"oos {unit}", f"quarters {unit}", f"close {call}"]
        with suppress(Refusal):
            line = dice.choice([*verbs, f"reopen {call}", f"call TREE {second} Elm St"])
            shift.at(f"0:{second}").do(line)
        if second % 60 == 0:
            rejoin(alone, center)
    events = [entry.event for entry in center.entries]
    numbers = [event.number for event in events if isinstance(event, ev.Opened)]
    assert len(numbers) == len(set(numbers))
    assert {e.command for e in alone.entries} <= {e.command for e in center.entries}


def test_restore_merges_into_a_server(room, opened, cli, tmp_path):
    center = Shift(journal=opened(room)).do("call MED 1 A St")
    with closing(carry_on(tmp_path / "alone.db", center.board)) as store:
        Shift(journal=store).do("call MED 3 C St")
    center.do("call MED 2 B St")
    assert "#2 is now #3." in cli(f"restore --merge alone.db --db {room.url}").out
    assert "already has all" in cli(f"restore --merge alone.db --db {room.url}").out
    center.desk.catch_up()
    assert center.call(3).details.address == "3 C St"


def test_only_a_copy_of_that_rooms_board_is_merged(center, alone, opened, tmp_path):
    other = Shift(start="2026-01-01T00:00", journal=opened(tmp_path / "other.db")).desk.journal
    with pytest.raises(UnusableInput, match="did not come from this store"):
        merge(alone.desk.journal, other)
    with pytest.raises(UnusableInput, match="carried on alone"):
        merge(other, center.desk.journal)


def test_doctor_names_work_that_is_not_merged_until_it_is(center, path, cli):
    lone = data_folder() / "alone-20260303-140000.db"
    lone.parent.mkdir(parents=True, exist_ok=True)
    with closing(carry_on(lone, center.board)) as store:
        Shift(journal=store).do("call MED 3 C St")
    assert f'restore --merge "{lone}"' in cli(f"doctor --mute --db {path}").out
    assert cli(f"restore --merge {lone} --db {path}").status == 0
    assert "restore --merge" not in cli(f"doctor --mute --db {path}").out
