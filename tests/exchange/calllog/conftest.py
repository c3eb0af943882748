from zoneinfo import ZoneInfo

import pytest

from dispatch_tui.exchange.calllog import read_call_log


@pytest.fixture
def read(tmp_path):
    """Reads the given lines as a log kept in New York."""

    def read(*lines, **options):
        path = tmp_path / "calls.csv"
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
        return read_call_log(path, ZoneInfo("America/New_York"), **options)

    return read
