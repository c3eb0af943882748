"""`dispatch-tui streets`: making a county's street tables from its GIS files."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from dispatch_tui.cli.options import profiles_like

if TYPE_CHECKING:
    from dispatch_tui.gis.fields import FieldKey


@click.group("streets")
def streets_group() -> None:
    """Make a county's street tables from its GIS files.

    \b
    Example:
      dispatch-tui streets import roads.zip districts.zip --profile our-county
    """


@streets_group.command("import")
@click.argument(
    "files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path)
)
@click.option(
    "--profile",
    metavar="FOLDER",
    required=True,
    shell_complete=profiles_like,
    help="The county's folder, where the tables are written.",
)
@click.option("--box-field", metavar="NAME", help="The field that holds the boxes, or FILE:NAME.")
@click.option("--town", metavar="NAME", default="", help="The town, wherever the files give none.")
@click.option(
    "--field",
    "fields",
    metavar="ROLE=NAME",
    multiple=True,
    help="What a field holds, such as street=RD_LABEL or left-from=LO_L. May be repeated.",
)
@click.option("--crs", metavar="CODE", help="The projection of files that name none: EPSG:2249.")
@click.option("--encoding", metavar="NAME", help="The code page of files that name none: cp850.")
@click.option("--replace", is_flag=True, help="Replace tables that were edited, keeping a backup.")
def import_files(
    files: Sequence[Path],
    profile: str,
    box_field: str | None,
    town: str,
    fields: Sequence[str],
    crs: str | None,
    encoding: str | None,
    replace: bool,
) -> None:
    """Write streets.csv, places.csv and boxes.csv from GeoJSON, shapefiles, CSV or .xlsx.

    Name all the layers at once: centerlines, address points, districts, towns and places.

    \b
    Example:
      dispatch-tui streets import roads.zip districts.zip --box-field ESN --profile our-county
    """
    from dispatch_tui.cli.logs import progress_bar
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.counties.problems import BrokenProfile
    from dispatch_tui.exchange.calllog.reader import collector_paused
    from dispatch_tui.gis.importing import import_streets
    from dispatch_tui.gis.options import ImportOptions

    try:
        b" ".decode(encoding or "utf-8", "replace")
    except (LookupError, ValueError):
        raise click.UsageError(f"No encoding {encoding}. One such is cp850.") from None
    ask = _ask if sys.stdin and sys.stdin.isatty() else None
    chosen = dict(map(_chosen_field, fields))
    options = ImportOptions(box_field, town, chosen, crs, encoding, replace, ask, progress_bar)
    with collector_paused():
        click.echo("\n".join(import_streets(files, profile, options)))
        try:
            with progress_bar("Building the index"):
                slips = load_profile(profile).slips
        except BrokenProfile as broken:
            click.echo(f"The tables are written, but the county does not load:\n{broken}")
            sys.exit(1)
    click.echo("\n".join([*slips, f'Try it: dispatch-tui locate "ADDRESS" --profile {profile}']))


def _ask(question: str, choices: Sequence[str]) -> str:
    kind = click.Choice(choices, case_sensitive=False) if choices else None
    return str(click.prompt(question, type=kind, err=True))


def _chosen_field(text: str) -> tuple["FieldKey", str]:
    from dispatch_tui.gis.fields import key_label
    from dispatch_tui.gis.headings import FieldRole, RangeSide

    keys = {key_label((side, role)): (side, role) for side in RangeSide for role in FieldRole}
    role, _, name = text.partition("=")
    if not name or not (key := keys.get(role.lower().replace("_", "-"))):
        raise click.UsageError(
            f"--field {text} is not ROLE=NAME. The roles, with left- or right- before them for "
            f"one side: {', '.join(FieldRole)}."
        )
    return key, name
