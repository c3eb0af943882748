"""Filling a template. Every value is escaped, so typed text stays text."""

from datetime import datetime, timedelta
from functools import partial
from zoneinfo import ZoneInfo

from jinja2 import Environment, PackageLoader, StrictUndefined

from dispatch_tui.model.text import counted, stopwatch


def render(template: str, zone: ZoneInfo, **values: object) -> str:
    """A template that extends `base.html` needs `title`, `county`, `subject`, `made` and `note`."""
    environment = Environment(
        loader=PackageLoader("dispatch_tui.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: "" if value is None else value,
    )
    environment.filters.update(
        clock=partial(_local, "%H:%M:%S", zone),
        day=partial(_local, "%a %d %b %Y", zone),
        moment=partial(_local, "%d %b %Y, %H:%M", zone),
        zone=partial(_local, "%Z", zone),
        clock_from=partial(_clock_from, zone),
        span=span,
        counted=counted,
    )
    return environment.get_template(template).render(values)


def span(length: float | timedelta | None) -> str:
    """Seconds as `1:20`, to the nearest second."""
    if length is None:
        return "–"
    return stopwatch(length if isinstance(length, timedelta) else timedelta(seconds=length + 0.5))


def _local(form: str, zone: ZoneInfo, at: datetime | None) -> str:
    return at.astimezone(zone).strftime(form) if at else ""


def _clock_from(zone: ZoneInfo, at: datetime | None, start: datetime) -> str:
    """The time of day, marked `+1` if it is on the day after `start`."""
    if not at:
        return ""
    days = (at.astimezone(zone).date() - start.astimezone(zone).date()).days
    return _local("%H:%M:%S", zone, at) + (f"\N{THIN SPACE}{days:+}" if days else "")
