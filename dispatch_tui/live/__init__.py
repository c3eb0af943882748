"""The engine in real time, behind a console: its thread, its alarm clock and its speaker."""
