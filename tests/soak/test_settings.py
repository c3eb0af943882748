"""The two settings files, as an editor or a hand leaves them."""

import pytest

from dispatch_tui.audio.settings import SoundSettings, settings_file
from dispatch_tui.system.settings import Settings

FORMS = {
    "utf-16": lambda text: text.encode("utf-16"),
    "a mark, and Windows lines": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "a last comma": lambda text: text.replace("\n}", ",\n}").encode(),
    "a comment": lambda text: f"// Ours\n{text}".encode(),
    "a null": lambda text: text.replace('""', "null").encode(),
    "a point": lambda text: text.replace("80", "80.0").encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_the_same(form):
    both = SoundSettings(volume=80, device="USB\xa0A"), Settings(printer="lp //hall/a,}")
    for settings in both:
        settings.save()
    for path in settings_file().parent.iterdir():
        path.write_bytes(FORMS[form](path.read_text()))
    assert (SoundSettings.load(), Settings.load()) == both


def test_settings_that_cannot_be_read_are_set_aside_and_not_written_over():
    Settings().save()
    (path := settings_file().with_name("settings.json")).write_bytes(b'{"printer": "caf\xe9"}')
    Settings(operator="AB").save()
    assert Settings.load() == Settings(operator="AB")
    assert b"caf\xe9" in path.with_suffix(".unread").read_bytes()
