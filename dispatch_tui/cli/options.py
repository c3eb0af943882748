"""The options that several commands share."""

import click

from dispatch_tui.journal.location import Location
from dispatch_tui.model.errors import Unusable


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
