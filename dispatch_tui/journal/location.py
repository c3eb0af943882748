"""Where a store is: a SQLite file, or a PostgreSQL server. It never shows a password."""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self
from urllib.parse import parse_qsl, quote, unquote

from dispatch_tui.model.errors import UnusableInput

_FORM = "postgresql://USER@HOST:PORT/DATABASE"
_SERVER = re.compile(r"postgres(?:ql)?(?:\+\w+)?://(.*)", re.IGNORECASE | re.DOTALL)
_MEANT_AS_SERVER = re.compile(
    r"^[\w+]{2,}:+/|^postgres\w*[:;/]/|^postgres\w*:|:[^/\\]*@|\bpassword\s*="
    r"|^\s*(?:host|hostaddr|port|dbname|user|service|sslmode)\s*=|^jdbc:|^[^/\\]+:\d{2,5}/"
    r"|^[^/\\]+@[^/\\]+:\d{2,5}$",
    re.IGNORECASE,
)
_PLACING = ("host", "hostaddr", "port", "dbname", "service")
_HOST = re.compile(r"(\[[\da-fA-F:.]+\]|[\w.%-]*)(:\d{1,5})?")
_OPTIONS = re.compile(r"\?(?=[a-z_]+=)")


@dataclass(frozen=True)
class StoreLocation:
    name: str
    """Fit for any message."""
    path: Path | None = None
    url: str = field(default="", repr=False)
    """With its password: for the driver alone."""

    def __str__(self) -> str:
        return self.name

    @classmethod
    def of(cls, given: "str | Path | StoreLocation") -> "StoreLocation":
        if isinstance(given, StoreLocation):
            return given
        if isinstance(given, str):
            if server := _SERVER.fullmatch(given.strip()):
                return _server(server[1])
            # Taken for a file, a mistyped address would put its password in a folder's name.
            if _MEANT_AS_SERVER.search(given) or not given.strip():
                raise UnusableInput(f"A store is a file's name, or an address of the form {_FORM}.")
        try:
            path = Path(given).expanduser()
        except RuntimeError:
            raise UnusableInput(
                f"The store {given} is in a home folder that is not there."
            ) from None
        return cls(str(path), path)

    @property
    def is_server(self) -> bool:
        return self.path is None

    @property
    def identity(self) -> str:
        """Its name, with the options that say which database it is."""
        options = parse_qsl(self.url.partition("?")[2])
        return "".join([self.name, *(f" {k}={v}" for k, v in sorted(options) if k in _PLACING)])

    @property
    def host_count(self) -> int:
        listed = dict(parse_qsl(self.url.partition("?")[2])).get("host", "")
        return max(self.name.rpartition("@")[2].count(","), listed.count(",")) + 1

    def exists(self) -> bool:
        """A server is taken to be there: finding out would keep the first frame waiting."""
        try:
            return self.path is None or self.path.exists()
        except OSError:
            return False

    def expanduser(self) -> Self:
        return self


def _server(written: str) -> StoreLocation:
    """The password runs to the last @, so that one typed with a bare @ or / is not cut in two."""
    head, *options = _OPTIONS.split(written, maxsplit=1)
    account, _, place = head.rpartition("@")
    user, _, password = account.partition(":")
    hosts, _, database = place.partition("/")
    if not all(map(_HOST.fullmatch, hosts.split(","))) or re.search(r"[?&=:\s]", database):
        raise UnusableInput(f"The server's address cannot be read. Its form is {_FORM}.")
    secret = f":{quote(unquote(password), safe='')}" if password else ""
    login = f"{quote(unquote(user), safe='')}{secret}@" if account else ""
    shown = f"postgresql://{user}@{place}" if user else f"postgresql://{place}"
    return StoreLocation(shown, url="?".join([f"postgresql://{login}{place}", *options]))


def backups_beside(store: Path) -> Path:
    return store.with_name(f"{store.name}.backups")
