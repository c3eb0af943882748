"""Dispatch speech: from the words on the screen to the words that a dispatcher would say."""

from dispatch_tui.speech.reading import SpokenFormReader

__all__ = ["SpokenFormReader"]
