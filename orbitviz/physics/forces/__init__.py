"""Forces other than gravity: a module to set up each, and `laws` for their compiled parts."""
