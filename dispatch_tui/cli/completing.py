"""Completion of this program's commands and options in a shell."""

import click
from click.shell_completion import get_completion_class


@click.command()
@click.argument("shell", type=click.Choice(("bash", "zsh", "fish")))
@click.pass_context
def completion(context: click.Context, shell: str) -> None:
    """Write the script with which a shell completes dispatch-tui's commands.

    \b
    Example:
      dispatch-tui completion bash >> ~/.bashrc
      dispatch-tui completion fish > ~/.config/fish/completions/dispatch-tui.fish
    """
    writer = get_completion_class(shell)
    assert writer
    root = context.find_root().command
    click.echo(writer(root, {}, "dispatch-tui", "_DISPATCH_TUI_COMPLETE").source())
