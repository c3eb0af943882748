"""Small pieces of English, and the cleaning of text on its way in."""

import re
from collections.abc import Iterable
from datetime import timedelta

_UNSAFE = re.compile(
    r"\x1b\[[0-?]*[ -/]*[@-~]|"  # a terminal's color or cursor code, whole
    "[\x00-\x08\x0e-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff"
    "\ud800-\udfff]"
)
_BREAKS = re.compile("[\t\n\x0b\x0c\r\xa0\u2028\u2029]+")


def one_line(text: str) -> str:
    """The text on one line, less the control characters that could redraw or reverse a screen."""
    return text if text.isprintable() else _UNSAFE.sub("", _BREAKS.sub(" ", text))


def listed(items: Iterable[object], conjunction: str = "and") -> str:
    """`A`, `A and B`, `A, B and C`."""
    *others, last = [str(item) for item in items] or [""]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def with_article(words: str) -> str:
    if not words or re.match(r"(an?|the|one|two|three|several|multiple)\b|\d+ ", words, re.I):
        return words
    is_vowel = re.match(r"(?i:[aeio]|u(?!ni[tfvo]|[st][eiu]))|[FHLMNRSX][A-Z]{1,2}\b", words)
    return f"{'an' if is_vowel else 'a'} {words}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def stopwatch(span: timedelta) -> str:
    """`7:21`, `1:04:00`, or `3d` where seconds no longer matter."""
    minutes, seconds = divmod(max(0, int(span.total_seconds())), 60)
    hours, minutes = divmod(minutes, 60)
    if hours >= 48:
        return f"{hours // 24}d"
    return f"{hours}:{minutes:02}:{seconds:02}" if hours else f"{minutes}:{seconds:02}"


def span_words(span: timedelta) -> str:
    """`7 minutes`, `90 seconds`, `1 hour`: in the largest unit that fits exactly."""
    seconds = int(span.total_seconds())
    for noun, size in (("day", 86400), ("hour", 3600), ("minute", 60)):
        if seconds and seconds % size == 0:
            return counted(seconds // size, noun)
    return counted(seconds, "second")


def quoted(text: str) -> str:
    """The text as one token of a command, which reads back as it is."""
    return '"' + re.sub(r'(["”\\])', r"\\\1", text) + '"'
