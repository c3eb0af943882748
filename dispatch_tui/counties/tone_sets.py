"""The pager tone sets of a TwoToneDetect `tones.cfg`."""

import configparser
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from dispatch_tui.audio.catalog import PageTiming
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.counties.pagers import pager_cell
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import one_line
from dispatch_tui.tables import limits, number, read_text


@dataclass(frozen=True, slots=True)
class ToneSet:
    section: str
    description: str
    pager: Pager

    @property
    def name(self) -> str:
        return f"{self.section} ({self.description})" if self.description else self.section


def read_tone_sets(path: Path, timing: PageTiming) -> list[ToneSet]:
    """A set that cannot be right is kept, with its pager's `fault` and no frequencies."""
    parser = configparser.ConfigParser(interpolation=None, inline_comment_prefixes=(";",))
    # An indented key would be taken for more of the value above it.
    lines = [line.strip() for line in read_text(path, limits.RULES_BYTES).split("\n")]
    try:
        parser.read_file(lines)
    except configparser.DuplicateSectionError as error:
        raise UnusableInput(
            f"{path}, line {error.lineno}: [{error.section}] is there twice."
        ) from None
    except configparser.DuplicateOptionError as error:
        raise UnusableInput(f"{path}, line {error.lineno}: {error.option} is set twice.") from None
    except configparser.MissingSectionHeaderError as error:
        cause = "a tones.cfg starts with a heading, such as [Tone1]"
        raise UnusableInput(f"{path}, line {error.lineno}: {cause}.") from None
    except configparser.ParsingError as error:
        cause = "a line is a [heading], or a key and its value, as in Atone = 903.2"
        raise UnusableInput(f"{path}, line {error.errors[0][0]}: {cause}.") from None
    if not parser.sections():
        raise UnusableInput(f"{path} has no tone sets.")
    if len(parser.sections()) > limits.TONE_SETS:
        raise UnusableInput(f"{path} has more than {limits.TONE_SETS:,} tone sets. Keep your own.")
    return [_tone_set(one_line(name), parser[name], timing) for name in parser.sections()]


def _tone_set(section: str, keys: Mapping[str, str], timing: PageTiming) -> ToneSet:
    description = one_line(keys.get("description", "")).strip('"')
    # A # starts a comment after a number, and not in "Station #12".
    keys = {key: text.partition("#")[0].strip(' "') for key, text in keys.items()}
    try:
        if keys.get("longtone") and not (keys.get("atone") or keys.get("btone")):
            seconds = _length(keys, "Longtonelength", timing.group_seconds)
            pager = Pager(_hertz(keys, "Longtone"), None, seconds)
        else:
            pager = Pager(
                _hertz(keys, "Atone"),
                _hertz(keys, "Btone"),
                _length(keys, "Atonelength", timing.a_seconds),
                _length(keys, "Btonelength", timing.b_seconds),
            )
    except ValueError as error:
        name = ToneSet(section, description, Pager(None, None)).name
        pager = Pager(None, None, fault=f"The tone set {name} is not played. {error}.")
    return ToneSet(section, description, pager)


def _hertz(keys: Mapping[str, str], key: str) -> float:
    if not (text := keys.get(key.lower())):
        raise ValueError(f"It has no {key}")
    try:
        return float(pager_cell("tone_a", text))
    except ValueError as error:
        hint = ". A decimal point may be missing" if text.isdecimal() and len(text) > 4 else ""
        raise ValueError(f"{key}: {error}{hint}") from None


def _length(keys: Mapping[str, str], key: str, usual: float) -> float | None:
    """The file's lengths are the least that its detector waits for, and a pager may need more."""
    text = keys.get(key.lower())
    try:
        return float(pager_cell("a_seconds", text)) if text and number(text) > usual else None
    except ValueError as error:
        raise ValueError(f"{key}: {error}") from None
