"""How much of an alert a recognizer gets back through a radio's band. See docs/figures.md."""

import argparse
import csv
import hashlib
import json
import random
import re
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.sound_homophones import phonemiser
from benchmarks.sound_scoring import holds, shares
from dispatch_tui.audio.part_renderer import PartRenderer, as_written
from dispatch_tui.audio.pcm import RATE
from dispatch_tui.audio.piper import PiperVoice
from dispatch_tui.audio.voice import SpeechEngine, SystemVoice
from dispatch_tui.counties.load import load_profile
from dispatch_tui.profile.profile import Profile
from dispatch_tui.speech import SpokenFormReader

Fields = dict[str, str]


class Alert(NamedTuple):
    words: str
    fields: Fields
    sound: bytes


_WINDOW_BYTES = 30 * 16000 * 2

_MOST = 300
_TYPES = "HOUSE COMMERCIAL VEHFIRE BRUSH ALARM MVC PIN WATER MED BREATH CPR TRAUMA TREE WIRES"
_STREET = re.compile(
    r"(?!RAMP|RT\d)(?!\d+[ -])[A-Z\d' ]+ (RD|ST|AVE?|DR|LN|WAY|CT|PIKE|CIR|BLVD|PL)"
)


def streets_in(folder: Path, half: str) -> list[str]:
    """A street's hash puts it in the half for tuning or the half for the report, never both."""
    names = set()
    for path in folder.glob("*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            for row in csv.DictReader(file):
                address = re.sub(r"^\d+ Block of ", "", row.get("addr") or row.get("Address") or "")
                names |= {name.strip() for name in re.split("[&/]", address)}

    def half_of(name: str) -> str:
        stem = re.sub(r"^[NSEW] | \w+$", "", name)
        return ("tune", "report")[hashlib.sha256(stem.encode()).digest()[0] % 2]

    return sorted(name for name in names if _STREET.fullmatch(name) and half_of(name) == half)


def alerts(profile: Profile, streets: list[str]) -> Iterator[tuple[str, Fields]]:
    """Each as the county's own script words it, once through, with the fields that it holds.

    One whose script does not name its unit is left out.
    """
    chance = random.Random(1)
    chance.shuffle(streets)
    units = [unit for unit in profile.roster.units if "police" not in unit.kinds]
    lines, wanted = [], []
    for index, street in enumerate(streets[:_MOST]):
        house = str(chance.randrange(10 ** (index % 5), 10 ** (index % 5 + 1)))
        unit, code = chance.choice(units), chance.choice(_TYPES.split())
        lines += [f'call {code} "{house} {street}"', f"dispatch {unit.id}", "close"]
        nature = profile.manual.call_type(code).spoken
        wanted.append({"house": house, "street": street, "unit": unit.name, "nature": nature})
    played = subprocess.run(
        [sys.executable, "-m", "dispatch_tui", "run", "-", "--json", "--profile", profile.source],
        input="".join(f"0:00 {line}\n" for line in lines),
        capture_output=True,
        check=True,
        text=True,
    )
    said = [r for r in map(json.loads, played.stdout.splitlines()) if r["kind"] == "say"]
    for number, fields in enumerate(wanted, 1):
        phrases = (p.get("words", "") for r in said if r["incident"] == number for p in r["parts"])
        whole = (p for p in phrases if all(holds(p, each) for each in fields.values()))
        if words := next(whole, ""):
            yield words, fields


def through_the_radio(pcm: bytes) -> bytes:
    """300 to 3,000 Hz, at the recognizer's 16,000 samples a second."""
    raw = ["-t", "raw", "-e", "signed", "-b", "16", "-c", "1", "-r"]
    band = ["sinc", "-t", "50", "300-3000", "pad", "0.3", "0"]
    command = ["sox", "-D", *raw, str(RATE), "-", *raw, "16000", "-", *band]
    return subprocess.run(command, input=pcm, capture_output=True, check=True).stdout


def windows(
    chosen: Iterable[tuple[str, Fields]], studio: PartRenderer, pack: bool
) -> Iterator[list[Alert]]:
    """Whisper takes as long over five seconds as over thirty."""
    window: list[Alert] = []
    for words, fields in chosen:
        alert = Alert(words, fields, through_the_radio(studio.speech(words)))
        if window and not (pack and sum(len(a.sound) for a in (*window, alert)) < _WINDOW_BYTES):
            yield window
            window = []
        window.append(alert)
    yield window


def recognizer(model: str, cache: Path | None) -> Callable[[bytes], str]:
    """Greedy, with no prompt and no list of likely words."""
    whisper = import_module("faster_whisper").WhisperModel(
        model, compute_type="int8", cpu_threads=1
    )

    def transcribe(pcm: bytes) -> str:
        kept = cache and cache / f"{hashlib.sha256(pcm).hexdigest()}.txt"
        if kept and kept.exists():
            return kept.read_text(encoding="utf-8")
        segments, _ = whisper.transcribe(
            np.frombuffer(pcm, np.int16).astype(np.float32) / 32768,
            language="en",
            beam_size=1,
            temperature=0,
            without_timestamps=True,
            max_new_tokens=200,
        )
        text = "".join(segment.text for segment in segments).strip()
        if kept:
            kept.parent.mkdir(exist_ok=True)
            kept.write_text(text, encoding="utf-8")
        return text

    return transcribe


def summary(right: Counter[str], count: int) -> str:
    each_field = ", ".join(f"{name} {found / count:.0%}" for name, found in right.items())
    return f"{right.total() / count / len(right):.2%} of fields ({each_field})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("calls", type=Path, help="a folder of call logs")
    parser.add_argument("whisper", help="openai/whisper-small, converted for CTranslate2")
    parser.add_argument("--piper", type=Path, help="a Piper model; without it, the default voice")
    parser.add_argument("--half", choices=("tune", "report"), default="report")
    parser.add_argument("--alerts", type=int, default=100)
    parser.add_argument("--skip", type=int, default=0, help="to share a run between processes")
    parser.add_argument("--profile", default="allegany")
    parser.add_argument("--as-typed", action="store_true", help="leave out dispatch speech")
    parser.add_argument("--pack", action="store_true", help="fill each 30 s window with alerts")
    parser.add_argument("--cache", type=Path, help="a folder for transcripts")
    given = parser.parse_args()
    profile = load_profile(given.profile)
    voice: SpeechEngine = (
        PiperVoice(given.piper, seconds=120) if given.piper else SystemVoice(seconds=120)
    )
    studio = PartRenderer(voice, as_written if given.as_typed else SpokenFormReader.of(profile))
    transcribe = recognizer(given.whisper, given.cache)
    phonemes = phonemiser()
    right: Counter[str] = Counter()
    alike: Counter[str] = Counter()
    count = whole = 0
    every = alerts(profile, streets_in(given.calls, given.half))
    chosen = islice(every, given.skip, given.alerts)
    for window in windows(chosen, studio, given.pack):
        transcript = transcribe(b"".join(each.sound for each in window))
        pieces = shares(transcript, [each.words for each in window])
        for (words, fields, _), heard in zip(window, pieces, strict=True):
            missed = [name for name, field in fields.items() if not holds(heard, field)]
            right.update({name: int(name not in missed) for name in fields})
            alike.update(name for name in missed if holds(heard, fields[name], phonemes))
            count, whole = count + 1, whole + (not missed)
            if missed:
                print(f"{given.skip + count}. {', '.join(missed)}: {words} => {heard}", flush=True)
    voice.close()
    print(f"{count} alerts: {summary(right, count)}. Every field right in {whole}.")
    right.update(alike)
    print(f"Counting exact homophones as well: {summary(right, count)}.")


if __name__ == "__main__":
    main()
