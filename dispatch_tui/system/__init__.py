"""What the console keeps on this machine: its settings, its fault log and its bundled files."""
