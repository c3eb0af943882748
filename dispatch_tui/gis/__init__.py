"""Turns a county's GIS files into its street, place and box tables."""
