"""`dispatch-tui profile`: listing, checking, describing and starting a county."""

import sys
from pathlib import Path

import click


@click.group("profile")
def profile_group() -> None:
    """List, check, describe or start a county's profile.

    \b
    Example:
      dispatch-tui profile new our-county
    """


@profile_group.command("list")
def list_profiles() -> None:
    """List the bundled profiles.

    \b
    Example:
      dispatch-tui profile list
    """
    from dispatch_tui.counties.describe import summary
    from dispatch_tui.counties.folders import bundled_names
    from dispatch_tui.counties.load import load_profile

    for name in bundled_names():
        click.echo(f"{name:10} {summary(load_profile(name))}")
    click.echo("\nFor a county's rules in plain words: dispatch-tui profile show NAME")


@profile_group.command()
@click.argument("profile")
def check(profile: str) -> None:
    """Report every problem in a profile, by file, line and cause.

    \b
    Example:
      dispatch-tui profile check our-county
    """
    from dispatch_tui.counties.describe import doubts, summary
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.counties.problems import BrokenProfile
    from dispatch_tui.model.text import counted

    try:
        county = load_profile(profile)
    except BrokenProfile as broken:
        click.echo(f"{broken}\n{counted(len(broken.problems), 'problem')}.")
        sys.exit(1)
    click.echo("\n".join([f"No problems. {summary(county)}", *doubts(county)]))


@profile_group.command()
@click.argument("profile")
def show(profile: str) -> None:
    """Print a profile's rules in plain words, with a sample of each script.

    \b
    Example:
      dispatch-tui profile show tioga
    """
    from dispatch_tui.counties.describe import describe
    from dispatch_tui.counties.load import load_profile

    click.echo("\n".join(describe(load_profile(profile))))


@profile_group.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--extends", metavar="P", help="Start from this county's rules, not the generic ones."
)
def new(folder: Path, extends: str | None) -> None:
    """Write a small, working county to edit.

    \b
    Example:
      dispatch-tui profile new our-county
    """
    from dispatch_tui.counties.starter import write_starter

    files = write_starter(folder, extends)
    click.echo(f"Wrote {folder}: {', '.join(files)}.")
    click.echo(f"Edit them, then: dispatch-tui profile check {folder}")
