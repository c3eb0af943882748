"""Measurements of speed and memory. None of them is a test."""
