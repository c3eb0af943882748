"""What to do with an error that nobody foresaw: say so in a sentence, and keep its trace."""

import traceback
from datetime import UTC, datetime

from platformdirs import user_log_path

_LOG_BYTES = 1024 * 1024
"""A fault that comes at every tick must not fill the disk that the store is on."""


def unexpected(error: BaseException) -> str:
    """The log gets the place, and no message or value, which may hold a caller's details."""
    kind = type(error).__name__
    trace = "".join(traceback.format_tb(error.__traceback__))
    try:
        path = user_log_path("dispatch-tui", appauthor=False, ensure_exists=True) / "faults.log"
        if path.exists() and path.stat().st_size > _LOG_BYTES:
            path.replace(path.with_suffix(".old"))
        with path.open("a", encoding="utf-8") as log:
            log.write(f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ} {kind}\n{trace}\n")
    except OSError:
        return f"A fault in dispatch-tui ({kind})."
    return f"A fault in dispatch-tui ({kind}). Its trace is in {path}."
