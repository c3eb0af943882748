"""A line of a log."""

from dataclasses import dataclass
from enum import StrEnum


class LineKind(StrEnum):
    """What kind of line it is, which decides how it is drawn."""

    PLAIN = "plain"
    AIR = "air"
    SAY = "say"
    PROMPT = "prompt"
    CAUTION = "caution"


@dataclass(frozen=True, slots=True)
class LogLine:
    text: str
    voice: LineKind = LineKind.PLAIN


def with_more(text: str, more: str) -> str:
    return f"{text}: {more}" if more else text
