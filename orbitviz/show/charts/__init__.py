"""Plots and bar charts."""
