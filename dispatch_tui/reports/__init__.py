"""Pages to print. Each is one HTML file, with its styles and charts inside it."""
