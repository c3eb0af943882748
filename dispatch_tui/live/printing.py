"""Rip-and-run sheets: each is saved as a file, and given to the printer's command if one is set."""

import os
import re
import shlex
import subprocess
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

_PRINT_SECONDS = 60


def words_of(command: str, is_posix: bool) -> list[str]:
    """On Windows a backslash is part of a path, and only double quotes group words."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if not is_posix:
        lexer.escape, lexer.quotes = "", '"'
    return list(lexer)


class SheetPrinter:
    """Saves and prints rip-and-run sheets.

    It works on a thread of its own, so a jammed printer holds up nothing.
    """

    def __init__(self, folder: Path, command: str, changed: Callable[[], object]) -> None:
        self._folder, self.command, self._changed = folder, command, changed
        self._worker = ThreadPoolExecutor(1, "printer")
        self.trouble = ""
        """What became of the last sheet, if it was not printed. Any thread may read it."""

    def use(self, command: str) -> None:
        self.command, self.trouble = command, ""

    def print(self, name: str, text: str) -> None:
        self._worker.submit(self._print, re.sub(r"[^\w-]", "_", name), text)

    def close(self) -> None:
        self._worker.shutdown()

    def _print(self, name: str, text: str) -> None:
        path = self._folder / f"{name}.txt"
        try:
            self._folder.mkdir(parents=True, exist_ok=True, mode=0o700)
            path.write_text(text, encoding="utf-8")
        except OSError as error:
            self.trouble = f"The sheet {path} was not saved: {error.strerror}. Page the station."
        else:
            self.trouble = self._run(path) if self.command else ""
        self._changed()

    def _run(self, path: Path) -> str:
        try:
            words = [*words_of(self.command, os.name == "posix"), str(path)]
            subprocess.run(
                words,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                check=True,
                timeout=_PRINT_SECONDS,
            )
        except (OSError, ValueError, subprocess.SubprocessError) as error:
            cause = error.strerror if isinstance(error, OSError) else "it failed or did not end"
            return f"The sheet {path} was not printed by “{self.command}”: {cause}."
        return ""
