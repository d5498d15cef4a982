"""Inspects a film for what a lecturer would wince at, from its pictures and with no pixels."""
