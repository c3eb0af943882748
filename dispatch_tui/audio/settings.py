"""This machine's voice and sound devices, kept in a file of their own."""

from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any, Self

from platformdirs import user_config_path, user_data_path

from dispatch_tui.audio.piper import PiperVoice, VoiceWithFallback
from dispatch_tui.audio.voice import SpeechEngine, SystemVoice
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import one_line
from dispatch_tui.system.settings_file import read_settings, write_settings

RANGES = {"rate": (50, 200), "volume": (5, 100)}
"""In percent. There is no volume of 0, at which an alert that nobody heard would pass for sent."""
PIPER = "piper:"

_APP = "dispatch-tui"


def settings_file() -> Path:
    return user_config_path(_APP, appauthor=False) / "sound.json"


def piper_folder() -> Path:
    return user_data_path(_APP, appauthor=False) / "voices"


@dataclass(frozen=True, slots=True)
class SoundSettings:
    """An empty name is the system's default."""

    voice: str = ""
    """One of the system's voices, or `piper:` and a model's name or path."""
    rate: int = 100
    volume: int = 100
    device: str = ""
    chime_device: str = ""
    """With none, chimes share the radio's device and wait for the air to be free."""

    @classmethod
    def load(cls) -> Self:
        path = settings_file()
        try:
            saved = read_settings(path)
            return cls(**{key: cls._checked(key, value) for key, value in saved.items()})
        except (FileNotFoundError, NotADirectoryError):
            return cls()
        except (OSError, ValueError) as error:
            cause = error.strerror if isinstance(error, OSError) else error
            raise UnusableInput(
                f"The sound settings in {path} cannot be used: {cause}. "
                "To start afresh: dispatch-tui voice reset"
            ) from None

    @classmethod
    def _checked(cls, key: str, value: Any) -> Any:
        if key not in (each.name for each in fields(cls)):
            raise ValueError(f"there is no setting {key!r}")
        if key in RANGES:
            least, most = RANGES[key]
            if value not in range(least, most + 1):
                raise ValueError(f"{key} must be a whole number from {least} to {most}")
            return int(value)
        if not isinstance(value, str) or one_line(value) != value.replace("\xa0", " "):
            raise ValueError(f"{key} must be a name, in quotes")
        return value

    def save(self) -> None:
        path = settings_file()
        try:
            write_settings(path, asdict(self))
        except OSError as error:
            raise UnusableInput(f"Cannot write {path}: {error.strerror}.") from None

    def chosen_voice(self) -> SpeechEngine:
        if not self.voice.startswith(PIPER):
            return SystemVoice(self.voice, self.rate)
        name = self.voice.removeprefix(PIPER)
        model = Path(name) if name.endswith(".onnx") else piper_folder() / f"{name}.onnx"
        return PiperVoice(model, self.rate)

    def dependable_voice(self) -> SpeechEngine:
        """The chosen voice, with the default behind it."""
        chosen = self.chosen_voice()
        return VoiceWithFallback(chosen, SystemVoice(rate=self.rate)) if self.voice else chosen
