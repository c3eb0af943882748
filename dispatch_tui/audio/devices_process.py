"""The child process that names the sound devices."""

import threading

from dispatch_tui.audio.messages import MessageKind, ParentProcess, ProcessMessage
from dispatch_tui.audio.output_process import playback_devices


def main() -> None:
    parent = ParentProcess(lambda message: None)
    try:
        names = "\n".join(playback_devices())
    except Exception:
        names = ""
    parent.send(ProcessMessage(MessageKind.DONE, names.encode()))
    threading.Event().wait()


if __name__ == "__main__":
    main()
