"""Pages every set of a tones.cfg for an independent decoder to read back. See docs/figures.md."""

import argparse
import configparser
import json
import shutil
import subprocess
import sys
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

_TOLERANCE = 0.005
_LEAST_STEP_HZ = 40
"""Unless it is told otherwise, the decoder takes two tones closer than this for one."""


def page_all(source: Path, sections: list[str], folder: Path) -> list[str]:
    """Each set goes to a department of a new county, and is paged there by a script."""
    shutil.copyfile(source, folder / "tones.cfg")
    ids = range(1, len(sections) + 1)
    files = {
        "profile.toml": ['name = "Tones"'],
        "departments.csv": ["id,name,tones", *(f"{n},Station {n},{sections[n - 1]}" for n in ids)],
        "units.csv": ["id,name,type,department", "E1,Engine 1,engine,1"],
    }
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n", encoding="utf-8")
    command = [sys.executable, "-m", "dispatch_tui", "run", "-", "--json", "--profile", str(folder)]
    played = subprocess.run(
        [*command, "--wav-dir", str(folder / "out")],
        input="".join(f'0:00 info "test" to={id}\n' for id in ids),
        stdout=subprocess.PIPE,
        check=True,
        text=True,
    )
    return [r["wav"] for r in map(json.loads, played.stdout.splitlines()) if r["kind"] == "say"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, help="a TwoToneDetect tones.cfg")
    source = parser.parse_args().file
    decoder = import_module("icad_tone_detection")
    detect = partial(decoder.tone_detect, detect_mdc=False, detect_dtmf=False)
    # Read here and not by the product, whose reading is under test.
    sets = configparser.ConfigParser(interpolation=None)
    sets.read(source, encoding="utf-8-sig")
    given = {
        s: (sets[s].getfloat("atone", 0), sets[s].getfloat("btone", 0)) for s in sets.sections()
    }
    usable = {name: hz for name, hz in given.items() if all(250 <= each <= 3000 for each in hz)}
    errors = []
    with TemporaryDirectory() as folder:
        wavs = page_all(source, list(usable), Path(folder))
        for (name, wanted), wav in zip(usable.items(), wavs, strict=True):
            pages = detect(wav).two_tone_result
            if not pages and abs(wanted[0] - wanted[1]) < _LEAST_STEP_HZ:
                print(f"{name}: {wanted} is too close a pair for the decoder's defaults.")
                pages = detect(
                    wav, two_tone_min_pair_separation_hz=_LEAST_STEP_HZ / 2
                ).two_tone_result
            heard = [page["detected"] for page in pages]
            if len(heard) == 1:
                errors.append(max(abs(a / b - 1) for a, b in zip(heard[0], wanted, strict=True)))
            if len(heard) != 1 or errors[-1] > _TOLERANCE:
                print(f"{name}: sent {wanted}, and read {heard}", flush=True)
    right = sum(error <= _TOLERANCE for error in errors)
    print(f"{right} of {len(usable)} sets read back within {_TOLERANCE:.1%}.")
    print(f"Largest error: {max(errors, default=0):.3%}.")
    print(f"Out of range, and not sent: {', '.join(sorted(given.keys() - usable)) or 'none'}.")


if __name__ == "__main__":
    main()
