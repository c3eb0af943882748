"""The page of keys follows from their table. To write it: python -m tests.console.test_reference"""

import re
from pathlib import Path

from dispatch_tui.keys.actions import ACTIONS, LINE_KEYS
from dispatch_tui.keys.keymap import key_for

PAGE = Path(__file__).parents[2] / "docs" / "console.md"


def current():
    rows = [
        "| Key | Typed | Does |",
        "|---|---|---|",
        *(f"| {key_for(a.name) if a.key else ''} | `/{a.name}` | {a.about} |" for a in ACTIONS),
        *(f"| {keys} | | {about} |" for keys, about in LINE_KEYS),
    ]
    table = "\n".join(("<!-- keys -->", *rows, "<!-- end -->"))
    return re.sub(r"<!-- keys -->.*?<!-- end -->", table, PAGE.read_text("utf-8"), flags=re.DOTALL)


def test_the_page_has_every_key():
    assert PAGE.read_text("utf-8") == current()


if __name__ == "__main__":
    PAGE.write_text(current(), "utf-8")
