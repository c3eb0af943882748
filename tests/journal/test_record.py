"""`verify`, `backup` and `restore`, on both engines."""

import os
import stat

import pytest

from dispatch_tui import desk
from dispatch_tui.journal import store as storing
from dispatch_tui.journal.copies import back_up
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.rows import board_row
from dispatch_tui.journal.verify import verify
from dispatch_tui.live.backups import RollingBackups
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import UnusableInput
from tests.shift import Shift


@pytest.fixture
def shift(db, opened, monkeypatch):
    """Two closed calls, an undo, an open call, and snapshots. Long reads take several batches."""
    monkeypatch.setattr(desk, "SNAPSHOT_EVERY", 5)
    monkeypatch.setattr(storing, "BATCH", 7)
    shift = Shift(journal=opened(db)).do("call MED 1 A St", "close", "call MED 2 B St")
    return shift.do("dispatch A1", "close", "undo", "close", "call TREE 3 C St", "dispatch E1")


def named(db):
    return db.url or db.name


def test_verify_finds_each_change_to_the_journal(shift, db, tamper, cli):
    last = shift.last[-1].seq
    result = cli(f"verify --db {named(db)}")
    assert (result.status, f"is whole: {last} entries" in result.out) == (0, True)
    tamper(db, f"UPDATE event SET operator = 'X' WHERE seq IN (3, {last})")
    tamper(db, "DELETE FROM event WHERE seq IN (1, 8, 9)")
    tamper(db, "UPDATE event SET kind = 'Nonsense' WHERE seq = 12")
    result = cli(f"verify --rebuild --db {named(db)}")
    assert result.status == 1
    assert [line.split(",")[0] for line in result.out.splitlines()[:-1]] == [
        "Entry 1 was removed.",
        "Entry 3 was changed",
        "Entries 8 to 9 were removed.",
        "Entry 12 cannot be read.",
        "Entry 12 was changed",
        f"Entry {last} was changed",
    ]


def test_entries_cut_from_the_end_are_found_even_after_more_are_added(shift, db, tamper, opened):
    first = shift.last[0].seq
    tamper(db, f"DELETE FROM event WHERE seq >= {first}")
    assert "removed from the end" in verify(opened(db)).journal[0]
    with pytest.raises(UnusableInput, match="no longer holds"):
        shift.do("note more")
    assert Shift(journal=opened(db)).do("note more").units(3) == []
    assert f"Entry {first - 1} was changed" in verify(opened(db)).journal[0]


def test_a_seal_kept_elsewhere_finds_a_cut_whose_traces_were_covered(shift, db, tamper, cli):
    seal = cli(f"verify --db {named(db)}").out.split()[-1]
    assert cli(f"verify --seal {seal} --db {named(db)}").status == 0
    seq, hash = shift.desk.journal.seal_at(shift.last[0].seq - 1)
    tamper(db, f"DELETE FROM event WHERE seq > {seq}; DELETE FROM snapshot")
    tamper(db, f"UPDATE head SET seq = {seq}, hash = '{hash}'")
    assert cli(f"verify --db {named(db)}").status == 0
    assert "removed from the end" in cli(f"verify --seal {seal} --db {named(db)}").out


def test_tables_that_disagree_with_the_journal_are_found_and_rebuilt(shift, db, tamper, cli):
    store = shift.desk.journal
    tamper(db, "DELETE FROM snapshot; DELETE FROM closed_call WHERE number = 1")
    tamper(db, "UPDATE closed_call SET text = ''; INSERT INTO closed_call VALUES (9,'x','','','')")
    store.link.insert("snapshot", [board_row(4, Board()), (*board_row(6, Board())[:3], "{")])
    result = cli(f"verify --db {named(db)}")
    assert (result.status, result.out.splitlines()[:-1]) == (
        1,
        [
            "The snapshot at entry 4 disagrees with the journal.",
            "The snapshot at entry 6 is damaged.",
            "The index of closed calls lacks #1.",
            "The index of closed calls disagrees with the journal on #2.",
            "The index of closed calls has #9, which the journal does not close.",
        ],
    )
    assert cli(f"verify --rebuild --db {named(db)}").status == 0
    assert (store.snapshot()[1], len(store.search(["med"], 9))) == (shift.board, 2)


def test_a_store_goes_through_a_backup_to_the_other_engine(shift, db, server, cli, opened):
    other = StoreLocation.of("other.db" if db.is_server else server.new_database())
    assert cli(f"backup copy.db --db {named(db)}").status == 0
    assert cli(f"restore copy.db --db {named(other)}").status == 0
    restored = Shift(journal=opened(other))
    assert restored.desk.journal.end() == shift.desk.journal.end()
    assert (restored.board, restored.call(2)) == (shift.board, shift.call(2))
    assert restored.do("undo").units(3) == []


def test_nothing_is_written_over(shift, db, cli, tmp_path):
    assert cli(f"backup copy.db --db {named(db)}").status == 0
    copy, end = (tmp_path / "copy.db").read_bytes(), shift.do("note x").desk.journal.end()
    assert "is already there" in cli(f"backup copy.db --db {named(db)}").err
    assert "already holds" in cli(f"restore copy.db --db {named(db)}").err
    assert ((tmp_path / "copy.db").read_bytes(), shift.desk.journal.end()) == (copy, end)
    assert os.name != "posix" or stat.S_IMODE((tmp_path / "copy.db").stat().st_mode) == 0o600


@pytest.mark.parametrize("pauses", range(0, 6, 2))
def test_a_backup_is_whole_whatever_is_stored_while_it_is_made(shift, db, opened, tmp_path, pauses):
    lines = iter([*["wait"] * pauses, "undo", "reopen #1", "close #3", "note #2 late", "undo"])
    back_up(opened(db), tmp_path / "copy.db", pause=lambda: shift.do(next(lines, "wait")))
    assert verify(opened(tmp_path / "copy.db", reading=True)).faults == []


def test_a_later_versions_store_is_refused_untouched(shift, db, tamper, cli, opened):
    tamper(db, "UPDATE dispatch_tui SET format = 2; DROP TABLE head")
    for command in ("verify --rebuild", "backup copy.db", "run -"):
        result = cli(f"{command} --db {named(db)}")
        assert (result.status, "a later dispatch-tui" in result.err) == (2, True)
    assert "head" not in shift.desk.journal.link.tables()


@pytest.mark.parametrize("command", ["verify", "backup copy.db", "restore none.db"])
def test_a_store_that_is_not_there_is_not_made(cli, tmp_path, command):
    result = cli(f"{command} --db new.db")
    assert (result.status, "There is no store at" in result.err) == (2, True)
    assert list(tmp_path.iterdir()) == []


def test_backups_roll_and_each_is_whole(shift, db, opened, tmp_path):
    backups = RollingBackups(db, tmp_path / "kept", keep=2, days=2)
    backups.folder.mkdir()
    old = [backups.folder / f"200001{day}T000000000000Z.db" for day in ("01", "02")]
    for path in old:
        path.touch()
    made = [backups.make()]
    assert backups.make() is None
    for lines in (["undo", "reopen #2"], ["close #3"]):
        shift.do(*lines)
        made.append(backups.make())
        assert verify(opened(made[-1], reading=True)).faults == []
    assert sorted(backups.folder.iterdir()) == [old[1], *made[1:]]
    assert opened(made[-1], reading=True).end() == shift.desk.journal.end()


def test_a_backup_that_fails_says_so_and_is_tried_again(path, opened, monkeypatch):
    Shift(journal=opened(path))
    backups, heard = RollingBackups(path), []
    backups.folder.touch()

    def wait(seconds):
        if seconds < 1:
            return False
        heard.append(backups.trouble)
        if len(heard) == 2:
            backups.folder.unlink()
        return len(heard) == 3

    monkeypatch.setattr(backups._stop, "wait", wait)
    backups.start()
    backups._thread.join()
    backups.close()
    assert [trouble[:19] for trouble in heard] == ["", "No backup was made.", ""]
    assert len(list(backups.folder.iterdir())) == 1
