"""The child process that names the sound devices."""

import threading

from dispatch_tui.audio.link import Kind, Message, Parent
from dispatch_tui.audio.output_process import playback_devices


def main() -> None:
    parent = Parent(lambda message: None)
    try:
        names = "\n".join(playback_devices())
    except Exception:
        names = ""
    parent.send(Message(Kind.DONE, names.encode()))
    threading.Event().wait()


if __name__ == "__main__":
    main()
