"""Pins what has been added: python -m tests.compatibility.pin [NAME…]

It refuses to drop or change what is pinned, unless that pin is named: see docs/store.md.
"""

import json
import sys

from dispatch_tui.journal.shapes import losses
from tests.compatibility import readings
from tests.compatibility.python_names import breaks, python_names
from tests.compatibility.surface import surface


def main(named):
    present = {
        "shapes": readings.stored_shapes(),
        "surface": dict.fromkeys(sorted(surface()), True),
        "county": readings.county_reading(),
        **{path.stem: readings.store_reading(path) for path in readings.STORES},
    }
    for name, reading in present.items():
        path = readings.pin_file(name)
        lost = list(losses(readings.pinned(name), reading)) if path.exists() else []
        if lost and name not in named:
            print(f"{name} was left as it is, because:", *lost, sep="\n  ")
        else:
            path.write_text(_laid_out(reading) + "\n", encoding="utf-8")
    if "python" in named:
        _pin_python()


def _pin_python():
    """At a release. A name that is pinned keeps the parameters that it was first released with."""
    path = readings.pin_file("python")
    released = readings.pinned("python") if path.exists() else {}
    if broken := list(breaks(released)):
        print("python was left as it is, because:", *broken, sep="\n  ")
    else:
        names = dict(sorted((python_names() | released).items()))
        path.write_text(_laid_out(names) + "\n", encoding="utf-8")


def _laid_out(value, indent=""):
    """Two levels down, each value is on one line."""
    if len(indent) > 1 or not value or not isinstance(value, dict | list):
        return json.dumps(value, ensure_ascii=False)
    inner = indent + " "
    if isinstance(value, list):
        return "[\n" + ",\n".join(inner + _laid_out(v, inner) for v in value) + f"\n{indent}]"
    lines = (f"{inner}{_laid_out(key)}: {_laid_out(v, inner)}" for key, v in value.items())
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


if __name__ == "__main__":
    main(sys.argv[1:])
