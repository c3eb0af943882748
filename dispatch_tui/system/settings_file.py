"""The small JSON files in which a machine's settings are kept."""

import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

_KILOBYTES = 64
_COMMENT = re.compile(r"(?m)^[ \t]*(?://|#).*")
_LAST_COMMA = re.compile(r",(?=\s*\}\s*\Z)")


def read_settings(path: Path) -> dict[str, Any]:
    """Edited by hand, it may have comments or a last comma. Raises OSError or ValueError."""
    with path.open("rb") as file:
        data = file.read(_KILOBYTES * 1024 + 1)
    if len(data) > _KILOBYTES * 1024:
        raise ValueError(f"the file is larger than {_KILOBYTES} kB")
    try:
        text = _COMMENT.sub("", data.decode(json.detect_encoding(data)))
        saved = json.loads(_LAST_COMMA.sub("", text).rstrip() or "{}")
    except UnicodeDecodeError:
        raise ValueError("the file is not UTF-8 or UTF-16") from None
    except RecursionError:
        saved = None
    if not isinstance(saved, dict):
        raise ValueError("they are not a JSON object")
    return {key: value for key, value in saved.items() if value is not None}


def write_settings(path: Path, settings: Mapping[str, object]) -> None:
    """Whole or not at all. A file that could not be read is set aside. Raises OSError."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".new")
    draft.write_text(json.dumps(settings, indent=2) + "\n", encoding="utf-8")
    try:
        read_settings(path)
    except ValueError:
        path.replace(path.with_suffix(".unread"))
    except FileNotFoundError:
        pass
    draft.replace(path)
