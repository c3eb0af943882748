"""Finds the header among a table's first rows, and gives each column a name of its own."""

from collections import Counter
from collections.abc import Sequence, Set

from dispatch_tui.tables.table import Record, column_name


def find_header(top: Sequence[Record], expect: Set[str]) -> int:
    """The place in `top` of the header. Whatever is above it is a title."""
    widths = Counter(len(cells) for _, cells in top if _filled(cells) > 1)
    usual = max(widths, key=lambda width: (widths[width], width), default=1)
    wide = next(
        place
        for place, (_, cells) in enumerate(top)
        if usual == 1 or (len(cells) * 3 > usual * 2 and _filled(cells) > 1)
    )
    named = [len(expect & set(map(column_name, cells))) for _, cells in top]
    best = named.index(max(named))
    # One expected word may be chance: a title "Units", or a cell that says "box".
    if named[best] > 1 or (named[best] and (usual == 1 or len(expect) == 1)):
        return best
    return wide


def name_columns(headings: Sequence[str]) -> tuple[list[str], list[str]]:
    """A distinct name for each column, and the headings that were used more than once."""
    names: dict[str, None] = {}
    repeated = []
    wanted = [column_name(heading) if heading.strip("-_ ") else "" for heading in headings]
    taken = set(wanted)
    for place, (heading, name) in enumerate(zip(headings, wanted, strict=True), start=1):
        stem = name or f"column_{place}"
        if name in names:
            repeated.append(heading)
        chosen, copy = stem, 1
        while chosen in names or (chosen != name and chosen in taken):
            copy += 1
            chosen = f"{stem}_{copy}"
        names[chosen] = None
    return list(names), repeated


def _filled(cells: Sequence[str]) -> int:
    return len(cells) - cells.count("")
