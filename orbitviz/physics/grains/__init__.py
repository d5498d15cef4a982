"""Swarms, sand and piles, which are carried through a finished run of the bodies."""
