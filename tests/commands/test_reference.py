"""The tables of docs/commands.md follow from the command table. Run this module to rewrite them."""

from pathlib import Path

from dispatch_tui.commands.table import GROUPS, VERBS
from tests.shift import bundled_profile

PAGE = Path(__file__).parents[2] / "docs" / "commands.md"
MARKER = "<!-- The rest is generated: python -m tests.commands.test_reference -->"


def fresh_page():
    short_forms = bundled_profile("generic").manual.short_forms
    lines = [PAGE.read_text("utf-8").partition(MARKER)[0] + MARKER]
    for group, verbs in GROUPS.items():
        lines += ["", f"## {group}", "", "| Command | Short | What it does |", "|---|---|---|"]
        for verb in verbs:
            shorts = ", ".join(
                f"`{short}`" + ("" if long == verb.name else f" (`{long}`)")
                for short, long in short_forms.items()
                if long.split()[0] == verb.name
            )
            lines.append(f"| `{verb.form}` | {shorts} | {verb.summary} |")
    return "\n".join(lines) + "\n"


def test_the_page_is_not_stale():
    assert PAGE.read_text("utf-8") == fresh_page(), MARKER


def test_every_command_is_summed_up_in_one_line():
    assert [name for name, verb in VERBS.items() if len(verb.summary.splitlines()) != 1] == []


if __name__ == "__main__":
    PAGE.write_text(fresh_page(), "utf-8", newline="\n")
