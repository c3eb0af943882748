"""Telling a store from any other database, and laying out the tables of a new one."""

from dispatch_tui.journal.backend import DatabaseBackend
from dispatch_tui.journal.journal import StoreDamaged
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput

FORMAT = 1
TABLES = frozenset(("dispatch_tui", "event", "head", "origin", "snapshot", "closed_call"))


def tables_of(link: DatabaseBackend, location: StoreLocation) -> set[str]:
    """None, in a new store. A database that is not ours, or is a later version's, is only read."""
    tables = link.tables()
    if not tables:
        return tables
    if "dispatch_tui" not in tables:
        raise UnusableInput(f"{location} is another program's database, not a dispatch-tui store.")
    found = link.run("SELECT max(format) FROM dispatch_tui")[0][0]
    if isinstance(found, int) and found > FORMAT:
        raise UnusableInput(
            f"The store {location} has format {found}, and this version reads {FORMAT}. "
            "Open it with a later dispatch-tui."
        )
    if found != FORMAT or "event" not in tables:
        raise StoreDamaged(f"The store {location} is damaged. Use a backup of it.")
    return tables


def lay_out(link: DatabaseBackend, present: set[str]) -> None:
    """Make the tables that are missing. The caller holds the write lock."""
    from dispatch_tui.journal.schema import definitions  # SQLModel is the slowest import of all

    for statement in definitions(TABLES - present, link.dialect):
        link.run(statement)
    if not present:
        for statement in link.append_only:
            link.run(statement)
        link.insert("dispatch_tui", [(FORMAT,)])
