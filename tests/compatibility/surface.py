"""All that a script may rely on, as a set of short lines."""

import click

from dispatch_tui.cli.main import cli
from dispatch_tui.commands.fields import field_names
from dispatch_tui.commands.table import VERBS
from dispatch_tui.commands.usage import usage_of
from dispatch_tui.counties.folders import bundled_names
from tests.compatibility.readings import COUNTY, READ_LOG, RUN, STORES, exported, records
from tests.shift import bundled_profile


def surface():
    return {*_arguments(cli, "dispatch-tui"), *_typed(), *_record_keys()}


def _arguments(command, path):
    yield path
    places = iter(range(1, 99))
    for each in command.params:
        is_option = isinstance(each, click.Option)
        for name in each.opts + each.secondary_opts if is_option else [f"${next(places)}"]:
            takes = " VALUE" if is_option and not each.is_flag else ""
            yield f"{path} {name}{takes}"
            yield from (f"{path} {name} {choice}" for choice in getattr(each.type, "choices", ()))
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from _arguments(command.get_command(context, name), f"{path} {name}")


def _typed():
    for name, verb in VERBS.items():
        usage = usage_of(verb.usage)
        parts = [*usage.flags, *(f"{option}=" for option in usage.options)]
        parts += ["#N"] * bool(usage.numbers) + ["TEXT"] * bool(usage.text)
        parts += ["FIELD="] * usage.has_fields + [f"${n + 1}" for n in range(len(usage.words))]
        yield from (f"typed: {name} {part}".strip() for part in ("", *parts))
    generic = bundled_profile("generic")
    yield from (f"field: {name}" for name in field_names(generic))
    yield from (f"short: {short} for {long}" for short, long in generic.manual.short_forms.items())
    yield from (f"profile: {name}" for name in bundled_names())


def _record_keys():
    written = {
        "run": records(*RUN) + records("run", "-", "--profile", COUNTY, stdin="0:00 nonsense"),
        "replay": [each for each in records("replay", *READ_LOG) if each["kind"] == "summary"],
        "import": records("import", *READ_LOG, "--dry-run"),
        "drill": records("drill", "list")
        + records("drill", "run", "routine-medical", "--autopilot"),
    }
    for command, found in written.items():
        for record in found:
            yield from _keys(record, f"{command} --json: {record['kind']}")
    for kind in ("incidents", "units", "journal", "response-times", "neris"):
        for record in exported(kind, STORES[-1]):
            yield from _keys(record, f"export {kind}:")


def _keys(record, path):
    """A table's keys may be data, such as rules' names. Those of a list's items never are."""
    for key, value in record.items():
        yield f"{path} {key}"
        for item in value if isinstance(value, list) else ():
            if isinstance(item, dict):
                yield from _keys(item, f"{path} {key}")
