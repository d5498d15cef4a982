"""Piles of grains that attract and push on one another."""
