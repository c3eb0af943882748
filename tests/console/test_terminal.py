import pytest

from screens.terminal import KeyDecoder


@pytest.mark.parametrize(
    ("reads", "text"),
    [
        ([b"\x1b"], "\x1b[27u"),
        ([b"\x1bos e12\x1b[15~"], "\x1b[27uos e12\x1b[15~"),
        ([b"\x1b\x1bOQ"], "\x1b[27u\x1bOQ"),
        ([b"\x1b\x1b", b"note"], "\x1b[27u\x1b[27unote"),
        ([b"a" * 1023 + b"\x1b", b"[15~"], "a" * 1023 + "\x1b[15~"),
        ([b"\xc3", b"\xa9\xff"], "é\ufffd"),
        ([b"\x1b[200~a", b"\x1b", b"[201~", b"\x1b"], "\x1b[200~a\x1b[201~\x1b[27u"),
    ],
)
def test_escape_is_a_key_of_its_own_outside_sequences_and_pastes(reads, text):
    assert "".join(map(KeyDecoder().decode, reads)) == text
