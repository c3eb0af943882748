"""The child process that holds a Piper model, and answers each phrase with a WAV file's bytes."""

import io
import json
import sys
import wave
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue

from dispatch_tui.audio.link import Kind, Message, Parent, give_way

_LENGTH = 1.1
_NOISE = 0.333
"""Less variation than the model asks for, so that an alert sounds much the same each time."""
_BETWEEN_SENTENCES = 0.25


def main(model: Path, rate: int) -> None:
    requests: SimpleQueue[Message] = SimpleQueue()
    parent = Parent(requests.put)
    give_way()
    if not model.is_file():
        parent.fail(f"its voice {model.stem} is not there. Run: dispatch-tui voice get")
    try:
        _serve(model, rate, requests, parent)
    except ImportError:
        parent.fail("it is not installed. Install dispatch-tui with its extra, [piper]")
    except Exception as error:
        parent.fail(" ".join(str(error).split())[:120] or type(error).__name__)


def _serve(model: Path, rate: int, requests: SimpleQueue[Message], parent: Parent) -> None:
    piper, runtime = import_module("piper"), import_module("onnxruntime")
    options = runtime.SessionOptions()
    # Left to itself it spins on every core, the one that takes the keys among them.
    options.intra_op_num_threads = 1
    voice = piper.PiperVoice(
        config=piper.PiperConfig.from_dict(json.loads(Path(f"{model}.json").read_bytes())),
        session=runtime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"]),
    )
    manner = piper.SynthesisConfig(
        length_scale=_LENGTH * 100 / rate, noise_scale=_NOISE, noise_w_scale=_NOISE
    )
    pause = bytes(2 * round(_BETWEEN_SENTENCES * voice.config.sample_rate))
    parent.send(Message(Kind.READY))
    while True:
        sentences = voice.synthesize(requests.get().body.decode(), manner)
        recording = io.BytesIO()
        with wave.open(recording, "wb") as file:
            file.setparams((1, 2, voice.config.sample_rate, 0, "NONE", ""))
            file.writeframes(pause.join(each.audio_int16_bytes for each in sentences))
        parent.send(Message(Kind.DONE, recording.getvalue()))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
