"""The child process that holds a Piper model, and answers each phrase with a WAV file's bytes."""

import io
import json
import sys
import wave
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from queue import SimpleQueue
from typing import Any

import numpy as np

from dispatch_tui.audio.messages import MessageKind, ParentProcess, ProcessMessage, give_way
from dispatch_tui.audio.pcm import FULL_SCALE
from dispatch_tui.audio.phonemes import in_british_symbols, without_glides

_LENGTH = 1.1
_NOISE = 0.333
"""Less variation than the model asks for, so that an alert sounds much the same each time."""
_BETWEEN_SENTENCES = 0.25


def main(model: Path, rate: int) -> None:
    requests: SimpleQueue[ProcessMessage] = SimpleQueue()
    parent = ParentProcess(requests.put)
    give_way()
    if not model.is_file():
        parent.fail(f"its voice {model.stem} is not there. Run: dispatch-tui voice get")
    try:
        _serve(model, rate, requests, parent)
    except ImportError:
        parent.fail("it is not installed. Install dispatch-tui with its extra, [piper]")
    except Exception as error:
        parent.fail(" ".join(str(error).split())[:120] or type(error).__name__)


def _serve(
    model: Path, rate: int, requests: SimpleQueue[ProcessMessage], parent: ParentProcess
) -> None:
    piper, runtime = import_module("piper"), import_module("onnxruntime")
    options = runtime.SessionOptions()
    # Left to itself it spins on every core, the one that takes the keys among them.
    options.intra_op_num_threads = 1
    config = json.loads(Path(f"{model}.json").read_bytes())
    voice = piper.PiperVoice(
        config=piper.PiperConfig.from_dict(config),
        session=runtime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"]),
    )
    accents = (config.get("language", {}).get("code"), voice.config.espeak_voice)
    if respell := accents == ("en_US", "en"):
        voice.config.espeak_voice = "en-us"
    manner = piper.SynthesisConfig(
        length_scale=_LENGTH * 100 / rate, noise_scale=_NOISE, noise_w_scale=_NOISE
    )
    pause = bytes(2 * round(_BETWEEN_SENTENCES * voice.config.sample_rate))
    parent.send(ProcessMessage(MessageKind.READY))
    while True:
        sentences = _sentences(voice, requests.get().body.decode(), manner, respell)
        recording = io.BytesIO()
        with wave.open(recording, "wb") as file:
            file.setparams((1, 2, voice.config.sample_rate, 0, "NONE", ""))
            file.writeframes(pause.join(sentences))
        parent.send(ProcessMessage(MessageKind.DONE, recording.getvalue()))


def _sentences(voice: Any, text: str, manner: Any, respell: bool) -> Iterator[bytes]:
    for phonemes in filter(None, voice.phonemize(text)):
        if voice.config.espeak_voice.startswith("en"):
            plain = without_glides("".join(phonemes))
            phonemes = list(in_british_symbols(plain) if respell else plain)
        samples = voice.phoneme_ids_to_audio(voice.phonemes_to_ids(phonemes), manner)
        peak = max(float(np.abs(samples).max()), 1 / FULL_SCALE)
        yield (samples / peak * FULL_SCALE).astype(np.int16).tobytes()


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]))
