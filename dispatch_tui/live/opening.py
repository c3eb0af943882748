"""Opening a journal, and choosing the profile to work it under."""

from pathlib import Path

from dispatch_tui.counties.folders import BASE
from dispatch_tui.counties.load import load_profile
from dispatch_tui.journal.journal import Journal
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.store import Store
from dispatch_tui.profile.profile import Profile


def open_journal(db: StoreLocation | Path | None, reading: bool = False) -> Journal:
    """With no store named, nothing is kept. For `reading`, it is neither made nor changed."""
    return MemoryJournal() if db is None else Store(db, reading=reading)


def profile_for(named: str | None, journal: Journal, usual: str = "") -> Profile:
    """The one named; or else the one that the store remembers; or else the usual one."""
    return load_profile(named or JournalReader(journal).board()[0].profile or usual or BASE)
