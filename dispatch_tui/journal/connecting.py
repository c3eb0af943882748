"""Choosing the back end for a store. Each is imported only if it is the one in use."""

from dispatch_tui.journal.backend import DatabaseBackend
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput


def open_backend(location: StoreLocation, create: bool, patient: bool) -> DatabaseBackend:
    if location.path is not None:
        from dispatch_tui.journal.sqlite import SqliteBackend

        return SqliteBackend(location.path, create)
    try:
        from dispatch_tui.journal.postgres import PostgresBackend
    except ImportError:
        raise UnusableInput(
            "A store on PostgreSQL needs the postgres extra. In the project's folder, run: "
            "uv tool install --force '.[postgres]'"
        ) from None
    return PostgresBackend(location, patient)
