"""Fetches a Piper voice, with Piper's own downloader."""

import re
import socket
from collections.abc import Callable
from http.client import HTTPException
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from dispatch_tui.model.errors import UnusableInput

_PATIENCE_SECONDS = 120


def download_voice(name: str, folder: Path, tell: Callable[[str], None]) -> None:
    if not re.fullmatch(r"[a-z]+_[A-Z]+-\w+-\w+", name):
        raise UnusableInput(f"{name} is not a Piper voice's name, such as en_US-john-medium.")
    try:
        downloader = import_module("piper.download_voices")
    except ImportError:
        raise UnusableInput(
            'Piper is not installed. In the checkout: pip install ".[piper]"'
        ) from None
    tell(f"Downloading {name} to {folder}.")
    socket.setdefaulttimeout(_PATIENCE_SECONDS)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Aside first, so that half a download never takes the place of a voice.
        with TemporaryDirectory(dir=folder) as aside:
            downloader.download_voice(name, Path(aside))
            for file in list(Path(aside).iterdir()):
                file.replace(folder / file.name)
    except (OSError, HTTPException) as error:
        raise UnusableInput(
            f"Cannot get {name}: {error}. Check the name and the network. With a model copied "
            "from another machine: dispatch-tui voice set --voice FILE.onnx"
        ) from None
