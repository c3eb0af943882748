"""`dataclasses.replace`, five times as fast, for the values that each event makes anew.

It copies the instance's dictionary, so it suits a frozen dataclass with no slots, no
`__post_init__` and no cached property. The type checker holds its arguments to the fields.
"""

from typing import TYPE_CHECKING

__all__ = ["replace"]

if TYPE_CHECKING:
    from dataclasses import replace
else:

    def replace(value, /, **changes):
        copy = object.__new__(type(value))
        object.__setattr__(copy, "__dict__", value.__dict__ | changes)
        return copy
