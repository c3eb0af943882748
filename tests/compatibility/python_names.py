"""Every public name of the Python packages, and whether a program can still use it the old way.

A name is written `module:Class.method`. Its pin is its parameters, or a word for what it is.
"""

import ast
import inspect
import pkgutil
import textwrap
from functools import cache
from importlib import import_module
from inspect import Parameter

PACKAGES = ("dispatch_tui", "screens", "widgets")
VALUE = "value"

_NOT_PINNED = ("dispatch_tui.__main__", "dispatch_tui.deprecated")
_PLAIN = (type(None), bool, int, float, str)
_POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
_STARRED = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
_SPECIAL = ("__call__", "__contains__", "__enter__", "__getitem__", "__iter__", "__len__")


def python_names():
    names = {}
    for module in _modules():
        names[module.__name__] = "module"
        for name in _defined_in(module):
            value = getattr(module, name)
            names[f"{module.__name__}:{name}"] = _pin_of(value)
            if inspect.isclass(value) and value.__module__ == module.__name__:
                for member in _members(value):
                    names[f"{module.__name__}:{name}.{member}"] = _member_pin(value, member)
    return dict(sorted(names.items()))


def breaks(pinned):
    """A line for each pinned name that is gone, or that cannot be called as it could."""
    for path, old in pinned.items():
        try:
            new = _present_pin(path)
        except (ImportError, AttributeError):
            yield f"{path} is gone"
            continue
        if old.startswith("(") and not (new.startswith("(") and _takes_calls_of(old, new)):
            yield f"{path}{old} is now {new}"
        elif old == VALUE and new != VALUE and "." in path.partition(":")[2]:
            yield f"{path} was an attribute, and is now a method"


def _modules():
    for package in map(import_module, PACKAGES):
        yield package
        for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not found.name.startswith(_NOT_PINNED):
                yield import_module(found.name)


def _defined_in(module):
    """What it defines, and what it imports in order to pass on."""
    names = list(getattr(module, "__all__", ()))
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            names.append(node.name)
        elif isinstance(node, ast.ImportFrom):
            names += [each.name for each in node.names if each.asname == each.name]
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names += [each.id for each in _assigned(node) if isinstance(each, ast.Name)]
    return [name for name in names if not name.startswith("_") and hasattr(module, name)]


def _assigned(node):
    return [each for each in ast.walk(node) if isinstance(getattr(each, "ctx", None), ast.Store)]


@cache
def _members(kind):
    """Those written in this project, inherited ones and those set on `self` among them."""
    names = []
    for base in (each for each in kind.__mro__ if each.__module__.startswith(PACKAGES)):
        (tree,) = ast.parse(textwrap.dedent(inspect.getsource(base))).body
        for node in tree.body:
            if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
                names.append(node.name)
                owned = (each for each in _assigned(node) if isinstance(each, ast.Attribute))
                names += [each.attr for each in owned if getattr(each.value, "id", "") == "self"]
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                names += [each.id for each in _assigned(node) if isinstance(each, ast.Name)]
    return {name for name in names if not name.startswith("_") or name in _SPECIAL}


def _present_pin(path):
    module, _, name = path.partition(":")
    value = import_module(module)
    if not name:
        return "module"
    name, _, member = name.partition(".")
    value = getattr(value, name)
    if member and not hasattr(value, member) and member not in _members(value):
        raise AttributeError(member)
    return _member_pin(value, member) if member else _pin_of(value)


def _member_pin(kind, name):
    member = getattr(kind, name, None)
    return _pin_of(member) if inspect.isfunction(member) or inspect.ismethod(member) else VALUE


def _pin_of(value):
    is_ours = str(getattr(value, "__module__", "")).startswith(PACKAGES)
    if not is_ours or not (inspect.isclass(value) or inspect.isroutine(value)):
        return VALUE
    if hasattr(value, "model_fields"):  # Its signature is not made until it is first used.
        fields = value.model_fields.items()
        names = [name + "=..." * (not field.is_required()) for name, field in fields]
        return f"(*, {', '.join(names)})" if names else "()"
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:
        return VALUE
    if inspect.isclass(value) and hasattr(value, "__members__"):
        return VALUE
    return str(inspect.Signature([_bare(each) for each in parameters])).replace("Ellipsis", "...")


def _bare(parameter):
    """With no annotation, and with a default only if that reads the same on every machine."""
    default = parameter.default
    if default is not Parameter.empty and type(default) not in _PLAIN:
        default = ...
    return parameter.replace(annotation=Parameter.empty, default=default)


def _takes_calls_of(old, new):
    if old == new:
        return True
    before, after = (inspect.signature(eval(f"lambda {pin[1:-1]}: 0")) for pin in (old, new))
    places = [each for each in after.parameters.values() if each.kind in _POSITIONAL]
    for place, was in enumerate(before.parameters.values()):
        if was.kind in _STARRED:
            is_kept = any(each.kind is was.kind for each in after.parameters.values())
        else:
            by_place = places[place] if place < len(places) else None
            now = by_place if was.kind is was.POSITIONAL_ONLY else after.parameters.get(was.name)
            is_kept = (
                now is not None
                and (was.kind is was.KEYWORD_ONLY or now is by_place)
                and (was.kind is was.POSITIONAL_ONLY or now.kind is not was.POSITIONAL_ONLY)
                and (was.default is was.empty or was.default == now.default)
            )
        if not is_kept:
            return False
    return _required(after) <= _required(before)


def _required(signature):
    parameters = signature.parameters.values()
    return sum(each.default is each.empty and each.kind not in _STARRED for each in parameters)
