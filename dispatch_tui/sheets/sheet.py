"""A sheet: sections of lines, each of which may carry a running clock and a command."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from dispatch_tui.model.text import stopwatch


class ItemEmphasis(StrEnum):
    PLAIN = "plain"
    GOOD = "good"
    WARNING = "warning"
    ALARM = "alarm"
    SCRIPT = "script"
    """Words for the air."""
    DIM = "dim"


@dataclass(frozen=True, slots=True)
class SheetItem:
    text: str
    value: str = ""
    tone: ItemEmphasis = ItemEmphasis.PLAIN
    command: str = ""
    """The line that one key sends. If it ends in a space or `=`, it is to be completed first."""
    since: datetime | None = None
    """Shown as a running clock."""


@dataclass(frozen=True, slots=True)
class SheetSection:
    title: str
    items: tuple[SheetItem, ...]


@dataclass(frozen=True, slots=True)
class Sheet:
    title: str
    sections: tuple[SheetSection, ...]


def plain_text(sheet: Sheet, now: datetime, *, commands: bool = False) -> str:
    """The sheet for a file or a printer, with its clocks as they stand at `now`."""
    lines = [sheet.title]
    for section in sheet.sections:
        lines += ["", section.title] if section.title else [""]
        for item in section.items:
            parts = (
                f"{item.text}: {item.value}" if item.value else item.text,
                f"({stopwatch(now - item.since)})" if item.since else "",
                f"> {item.command.strip()}" if commands and item.command else "",
            )
            lines.append("  " + "  ".join(filter(None, parts)))
    return "\n".join(lines) + "\n"
