from datetime import timedelta

import pytest

from dispatch_tui.model.text import listed, span_words, stopwatch, with_article


def test_lists():
    assert [listed("ABC"[:n]) for n in range(4)] == ["", "A", "A and B", "A, B and C"]


@pytest.mark.parametrize(
    ("article", "words"),
    [("a ", "house fire"), ("an ", "unknown odor"), ("a ", "utility pole"), ("an ", "MVC")]
    + [("", words) for words in ("two cars", "a fall")],
)
def test_articles(article, words):
    assert with_article(words) == article + words


@pytest.mark.parametrize(
    ("seconds", "watch", "words"),
    [(90, "1:30", "90 seconds"), (3840, "1:04:00", "64 minutes"), (259200, "3d", "3 days")],
)
def test_spans(seconds, watch, words):
    span = timedelta(seconds=seconds)
    assert (stopwatch(span), span_words(span)) == (watch, words)
