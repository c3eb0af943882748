import pytest

from tests.shift import Shift


@pytest.fixture
def shift():
    return Shift()


@pytest.fixture
def fire():
    """#1, a house fire with E1 and E2 alerted."""
    return Shift().do('call HOUSE "101 Main Street" box=1-1', "dispatch E1 E2")


@pytest.fixture
def two(fire):
    """The fire, and #2, a medical call with A2 alerted. #2 is selected."""
    return fire.do('call MED "7 Elm Street" box=2-1', "dispatch A2")


@pytest.fixture
def county(tmp_path):
    """Makes a shift in a county that extends Generic with this TOML and these CSV files."""

    def make(toml="", **tables):
        (tmp_path / "profile.toml").write_text(f'extends = "generic"\n{toml}', "utf-8")
        for name, text in tables.items():
            (tmp_path / f"{name}.csv").write_text(text, "utf-8")
        return Shift(tmp_path)

    return make
