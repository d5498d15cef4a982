"""Fonts, lettering and maths."""
