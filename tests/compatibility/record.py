"""Adds stores as this version writes them: python -m tests.compatibility.record NAME

A store that is there is never written again, since it stands for those that users have.
"""

import sqlite3
import sys
from contextlib import closing
from dataclasses import replace

from dispatch_tui.counties.load import load_profile
from dispatch_tui.exchange.calllog import read_call_log
from dispatch_tui.exchange.calllog.mapping import read_mapping
from dispatch_tui.exchange.importing import ImportSource, import_calls
from dispatch_tui.exchange.playback import Playback
from dispatch_tui.exchange.script import read_script, script_cues
from dispatch_tui.journal.alone import carry_on
from dispatch_tui.journal.store import Store
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import PlayOutcome
from tests.compatibility.readings import COUNTY, HERE, LOG, SCRIPT, START
from tests.shift import Shift


def main(name):
    paths = [HERE / "stores" / f"{name}-{kind}.sqlite" for kind in ("room", "alone", "changes")]
    room, alone, changes = paths
    if any(path.exists() for path in paths):
        sys.exit(f"There is a store {name} already. Choose another name.")
    # The store would otherwise remember where this checkout is.
    county = replace(load_profile(str(COUNTY)), source="county")
    with closing(Store(room)) as store:
        shift = Shift(county, START, store)
        _work(shift, store)
    with closing(carry_on(alone, shift.board, shift.entries)) as store:
        Shift(county, "2026-03-03T14:30", store).do("mayday #1 clear", "clear #1 E7")
    with closing(Store(changes)) as store:
        _play(Shift("generic", START, store), HERE / "changes.txt")
    for path in paths:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript("PRAGMA journal_mode=DELETE; VACUUM")


def _play(shift, script):
    playback = Playback(shift.desk, shift.clock, script_cues(read_script(script), shift.start))
    assert not list(filter(None, playback.advance(playback.end)))


def _work(shift, store):
    desk, county = shift.desk, shift.desk.profile
    _play(shift, SCRIPT)
    with store.writing():
        store.save_snapshot(store.end()[0], desk.board)
    desk.has_speaker = True
    for outcome in (PlayOutcome.FINISHED, PlayOutcome.FAILED, PlayOutcome.STARTED):
        said = shift.do(f"info this one has {outcome}").last[-1].event
        desk.record(ev.Aired(said.announcement.id, outcome, "as a test"))
    mapping = read_mapping(HERE / "mapping.toml")
    log = read_call_log(LOG, county.zone, mapping=mapping.roles, day_first=mapping.day_first)
    store.now = shift.clock
    import_calls(store, county, ImportSource(LOG.name, log.calls, county.zone), onto_board=True)
    desk.catch_up()


if __name__ == "__main__":
    main(sys.argv[1])
