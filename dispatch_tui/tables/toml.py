"""Reads a TOML file that a person wrote, or says which line is wrong and how to mend it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits
from dispatch_tui.tables.text import read_text

KEY = r"""(?:[\w-]+|"[^"\n]*"|'[^'\n]*')"""
DOTTED = rf"{KEY}(?:\s*\.\s*{KEY})*"

_DEEP_KEY = re.compile(
    rf"""(?m)(?:^|[\[{{,])(?:[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+\.)"""
    rf"{{{limits.TOML_DEPTH}}}"
)
"""Looked for beforehand, since tomllib's time and memory go by the square of a key's parts."""
_TOO_DEEP = f"Its tables and lists are nested more than {limits.TOML_DEPTH} deep."
_TOO_LONG = "A number is too long."


class BadToml(UnusableInput):
    """`line` is 0 for the file as a whole."""

    def __init__(self, path: Path, cause: str, line: int = 0, key: str = "") -> None:
        super().__init__(f"{path}, line {line}: {cause}" if line else f"{path}: {cause}")
        self.cause, self.line, self.key = cause, line, key


def read_toml(path: Path) -> tuple[str, dict[str, Any]]:
    """Its text, and its tables."""
    text = read_text(path, limits.RULES_BYTES)
    if deep := _DEEP_KEY.search(text):
        raise BadToml(path, _TOO_DEEP, text.count("\n", 0, deep.start()) + 1)
    try:
        tables = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _misspelled(path, text, str(error)) from None
    except RecursionError:
        raise BadToml(path, _TOO_DEEP) from None
    except ValueError:
        raise BadToml(path, _TOO_LONG) from None
    _check_size(path, tables)
    return text, tables


def _check_size(path: Path, tables: dict[str, Any]) -> None:
    values: list[tuple[object, int]] = [(tables, 0)]
    for value, depth in values:
        if depth > limits.TOML_DEPTH:
            raise BadToml(path, _TOO_DEEP)
        if isinstance(value, dict | list):
            inside = value.values() if isinstance(value, dict) else value
            values += ((each, depth + 1) for each in inside)
        elif isinstance(value, int) and value.bit_length() > 64:
            raise BadToml(path, _TOO_LONG)
        if len(values) > limits.TOML_VALUES + 1:
            raise BadToml(path, f"It has more than {limits.TOML_VALUES:,} values.")


def _misspelled(path: Path, text: str, message: str) -> BadToml:
    lines = text.rstrip().split("\n")
    place = re.search(r" \(at (?:line (\d+).*|end of document)\)", message)
    number = min(int(place[1] or len(lines)), len(lines)) if place else 1
    line = lines[number - 1]
    key = re.match(rf"\s*({DOTTED})\s*=", line)
    cause = f"This is not TOML: {message[: place.start()] if place else message}."
    if re.search("[“”]", line):
        cause += ' Use plain quotes ("), not curly ones.'
    elif "\N{NO-BREAK SPACE}" in line:
        cause += " The line has a no-break space, as pasted text often does. Type it again."
    elif "Invalid value" in message or "Expected newline" in message:
        cause += ' Text goes in quotes, as in after = "5m".'
    return BadToml(path, cause, number, key[1] if key else "")
