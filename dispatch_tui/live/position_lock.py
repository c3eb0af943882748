"""No two consoles on one machine take the same position's name on one store.

If they did, each could undo the other's commands.
"""

import socket
import sqlite3
from contextlib import ExitStack, closing
from hashlib import sha256
from itertools import count
from pathlib import Path

from platformdirs import user_state_path

from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput


def take_position(db: StoreLocation, wanted: str | None, held: ExitStack) -> str:
    """That name, or else the first that is free. In a room it begins with this machine's."""
    if wanted:
        if not _claim(db, wanted, held):
            raise UnusableInput(
                f"Position {wanted} is open in another window. Give another --position."
            )
        return wanted
    prefix = f"{socket.gethostname().partition('.')[0]}-" if db.is_server else ""
    return next(name for n in count(1) if _claim(db, name := f"{prefix}{n}", held))


def _claim(db: StoreLocation, name: str, held: ExitStack) -> bool:
    """SQLite's lock is the same on every system, and goes with a process that is killed."""
    key = sha256(f"{'' if db.path else db}\n{name}".encode()).hexdigest()[:16]
    try:
        beside = db.path and Path(f"{db.path.resolve()}.positions")
        folder = beside or user_state_path("dispatch-tui", appauthor=False)
        folder.mkdir(parents=True, exist_ok=True)
        lock = sqlite3.connect(folder / f"position-{key}.lock", timeout=0, isolation_level=None)
        held.enter_context(closing(lock))
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.Error as error:
        return error.sqlite_errorcode != sqlite3.SQLITE_BUSY
    except OSError:
        pass  # With nowhere to keep a lock, a console must still open.
    return True
