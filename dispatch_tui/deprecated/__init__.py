"""Keeps every released name working from its old module, with a DeprecationWarning.

`names` is the table of what went where. Nothing in the project may use an old name.
"""

import sys
import warnings
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from dispatch_tui.deprecated.names import MOVED


def install() -> None:
    sys.meta_path.insert(0, _OldNameFinder())


class _OldNameFinder(MetaPathFinder):
    """Loads each module of the table, or makes an empty one for a module that is gone."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in MOVED:
            return None
        spec = PathFinder.find_spec(name, path)
        if not (spec and spec.origin):
            spec = ModuleSpec(name, None, is_package=any(f"{name}." in each for each in MOVED))
        spec.loader = _OldNameLoader(name, spec.origin or "")
        return spec


class _OldNameLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        if self.path:
            super().exec_module(module)
        vars(module)["__getattr__"] = partial(_old_name, self.name)
        for old in MOVED[self.name]:
            owner, _, member = old.partition(".")
            if member:
                setattr(vars(module)[owner], member, _OldMember(self.name, old))


def _old_name(module: str, name: str) -> Any:
    if name not in MOVED[module]:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    return _found(module, name)


def _found(module: str, old: str) -> Any:
    home, _, name = MOVED[module][old].partition(":")
    advice = "" if home.startswith(__name__) else f" Use {home}.{name or old}."
    warnings.warn(f"{module}.{old} is deprecated.{advice}", DeprecationWarning, stacklevel=3)
    return getattr(import_module(home), name or old)


class _OldMember:
    """A class's old method or property, which is looked up when it is used."""

    def __init__(self, module: str, old: str) -> None:
        self._module, self._old = module, old

    def __get__(self, instance: object, owner: type) -> Any:
        return _found(self._module, self._old).__get__(instance, owner)
