"""Turns pictures into pixels, and pixels into files."""
