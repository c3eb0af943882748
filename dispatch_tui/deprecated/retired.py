"""Released functions and properties that the project no longer uses."""

from dispatch_tui.addresses.keys import town_key
from dispatch_tui.model.roster import Box
from dispatch_tui.profile.profile import Profile


def _town_boxes(profile: Profile) -> dict[str, Box]:
    boxes = reversed(list(profile.roster.boxes.values()))
    return {town_key(box.town): box for box in boxes if box.town}


town_boxes = property(_town_boxes)
