"""Each tone has the frequencies and lengths of its definition, and a wrong one is refused."""

from pathlib import Path

import numpy as np
import pytest

from dispatch_tui.audio.catalog import read_catalog, tone_names
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.audio.part_renderer import PartRenderer
from dispatch_tui.audio.pcm import FULL_SCALE, LOUDNESS, RATE
from dispatch_tui.audio.voice import SystemVoice
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.system.resources import bundled

PAGERS = {
    "12": Pager(615.8, 1185.2, siren="1#"),
    "group": Pager(947.3, None),
    "brisk": Pager(400, 800, a_seconds=0.5, b_seconds=1.5),
    "none": Pager(None, None),
    "typo": Pager(11852, 600, siren="12X"),
}
EVERY_TONE = [
    *("page 12", "siren 12", "alert 3", "long", "warble 5", "pulse"),
    *("mayday", "all-call", "all-call-siren", "marker"),
]


def sound(tone, catalogue=None):
    pcm = PartRenderer(SystemVoice(), catalogue=catalogue).tone(tone, PAGERS)
    return np.frombuffer(pcm, np.int16) / FULL_SCALE


def pitch(samples, start, end, above=0):
    spectrum = np.abs(np.fft.rfft(samples[int(start * RATE) : int(end * RATE)], RATE * 10))
    return above + spectrum[above * 10 :].argmax() / 10


def seconds_sounding(samples):
    return pytest.approx(np.flatnonzero(samples)[-1] / RATE, abs=0.01)


def test_the_catalog_names_every_tone():
    assert tone_names() == {tone.split()[0] for tone in EVERY_TONE}


def test_a_page_is_tone_a_for_a_second_then_b_for_three_with_no_gap():
    page = sound("page 12")
    assert (pitch(page, 0, 1), pitch(page, 1, 4)) == pytest.approx((615.8, 1185.2), abs=0.1)
    assert seconds_sounding(page) == 4
    assert page[RATE - 40 : RATE + 40].std() == pytest.approx(LOUDNESS, rel=0.1)


def test_one_frequency_alone_is_a_group_call():
    page = sound("page group")
    assert pitch(page, 0, 8) == pytest.approx(947.3)
    assert seconds_sounding(page) == 8


def test_a_department_may_have_its_own_lengths():
    assert seconds_sounding(sound("page brisk")) == 2


@pytest.mark.parametrize("tone", ["page none", "page unknown", "siren none", "siren group"])
def test_a_department_with_no_tones_makes_no_sound(tone):
    assert len(sound(tone)) == 0


def test_a_siren_is_its_dtmf_digits():
    siren = sound("siren 12")
    for start, row, column in ((0, 697, 1209), (0.25, 941, 1477)):
        assert pitch(siren, start, start + 0.15, above=1100) == pytest.approx(column, abs=2)
        low = np.abs(np.fft.rfft(siren[int(start * RATE) :][: int(0.15 * RATE)], RATE))[:1100]
        assert low.argmax() == pytest.approx(row, abs=2)


def test_an_alert_is_counted_and_a_warble_is_timed():
    assert seconds_sounding(sound("alert 3")) == 1.3
    assert seconds_sounding(sound("warble 3.1")) == 3.1


@pytest.mark.parametrize("tone", EVERY_TONE)
def test_no_tone_clicks_or_clips(tone):
    samples = sound(tone)
    assert 0.05 < np.abs(samples).max() < 0.5
    # A click is a step, and a step has energy far above any tone.
    spectrum = np.fft.rfft(np.pad(samples, 100))
    spectrum[: len(spectrum) // 2] = 0
    assert np.abs(np.fft.irfft(spectrum)).max() < 0.01


@pytest.mark.parametrize(
    ("tone", "message"),
    [
        ("page typo", "typo cannot be paged at 11852 Hz"),
        ("siren typo", 'holds "X"'),
        ("page", "needs a department"),
        ("warbel 3", "Did you mean warble"),
        ("warble nan", "needs its seconds"),
        ("alert 2.5", "needs a count"),
        ("alert 9999", "needs a count"),
        ("long 3", "takes nothing"),
    ],
)
def test_a_tone_that_cannot_be_right_is_refused(tone, message):
    with pytest.raises(UnusableInput, match=message):
        sound(tone)


def edited_catalog(folder: Path, hz: str) -> Path:
    text = (bundled("sounds") / "tones.toml").read_text(encoding="utf-8")
    path = folder / "tones.toml"
    path.write_text(text.replace("hz = 1000, seconds = 3.0", f"hz = {hz}, seconds = 3.0"))
    return path


def test_another_catalog_can_be_used(tmp_path):
    assert pitch(sound("long", read_catalog(edited_catalog(tmp_path, "750"))), 0, 3) == 750


@pytest.mark.parametrize(("hz", "message"), [("9", r"tones\.long\.notes\.0\.hz"), ("?", "line")])
def test_a_broken_catalog_says_where(tmp_path, hz, message):
    with pytest.raises(UnusableInput, match=message):
        read_catalog(edited_catalog(tmp_path, hz))
