"""Keeps every released name working from its old module, with a DeprecationWarning.

`names` is the table of what went where. Nothing in the project may use an old name.
"""

import sys
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from dispatch_tui.deprecated.names import MOVED

_REST = "*"


def install() -> None:
    sys.meta_path.insert(0, _OldNameFinder())


class _OldNameFinder:
    """Loads each module of the table, or makes an empty one for a module that is gone."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        spec = PathFinder.find_spec(name, path)
        spec = spec if spec and spec.origin else ModuleSpec(name, None)
        spec.loader = _OldNameLoader(name, spec.origin or "")
        return spec


class _OldNameLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        if self.path:
            super().exec_module(module)
        vars(module)["__getattr__"] = partial(_old_name, self.name)
        for old, new in MOVED[self.name].items():
            owner, _, member = old.partition(".")
            if member:
                setattr(vars(module)[owner], member, _OldMember(f"{self.name}.{old}", new))


def _old_name(module: str, name: str) -> Any:
    table = MOVED[module]
    if name == "__all__" and _REST in table:  # For `import *`.
        rest = vars(import_module(table[_REST]))
        return [each for each in (*table, *rest) if each[0].isalpha() and "." not in each]
    home, _, new = table.get(name, f":{name}").partition(":")
    home = home or table.get(_REST, module)
    if name in table or (home != module and name[0] != "_" and hasattr(import_module(home), name)):
        _warn(f"{module}.{name}", f"{home}.{new or name}")
        return getattr(import_module(home), new or name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def _warn(old: str, new: str) -> None:
    advice = "" if new.startswith(__name__) else f" Use {new}."
    warnings.warn(f"{old} is deprecated.{advice}", DeprecationWarning, stacklevel=3)


class _OldMember:
    """A class's old attribute or method: another of its own now, or one that is retired."""

    def __init__(self, old: str, new: str) -> None:
        self._old, (self._home, _, self._new) = old, new.partition(":")

    def __get__(self, instance: object, owner: type) -> Any:
        _warn(self._old, f"{self._home}.{self._new}")
        if self._home:
            return getattr(import_module(self._home), self._new).__get__(instance, owner)
        return getattr(owner, self._new, self) if instance is None else getattr(instance, self._new)

    def __set__(self, instance: object, value: object) -> None:
        _warn(self._old, f"{self._home}.{self._new}")
        setattr(instance, self._new, value)
