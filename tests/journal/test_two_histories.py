"""A position and its room each work on, and the merge loses nothing in silence."""

import random
from contextlib import closing, suppress

import pytest

from dispatch_tui.journal import codec
from dispatch_tui.journal.alone import carry_on
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.journal.merge import merge
from dispatch_tui.journal.merge_policy import POLICIES
from dispatch_tui.journal.store import Store
from dispatch_tui.journal.verify import verify
from dispatch_tui.model.errors import Refusal
from tests.shift import Shift
from tests.soak.effort import effort
from tests.soak.test_duties import likely_line

OPENING = (
    *("outage", "call HOUSE 5 Kiln Road box=16-01", "dispatch E16 E15 T16", "onscene E16 E15"),
    *("call MED 8 Weir Lane box=12-01", "dispatch A338", "enroute A338"),
    "call WIRES 2 Ford Street box=12-01",
)


class Split:
    def __init__(self, folder, logs=True):
        self.room = Shift("allegany", journal=Store(folder / "room.db")).do(*OPENING)
        store = carry_on(folder / "alone.db", self.room.board, self.room.entries if logs else ())
        self.alone = Shift("allegany", journal=store)

    def close(self):
        self.room.desk.journal.close()
        self.alone.desk.journal.close()

    def rejoin(self):
        """Returns all that the merge printed."""
        journals = self.alone.desk.journal, self.room.desk.journal
        self.room._advance(max(self.room.clock.now, self.alone.clock.now))
        journals[1].now = self.room.clock
        report = merge(*journals, shared={"EMS 1", "EMS 2", "EMS 3"})
        end = journals[1].end()
        assert (merge(*journals).commands, journals[1].end()) == (0, end)
        self.room.desk.catch_up()
        self.room.desk.tick()
        assert verify(journals[1]).faults == []
        return "\n".join([*report.conflicts, *report.ended])


@pytest.fixture
def split(tmp_path):
    with closing(Split(tmp_path)) as both:
        yield both


def maydays(shift):
    return sorted(mayday.who for _, mayday in shift.board.maydays)


def test_every_kind_of_event_has_a_policy():
    assert set(POLICIES) == set(codec.KINDS.values())


def test_each_sides_mayday_is_its_own(split):
    split.room.at("2:00").do("mayday E15")
    split.alone.at("2:00").do("mayday E16", "lunar location=attic").at("3:00").do("mayday clear")
    split.rejoin()
    assert maydays(split.room) == ["E15"]
    assert [each.lunar for each in split.room.call().maydays] == [{}, {"location": "attic"}]


def test_a_mayday_that_both_heard_is_one(split):
    split.room.at("2:00").do("mayday E15")
    split.alone.at("2:05").do("mayday E15").at("3:00").do("mayday clear")
    assert "The mayday of E15 was ended by the position" in split.rejoin()
    assert maydays(split.room) == []


def test_a_clearing_does_not_end_a_later_mayday_of_that_unit(split):
    split.alone.at("2:00").do("mayday E15").at("3:00").do("mayday clear")
    split.room.at("4:00").do("mayday E15")
    split.rejoin()
    assert maydays(split.room) == ["E15"]


def test_a_mayday_reopens_a_call_that_the_room_closed(split):
    split.alone.at("2:00").do("mayday A338")
    split.room.at("3:00").do("close #2 canceled")
    assert "#2: The room had closed it" in split.rejoin()
    assert maydays(split.room) == ["A338"]


@pytest.mark.parametrize("hearing", ["room", "alone"])
def test_a_unit_that_either_side_heard_has_not_failed(split, hearing):
    getattr(split, hearing).at("2:00").do("enroute T16")
    split.room.at("31:00")
    split.alone.at("31:00")
    assert "T16" in split.rejoin()
    assert split.room.call().recorded_as("failed-response") == []
    assert split.room.board.unit("T16").status == "enroute"


@pytest.mark.parametrize(("closing", "told"), [("room", "alone"), ("alone", "room")])
def test_news_outlives_a_close_that_did_not_know_of_it(split, closing, told):
    getattr(split, told).at("2:00").do("update #3 type=HOUSE")
    getattr(split, closing).at("3:00").do("close #3 referred")
    split.rejoin()
    assert (split.room.call(3).state, split.room.call(3).details.type) == ("pending", "HOUSE")
    assert "disagreement" in split.room.standing


@pytest.mark.parametrize(
    ("room_at", "stands"), [("2:00", "80 Weir Lane"), ("4:00", "18 Weir Lane")]
)
def test_the_later_address_stands_and_both_are_named(split, room_at, stands):
    split.room.at(room_at).do("update #2 address=18 Weir Lane")
    split.alone.at("3:00").do("update #2 address=80 Weir Lane unsafe=yes")
    said = split.rejoin()
    assert "“80 Weir Lane” alone and “18 Weir Lane” in the room" in said
    assert (split.room.call(2).details.address, split.room.call(2).details.unsafe) == (
        stands,
        "yes",
    )
    assert stands in split.room.prompt("disagreement").text


def test_news_follows_a_call_that_the_room_merged(split):
    split.room.at("2:00").do("merge #3 #2")
    split.alone.at("3:00").do("note #3 a dog is loose", "update #3 unsafe=yes address=4 Ford St")
    split.rejoin()
    kept = split.room.call(2)
    assert "a dog is loose" in kept.notes
    assert (kept.details.address, kept.details.unsafe) == ("8 Weir Lane", "yes")


def test_an_older_return_to_normal_does_not_lift_a_later_mode(split):
    split.alone.at("2:00").do("mode ecm", "mode normal")
    split.room.at("3:00").do("mode ecm")
    split.rejoin()
    assert split.room.board.mode == "ecm"


def test_two_fires_on_one_channel_are_put_before_the_dispatcher(split):
    split.room.at("2:00").do("call HOUSE 1 East Road box=03-01", "dispatch")
    split.alone.at("2:00").do("call HOUSE 9 West Road box=20-01", "dispatch")
    split.rejoin()
    assert "#4 and #5 were both put on Alpha 7-1" in split.room.prompt("disagreement").text


def test_a_call_taken_alone_belongs_to_an_outage_that_the_room_has_ended(split):
    split.room.at("2:00").do("outage end")
    split.alone.at("3:00").do("call CPR 3 Holly Way box=03-01")
    split.rejoin()
    assert [call.number for call in split.room.desk.outage_calls()] == [1, 2, 3, 4]


@pytest.mark.parametrize("logs", [True, False])
def test_a_room_put_back_to_a_backup_gets_the_open_calls_again(tmp_path, logs):
    room = Shift("allegany").do(*OPENING[:4])
    backup = MemoryJournal()
    with backup.writing():
        backup.append(room.entries)
    room.do(*OPENING[4:], "mayday A338")
    with closing(carry_on(tmp_path / "a.db", room.board, room.entries if logs else ())) as alone:
        merge(alone, backup)
        assert merge(alone, backup).commands == 0
    again = Shift("allegany", journal=backup)
    assert [call.label for call in again.board.calls.values()] == [
        call.label for call in room.board.calls.values()
    ]
    assert (again.board.unit("A338").status, maydays(again)) == ("enroute", ["A338"])


@pytest.mark.parametrize("seed", range(effort(12, 150)))
def test_whatever_both_did_nothing_is_lost_in_silence(tmp_path, seed):
    chance = random.Random(seed)
    with closing(Split(tmp_path, logs=seed % 3 > 0)) as split:
        room, alone = split.room, split.alone
        for step in range(1, 61):
            shift = chance.choice([room, alone]).at(f"0:{step * 35}")
            with suppress(Refusal):
                shift.do(likely_line(chance, shift.desk))
        before = room.at("36:00").board, alone.at("36:00").board
        said, board = split.rejoin(), room.board

        placed = [(each.party.id, call.id) for call in board.calls.values() for each in call.units]
        assert sorted(placed) == sorted((id, u.call) for id, u in board.units.items() if u.call)
        ended = {m.declared for side in before for m in ended_maydays(room, alone, side)}
        notes = "\n".join(note for call in room.desk.archive.calls() for note in call.notes)
        for side in before:
            for call in side.calls.values():
                assert call.id in board.calls or f"#{room.desk.call(call.id).number}: " in said
                assert [note for note in call.notes if note not in notes] == []
                for mayday in call.open_maydays:
                    is_open = any(
                        each.declared == mayday.declared or each.who == mayday.who
                        for _, each in board.maydays
                    )
                    assert is_open or (ended and f"The mayday of {mayday.who} was ended" in said)


def ended_maydays(room, alone, side):
    """Those that the other side ended, by its own lines."""
    other = room if side is alone.board else alone
    return [m for call in other.desk.archive.calls() for m in call.maydays if m.cleared]
