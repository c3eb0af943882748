"""Backup and restore: copying a store row for row, so that its hashes still hold."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from dispatch_tui.journal.derived import catch_up
from dispatch_tui.journal.rows import EntrySeal
from dispatch_tui.journal.store import Store
from dispatch_tui.model.errors import UnusableInput

Pause = Callable[[], object]
"""Called between batches. It may sleep, or raise to give the copy up."""


def back_up(
    source: Store, path: Path, earlier: Path | None = None, pause: Pause = lambda: None
) -> EntrySeal:
    """Given an `earlier` backup of this store, only what was stored since is read."""
    with new_file(path) as draft:
        if earlier:
            shutil.copy(earlier, draft)
        with closing(Store(draft)) as target:
            with target.writing():
                seal = _copy(source, target, pause)
            # With a write-ahead log, it could not be read from a disk that cannot be written.
            target.link.run("PRAGMA journal_mode=DELETE")
        return seal


def restore(source: Store, target: Store) -> EntrySeal:
    with target.writing():
        if held := target.end()[0]:
            raise UnusableInput(
                f"The store {target.location} already holds {held:,} entries, and is left as it "
                "is. Name a new file, or an empty database."
            )
        return _copy(source, target, lambda: None)


@contextmanager
def new_file(path: Path) -> Iterator[Path]:
    """Gives a draft, which takes the name only when it is whole and on the disk."""
    try:
        _check_free(path)
        path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
        with TemporaryDirectory(prefix=".draft-", dir=path.parent) as folder:
            yield (draft := Path(folder) / path.name)
            _check_free(path)
            draft.rename(path)
        if os.name == "posix":
            descriptor = os.open(path.parent, os.O_RDONLY)
            try:
                os.fsync(descriptor)
            finally:
                os.close(descriptor)
    except OSError as error:
        raise UnusableInput(f"{path} cannot be written: {error.strerror}.") from None


def _check_free(path: Path) -> None:
    if path.exists():
        raise UnusableInput(f"{path} is already there, and is left as it is. Name a new file.")


def _copy(source: Store, target: Store, pause: Pause) -> EntrySeal:
    """The source may be in use, so its tables are read at different moments, and then squared."""

    def carry(table: str, key: str, *between: int) -> None:
        for rows in source.batches(table, key, *between):
            target.link.insert(table, rows)
            pause()

    held = since = target.end()[0]
    if source.seal_at(held) != target.seal_at(held):
        raise UnusableInput(
            f"The earlier backup is not of the store {source.location} as it now is."
        )
    for table in ("snapshot", "head", "origin", *(() if held else ("closed_call",))):
        target.link.run(f"DELETE FROM {table}")
    if not held:
        since = source.end()[0]
        carry("closed_call", "number")
    carry("origin", "seq")
    carry("snapshot", "seq")
    last, head = source.end()
    carry("event", "seq", held, last)
    if last or head:
        target.link.insert("head", [head or target.seal_at(last)])
    catch_up(target, since)
    return target.seal_at(last)
