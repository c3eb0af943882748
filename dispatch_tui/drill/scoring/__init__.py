"""Scoring a drill from its journal, against the rules of the county that it ran under."""
