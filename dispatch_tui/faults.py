"""What to do with an error that nobody foresaw: say so in a sentence, and keep its trace."""

import traceback
from datetime import UTC, datetime

from platformdirs import user_log_path


def unexpected(error: BaseException) -> str:
    """The log gets the place, and no message or value, which may hold a caller's details."""
    kind = type(error).__name__
    trace = "".join(traceback.format_tb(error.__traceback__))
    try:
        path = user_log_path("dispatch-tui", appauthor=False, ensure_exists=True) / "faults.log"
        with path.open("a", encoding="utf-8") as log:
            log.write(f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ} {kind}\n{trace}\n")
    except OSError:
        return f"A fault in dispatch-tui ({kind})."
    return f"A fault in dispatch-tui ({kind}). Its trace is in {path}."
