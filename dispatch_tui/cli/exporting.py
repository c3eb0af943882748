"""The commands that take the record out of a store: `export` and `report`."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import click

from dispatch_tui.cli.options import A_STORE, json_option, profile_option
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.keys.keymap import bind
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.system.settings import Settings

if TYPE_CHECKING:
    from dispatch_tui.exchange.export.extract import StoreExtract

_FORMATS = {".csv": "csv", ".json": "json", ".jsonl": "jsonl", ".xlsx": "xlsx"}
_BLANK_FORMS = ("call-cards", "unit-sheet", "key-card")
_REPORTS = ("incident", "ics205", "ics214", "ics309", "shift", "response-times", "catch-up")
_NARROWING = ("start", "end", "outage", "call")
_SCOPE_OPTIONS = (
    click.option("--db", metavar="D", type=A_STORE, help="The store. It is only read."),
    profile_option,
    click.option("--from", "start", metavar="TIME", help="Local, such as 2026-03-03T07:00."),
    click.option("--to", "end", metavar="TIME", help="Up to this time, or through this day."),
    click.option(
        "--outage",
        metavar="[NAME]",
        is_flag=False,
        flag_value="last",
        help="An outage: the one named, or the last.",
    ),
    click.option("--call", metavar="N", help="One call, by its short number."),
    click.option("--callers", is_flag=True, help="Include callers' names and numbers."),
    click.option(
        "-o",
        "--output",
        metavar="FILE",
        type=click.Path(path_type=Path),
        help="Write here, and not to standard output.",
    ),
)


def _scoped(command: Callable[..., None]) -> Callable[..., None]:
    for option in reversed(_SCOPE_OPTIONS):
        command = option(command)
    return command


@click.command()
@click.argument(
    "kind", type=click.Choice(("incidents", "units", "journal", "response-times", "neris"))
)
@_scoped
@click.option(
    "--format",
    "form",
    type=click.Choice(tuple(_FORMATS.values())),
    help="The default goes by FILE's ending, or else is csv.",
)
@json_option
def export(kind: str, output: Path | None, form: str | None, as_json: bool, **scope: Any) -> None:
    """Write calls, units' times, the journal, response times or NERIS dispatch records.

    \b
    Example:
      dispatch-tui export units --db center.db --from 2026-03-03 -o units.csv
    """
    if as_json and form not in (None, "jsonl"):
        raise click.UsageError(f"--json and --format {form} disagree. Choose one.")
    form = "jsonl" if as_json else form or _FORMATS.get(output.suffix.lower() if output else "")
    if kind == "neris" and form not in (None, "json", "jsonl"):
        raise click.UsageError("NERIS records are JSON only.")
    if form == "xlsx" and not output:
        raise click.UsageError("A workbook needs a file: add -o FILE.xlsx")
    from dispatch_tui.exchange.export import formats
    from dispatch_tui.exchange.export.listings import LISTINGS
    from dispatch_tui.exchange.export.neris import dispatch_records

    with _extract(**scope) as extract, _written(output, scope["db"]) as out:
        if form == "xlsx":
            formats.write_workbook(LISTINGS[kind](extract), out.buffer)
        elif kind == "neris":
            records = dispatch_records(extract, lambda text: click.echo(text, err=True))
            formats.write_json(records, out, one_a_line=form == "jsonl")
        elif form in ("json", "jsonl"):
            formats.write_json(LISTINGS[kind](extract).records(), out, one_a_line=form == "jsonl")
        else:
            # Excel reads a file as UTF-8 only if it starts with this mark.
            out.write("\ufeff" if output else "")
            formats.write_csv(LISTINGS[kind](extract), out)


@click.command()
@click.argument("kind", type=click.Choice((*_REPORTS, *_BLANK_FORMS)))
@_scoped
@click.option("--who", metavar="ID", help="For ics214 and ics309: a unit, operator or position.")
def report(kind: str, output: Path | None, who: str | None, **scope: Any) -> None:
    """Write a page to print: one HTML file that needs nothing else.

    \b
    Example:
      dispatch-tui report incident --call 12 --db center.db -o call-12.html
    """
    if who and kind not in ("ics214", "ics309"):
        raise click.UsageError("--who is for ics214 and ics309.")
    if kind == "incident" and not any(scope[k] for k in _NARROWING):
        raise click.UsageError("Say which call with --call N, or give a period or an outage.")
    if kind == "catch-up" and not any(scope[k] for k in _NARROWING):
        scope["outage"] = "last"
    from dispatch_tui.reports.catalog import report_page

    bind(Settings.load().keys)
    with _extract(**scope, needs_store=kind not in _BLANK_FORMS) as extract:
        page = report_page(kind, extract, who or "")
    with _written(output, scope["db"]) as out:
        out.write(page)


@contextmanager
def _extract(
    db: StoreLocation | None,
    profile: str | None,
    start: str | None,
    end: str | None,
    outage: str | None,
    call: str | None,
    callers: bool,
    needs_store: bool = True,
) -> Iterator["StoreExtract"]:
    from dispatch_tui.exchange.export.extract import StoreExtract, of_call, of_outage, of_period
    from dispatch_tui.exchange.export.privacy import PrivacyFilter
    from dispatch_tui.journal.reader import JournalReader
    from dispatch_tui.live.opening import open_journal, profile_for

    if needs_store and db is None:
        raise click.UsageError("Name the store with --db.")
    if sum(map(bool, (start or end, outage, call))) > 1:
        raise click.UsageError("Give only one of a period, an outage and a call.")
    if call is not None and not (call.lstrip("#").isdecimal() and len(call) < 12):
        raise click.UsageError(f"--call takes a call's short number, such as 12, not {call}.")
    with closing(open_journal(db, reading=True)) as journal:
        archive = JournalReader(journal)
        board = archive.board()[0]
        county = profile_for(profile or board.profile, journal).knowing(board.learned)
        if call:
            scope = of_call(int(call.lstrip("#")), board, archive)
        elif outage:
            scope = of_outage(outage, board)
        else:
            scope = of_period(start, end, county.zone)
        privacy = PrivacyFilter() if callers else PrivacyFilter.under(county)
        yield StoreExtract(archive, county, scope, privacy, journal.now())


@contextmanager
def _written(path: Path | None, db: StoreLocation | None) -> Iterator[TextIO]:
    """A file appears whole or not at all, and is readable by its owner alone."""
    if path is None:
        yield sys.stdout
        return
    if db and db.path and os.path.realpath(path) == os.path.realpath(db.path):
        raise UnusableInput(f"{path} is the store itself. Name another file.")
    is_plain = path.is_file() or not path.exists()
    target = Path(os.path.realpath(path))  # A link stays a link.
    draft = target.with_name(f".{target.name}.{os.getpid()}") if is_plain else path
    try:
        with open(draft, "w", encoding="utf-8", newline="", opener=_private) as out:
            yield out
        if is_plain:
            draft.replace(target)
    except OSError as error:
        raise UnusableInput(f"{path} cannot be written: {error.strerror}.") from None
    finally:
        if is_plain and draft.exists():
            draft.unlink()


def _private(path: str, flags: int) -> int:
    return os.open(path, flags, 0o600)
