"""The README and the pages of docs/, read as Markdown to their examples, links and anchors."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from markdown_it import MarkdownIt

from dispatch_tui.commands.table import VERBS
from tests.shift import bundled_profile

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]

_FILE_NAME = re.compile(r"[\w*/-]+\.(?:toml|csv|txt)")


@dataclass(frozen=True)
class Example:
    """`kind` is `shell`, `mention` (a shell line in prose), `typed`, `key` or `file`."""

    kind: str
    text: str
    section: str
    name: str = ""
    """A file's: the last with its ending that the prose has named."""


@dataclass
class Page:
    examples: list[Example] = field(default_factory=list)
    links: list[str] = field(default_factory=list)
    anchors: set[str] = field(default_factory=set)

    def of(self, *kinds):
        return [example for example in self.examples if example.kind in kinds]


@cache
def read(path):
    return read_text(path.read_text(encoding="utf-8"))


def read_text(markdown):
    page, section, names, seen = Page(), "", {}, Counter()
    headers, column = [], 0
    tokens = MarkdownIt().enable("table").parse(markdown)
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.type in ("fence", "code_block"):
            page.examples += _in_block(token.content, token.info, section, names)
        elif token.type == "table_open":
            headers = []
        elif token.type == "tr_open":
            column = 0
        elif token.type == "inline":
            spans = [child.content for child in token.children if child.type == "code_inline"]
            page.links += filter(None, map(_target, token.children))
            page.examples += [Example("mention", s, section) for s in spans if _is_shell(s)]
            names |= {Path(span).suffix: span for span in spans if _FILE_NAME.fullmatch(span)}
            if before.type == "heading_open":
                section = "".join(child.content for child in token.children)
                slug = re.sub(r"[^\w -]", "", section.lower()).replace(" ", "-")
                page.anchors.add(f"{slug}-{seen[slug]}" if seen[slug] else slug)
                seen[slug] += 1
            elif before.type == "th_open":
                headers.append(token.content)
            elif before.type == "td_open":
                if headers[column] == "Type":
                    page.examples += _in_cell(token.content, spans, section)
                column += 1
    return page


def _in_block(text, language, section, names):
    lines = [line for line in text.replace("\\\n", " ").splitlines() if line.strip()]
    if language in ("toml", "csv"):
        return [Example("file", text, section, names[f".{language}"])]
    if re.match(r"\d+:\d\d +[a-z]", text):
        return [Example("file", text, section, names[".txt"])]
    if not language and any(line.startswith("> ") or _is_command(line) for line in lines):
        # What stands two spaces clear of a command is a remark on it.
        return [Example("typed", ln.removeprefix("> ").split("  ")[0], section) for ln in lines]
    shell = (line.strip().removeprefix("$ ") for line in lines)
    return [Example("shell", line, section) for line in shell if _is_shell(line)]


def _in_cell(text, spans, section):
    """A cell opens with a key or a command, or else with a field. What follows may be neither."""
    if re.fullmatch(r"F\d+", text):
        return [Example("key", text, section)]
    opening = spans[:1] if text.startswith("`") and re.match(r"[\w-]+( |$)", spans[0]) else []
    return [Example("typed", s, section) for s in spans if s in opening or _is_command(s)]


def _target(token):
    return token.attrGet("href") or token.attrGet("src")


def _is_shell(text):
    return text.split()[:1] == ["dispatch-tui"]


def _is_command(text):
    word = text.split()[0]
    return word in VERBS or word in bundled_profile("generic").manual.short_forms
