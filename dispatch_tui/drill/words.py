"""The stock of streets and sayings that every drill draws on."""

import tomllib
from collections.abc import Mapping, Sequence
from functools import cache

from dispatch_tui.system.resources import bundled


@cache
def stock(file: str, table: str) -> Mapping[str, Sequence[str]]:
    text = (bundled("data") / "drills" / "words" / f"{file}.toml").read_text("utf-8")
    found: dict[str, list[str]] = tomllib.loads(text)[table]
    return found
