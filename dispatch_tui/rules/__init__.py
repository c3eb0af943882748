"""The mechanisms that a profile's rules are made of. All pure: the time is passed in."""
