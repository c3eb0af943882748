"""How many rows each part of the screen gets. A call that comes in moves one edge at most."""

from typing import NamedTuple

SHORT = 34
"""Below this many rows, panes do without their bottom edges."""


class WantedPanes(NamedTuple):
    header: int = 1
    script: int = 0
    """The rows of a script that has to be seen whole."""
    line: bool = True
    page: bool = False
    form: bool = False
    mayday: bool = False
    radio: bool = False


def _edges(total: int) -> int:
    return 1 if total < SHORT else 2


def heights(total: int, wanted: WantedPanes) -> dict[str, int]:
    """Each part gets its least, in this order; then its usual; and the calls get what is left."""
    edge, is_board = _edges(total), not wanted.page
    parts = {
        "line": (3, 3) if wanted.line else None,
        "header": (wanted.header, wanted.header),
        "page": (6, 6) if wanted.page else None,
        "panes": (2 + 2 * edge, 2 + 2 * edge) if is_board else None,
        "footer": (1, 1) if wanted.line else None,
        "radio": (2 + edge, max(5 if wanted.form or wanted.mayday else 6, total // 5))
        if wanted.radio
        else None,
        "mayday": (3 + edge, min(18, total * 3 // 8)) if wanted.mayday else None,
        "form": (2 + edge, 8 + edge) if is_board and wanted.form else None,
        "due": (3 + edge, min(9, total * 2 // 9)),
        "logs": (min(wanted.script + edge, total // 3), 0) if wanted.script else None,
    }
    if wanted.page or wanted.form:
        parts["logs"] = None
    rows, left = dict.fromkeys(parts, 0), total
    for stage in (0, 1):
        for name, sizes in parts.items():
            more = max(0, min(left, sizes[stage] - rows[name])) if sizes else 0
            rows[name], left = rows[name] + more, left - more
    shared = left + rows["panes"] + rows["logs"]
    if is_board and not wanted.form and shared >= 6 * edge + 4:
        more = max(0, shared * 2 // 5 - rows["logs"])
        rows["logs"], left = rows["logs"] + more, left - more
    rows["panes" if is_board else "page"] += left
    return rows


def pending_height(total: int, rows: int, pending: int, active: int) -> int:
    """Half of the calls' rows, unless one pane is short of room that the other can spare."""
    edge = _edges(total)
    wanted, other = max(1, pending) + edge, max(1, active) + edge
    half = rows // 2
    return max(min(half, max(wanted, rows - other)), min(wanted, rows - other))
