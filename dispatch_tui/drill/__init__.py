"""The training room: scenarios, simulated callers and crews, and a score."""
