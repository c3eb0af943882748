"""The small JSON files in which a machine's settings are kept."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

_KILOBYTES = 64


def read_settings(path: Path) -> dict[str, Any]:
    """Raises OSError, or ValueError with the cause."""
    with path.open("rb") as file:
        data = file.read(_KILOBYTES * 1024 + 1)
    if len(data) > _KILOBYTES * 1024:
        raise ValueError(f"the file is larger than {_KILOBYTES} kB")
    try:
        saved = json.loads(data)
    except UnicodeDecodeError:
        raise ValueError("the file is not UTF-8 or UTF-16") from None
    except RecursionError:
        saved = None
    if not isinstance(saved, dict):
        raise ValueError("they are not a JSON object")
    return saved


def write_settings(path: Path, settings: Mapping[str, object]) -> None:
    """Whole or not at all. Raises OSError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".new")
    draft.write_text(json.dumps(settings, indent=2) + "\n", encoding="utf-8")
    draft.replace(path)
