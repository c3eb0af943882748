"""The layout of a county's description: sections of entries, wrapped to fit a page."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from dispatch_tui.model.errors import Refusal
from dispatch_tui.rules.context import RuleContext

_WIDTH = 100


@dataclass(frozen=True, slots=True)
class OutlineEntry:
    name: str
    source: str
    lines: Sequence[str]


def laid_out(heading: str, entries: Iterable[OutlineEntry | str]) -> Iterator[str]:
    """Nothing at all for a section with no entries."""
    for number, entry in enumerate(entries):
        if number == 0:
            yield from ("", heading.upper())
        if isinstance(entry, str):
            yield from _wrapped(entry, 2)
        else:
            yield from _wrapped(f"{entry.name} ({entry.source})", 2)
            for line in filter(None, entry.lines):
                yield from _wrapped(line, 6)


def _wrapped(text: str, margin: int) -> list[str]:
    indent = " " * (margin + len(text) - len(text.lstrip()))
    return textwrap.wrap(
        text.lstrip(),
        _WIDTH,
        initial_indent=indent,
        subsequent_indent=f"{indent}  ",
        break_on_hyphens=False,
    )


def quoted(scene: RuleContext, template: str) -> str:
    """One template that cannot be worded must not cost the rest of the description."""
    try:
        return f"“{scene.say(template)}”"
    except Refusal as fault:
        return str(fault)
