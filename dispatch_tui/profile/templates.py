"""Phrases, as Jinja templates in a sandbox. They are given plain text and numbers only."""

import re
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from functools import lru_cache

from jinja2 import TemplateError, TemplateSyntaxError, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment

from dispatch_tui.model.errors import Refusal, did_you_mean
from dispatch_tui.model.text import listed, one_line, with_article

MAX_SOURCE = 4000
MAX_DEPTH = 40
MAX_OUTPUT = 20_000
MAX_WORK = 2_000_000
"""In characters made, said or not. Unlike seconds, they are the same on every machine."""

_work: ContextVar[int] = ContextVar("work", default=0)
_TOO_DEEP = f"The template is nested more than {MAX_DEPTH} deep."
_TURNS = "turns of a loop"
"""A filter that is put on each loop's list. No template can spell its name."""

_BLANK = re.compile(r"\{\{ (?!(?:true|false|none|not|self|loop) )([a-z][a-z0-9_]*) \}\}")
"""A variable and no more. A phrase that has only these is filled in without Jinja."""
_UNTIDY = re.compile(r"[ ,][,.;:]|  ")
_COMMAS = re.compile(r"(?: ?,)*(?: ?([,.;:])(?= |$))|((?: ?,)+)")
"""A run that is kept is matched too, or else it would be tried again from each of its commas."""
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")


def _spend(characters: int) -> None:
    _work.set(spent := _work.get() + characters)
    if spent > MAX_WORK:
        raise ValueError("it takes too much work.")


def _make_room(characters: int) -> None:
    if characters > MAX_OUTPUT:
        raise ValueError(f"it runs past {MAX_OUTPUT:,} characters.")
    _spend(characters)


def _made(value: object) -> str:
    _make_room(len(text := str(_printed(value))))
    return text


def _turns(items: Iterable[object], characters: int) -> list[object]:
    _spend(len(turns := list(items)) * characters)
    return turns


def _ordinal(number: object) -> str:
    text = str(number)
    return _ORDINALS[int(text) - 1] if re.fullmatch("[1-9]", text) else text


def _printed(value: object) -> object:
    return ", ".join(map(str, value)) if isinstance(value, list | tuple) else value


def _of_items(work: Callable[..., object]) -> Callable[..., object]:
    """A filter for lists takes one value as a list of one, and not as its letters."""

    def apply(value: object, *arguments: object) -> object:
        items = value if isinstance(value, list | tuple) else [value] if value else []
        between = sum(len(str(each)) for each in arguments)
        _make_room(between * len(items))
        _spend(sum(len(str(item)) for item in items))
        return work(items, *arguments)

    return apply


def _of_text(work: Callable[..., str]) -> Callable[..., str]:
    """A filter for text takes a list as it would be said."""
    return lambda value, *arguments: work(_made(value), *arguments)


def _replaced(text: str, old: object, new: object) -> str:
    _make_room(text.count(str(old)) * len(str(new)))
    return text.replace(str(old), str(new))


_JINJA = ImmutableSandboxedEnvironment(finalize=_made, optimized=False)
_JINJA.globals.clear()
_FILTERS = {
    **{name: _JINJA.filters[name] for name in ("default", "length")},
    **{name: _of_text(getattr(str, name)) for name in ("capitalize", "lower", "title", "upper")},
    "replace": _of_text(_replaced),
    "first": _of_items(lambda items: items[0] if items else ""),
    "last": _of_items(lambda items: items[-1] if items else ""),
    "join": _of_items(lambda items, between="": str(between).join(map(str, items))),
    "listed": _of_items(listed),
    "a": _of_text(with_article),
    "ordinal": _ordinal,
}
_JINJA.filters = {**_FILTERS, _TURNS: _turns}
# Jinja's own use %, which given text would format it, to any width.
_JINJA.tests |= {
    "odd": lambda value: int(value) % 2 == 1,
    "even": lambda value: int(value) % 2 == 0,
    "divisibleby": lambda value, by: int(value) % by == 0,
}

# With no calls, macros, powers or products, a template can grow only by its filters and loops,
# whose work is counted.
_FORBIDDEN = (nodes.Call, nodes.Macro, nodes.Pow, nodes.Mul, nodes.Mod, nodes.Import, nodes.Include)
_FORBIDDEN_TOO = (nodes.FromImport, nodes.Extends, nodes.Assign, nodes.AssignBlock, nodes.With)


def _is_plain(source: str) -> bool:
    return "{" not in _BLANK.sub("", source)


@lru_cache(maxsize=2048)
def variables_in(source: str) -> frozenset[str]:
    """Raises ValueError, with the cause, if it is not a template that a profile may have."""
    if len(source) > MAX_SOURCE:
        raise ValueError(f"A template has at most {MAX_SOURCE:,} characters.")
    if _is_plain(source):
        return frozenset(_BLANK.findall(source))
    try:
        tree = _JINJA.parse(source)
    except TemplateSyntaxError as error:
        raise ValueError(f"The template is broken: {error}.") from None
    except RecursionError:
        raise ValueError(_TOO_DEEP) from None
    read: set[str] = set()
    bound = {"loop"}
    found: list[tuple[nodes.Node, int]] = [(tree, 0)]
    for node, depth in found:
        if depth > MAX_DEPTH:
            raise ValueError(_TOO_DEEP)
        found += ((child, depth + 1) for child in node.iter_child_nodes())
        if isinstance(node, nodes.Name):
            (read if node.ctx == "load" else bound).add(node.name)
        elif isinstance(node, nodes.Filter) and node.name not in _FILTERS:
            raise ValueError(f"No filter `{node.name}`.{did_you_mean(node.name, _FILTERS)}")
        elif isinstance(node, nodes.Test) and node.name not in _JINJA.tests:
            raise ValueError(f"No test `{node.name}`. To compare, write ==.")
        elif isinstance(node, nodes.Getattr) and node.attr.startswith("_"):
            raise ValueError(f"A template cannot read `{node.attr}`.")
        elif isinstance(node, _FORBIDDEN + _FORBIDDEN_TOO) or (
            isinstance(node, nodes.For) and (node.recursive or node.find(nodes.For))
        ):
            raise ValueError("A template has only values, filters, `if` and one `for` at a time.")
    return frozenset(read - bound)


@lru_cache(maxsize=2048)
def _compiled(source: str) -> Callable[[Mapping[str, object]], str]:
    if _is_plain(source):
        return lambda given: _BLANK.sub(lambda name: str(_printed(given.get(name[1], ""))), source)
    tree = _JINJA.parse(source)
    for loop in list(tree.find_all(nodes.For)):
        loop.iter = nodes.Filter(loop.iter, _TURNS, [nodes.Const(len(source))], [], None, None)
    tree.set_lineno(1).set_environment(_JINJA)
    template = _JINJA.from_string(tree)
    template.globals = {}  # Jinja's is an empty ChainMap, which is slow to copy at each rendering.
    return template.render


def render(source: str, variables: Mapping[str, object]) -> str:
    """The phrase on one line, less the commas and spaces that an empty variable leaves behind."""
    _work.set(0)
    try:
        text = _compiled(source)(variables) if "{" in source else source
    except (TemplateError, TypeError, ValueError, ArithmeticError) as error:
        raise Refusal(f"The profile cannot word “{source[:60]}”: {error}") from None
    if len(text) > MAX_OUTPUT:
        raise Refusal(f"The profile's “{source[:60]}” runs past {MAX_OUTPUT:,} characters.")
    text = one_line(text)
    if _UNTIDY.search(text):
        text = _COMMAS.sub(r"\1\2", re.sub(r" {2,}", " ", text))
    return text.strip(", ")
