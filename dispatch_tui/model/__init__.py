"""The frozen values of the trade, the events that change them, and the fold between the two."""
