"""What a console does with its store before it is ready, with no screen. The store is on stdin."""

from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.store import Store


def start(db: StoreLocation) -> Desk:
    store = Store(db)
    desk = Desk(store, load_profile("generic"), store.now, "B", "1")
    store.before(2**62, 400)
    store.streets()
    desk.tick()
    return desk


if __name__ == "__main__":
    start(StoreLocation.of(input())).journal.close()
