"""The commands that play something through the engine: a script, a call log, the demo."""

import math
import sys
from pathlib import Path
from typing import Any

import click

from dispatch_tui.cli.options import db_option, json_option, mute_option, profile_option


class _Speed(click.FloatRange):
    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        speed: float = super().convert(value, param, ctx)
        if math.isnan(speed):
            self.fail(f"{value} is not a number.", param, ctx)
        return speed


_SPEED = _Speed(0.1, 100_000)


@click.command()
@click.argument("script", type=click.Path(path_type=Path, allow_dash=True))
@profile_option
@db_option
@click.option("--start", metavar="TIME", help="Local time of 0:00, such as 2026-03-03T14:00.")
@json_option
@click.option(
    "--wav-dir",
    metavar="DIR",
    type=click.Path(path_type=Path),
    help="Write each announcement here.",
)
def run(
    script: Path,
    profile: str | None,
    db: Path | None,
    start: str | None,
    as_json: bool,
    wav_dir: Path | None,
) -> None:
    """Play a script of timed commands on a virtual clock.

    \b
    Example:
      dispatch-tui run shift.txt --profile allegany --start 2026-03-03T14:00
    """
    from dispatch_tui.cli.headless import run_script

    sys.exit(run_script(script, profile, db, start, as_json, wav_dir))


@click.command()
@click.argument("log", type=click.Path(path_type=Path))
@profile_option
@click.option("--speed", metavar="N", type=_SPEED, help="Watch it on the board, N times as fast.")
@json_option
@click.option("--columns", metavar="A,B,C", help="Name the columns of a file with no header.")
@click.option("--map", "roles", metavar="ROLE=COLUMN", multiple=True, help="Say what a column is.")
@click.option("--day-first/--month-first", default=None, help="How to read a date like 04/07/2020.")
def replay(
    log: Path,
    profile: str | None,
    speed: float | None,
    as_json: bool,
    columns: str | None,
    roles: tuple[str, ...],
    day_first: bool | None,
) -> None:
    """Feed a CAD's call log through the engine, under a county's rules. Nothing is kept.

    \b
    Example:
      dispatch-tui replay calls.csv --profile allegany --speed 60
    """
    if speed and as_json:
        raise click.UsageError("--speed shows the board, and --json writes records. Choose one.")
    if wrong := next((role for role in roles if "=" not in role), None):
        raise click.UsageError(f"--map takes ROLE=COLUMN, not {wrong}.")
    from dispatch_tui.cli.headless import replay_log
    from dispatch_tui.counties.folders import BASE
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.exchange.calllog import read_call_log
    from dispatch_tui.exchange.replay import Replay
    from dispatch_tui.model.errors import Unusable

    county = load_profile(profile or BASE)
    calls = read_call_log(
        log,
        county.zone,
        names=columns.split(",") if columns else None,
        mapping={role.partition("=")[0]: role.partition("=")[2] for role in roles},
        day_first=day_first,
    )
    if not calls.calls:
        reasons = "".join(f" Line {row.line}: {row.reason}" for row in calls.skipped[:3])
        raise Unusable(f"{log} has no calls.{reasons}")
    if speed:
        from dispatch_tui.cli.console import watch_replay

        watch_replay(county, Replay(calls, county, is_watched=True), speed)
    else:
        sys.exit(replay_log(calls, county, as_json))


@click.command()
@click.option("--speed", metavar="N", type=_SPEED, default=1.0, help="Run N times as fast.")
@mute_option
def demo(speed: float, mute: bool) -> None:
    """Open a busy board on an invented shift. Nothing is kept.

    \b
    Example:
      dispatch-tui demo --speed 5
    """
    from dispatch_tui.cli.console import watch_demo

    watch_demo(speed, mute)
