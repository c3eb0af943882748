"""Every command's help has an example that it would take, and a shell can complete them all."""

import shlex

import click
import pytest

from dispatch_tui.cli.main import cli as root


def commands(command=root, path=()):
    yield path, command
    context = click.Context(command)
    for name in command.list_commands(context) if isinstance(command, click.Group) else ():
        yield from commands(command.get_command(context, name), (*path, name))


def parse(line):
    """Raises what `dispatch-tui` would at these arguments, and carries out nothing."""
    words, known = shlex.split(line.partition(">")[0], comments=True)[1:], dict(commands())
    depth = max(n for n in range(len(words) + 1) if tuple(words[:n]) in known)
    known[tuple(words[:depth])].make_context("dispatch-tui", words[depth:])


@pytest.mark.parametrize(("path", "command"), list(commands()))
def test_help_has_an_example_that_parses(path, command):
    examples = [line.strip() for line in command.help.partition("Example")[2].splitlines()[1:]]
    assert examples[0].startswith(" ".join(("dispatch-tui", *path)))
    for line in filter(None, examples):
        parse(line)


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("re", ["plain,replay", "plain,report", "plain,restore"]),
        ("run --pro", ["plain,--profile"]),
        ("--profile al", ["plain,allegany"]),
        ("profile show t", ["plain,tioga"]),
        ("profile check ./our", ["dir,./our"]),
        ("verify --db sh", ["file,sh"]),
        ("drill run may", ["plain,mayday"]),
        ("nonsense --mu", ["plain,--mute"]),
    ],
)
def test_a_shell_is_offered_commands_options_counties_and_drills(cli, monkeypatch, typed, offered):
    monkeypatch.setenv("_DISPATCH_TUI_COMPLETE", "bash_complete")
    monkeypatch.setenv("COMP_WORDS", f"dispatch-tui {typed}")
    monkeypatch.setenv("COMP_CWORD", str(len(typed.split())))
    assert cli("").out.split() == offered


@pytest.mark.parametrize("shell", ["bash", "zsh", "fish"])
def test_the_script_asks_this_program(cli, shell):
    assert f"_DISPATCH_TUI_COMPLETE={shell}_complete" in cli(f"completion {shell}").out
