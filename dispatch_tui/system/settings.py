"""What the console remembers between starts, and where its store is when none is named."""

from contextlib import suppress
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Self

from platformdirs import user_config_path, user_data_path

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import one_line
from dispatch_tui.system.settings_file import read_settings, write_settings

_APP = "dispatch-tui"


def default_store() -> Path:
    return data_folder() / "dispatch.db"


def data_folder() -> Path:
    folder = user_data_path(_APP, appauthor=False)
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
    except OSError as error:
        raise UnusableInput(
            f"The folder {folder} cannot be made: {error.strerror}. Name a store with --db."
        ) from None
    return folder


def _settings_file() -> Path:
    return user_config_path(_APP, appauthor=False) / "settings.json"


@dataclass(frozen=True, slots=True)
class Settings:
    """Conveniences only: a file that cannot be read or written never keeps the console shut."""

    profile: str = ""
    operator: str = ""
    theme: str = ""
    side: str = ""
    printer: str = ""
    """A command that prints the file named after it."""
    keys: str = ""
    """The user's own, as `declare=ctrl+y due=f11`."""

    @classmethod
    def load(cls) -> Self:
        try:
            saved = read_settings(_settings_file())
            texts = {field.name: saved.get(field.name) for field in fields(cls)}
        except (OSError, ValueError):
            return cls()
        return cls(**{k: one_line(text) for k, text in texts.items() if isinstance(text, str)})

    def save(self) -> None:
        with suppress(OSError):
            write_settings(_settings_file(), asdict(self))
