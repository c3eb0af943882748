"""Every command: how it is read, and the events that it decides on. All pure."""
