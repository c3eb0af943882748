"""`dispatch-tui` in a child process, under the system's own limits. Linux only."""

import os
import resource
import signal
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from dispatch_tui.cli.main import main

MEMORY = 1024**3
PROCESSOR_SECONDS = 60
"""Far more than any refusal takes. It is there to end one that never comes."""


def capped(arguments, stdin=os.devnull):
    """The exit status, and the end of what was written."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as out:
        if (child := os.fork()) == 0:
            try:
                _cap()
                sys.argv = ["dispatch-tui", *arguments.split()]
                sys.stdin, sys.stdout, sys.stderr = Path(stdin).open(), out, out  # noqa: SIM115
                main()
            except SystemExit as ended:
                out.flush()
                os._exit(ended.code or 0)
            finally:
                os._exit(99)
        try:
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        except BaseException:
            with suppress(ProcessLookupError):
                os.kill(child, signal.SIGKILL)
            raise
        out.seek(0)
        return status, out.read()[-100_000:]


def _cap():
    held = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (held + MEMORY, held + MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (PROCESSOR_SECONDS, PROCESSOR_SECONDS))
