"""How much an import may hold: each limit is well above a county's, and bounds time and memory."""

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables.limits import MEGABYTE

GEOJSON_BYTES = 512 * MEGABYTE
SHAPEFILE_BYTES = 1024 * MEGABYTE
"""Of each of its files, and of all that is unpacked from one zip."""
ZIP_MEMBERS = 1_000
FEATURES = 1_000_000
"""In one layer."""
CELLS = 60_000_000
"""A layer's features times its fields."""
NAME_CHARACTERS = 200


class TooLarge(UnusableInput):
    def __init__(self, name: object, what: str) -> None:
        super().__init__(f"{name} {what}. Export only your county, or only the fields needed.")


def check_size(name: object, features: int, fields: int) -> None:
    if features > FEATURES:
        raise TooLarge(name, f"has more than {FEATURES:,} features")
    if features * fields > CELLS:
        raise TooLarge(name, f"has more than {CELLS:,} values")
