"""What opens a department's pagers and sounds its siren."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Pager:
    """Frequencies in Hz. One alone is a group call; a length left out is the catalog's."""

    tone_a: float | None
    tone_b: float | None
    a_seconds: float | None = None
    b_seconds: float | None = None
    siren: str = ""
    """DTMF digits."""
    fault: str = ""
    """Why its tones cannot be played, if they cannot."""
