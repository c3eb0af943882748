"""The options that several commands share."""

from pathlib import Path

import click

profile_option = click.option(
    "--profile", metavar="P", help="A bundled county's name, or a folder of your own."
)
db_option = click.option(
    "--db",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="The store: a SQLite file, made if it is not there.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Write one JSON record a line.")
mute_option = click.option("--mute", is_flag=True, help="Make no sound.")
