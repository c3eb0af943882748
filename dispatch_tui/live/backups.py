"""Rolling backups of a store that is in use, on a thread and a connection of their own."""

import shutil
import threading
import time
from contextlib import closing, suppress
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path

from platformdirs import user_data_path

from dispatch_tui.journal.copies import back_up
from dispatch_tui.journal.location import StoreLocation, backups_beside
from dispatch_tui.journal.rows import EntrySeal
from dispatch_tui.journal.store import Store
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.system.faults import unexpected

_FIRST_SECONDS = 60.0
_REST_SECONDS = 0.01
"""Between batches, so that the screen has the processor."""
_CLOSING_SECONDS = 1.0
_ABANDONED_SECONDS = 86400
_NAMED = "????????T????????????Z.db"


class _Stopped(Exception):
    pass


def backup_folder(db: StoreLocation | Path) -> Path:
    """Beside a file; for a server, in this user's data folder."""
    location = StoreLocation.of(db)
    if location.path:
        return backups_beside(location.path)
    name = f"room-{sha256(location.identity.encode()).hexdigest()[:8]}"
    return user_data_path("dispatch-tui", appauthor=False) / "backups" / name


class RollingBackups:
    """Backs a store up while it is in use.

    Keeps the `keep` newest, and the last of each of the `days` newest days.
    """

    def __init__(
        self,
        db: StoreLocation | Path,
        folder: Path | None = None,
        every: float = 900,
        keep: int = 8,
        days: int = 7,
    ) -> None:
        self._db, self.folder = db, folder or backup_folder(db)
        self._every, self._keep, self._days = every, keep, days
        self.trouble = ""
        """Why the last one failed, for a banner; or empty. Any thread may read it."""
        self._made: tuple[Path, EntrySeal] | None = None
        self._stop = threading.Event()
        self._thread = threading.Thread(target=self._run, name="backups", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def close(self) -> None:
        """One that is under way is given up, and leaves nothing."""
        self._stop.set()
        if self._thread.is_alive():
            self._thread.join(_CLOSING_SECONDS)

    def make(self) -> Path | None:
        """One now, unless nothing was stored since the last. All but the first extend the last."""
        with closing(Store(self._db, reading=True)) as store:
            earlier, seal = self._made or (None, EntrySeal())
            if not (earlier and earlier.exists() and store.seal_at(seal.seq) == seal):
                earlier, seal = None, EntrySeal()
            if store.end()[0] == seal.seq:
                return None
            path = self.folder / f"{datetime.now(UTC):%Y%m%dT%H%M%S%fZ}.db"
            self._made = None
            self._made = path, back_up(store, path, earlier, self._rest)
        self._prune(path)
        return path

    def _run(self) -> None:
        while not self._stop.wait(self._every if self._made else min(self._every, _FIRST_SECONDS)):
            try:
                self.make()
                self.trouble = ""
            except _Stopped:
                return
            except Exception as error:
                cause = error if isinstance(error, UnusableInput) else unexpected(error)
                self.trouble = f"No backup was made. {cause}"

    def _rest(self) -> None:
        if self._stop.wait(_REST_SECONDS):
            raise _Stopped

    def _prune(self, newest: Path) -> None:
        """Another position may be pruning the same folder."""
        found = sorted(self.folder.glob(_NAMED))
        daily = list({path.name[:8]: path for path in found}.values())
        kept = {newest, *found[::-1][: self._keep], *daily[::-1][: self._days]}
        with suppress(OSError):
            for path in set(found) - kept:
                path.unlink(missing_ok=True)
            for draft in self.folder.glob(".draft-*"):
                if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
                    shutil.rmtree(draft)
