"""Looking after a store: `verify`, `backup` and `restore`."""

import re
import sys
from contextlib import closing
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dispatch_tui.cli.options import A_STORE
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import counted

if TYPE_CHECKING:
    from dispatch_tui.journal.store import Store
    from dispatch_tui.journal.verify import VerifyReport

_FAULTS_SHOWN = 50

_store_option = click.option(
    "--db",
    metavar="D",
    type=A_STORE,
    help="The store: a SQLite file, or a postgresql:// address. By default, the console's own.",
)


def _or_usual(db: StoreLocation | None) -> StoreLocation:
    from dispatch_tui.system.settings import default_store

    return db or StoreLocation.of(default_store())


def _opened(db: StoreLocation, reading: bool) -> "closing[Store]":
    from dispatch_tui.journal.store import Store

    return closing(Store(db, reading=reading, patient=True))


@click.command()
@_store_option
@click.option("--seal", metavar="N:HASH", help="A seal printed earlier, which must still hold.")
@click.option("--rebuild", is_flag=True, help="Make the snapshots and the index again.")
def verify(db: StoreLocation | None, seal: str | None, rebuild: bool) -> None:
    """Check that no entry was changed or removed. The store may be in use.

    \b
    Example:
      dispatch-tui verify --db shift.db
    """
    from dispatch_tui.journal import derived
    from dispatch_tui.journal import verify as checking
    from dispatch_tui.journal.journal import StoreDamaged
    from dispatch_tui.journal.rows import EntrySeal

    written = re.fullmatch(r"([0-9]{1,18}):([0-9a-f]{64})", (seal or "").strip().lower())
    if seal is not None and not written:
        raise click.UsageError("--seal takes a number, a colon and 64 hex digits, as printed.")
    noted, db = EntrySeal(int(written[1]), written[2]) if written else None, _or_usual(db)
    try:
        with _opened(db, reading=True) as store:
            verdict = checking.verify(store, noted)
    except StoreDamaged as error:
        click.echo(error)
        sys.exit(1)
    if rebuild and not verdict.journal:
        with _opened(db, reading=False) as store:
            derived.rebuild(store)
            click.echo("Rebuilt the snapshots and the index of closed calls.")
            verdict = checking.verify(store, noted)
    _report(db, verdict)


def _report(db: StoreLocation, verdict: "VerifyReport") -> None:
    if not (faults := verdict.faults):
        click.echo(f"The store {db} is whole: {verdict.seal.seq:,} entries.")
        if verdict.seal.seq:
            click.echo(f"Seal: {verdict.seal}")
        return
    click.echo("\n".join(faults[:_FAULTS_SHOWN]))
    if len(faults) > _FAULTS_SHOWN:
        click.echo(f"And {len(faults) - _FAULTS_SHOWN:,} more.")
    if verdict.journal:
        click.echo(f"The journal of {db} is not as it was written. Compare it with a backup.")
    else:
        click.echo(f"The journal of {db} is whole. To mend the rest, run verify with --rebuild.")
    sys.exit(1)


@click.command()
@click.argument("file", required=False, type=A_STORE)
@_store_option
def backup(file: StoreLocation | None, db: StoreLocation | None) -> None:
    """Copy a store, which may be in use, to a new SQLite file, and check the copy.

    With no FILE, or given a folder, it is named for the date and time.

    \b
    Example:
      dispatch-tui backup monday.db --db shift.db
    """
    from dispatch_tui.journal import verify as checking
    from dispatch_tui.journal.copies import back_up

    path = file.path if file else Path()
    if path is None:
        raise UnusableInput("A backup is a file. To copy a store to a server, use restore.")
    if StoreLocation.of(path).exists() and path.is_dir():
        path /= f"dispatch-{datetime.now().astimezone():%Y%m%d-%H%M%S}.db"
    with _opened(_or_usual(db), reading=True) as store:
        back_up(store, path)
    with _opened(StoreLocation.of(path), reading=True) as copy:
        click.echo(f"Copied {store.location} to {path}.")
        _report(copy.location, checking.verify(copy))


@click.command()
@click.argument("source", type=A_STORE)
@_store_option
@click.option("--merge", is_flag=True, help="Add what a position did alone to the room's store.")
def restore(source: StoreLocation, db: StoreLocation | None, merge: bool) -> None:
    """Copy a backup, or any store, into a new store on either engine, and check it.

    \b
    Examples:
      dispatch-tui restore monday.db --db postgresql://dispatch@server/room
      dispatch-tui restore --merge alone.db --db postgresql://dispatch@server/room
    """
    from dispatch_tui.journal import copies
    from dispatch_tui.journal import verify as checking

    db = _or_usual(db)
    with _opened(source, reading=True) as store:
        if merge:
            return _merge(store, db)
        with _opened(db, reading=False) as target:
            copies.restore(store, target)
            click.echo(f"Copied {source} to {db}.")
            return _report(db, checking.verify(target))


def _merge(alone: "Store", db: StoreLocation) -> None:
    from dispatch_tui.journal import verify as checking
    from dispatch_tui.journal.merge import merge

    if (verdict := checking.verify(alone)).journal:
        _report(alone.location, verdict)
    if not db.exists():
        raise UnusableInput(f"There is no store at {db}.")
    with _opened(db, reading=False) as room:
        merged = merge(alone, room, _shared_channels(room))
    if not merged.commands:
        click.echo(f"{db} already has all that is in {alone.location}.")
        return
    click.echo(f"Merged {counted(merged.commands, 'command')} from {alone.location} into {db}.")
    for old, new in merged.renumbered.items():
        click.echo(f"#{old} is now #{new}.")
    for line in (*merged.conflicts, *merged.ended):
        click.echo(line)


def _shared_channels(room: "Store") -> set[str]:
    """If the room's county cannot be read here, none is taken to be."""
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.journal.reader import JournalReader

    try:
        rules = load_profile(JournalReader(room).board()[0].profile).manual.channel_rules.values()
    except UnusableInput:
        return set()
    return {name for rule in rules for name in (*rule.also, *(rule.pool if rule.shared else ()))}
