"""What `import` and `replay` share: the options that say how to read a call log, and asking."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

import click

from dispatch_tui.model.errors import UnusableInput

if TYPE_CHECKING:
    from dispatch_tui.exchange.calllog import CallLog
    from dispatch_tui.exchange.calllog.mapping import LogMapping

_OPTIONS = (
    click.option("--columns", metavar="A,B,C", help="Name the columns of a file with no header."),
    click.option(
        "--map", "roles", metavar="ROLE=COLUMN", multiple=True, help="Say what a column is."
    ),
    click.option("--day-first/--month-first", default=None, help="How to read 04/07/2020."),
    click.option("--zone", metavar="NAME", help="The log's time zone, if not the profile's."),
    click.option("--encoding", metavar="NAME", help="The file's code page, such as cp1251."),
    click.option(
        "--mapping",
        metavar="FILE",
        type=click.Path(path_type=Path),
        help="A saved mapping. The options above override it.",
    ),
)


def log_options(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def mapping_from(
    columns: str | None,
    roles: tuple[str, ...],
    day_first: bool | None,
    zone: str | None,
    encoding: str | None,
    mapping: Path | None,
) -> "LogMapping":
    if wrong := next((role for role in roles if "=" not in role), None):
        raise click.UsageError(f"--map takes ROLE=COLUMN, not {wrong}.")
    from dispatch_tui.exchange.calllog.mapping import LogMapping, read_mapping

    named = {role.partition("=")[0]: role.partition("=")[2] for role in roles}
    given = LogMapping(named, columns.split(",") if columns else None, day_first, zone, encoding)
    return given.over(read_mapping(mapping)) if mapping else given


def read_log(path: Path, mapping: "LogMapping", zone: ZoneInfo) -> "CallLog":
    """On a terminal, a doubtful day and month is asked about. Elsewhere it is refused."""
    from dispatch_tui.exchange.calllog import read_call_log
    from dispatch_tui.exchange.calllog.day_order import AmbiguousDates
    from dispatch_tui.tables.text import UnknownEncoding

    try:
        with progress_bar("Reading") as progress:
            return read_call_log(
                path,
                zone,
                names=mapping.columns,
                mapping=mapping.roles,
                day_first=mapping.day_first,
                encoding=mapping.encoding,
                progress=progress,
            )
    except UnknownEncoding as error:
        like = f"It may be {error.likely}." if error.likely else "One such is cp1251."
        raise UnusableInput(f"{error} Or name its code page with --encoding. {like}") from None
    except AmbiguousDates as error:
        if not (sys.stdin and sys.stdin.isatty()):
            raise
        click.echo(error.doubt, err=True)
    choice = click.Choice(("day", "month"), case_sensitive=False)
    answer = click.prompt("Which comes first", type=choice, err=True)
    return read_log(path, replace(mapping, day_first=answer == "day"), zone)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """On a terminal only, and gone when the work is done."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(
        console=Console(stderr=True), transient=True, refresh_per_second=4, redirect_stdout=False
    ) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
