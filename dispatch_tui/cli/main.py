"""The entry point: the console itself, the other commands, and the exit status."""

import errno
import io
import os
import sys
from contextlib import suppress
from importlib import import_module

import click

from dispatch_tui.cli.options import (
    DiscreetGroup,
    db_option,
    mute_option,
    profile_option,
    without_password,
)
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import Refusal, UnusableInput, did_you_mean

_IS_WINDOWS = sys.platform == "win32"
_COMMANDS = {
    "run": "playing:run",
    "replay": "playing:replay",
    "demo": "playing:demo",
    "wall": "console:wall",
    "drill": "drill:drill_group",
    "import": "importing:import_log",
    "export": "exporting:export",
    "report": "exporting:report",
    "profile": "profiles:profile_group",
    "streets": "streets:streets_group",
    "locate": "locating:locate",
    "doctor": "sound:doctor",
    "say": "sound:say",
    "voice": "sound:voice_group",
    "verify": "record:verify",
    "backup": "record:backup",
    "restore": "record:restore",
    "completion": "completing:completion",
}


class _Commands(DiscreetGroup):
    """A command's module is imported when it is named, so the console waits for none of them."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            if ctx.resilient_parsing:  # A shell is completing the line.
                return None
            raise click.UsageError(f"No command {cmd_name}.{did_you_mean(cmd_name, _COMMANDS)}")
        module, _, name = _COMMANDS[cmd_name].partition(":")
        command: click.Command = getattr(import_module(f"dispatch_tui.cli.{module}"), name)
        return command


@click.group(
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@profile_option
@db_option
@click.option("--operator", metavar="ID", help="Your initials, for the record.")
@click.option("--position", metavar="NAME", help="This desk's name: 1, 2 … unless given.")
@mute_option
@click.version_option(package_name="dispatch-tui")
@click.pass_context
def cli(
    context: click.Context,
    profile: str | None,
    db: StoreLocation | None,
    operator: str | None,
    position: str | None,
    mute: bool,
) -> None:
    """A keyboard-only fire, EMS and police dispatch console that knows the county's radio manual.

    With no command, it opens the console.

    \b
    Example:
      dispatch-tui --profile allegany --operator JRB
    """
    if context.invoked_subcommand is None:
        from dispatch_tui.cli.console import open_console

        open_console(profile, db, operator, position, mute)
    elif profile or db or operator or position or mute:
        command = context.invoked_subcommand
        raise click.UsageError(
            f"Put options after the command: dispatch-tui {command} … --profile P"
        )


def main() -> None:
    """Exit status: 0 done; 1 something refused or found wrong; 2 unusable arguments or input."""
    # Else pydantic reads every installed package's metadata, in search of plugins.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        try:
            cli(prog_name="dispatch-tui")
        finally:
            # A short output would otherwise fail only as Python exits, in its own words.
            if sys.stdout:
                sys.stdout.flush()
    except (UnusableInput, Refusal) as error:
        click.echo(without_password(str(error)), err=True)
        sys.exit(2)
    except Exception as error:
        if _is_closed_pipe(error):
            _discard_output()
            sys.exit(1)  # As click does, where it is the one to find out.
        if isinstance(error, OSError) and error.errno == errno.ENOSPC:
            _discard_output()
            click.echo(f"The output cannot be written: {error.strerror}.", err=True)
        else:
            from dispatch_tui.system.faults import unexpected

            click.echo(unexpected(error), err=True)
        sys.exit(2)


def _is_closed_pipe(error: Exception) -> bool:
    """Windows reports one as an invalid argument."""
    if isinstance(error, OSError) and error.errno == errno.EINVAL and error.filename is None:
        return _IS_WINDOWS and not sys.stdout.isatty()
    return isinstance(error, BrokenPipeError)


def _discard_output() -> None:
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
