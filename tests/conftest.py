import pytest

from dispatch_tui.keys.keymap import bind
from tests.town import town_profile


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    """No test reads or writes the user's settings, store or fault log."""
    home = tmp_path_factory.mktemp("home")
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(home / name.lower()))
    monkeypatch.setenv("HOME", str(home))
    bind("")
    return home


@pytest.fixture(scope="session")
def town(tmp_path_factory):
    return town_profile(tmp_path_factory.mktemp("town"))
