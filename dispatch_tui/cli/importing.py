"""`import`: a CAD's call log into a store, with an account of what was decided and left out."""

import json
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any
from zoneinfo import ZoneInfo

import click

from dispatch_tui.cli.logs import log_options, mapping_from, progress_bar, read_log
from dispatch_tui.cli.options import db_option, json_option, profile_option
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import counted, one_line

if TYPE_CHECKING:
    from dispatch_tui.exchange.calllog import CallLog
    from dispatch_tui.exchange.calllog.mapping import LogMapping
    from dispatch_tui.exchange.importing import ImportCounts
    from dispatch_tui.profile.profile import Profile


@click.command("import")
@click.argument("file", type=click.Path(path_type=Path))
@db_option
@profile_option
@json_option
@click.option("--open", "onto_board", is_flag=True, help="Put calls still open on the board.")
@click.option("--dry-run", is_flag=True, help="Show what it would do, and store nothing.")
@log_options
@click.option(
    "--save-mapping",
    metavar="FILE",
    type=click.Path(path_type=Path),
    help="Save how this file was read, for --mapping.",
)
def import_log(
    file: Path,
    db: StoreLocation | None,
    profile: str | None,
    as_json: bool,
    onto_board: bool,
    dry_run: bool,
    save_mapping: Path | None,
    **reading: Any,
) -> None:
    """Take a CAD's export (CSV, TSV or xlsx) into a store's history. Nobody is paged.

    \b
    Example:
      dispatch-tui import calls.csv --db center.db --open
    """
    if db is None and not dry_run:
        raise click.UsageError("Name the store with --db, or try the file with --dry-run.")
    mapping = mapping_from(**reading)
    from dispatch_tui.exchange.importing import ImportSource, import_calls
    from dispatch_tui.live.opening import open_journal

    # All that can be refused is read before the store is opened, since that may make it.
    county = _profile(profile, db)
    zone = ZoneInfo(mapping.zone) if mapping.zone else county.zone
    log = read_log(file, mapping, zone)
    if save_mapping:
        _save(save_mapping, mapping, log)
    store = None if dry_run and not (db and db.exists()) else db
    with closing(open_journal(store)) as journal, progress_bar("Storing") as progress:
        source = ImportSource(file.name, log.calls, zone)
        outcome = import_calls(
            journal, county, source, onto_board=onto_board, rehearse=dry_run, progress=progress
        )
    if as_json:
        lines = (json.dumps(record, ensure_ascii=False) for record in _records(log, zone, outcome))
        click.echo("\n".join(lines))
    else:
        click.echo("\n".join(map(one_line, _account(log, zone, outcome, dry_run))))


def _profile(named: str | None, db: StoreLocation | None) -> "Profile":
    from dispatch_tui.live.opening import open_journal, profile_for

    with closing(open_journal(db if db and not named and db.exists() else None)) as journal:
        return profile_for(named, journal)


def _save(path: Path, given: "LogMapping", log: "CallLog") -> None:
    from dispatch_tui.exchange.calllog.mapping import HEADLINE

    saved = replace(given, roles={**log.columns, **given.roles}, day_first=log.day_first)
    try:
        if path.is_file() and path.read_bytes()[: len(HEADLINE)] not in (HEADLINE.encode(), b""):
            raise UnusableInput(
                f"{path} is not a saved mapping, so it was left alone. Name another."
            )
        path.write_text(saved.as_toml(), encoding="utf-8")
    except OSError as error:
        raise UnusableInput(f"{path} cannot be written: {error.strerror}.") from None


def _records(
    log: "CallLog", zone: ZoneInfo, outcome: "ImportCounts"
) -> Iterator[Mapping[str, object]]:
    yield {
        "kind": "columns",
        "roles": log.columns,
        "unused": log.unused,
        "header_lines": log.header_lines,
        "day_first": log.day_first,
        "zone": zone.key,
    }
    yield from ({"kind": "skipped", "line": s.line, "reason": s.reason} for s in log.skipped)
    yield from ({"kind": "warning", "line": w.line, "reason": w.reason} for w in log.warnings)
    yield from ({"kind": "warning", "line": None, "reason": text} for text in outcome.warnings)
    yield {"kind": "changes", "updated": outcome.updated, "opened": outcome.opened}
    counts = {"rows": log.rows, "calls": len(log.calls), "new": outcome.new}
    yield {"kind": "import", **counts, "skipped": len(log.skipped)}


def _account(
    log: "CallLog", zone: ZoneInfo, outcome: "ImportCounts", is_dry: bool
) -> Iterator[str]:
    yield "Read as:"
    yield from (f"  {role:12} {heading}" for role, heading in log.columns.items())
    if log.unused:
        yield f"Not used: {', '.join(log.unused)}"
    if log.header_lines not in ((), (1,)):
        header, *again = log.header_lines
        repeats = f", and is repeated on {', '.join(map(str, again))}" if again else ""
        yield f"The header is on line {header}{repeats}."
    order = {True: "Dates have the day first. ", False: "Dates have the month first. ", None: ""}
    first, last = (log.calls[at].received.astimezone(zone) for at in (0, -1))
    yield f"{order[log.day_first]}Times with no zone are taken as {zone.key}."
    yield f"The calls run from {first:%d %b %Y %H:%M} to {last:%d %b %Y %H:%M}."
    yield from (f"Line {row.line} skipped: {row.reason}." for row in log.skipped)
    yield from (f"Line {row.line}: {row.reason}." for row in log.warnings)
    yield from (f"{text}." for text in outcome.warnings)
    if outcome.unfinished:
        yield f"{counted(outcome.unfinished, 'call')} may still be open. For the board, add --open."
    more = {"updated": outcome.updated, "put on the board": outcome.opened}
    yield (
        f"{counted(log.rows, 'row')}, {len(log.skipped)} skipped. "
        f"{counted(len(log.calls), 'call')}, {outcome.new} new"
        + "".join(f", {count} {words}" for words, count in more.items() if count)
        + (". Nothing was stored: this was a dry run." if is_dry else ".")
    )
