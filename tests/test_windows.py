"""What differs on Windows, as far as another system can try it."""

import sqlite3
from contextlib import closing

from dispatch_tui.journal.sqlite import without_host
from dispatch_tui.live.printing import words_of


def test_a_file_on_a_share_is_named_as_sqlite_takes_it():
    uri = without_host("file://server/share/backup.db")
    assert uri == "file:////server/share/backup.db"
    assert without_host("file:///C:/store.db") == "file:///C:/store.db"
    with closing(sqlite3.connect(f"{uri}?mode=memory", uri=True)):
        pass


def test_a_printers_command_loses_its_quotes_and_keeps_its_backslashes():
    command = r'"C:\Program Files\print.exe" /d:\\hall\#2 /u:O' + "'Brien"
    assert words_of(command, is_posix=False) == [
        r"C:\Program Files\print.exe",
        r"/d:\\hall\#2",
        "/u:O'Brien",
    ]
