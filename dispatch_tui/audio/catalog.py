"""The tone definitions of `sounds/tones.toml`, read and validated."""

import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.system.resources import bundled

# What a radio channel carries, with a margin.
LOWEST_HZ = 250
HIGHEST_HZ = 3500
SHORTEST_SECONDS = 0.02
LONGEST_SECONDS = 60

Hertz = Annotated[float, Field(ge=LOWEST_HZ, le=HIGHEST_HZ)]
Seconds = Annotated[float, Field(ge=SHORTEST_SECONDS, le=LONGEST_SECONDS)]
Pause = Annotated[float, Field(ge=0, le=10)]


class _Definition(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class ToneNote(_Definition):
    """One frequency, two together, or none for a rest."""

    hz: Annotated[tuple[Hertz, ...], Field(max_length=2)] = ()
    seconds: Seconds

    @field_validator("hz", mode="before")
    @classmethod
    def _one_needs_no_list(cls, hz: object) -> object:
        return (hz,) if isinstance(hz, int | float) else hz


class TonePattern(_Definition):
    """The notes of one named tone."""

    notes: Annotated[tuple[ToneNote, ...], Field(min_length=1)]
    repeat: Annotated[int, Field(ge=1, le=100)] = 1
    argument: Literal["count", "seconds"] | None = None
    level: Annotated[float, Field(gt=0, le=2)] = 1
    pause: Pause = 0.4


class PageTiming(_Definition):
    a_seconds: Seconds
    b_seconds: Seconds
    group_seconds: Seconds
    pause: Pause


class SirenTiming(_Definition):
    digit_seconds: Seconds
    gap_seconds: Seconds
    pause: Pause


class MarkerTiming(_Definition):
    """How often a held channel's marker sounds."""

    every_seconds: Annotated[float, Field(ge=1, le=300)]


class ToneCatalog(_Definition):
    """Every tone that can be played, by name."""

    page: PageTiming
    siren: SirenTiming
    marking: MarkerTiming
    chime: TonePattern
    tones: Mapping[Annotated[str, Field(pattern=r"^[a-z][a-z0-9-]*$")], TonePattern]

    @property
    def names(self) -> frozenset[str]:
        return frozenset({"page", "siren", *self.tones})


def read_catalog(path: Path) -> ToneCatalog:
    try:
        return ToneCatalog.model_validate(tomllib.loads(path.read_text(encoding="utf-8-sig")))
    except OSError as error:
        raise UnusableInput(f"Cannot read {path}: {error.strerror}.") from error
    except (UnicodeDecodeError, tomllib.TOMLDecodeError) as error:
        raise UnusableInput(f"{path} is not valid TOML: {error}.") from error
    except ValidationError as error:
        first = error.errors()[0]
        key = ".".join(str(step) for step in first["loc"])
        raise UnusableInput(f"{path}, key {key}: {first['msg']}.") from error


@cache
def bundled_catalog() -> ToneCatalog:
    return read_catalog(bundled("sounds") / "tones.toml")


def overlaid(base: Mapping[str, object], changes: Mapping[str, object]) -> dict[str, object]:
    """Tables are merged key by key. A list of notes is replaced whole."""
    merged = dict(base)
    for key, new in changes.items():
        old = merged.get(key)
        merged[key] = overlaid(old, new) if isinstance(old, dict) and isinstance(new, dict) else new
    return merged


def catalog_with(changes: Mapping[str, object]) -> ToneCatalog:
    """The bundled catalog as a county has changed it. Raises pydantic's `ValidationError`."""
    usual = bundled_catalog()
    return ToneCatalog.model_validate(overlaid(usual.model_dump(), changes)) if changes else usual


_in_force: ContextVar[ToneCatalog | None] = ContextVar("catalogue", default=None)


@contextmanager
def in_force(catalogue: ToneCatalog) -> Iterator[None]:
    """While a county's manual is checked, its scripts may name this catalog's tones."""
    token = _in_force.set(catalogue)
    try:
        yield
    finally:
        _in_force.reset(token)


def tone_names() -> frozenset[str]:
    """The first words of the tones that a script may name."""
    return (_in_force.get() or bundled_catalog()).names
