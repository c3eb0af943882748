"""Where each released name is now: `module`, or `module:new_name` if it was renamed too."""

_RETIRED = "dispatch_tui.deprecated.retired"

MOVED: dict[str, dict[str, str]] = {
    "dispatch_tui.commands.police": {"STOP_TYPE": "dispatch_tui.commands.understanding"},
    "dispatch_tui.commands.tokens": {"quoted": "dispatch_tui.model.text"},
    "dispatch_tui.model.address": {
        "address_key": "dispatch_tui.addresses.keys",
        "town_key": "dispatch_tui.addresses.keys",
        "street_of": "dispatch_tui.addresses.parts",
    },
    "dispatch_tui.profile.profile": {"Profile.town_boxes": f"{_RETIRED}:town_boxes"},
}
