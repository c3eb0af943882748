"""`dispatch-tui doctor`, `say` and `voice`: checking, hearing and setting the sound."""

import sys
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path

import click

from dispatch_tui.audio.settings import PIPER, RANGES, SoundSettings, piper_folder, settings_file
from dispatch_tui.cli.options import db_option, profile_option
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput, did_you_mean

_PIPER_VOICE = "en_US-ljspeech-medium"
_DEFAULT = "default"


@click.command()
@profile_option
@db_option
@click.option("--mute", is_flag=True, help="Play no test: the device may be on the air.")
def doctor(profile: str | None, db: StoreLocation | None, mute: bool) -> None:
    """Check the voice, sound device, terminal, store and clock, and play a test.

    \b
    Example:
      dispatch-tui doctor --profile allegany
    """
    from dispatch_tui.cli.checkup import CheckupResult, checkup

    faults = 0
    for finding in checkup(profile, db, mute):
        click.echo(finding)
        faults += finding.verdict is CheckupResult.FAULT
    click.echo(f"\n{faults} to mend." if faults else "\nNothing to mend.")
    sys.exit(1 if faults else 0)


@click.command()
@click.argument("words", nargs=-1)
@profile_option
@click.option("--tone", "tones", metavar="TONE", multiple=True, help='First sound it: "page 12".')
@click.option("--spell", is_flag=True, help="Spell the words in the phonetic alphabet.")
@click.option("--wav", metavar="FILE", type=click.Path(path_type=Path), help="Write, not play.")
@click.option("--mute", is_flag=True, help="Only print what would be said.")
def say(
    words: tuple[str, ...],
    profile: str | None,
    tones: tuple[str, ...],
    spell: bool,
    wav: Path | None,
    mute: bool,
) -> None:
    """Hear words or tones as the console would sound them, and see how they are said.

    \b
    Example:
      dispatch-tui say "4418 St Marys St, LaVale" --profile allegany
    """
    from dispatch_tui.cli.announcement_player import AnnouncementPlayer
    from dispatch_tui.counties.folders import BASE
    from dispatch_tui.counties.load import load_profile
    from dispatch_tui.counties.pagers import pagers_of
    from dispatch_tui.model.announcement import Announcement, SpokenWords, Tone
    from dispatch_tui.model.text import one_line
    from dispatch_tui.speech import SpokenFormReader
    from dispatch_tui.system.settings import Settings

    text = one_line(" ".join(words))
    if not (tones or any(map(str.isalnum, text))):
        raise click.UsageError("Give the words to say, or a --tone.")
    county = load_profile(profile or Settings.load().profile or BASE)
    sounder, pagers = AnnouncementPlayer(county), pagers_of(county.roster)
    parts: list[Tone | SpokenWords] = []
    for tone in tones:
        name, _, whose = tone.strip().lower().partition(" ")
        whose = whose.strip().upper()
        if name in ("page", "siren") and whose and whose not in pagers:
            raise UnusableInput(f"No department {whose}.{did_you_mean(whose, pagers)}")
        if not sounder.studio.tone(f"{name} {whose}", pagers):
            raise UnusableInput(f"Department {whose} has no {name} tones.")
        parts.append(Tone(f"{name} {whose}"))
    if text:
        text = SpokenFormReader.of(county).spelled(text) if spell else text
        click.echo(sounder.studio.pronounce(text))
        parts.append(SpokenWords(text))
    announcement = Announcement("say", "say", tuple(parts))
    if wav:
        sounder.write(announcement, wav)
    elif not mute:
        sounder.play(announcement)


@click.group("voice", invoke_without_command=True)
@click.pass_context
def voice_group(context: click.Context) -> None:
    """Show or set the voice, its rate and volume, and the sound devices.

    \b
    Example:
      dispatch-tui voice set --rate 90 --device "USB Audio"
    """
    if context.invoked_subcommand is None:
        _show(SoundSettings.load())


@voice_group.command("list")
def list_choices() -> None:
    """List the voices and sound devices that can be set.

    \b
    Example:
      dispatch-tui voice list
    """
    from dispatch_tui.audio.output import device_names

    for heading, names in (("Voices", _voices()), ("Devices", device_names())):
        click.echo("\n  ".join([f"{heading}:", *(names or ["none"])]))


@voice_group.command("set")
@click.option("--voice", metavar="NAME", help="From `voice list`, a Piper .onnx file, or default.")
@click.option("--rate", type=click.IntRange(*RANGES["rate"]), help="Percent of the usual speed.")
@click.option("--volume", type=click.IntRange(*RANGES["volume"]), help="Percent.")
@click.option("--device", metavar="NAME", help="Where announcements go, or default.")
@click.option("--chime-device", metavar="NAME", help="Where the console's chimes go, or default.")
def set_choices(
    voice: str | None,
    rate: int | None,
    volume: int | None,
    device: str | None,
    chime_device: str | None,
) -> None:
    """Change a setting. Part of a name is enough. The console reads them as it starts.

    \b
    Example:
      dispatch-tui voice set --device "USB Audio" --chime-device Speakers
    """
    from dispatch_tui.audio.output import device_names

    old = SoundSettings.load()
    devices = device_names() if device or chime_device else []
    new = SoundSettings(
        voice=old.voice if voice is None else _voice_named(voice),
        rate=rate or old.rate,
        volume=volume or old.volume,
        device=old.device if device is None else _one_of(device, devices, "device"),
        chime_device=(
            old.chime_device if chime_device is None else _one_of(chime_device, devices, "device")
        ),
    )
    if new.voice != old.voice:
        _try_voice(new)
    new.save()
    _show(new)


@voice_group.command()
@click.argument("name", default=_PIPER_VOICE)
def get(name: str) -> None:
    """Download a Piper voice, and speak with it from now on.

    \b
    Example:
      dispatch-tui voice get
    """
    from dispatch_tui.audio.download import download_voice

    settings = replace(SoundSettings.load(), voice=PIPER + name)
    download_voice(name, piper_folder(), click.echo)
    _try_voice(settings)
    settings.save()
    _show(settings)


@voice_group.command()
def reset() -> None:
    """Go back to the default voice and device.

    \b
    Example:
      dispatch-tui voice reset
    """
    SoundSettings().save()
    _show(SoundSettings())


def _show(settings: SoundSettings) -> None:
    for name, value in asdict(settings).items():
        unset = "the same as the device" if name == "chime_device" else _DEFAULT
        click.echo(f"{name.replace('_', '-'):13} {value or unset}{'%' * (name in RANGES)}")
    click.echo(f"\nKept in {settings_file()}. To hear it: dispatch-tui doctor")


def _voices() -> list[str]:
    from dispatch_tui.audio.voice import NoVoice, system_voices

    models = [PIPER + file.stem for file in sorted(piper_folder().glob("*.onnx"))]
    try:
        return [*models, *system_voices()]
    except NoVoice as fault:
        click.echo(fault, err=True)
        return models


def _voice_named(name: str) -> str:
    if not name.endswith(".onnx"):
        return _one_of(name, [] if name.lower() in ("", _DEFAULT) else _voices(), "voice")
    model = Path(name.removeprefix(PIPER)).expanduser().resolve()
    if not model.is_file():
        raise UnusableInput(f"There is no file {model}.")
    return f"{PIPER}{model}"


def _one_of(part: str, names: Sequence[str], kind: str) -> str:
    if part.lower() in ("", _DEFAULT):
        return ""
    exact = [name for name in names if name.casefold() == part.casefold()]
    found = exact or [name for name in names if part.casefold() in name.casefold()]
    if len(found) > 1:
        raise UnusableInput(f"More than one {kind} fits {part}: {'; '.join(found[:8])}.")
    if not found:
        near = did_you_mean(part, names)
        raise UnusableInput(f"No {kind} {part}.{near} To see them: dispatch-tui voice list")
    return found[0]


def _try_voice(settings: SoundSettings) -> None:
    from contextlib import closing

    from dispatch_tui.audio.part_renderer import PartRenderer
    from dispatch_tui.audio.voice import NoVoice

    try:
        with closing(settings.chosen_voice()) as voice:
            PartRenderer(voice).speech("Radio check.")
    except NoVoice as fault:
        raise UnusableInput(f"{fault} The settings are as they were.") from None
