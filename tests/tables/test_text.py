"""Text reads the same in every encoding, and what is not text is refused."""

import pytest

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits, read_text
from dispatch_tui.tables.text import UnknownEncoding, decode

TEXT = "name = “Peña’s Crossing”\nid = 4\n"
ENCODINGS = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 utf-32-le utf-32-be cp1252"


@pytest.mark.parametrize("encoding", ENCODINGS.split())
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_ending(tmp_path, encoding, ending):
    path = tmp_path / "profile.toml"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(path) == TEXT


def test_a_windows_line_added_to_utf8_spoils_neither(tmp_path):
    path = tmp_path / "mixed.txt"
    path.write_bytes("Peña\n".encode() + "Café\n".encode("cp1252"))
    assert read_text(path) == "Peña\nCafé\n"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a text file"),
        (b"one\ntwo \x81\n", "line 2: the text is not UTF-8"),
        ("one\ntwo".encode("utf-16")[:-1], "line 2: this is not valid UTF-16"),
    ],
)
def test_what_is_not_text_is_refused(tmp_path, data, cause):
    path = tmp_path / "odd.txt"
    path.write_bytes(data)
    with pytest.raises(UnusableInput, match=cause):
        read_text(path)


@pytest.mark.parametrize(
    ("words", "encoding"),
    [
        ("улица Ленина", "cp1251"),
        ("中山路", "gbk"),
        ("12号", "gbk"),
        ("세종대로", "cp949"),
        ("東京都", "cp932"),
        ("Οδός Ερμού", "cp1253"),
        ("Długa", "cp1250"),
    ],
)
def test_another_code_page_is_refused_unless_it_is_named(tmp_path, words, encoding):
    path, data = tmp_path / "calls.csv", f"address\n{words}\n".encode(encoding)
    with pytest.raises(UnknownEncoding, match="line 2"):
        decode(data, path)
    assert decode(data, path, encoding) == f"address\n{words}\n"


def test_western_words_with_accents_side_by_side_are_read(tmp_path):
    text = "Praça da Conceição, Größe, “Été” — ½ mile, 20°, Hyvää, ¿Qué?, ———\n"
    assert decode(text.encode("cp1252"), tmp_path) == text


def test_missing_folder_and_oversized(tmp_path, monkeypatch):
    path = tmp_path / "big.txt"
    with pytest.raises(UnusableInput, match="does not exist"):
        read_text(path)
    with pytest.raises(UnusableInput, match="is a folder"):
        read_text(tmp_path)
    path.write_text("x" * 11)
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    with pytest.raises(UnusableInput, match="larger than"):
        read_text(path)
