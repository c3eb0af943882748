"""Which key does which action here. Like a locale, there is one keymap for the whole process."""

import re
from collections.abc import Mapping

from dispatch_tui.keys.actions import ACTIONS, BY_NAME
from dispatch_tui.model.errors import Refusal, did_you_mean

_USUAL = {action.key: action.name for action in ACTIONS if action.key} | {"ctrl+c": "quit"}
_MAYDAY = "declare"
# The other letters edit the line, or reach a program as Backspace, Tab and Enter.
_BINDABLE = re.compile(r"((ctrl|shift)\+)?f([1-9]|1\d|2[0-4])|ctrl\+[bfgklnopqrstvxyz]|insert")
_SHOWN = {"pageup": "PgUp", "pagedown": "PgDn"}
_WORD = re.compile(r"\w+(\+\w+)?")


def _shown(key: str) -> str:
    return _SHOWN.get(key) or key.title()


_AS_SHOWN = {_shown(action.key): action.name for action in ACTIONS if action.key}

_own: dict[str, str] = {}
"""The user's own keys, by action. An action's usual key still works, unless another took it."""


def bind(saved: str) -> None:
    """From now on, the keys that `rebound` wrote. What is not such a pair is passed over."""
    _own.clear()
    for name, _, key in (pair.partition("=") for pair in saved.split()):
        if not _fault(name, key):
            _own.update(_with(_own, name, key))


def rebound(name: str, key: str) -> str:
    """The keymap as it is saved, with that key for that action."""
    if fault := _fault(name, key := key.lower().replace("^", "ctrl+")):
        raise Refusal(fault)
    return " ".join(f"{action}={key}" for action, key in _with(_own, name, key).items() if key)


def action_of(key: str) -> str | None:
    return next((name for name, own in _own.items() if own == key), _USUAL.get(key))


def key_for(name: str) -> str:
    """As it is shown: `F3` or `Ctrl+P`; or `/name`, for an action that has no key."""
    key = _own.get(name) or BY_NAME[name].key
    return _shown(key) if action_of(key) == name and key else f"/{name}"


def short_key(name: str) -> str:
    """For where there is little room: `^P`."""
    return key_for(name).replace("Ctrl+", "^")


def respelled(words: str) -> str:
    """A lesson names the usual keys. This puts the user's own in their place."""
    return _WORD.sub(lambda w: key_for(_AS_SHOWN[w[0]]) if w[0] in _AS_SHOWN else w[0], words)


def _with(own: Mapping[str, str], name: str, key: str) -> dict[str, str]:
    return {action: "" if taken == key else taken for action, taken in own.items()} | {name: key}


def _fault(name: str, key: str) -> str:
    if name not in BY_NAME:
        return f"No action {name}.{did_you_mean(name, BY_NAME)}"
    if not _BINDABLE.fullmatch(key):
        return "A key is f1 to f24, shift+f1, insert, or ctrl+ and one of bfgklnopqrstvxyz."
    if name != _MAYDAY and action_of(key) == _MAYDAY:
        return f"{_shown(key)} declares a mayday, and is not given to anything else."
    return ""
