from pathlib import Path

import pytest

from tests.cli.conftest import cli  # noqa: F401


@pytest.fixture
def imported(cli):  # noqa: F811
    """Imports into a new county, in the folder `county`, and checks the exit status."""
    Path("county").mkdir()
    Path("county/profile.toml").write_text('extends = "generic"\n')

    def contents():
        return {path: path.is_file() and path.read_bytes() for path in Path("county").rglob("*")}

    def run(*arguments, status=0, answers=None):
        before = contents()
        line = f"streets import {' '.join(arguments)} --profile county"
        result = cli(line, (answers or "").encode(), typed=answers is not None)
        assert result.status == status, result.out + result.err
        assert status != 2 or contents() == before
        return result.out + result.err

    return run
