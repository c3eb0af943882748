"""Opening a journal, and choosing the profile to work it under."""

from pathlib import Path

from dispatch_tui.counties.folders import BASE
from dispatch_tui.counties.load import load_profile
from dispatch_tui.journal.archive import Archive
from dispatch_tui.journal.journal import Journal
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.model.errors import Unusable
from dispatch_tui.profile.profile import Profile


def open_journal(path: Path | None) -> Journal:
    """With no path, nothing is kept."""
    if path is None:
        return MemoryJournal()
    if path.parts and path.parts[0].startswith("postgres") and path.parts[0].endswith(":"):
        raise Unusable("This version keeps its store in SQLite only. Name a file.")
    from dispatch_tui.journal.store import Store  # SQLModel is the slowest import of all

    return Store(path.expanduser())


def profile_for(named: str | None, journal: Journal, usual: str = "") -> Profile:
    """The one named; or else the one that the store remembers; or else the usual one."""
    return load_profile(named or Archive(journal).board()[0].profile or usual or BASE)
