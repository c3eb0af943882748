"""The options that several commands share."""

import re
from typing import Any

import click

from dispatch_tui.journal.location import Location
from dispatch_tui.model.errors import Unusable


class DiscreetGroup(click.Group):
    """A usage error quotes a misplaced argument, which may be an address with its password."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except click.UsageError as error:
            said = error.format_message()
            hidden = re.sub(r"(?s)(://[^:/@\s]*:).*@", r"\1…@", said)
            hidden = re.sub(r"(?i)(password=)\S*", r"\1…", hidden)
            if hidden == said:
                raise
            raise click.UsageError(hidden, error.ctx) from None


def located(
    context: click.Context, parameter: click.Parameter, given: str | None
) -> Location | None:
    try:
        return None if given is None else Location.of(given)
    except Unusable as error:
        raise click.BadParameter(str(error)) from None


profile_option = click.option(
    "--profile", metavar="P", help="A bundled county's name, or a folder of your own."
)
db_option = click.option(
    "--db",
    metavar="D",
    callback=located,
    help="The store: a SQLite file, made if it is not there, or a postgresql:// address.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Write one JSON record a line.")
mute_option = click.option("--mute", is_flag=True, help="Make no sound.")
