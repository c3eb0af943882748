"""Every store that an earlier version wrote opens whole, and what is stored keeps its shape."""

import dataclasses
import json
import shutil
import sqlite3
from contextlib import closing

import pytest

from dispatch_tui.journal import codec
from dispatch_tui.journal.layout import FORMAT
from dispatch_tui.journal.merge import merge
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.rows import row_hash
from dispatch_tui.journal.shapes import losses, shapes_of
from dispatch_tui.journal.store import Store
from dispatch_tui.journal.verify import verify
from dispatch_tui.model.board import Board
from dispatch_tui.model.errors import UnusableInput
from tests.compatibility.readings import COUNTY, STORES, pinned, store_reading, stored_shapes
from tests.shift import Shift

MIGRATE = "Users' stores hold this. Keep it, or migrate: see docs/store.md."
ROOM, ALONE = "format-1-room", "format-1-alone"
every_store = pytest.mark.parametrize("name", [path.stem for path in STORES])


@pytest.fixture
def copy(tmp_path):
    return lambda name: shutil.copy(STORES[0].with_stem(name), tmp_path / f"{name}.db")


def query(path, sql, *values):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(sql, values).fetchall()


def given(data):
    """Less what is empty, as a field is that the board did not have when it was stored."""
    if isinstance(data, dict):
        return {key: given(value) for key, value in data.items() if value}
    return [given(each) for each in data] if isinstance(data, list) else data


def rewrite_board(path, table, shape, change):
    """As a version with another board would have stored it, checksum and all."""
    ((seq, data),) = query(path, f"SELECT seq, board FROM {table} ORDER BY seq DESC LIMIT 1")
    data = json.dumps(change(json.loads(data)))
    checksum = row_hash([seq, data])
    query(path, f"UPDATE {table} SET shape = ?, checksum = ?, board = ?", shape, checksum, data)


@every_store
def test_it_verifies_and_gives_the_same_board_and_exports(copy, name):
    with closing(Store(path := copy(name))) as store:
        faults = verify(store).faults
    assert faults == [], "If events now fold to another board, raise FOLD in journal/codec.py."
    assert list(losses(pinned(name), store_reading(path))) == []


@every_store
def test_each_event_reads_back_with_all_that_was_stored(copy, name):
    for kind, data in query(copy(name), "SELECT kind, data FROM event"):
        again = codec.encode_event(codec.decode_event(kind, data))
        assert list(losses(json.loads(data), json.loads(again), kind)) == [], MIGRATE


@every_store
def test_work_goes_on_in_it(copy, name):
    with closing(Store(copy(name))) as store:
        shift = Shift(COUNTY, "2026-03-03T15:00", store)
        shift.do("call FALL 2 Sluice Street box=08-01", "undo", "note #1 later").at("10:00")
        assert verify(store).faults == []


def test_a_position_that_carried_on_alone_can_still_be_merged(copy):
    with closing(Store(copy(ALONE))) as alone, closing(Store(copy(ROOM))) as room:
        boards = alone.origin()[1], JournalReader(room).board()[0]
        stored, folded = (json.loads(codec.encode_board(board)) for board in boards)
        assert list(losses(given(stored), folded)) == [], MIGRATE
        merge(alone, room)
        assert JournalReader(room).board()[0].unit("E7").is_free
        assert verify(room).faults == []


def test_every_kind_of_event_is_in_some_store(copy):
    kinds = {k for path in STORES for (k,) in query(copy(path.stem), "SELECT kind FROM event")}
    remedy = "Make it happen in shift.txt, and run: python -m tests.compatibility.record NAME"
    assert codec.KINDS.keys() - kinds == set(), remedy


def test_no_stored_shape_has_lost_or_changed_anything():
    assert list(losses(pinned("shapes"), stored_shapes())) == [], MIGRATE


def test_what_was_added_to_a_shape_is_pinned():
    unpinned = list(losses(stored_shapes(), pinned("shapes")))
    assert unpinned == [], "Run: python -m tests.compatibility.pin"


def test_a_new_store_has_the_tables_of_an_old_one_that_has_been_opened(copy, tmp_path):
    def layout(path):
        Store(path).close()
        names = query(path, "SELECT type, name FROM sqlite_master ORDER BY name")
        pragmas = {"table": "table_info", "index": "index_info", "trigger": "table_info"}
        return {name: query(path, f"PRAGMA {pragmas[type]}({name})") for type, name in names}

    new = layout(tmp_path / "new.db")
    assert all(layout(copy(path.stem)) == new for path in STORES), MIGRATE


def test_this_format_has_a_store(copy):
    assert [(FORMAT,)] in [query(copy(p.stem), "SELECT format FROM dispatch_tui") for p in STORES]


def test_a_snapshot_is_used_only_by_a_version_with_its_shape(copy, monkeypatch):
    def loaded():
        with closing(Store(path)) as store:
            board, _, base = JournalReader(store).board()
            return board.last_number, bool(base)

    path, last = copy(ROOM), pinned(ROOM)["board"]["last_number"]
    rewrite_board(path, "snapshot", codec.board_shape(), lambda old: old | {"last_number": 99})
    assert loaded() == (99, True)
    monkeypatch.setattr(codec, "FOLD", codec.FOLD + 1)
    monkeypatch.setattr(codec, "board_shape", codec.board_shape.__wrapped__)
    assert loaded() == (last, False)


@pytest.mark.parametrize("kind", [float, int | None, list[int], dict[str, int], Board])
def test_a_field_that_keeps_its_name_and_changes_its_type_is_another_shape(kind):
    before, after = (dataclasses.make_dataclass("Held", [("delay", k)]) for k in (int, kind))
    assert shapes_of([before]) != shapes_of([after])


def test_the_board_that_a_store_began_from_is_read_whole_or_not_at_all(copy):
    rewrite_board(path := copy(ALONE), "origin", "earlier", lambda old: {"calls": old["calls"]})
    with closing(Store(path)) as store:
        assert store.origin()[1].calls
        rewrite_board(path, "origin", "later", lambda old: old | {"drones": ["D1"]})
        for read in (Store.origin, verify):
            with pytest.raises(UnusableInput, match="a later dispatch-tui"):
                read(store)
