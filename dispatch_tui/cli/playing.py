"""The commands that play something through the engine: a script, a call log, the demo."""

import math
import sys
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

import click

from dispatch_tui.cli.logs import log_options, mapping_from, read_log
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
@log_options
def replay(
    log: Path, profile: str | None, speed: float | None, as_json: bool, **reading: Any
) -> None:
    """Feed a CAD's call log through the engine, under a county's rules. Nothing is kept.

    \b
    Example:
      dispatch-tui replay calls.csv --profile allegany --speed 60
    """
    if speed and as_json:
        raise click.UsageError("--speed shows the board, and --json writes records. Choose one.")
    mapping = mapping_from(**reading)
    from dispatch_tui.cli.headless import replay_log
    from dispatch_tui.counties.folders import BASE
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.exchange.replay import LogReplay

    county = load_profile(profile or BASE)
    calls = read_log(log, mapping, ZoneInfo(mapping.zone) if mapping.zone else county.zone)
    if speed:
        from dispatch_tui.cli.console import watch_replay

        watch_replay(county, LogReplay(calls, county, is_watched=True), speed)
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
