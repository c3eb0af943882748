"""The training room's commands. What is slow to import waits until one of them runs."""

import json
import sys
from asyncio import AbstractEventLoop
from collections.abc import Mapping
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from dispatch_tui.cli.logs import log_options, mapping_from, read_log
from dispatch_tui.cli.options import A_STORE, drills_like, json_option, mute_option, profile_option
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import one_line

if TYPE_CHECKING:
    from dispatch_tui.drill.run import DrillRun
    from dispatch_tui.live.engine_thread import Callback
    from dispatch_tui.live.position import Position
    from dispatch_tui.system.settings import Settings

_PATH = click.Path(path_type=Path)
_room_option = click.option(
    "--room", metavar="DIR", type=_PATH, help="Where drills are kept, if not in your data folder."
)


@click.group("drill")
def drill_group() -> None:
    """Practice on the real console, and be scored against the county's manual.

    \b
    Example:
      dispatch-tui drill run lesson
    """


@drill_group.command("list")
@json_option
def list_drills(as_json: bool) -> None:
    """List the lesson and the scored drills, from easy to hard.

    \b
    Example:
      dispatch-tui drill list
    """
    from dispatch_tui.drill.catalog import drills

    for drill in drills():
        scenario = drill.scenario
        if as_json and not scenario.is_lesson:
            keys = {"title", "about", "profile", "difficulty", "minutes"}
            _write({"kind": "drill", "name": drill.name, **scenario.model_dump(include=keys)})
        elif not as_json:
            level = "" if scenario.is_lesson else "*" * scenario.difficulty
            click.echo(
                f"{drill.name:18} {level:5} {drill.profile:9} {drill.minutes:3} min  {drill.title}"
            )
    if not as_json:
        click.echo("\nTo take one: dispatch-tui drill run NAME")


@drill_group.command("run")
@click.argument("name", shell_complete=drills_like)
@click.option("--script", metavar="FILE", type=_PATH, help="Work it with a script, and no screen.")
@click.option("--autopilot", is_flag=True, help="Have the autopilot work it, with no screen.")
@click.option("--watch", is_flag=True, help="Show the autopilot at work on the console.")
@click.option("--seed", metavar="N", type=int, help="The same seed gives the same drill.")
@click.option("--exam", is_flag=True, help="Hide the prompts: the clocks are yours to keep.")
@profile_option
@click.option("--operator", metavar="ID", help="The trainee's initials, for the class report.")
@_room_option
@click.option("--report", metavar="FILE", type=_PATH, help="Write the debrief here, as HTML.")
@click.option("--real-tones", is_flag=True, help="Play the roster's real pager tones.")
@json_option
@mute_option
def run_drill(
    name: str,
    script: Path | None,
    autopilot: bool,
    watch: bool,
    seed: int | None,
    exam: bool,
    profile: str | None,
    operator: str | None,
    room: Path | None,
    report: Path | None,
    real_tones: bool,
    as_json: bool,
    mute: bool,
) -> None:
    """Take a drill: a bundled one's NAME, or a scenario's file. No live store is opened.

    \b
    Examples:
      dispatch-tui drill run silent-engine
      dispatch-tui drill run mayday --autopilot --seed 7 --report debrief.html
    """
    from dispatch_tui.drill.catalog import find_drill
    from dispatch_tui.drill.fitting import county_for

    if script and (autopilot or watch):
        raise click.UsageError("A drill has one dispatcher. Choose --script or --autopilot.")
    is_unseen = bool(script or autopilot) and not watch
    if as_json and not is_unseen:
        raise click.UsageError("--json is for a drill with no screen: --script or --autopilot.")
    _require_page(report)
    drill, operator = find_drill(name), one_line(operator or "").strip()
    county = county_for(drill, profile)
    if is_unseen:
        from dispatch_tui.drill.run import DrillRun

        who = operator or ("SCRIPT" if script else "AUTOPILOT")
        run = DrillRun(drill, county, 1 if seed is None else seed, operator=who, is_exam=exam)
        sys.exit(_play(run, script, as_json, report, room))

    from dispatch_tui.cli.console import show
    from dispatch_tui.system.settings import Settings

    def opener(settings: Settings, loop: AbstractEventLoop, nudge: "Callback") -> "Position":
        from dispatch_tui.live.drill_shifts import drill_shift

        return drill_shift(
            name,
            settings.operator,
            nudge,
            mute,
            profile=profile,
            seed=seed,
            is_exam=exam,
            autopilot=watch,
            real_tones=real_tones,
            room=room,
            report=report,
        )

    while name:
        saved = Settings.load()
        settings = replace(saved, operator=operator or saved.operator)
        name = show(opener, settings, ask_operator=not (settings.operator or watch))


def _play(
    run: "DrillRun", script: Path | None, as_json: bool, report: Path | None, room: Path | None
) -> int:
    from dispatch_tui.drill.autopilot import Autopilot
    from dispatch_tui.drill.debrief import debrief
    from dispatch_tui.drill.room import SavedResult, keep, new_sitting, write_whole
    from dispatch_tui.drill.scoring.score import score
    from dispatch_tui.drill.scripted import ScriptedDispatcher, told
    from dispatch_tui.exchange.script import read_script
    from dispatch_tui.sheets.sheet import plain_text

    run.dispatcher = (
        ScriptedDispatcher(run.desk, read_script(script)) if script else Autopilot(run.desk)
    )
    for record, lines in told(run):
        if not as_json:
            sys.stdout.writelines(f"{line}\n" for line in lines)
        elif record:
            _write(record)
    scored = score(run.played())
    if as_json:
        _write({"kind": "score", **SavedResult.of(scored).model_dump(exclude={"taken", "lesson"})})
    else:
        sys.stdout.write("\n" + plain_text(debrief(scored), run.clock.now))
    if room:
        keep(new_sitting(room, run.desk.operator, run.drill.name), scored)
    if report:
        from dispatch_tui.drill.pages import debrief_page

        write_whole(report, debrief_page(scored))
    return 0 if scored.passed else 1


@drill_group.command("watch")
@click.argument("trainee", required=False)
@_room_option
def watch_drill(trainee: str | None, room: Path | None) -> None:
    """Watch a running drill as its instructor: the newest, or TRAINEE's.

    \b
    On its command line:
      pause                       stop or start the trainee's clock
      call TYPE [ADDRESS] [box=]  have a caller ring in
      fail UNIT                   it will not answer its page; or, if it is out, it breaks down
      mayday UNIT                 a crew that is on a scene calls a mayday

    \b
    Example:
      dispatch-tui drill watch JRB
    """
    from dispatch_tui.cli.console import show
    from dispatch_tui.drill.instructor_channel import sitting_to_watch
    from dispatch_tui.live.drill_shifts import instructor_shift, usual_room
    from dispatch_tui.system.settings import Settings

    folder = sitting_to_watch(room or usual_room(), trainee or "")

    def opener(settings: "Settings", loop: AbstractEventLoop, nudge: "Callback") -> "Position":
        return instructor_shift(folder, nudge)

    show(opener, Settings.load())


@drill_group.command("class")
@_room_option
@click.option("--csv", "as_csv", is_flag=True, help="Write CSV, with a row for each drill taken.")
@click.option("--missed", is_flag=True, help="Write CSV, with a row for each rule missed.")
@click.option("--report", metavar="FILE", type=_PATH, help="Write it here too, as HTML.")
def class_report(room: Path | None, as_csv: bool, missed: bool, report: Path | None) -> None:
    """Show each trainee's scores over time, and the rules most missed.

    \b
    Example:
      dispatch-tui drill class --csv > scores.csv
    """
    from dispatch_tui.drill.classes import class_sheet, missed_listing, scores_listing
    from dispatch_tui.drill.pages import class_page
    from dispatch_tui.drill.room import results_in, write_whole
    from dispatch_tui.exchange.export.formats import write_csv
    from dispatch_tui.live.drill_shifts import usual_room
    from dispatch_tui.sheets.sheet import plain_text

    _require_page(report)
    room = room or usual_room()
    unreadable: list[Path] = []
    results = [result for result in results_in(room, unreadable) if not result.lesson]
    for path in unreadable:
        click.echo(f"{path} cannot be read, and is left out.", err=True)
    if not results:
        raise UnusableInput(f"No scored drill has been taken in {room}. Name another with --room.")
    if as_csv or missed:
        write_csv((missed_listing if missed else scores_listing)(results), sys.stdout)
    else:
        sys.stdout.write(plain_text(class_sheet(results), results[-1].taken))
    if report:
        write_whole(report, class_page(results))


@drill_group.command("make")
@click.argument("log", required=False, type=_PATH)
@click.option("--db", metavar="D", type=A_STORE, help="Read a store, and not a call log.")
@profile_option
@click.option("--from", "start", metavar="TIME", help="Begin with the first call from this time.")
@click.option(
    "--minutes", metavar="N", type=click.IntRange(1, 600), default=30, help="Take so many: 30."
)
@log_options
def make_drill(
    log: Path | None,
    db: StoreLocation | None,
    profile: str | None,
    start: str | None,
    minutes: int,
    **reading: Any,
) -> None:
    """Write a scenario from a stretch of a call LOG or a store, with no caller's details.

    \b
    Example:
      dispatch-tui drill make --db dispatch.db --from 2026-03-03T14:00 > tuesday.toml
    """
    from zoneinfo import ZoneInfo

    from dispatch_tui.drill.making import from_log, from_store, scenario_text
    from dispatch_tui.exchange.export.extract import of_period
    from dispatch_tui.journal.reader import JournalReader
    from dispatch_tui.live.opening import open_journal, profile_for

    if (log is None) == (db is None):
        raise click.UsageError("Name a call log, or a store with --db, but not both.")
    with closing(open_journal(db, reading=True)) as journal:
        county, archive = profile_for(profile, journal), JournalReader(journal)
        scope = of_period(start, None, county.zone)
        if log:
            mapping = mapping_from(**reading)
            logged = read_log(log, mapping, ZoneInfo(mapping.zone) if mapping.zone else county.zone)
            calls = from_log([call for call in logged.calls if scope.holds(call.received)], county)
        else:
            calls = from_store(archive.calls(scope.start), archive.board()[0])
        sys.stdout.write(scenario_text(calls, county, minutes))


def _require_page(path: Path | None) -> None:
    """Found out before the drill, and so that a slip cannot put a page in a store's place."""
    if path is None:
        return
    if not path.parent.is_dir() or path.is_dir():
        raise UnusableInput(
            f"--report {path} cannot be written. Name a file in a folder that is there."
        )
    if path.exists() and path.suffix.lower() not in (".html", ".htm"):
        raise UnusableInput(
            f"{path} is there, and is not a page. Give --report a name ending in .html."
        )


def _write(record: Mapping[str, object]) -> None:
    sys.stdout.write(json.dumps(record, ensure_ascii=False) + "\n")
