"""`dispatch-tui profile`: listing, checking, describing and starting a county."""

import sys
from pathlib import Path

import click

from dispatch_tui.cli.options import profiles_like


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
@click.argument("profile", shell_complete=profiles_like)
def check(profile: str) -> None:
    """Report every problem in a profile, by file, line and cause.

    \b
    Example:
      dispatch-tui profile check our-county
    """
    from dispatch_tui.counties.describe import doubts, summary
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.counties.problems import BrokenProfile
    from dispatch_tui.counties.slips import all_slips, street_doubts
    from dispatch_tui.counties.tone_doubts import tone_doubts, tone_faults
    from dispatch_tui.model.text import counted

    try:
        county = load_profile(profile)
    except BrokenProfile as broken:
        click.echo(f"{broken}\n{counted(len(broken.problems), 'problem')}.")
        sys.exit(1)
    faults = [*tone_faults(county), *all_slips(county)]
    verdict = f"{counted(len(faults), 'problem')}." if faults else "No problems."
    warnings = (*doubts(county), *street_doubts(county), *tone_doubts(county))
    click.echo("\n".join([*faults, f"{verdict} {summary(county)}", *warnings]))
    sys.exit(1 if faults else 0)


@profile_group.command()
@click.argument("file", type=click.Path(path_type=Path))
def tones(file: Path) -> None:
    """List and check the tone sets of a TwoToneDetect tones.cfg.

    \b
    Example:
      dispatch-tui profile tones tones.cfg
    """
    from dispatch_tui.audio.catalog import bundled_catalog
    from dispatch_tui.counties.tone_doubts import clashes
    from dispatch_tui.counties.tone_sets import read_tone_sets
    from dispatch_tui.model.text import counted

    sets = read_tone_sets(file, bundled_catalog().page)
    faults = [each.pager.fault for each in sets if each.pager.fault]
    for each in (each for each in sets if not each.pager.fault):
        click.echo(f"{each.pager.tone_a:7} {each.pager.tone_b or 'long':>7}  {each.name}")
    count = f"{counted(len(sets), 'tone set')}, of which {len(sets) - len(faults)} can be played."
    click.echo("\n".join([*clashes({each.name: each.pager for each in sets}), *faults, count]))
    sys.exit(1 if faults else 0)


@profile_group.command()
@click.argument("profile", shell_complete=profiles_like)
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
