import pytest

from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.journal.store import Store


@pytest.fixture
def path(tmp_path):
    return tmp_path / "store.db"


@pytest.fixture(params=["memory", "sqlite"])
def connect(request, path):
    """Gives the same journal each time, as a restart or a second position would find it."""
    memory, stores = MemoryJournal(), []

    def open_store():
        stores.append(Store(path))
        return stores[-1]

    yield open_store if request.param == "sqlite" else lambda: memory
    for store in stores:
        store.close()
