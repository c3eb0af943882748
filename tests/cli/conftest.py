import io
import json
import sys
from dataclasses import dataclass

import pytest

from dispatch_tui.cli.main import main


@dataclass
class Result:
    status: int
    out: str
    err: str

    def records(self, kind=None):
        records = map(json.loads, self.out.splitlines())
        return [record for record in records if kind in (None, record["kind"])]


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Runs `dispatch-tui` in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("dispatch_tui.system.faults.user_log_path", lambda *_, **__: tmp_path)

    def run(arguments, stdin=b"", typed=False):
        monkeypatch.setattr(sys, "argv", ["dispatch-tui", *arguments.split()])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        monkeypatch.setattr(sys.stdin, "isatty", lambda: typed)
        with pytest.raises(SystemExit) as ended:
            main()
        return Result(ended.value.code, *capsys.readouterr())

    return run
