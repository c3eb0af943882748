"""`dispatch-tui locate`: the box, town and cross streets of places, with no screen."""

import json
import sys
from typing import TYPE_CHECKING

import click

from dispatch_tui.cli.options import json_option, profile_option

if TYPE_CHECKING:
    from dispatch_tui.addresses.matches import AddressMatch, KnownAddress


@click.command()
@click.argument("places", nargs=-1)
@profile_option
@json_option
def locate(places: tuple[str, ...], profile: str | None, as_json: bool) -> None:
    """Find addresses, corners or named places in a county's street file.

    With none named, it reads one a line from standard input.

    \b
    Example:
      dispatch-tui locate "101 Main Street" --profile allegany
    """
    from dispatch_tui.counties.folders import BASE
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.model.text import one_line
    from dispatch_tui.system.settings import Settings

    locator = load_profile(profile or Settings.load().profile or BASE).locator
    lines = (raw.decode("utf-8-sig", "replace").rstrip("\r\n") for raw in sys.stdin.buffer)
    for asked in places or lines:
        address, town = locator.split_town(one_line(asked).strip())
        match = locator.find(address, town)
        if as_json:
            click.echo(json.dumps(_record(asked, match), ensure_ascii=False))
        elif asked.strip():
            click.echo("\n".join(_lines(one_line(asked), match)))


def _record(asked: str, match: "AddressMatch") -> dict[str, object]:
    return {
        "kind": "location",
        "asked": asked,
        "match": match.certainty.value,
        **_fields(match.found),
        "choices": [_fields(choice) for choice in match.choices],
    }


def _fields(known: "KnownAddress | None") -> dict[str, object]:
    texts = ("address", "town", "box", "place", "zip")
    found = {name: getattr(known, name, "") or None for name in texts}
    return {**found, "cross": list(known.cross) if known else []}


def _lines(asked: str, match: "AddressMatch") -> list[str]:
    if found := match.found:
        crossing = f", cross {' and '.join(found.cross)}" if found.cross else ""
        return [f"{asked}: {found.label}{crossing}"]
    choices = (f"  {number}. {each.label}" for number, each in enumerate(match.choices, 1))
    return [f"{asked} {match.doubt}.", *choices]
