"""The training room's commands."""

import click


@click.group("drill")
def drill_group() -> None:
    """Practise on the real console, and be scored against the county's manual."""
