"""The options that several commands share."""

import re
from collections.abc import Iterable
from typing import Any

import click
from click.shell_completion import CompletionItem

from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput

Completions = list[CompletionItem]


def without_password(message: str) -> str:
    """An address that was taken for a file's name has lost one of its two slashes."""
    hidden = re.sub(r"(?s)(\w\w:[/\\]{1,2}[^:/@\s]*:).*@", r"\1…@", message)
    return re.sub(r"(?i)(password=)\S*", r"\1…", hidden)


class DiscreetGroup(click.Group):
    """A usage error quotes a misplaced argument, which may be an address with its password."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except click.UsageError as error:
            said = error.format_message()
            hidden = without_password(said)
            if hidden == said:
                raise
            raise click.UsageError(hidden, error.ctx) from None


class _Store(click.ParamType[StoreLocation]):
    name = "store"

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> StoreLocation:
        try:
            return StoreLocation.of(value)
        except UnusableInput as error:
            self.fail(str(error), param, ctx)

    def shell_complete(
        self, ctx: click.Context, param: click.Parameter, incomplete: str
    ) -> Completions:
        return _completions(incomplete)


A_STORE = _Store()


def profiles_like(context: click.Context, parameter: click.Parameter, typed: str) -> Completions:
    from dispatch_tui.counties.folders import bundled_names

    return _completions(typed, bundled_names(), otherwise="dir")


def drills_like(context: click.Context, parameter: click.Parameter, typed: str) -> Completions:
    from dispatch_tui.drill.catalog import drills

    return _completions(typed, [drill.name for drill in drills()])


def _completions(typed: str, names: Iterable[str] = (), otherwise: str = "file") -> Completions:
    found = [CompletionItem(name) for name in names if name.startswith(typed)]
    return found or [CompletionItem(typed, type=otherwise)]


profile_option = click.option(
    "--profile",
    metavar="P",
    shell_complete=profiles_like,
    help="A bundled county's name, or a folder of your own.",
)
db_option = click.option(
    "--db",
    metavar="D",
    type=A_STORE,
    help="The store: a SQLite file, made if it is not there, or a postgresql:// address.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Write one JSON record a line.")
mute_option = click.option("--mute", is_flag=True, help="Make no sound.")
