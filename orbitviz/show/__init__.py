"""Turns a run into pictures: views, cameras, overlays, the timeline and readings."""
