"""The child process in which pyttsx3 renders one phrase to the file that its argument names.

With no argument it lists the voices.
"""

import ctypes
import os
import sys
import threading
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from dispatch_tui.audio.messages import MessageKind, ParentProcess, ProcessMessage, give_way

_WORDS_A_MINUTE = 155
_ESPEAK_VOICE = "en+klatt4"
"""British, on the Klatt synthesiser: of those tried, the best understood through a radio's band."""
_ESPEAK_PITCH = 40
_USES_ESPEAK = sys.platform not in ("win32", "darwin")


def main(path: Path, name: str, rate: int) -> None:
    requests: SimpleQueue[ProcessMessage] = SimpleQueue()
    parent = ParentProcess(requests.put, last_act=lambda: _remove(path))
    give_way()
    try:
        _record(requests.get().body.decode(), path, name, rate)
    except Exception as error:
        parent.fail(str(error) or type(error).__name__)
    parent.send(ProcessMessage(MessageKind.DONE))
    # Stays until it is ended, to clear the file away should the console die before reading it.
    threading.Event().wait()


def list_voices() -> None:
    parent = ParentProcess(lambda message: None)
    try:
        names = [voice.name for voice in _engine().getProperty("voices")]
    except Exception as error:
        parent.fail(str(error) or type(error).__name__)
    parent.send(ProcessMessage(MessageKind.DONE, "\n".join(names).encode()))
    threading.Event().wait()


def _engine() -> Any:
    if _USES_ESPEAK:
        _load_espeak()
    import pyttsx3

    return pyttsx3.init()


def _record(text: str, path: Path, name: str, rate: int) -> None:
    engine = _engine()
    errors: list[Exception] = []
    engine.connect("error", lambda exception, **_: errors.append(exception))
    if name:
        ids = {voice.name: voice.id for voice in engine.getProperty("voices")}
        if name not in ids:
            raise LookupError(f"it has no voice {name}")
        engine.setProperty("voice", ids[name])
    elif _USES_ESPEAK:
        engine.setProperty("voice", _ESPEAK_VOICE)
        engine.setProperty("pitch", _ESPEAK_PITCH)
    engine.setProperty("rate", _WORDS_A_MINUTE * rate // 100)
    engine.save_to_file(text, str(path))
    if _USES_ESPEAK:
        # This loop ends once the file is written. runAndWait can return sooner, and now and then
        # cancels the settings above.
        engine.startLoop()
    else:
        engine.runAndWait()
    if errors:
        raise errors[0]
    if _USES_ESPEAK:
        from dispatch_tui.audio.sibilants import lower_sibilants

        lower_sibilants(path)


def _load_espeak() -> None:
    """Once the wheel's eSpeak is loaded, pyttsx3 finds it by name. Failing that, the system's."""
    with suppress(ImportError, OSError):
        import espeakng_loader

        ctypes.CDLL(espeakng_loader.get_library_path())
        # eSpeak cuts a long data path short, so it is given a relative one.
        os.chdir(Path(espeakng_loader.get_data_path()).parent)
        os.environ["ESPEAK_DATA_PATH"] = "."


def _remove(path: Path) -> None:
    path.unlink(missing_ok=True)
    path.parent.rmdir()


if __name__ == "__main__":
    if sys.argv[1:]:
        main(Path(sys.argv[1]).resolve(), sys.argv[2], int(sys.argv[3]))
    else:
        list_voices()
