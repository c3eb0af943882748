"""The pages of a bad day, as plain values: pure functions of the profile and the board."""
