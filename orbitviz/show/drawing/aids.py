"""Sums that several overlays do on a drawing, from its public names alone."""

import math

import numpy as np

from orbitviz.picture import Array, Color
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.sketch import roominess
from orbitviz.show.model.places import Spot
from orbitviz.show.model.vectors import cross, unit

_LAMP = unit(np.array([-0.35, 0.5, 0.8]))  # in the camera's axes


def middle(drawing: Drawing, spot: Spot) -> Array:
    """One point for a place, even if it is a swarm."""
    points = drawing.where(spot)
    return points if points.ndim == 1 else points.mean(axis=0)


def beside(drawing: Drawing, vector: Array) -> Array:
    """A quarter turn anticlockwise on the page: the side of a line for its label."""
    return cross(drawing.axes[2], vector)


def arrow_scale(drawing: Drawing, point: Array | None = None) -> float:
    """The length that a page unit of arrow spans."""
    return roominess(drawing.size) * drawing.scale(point)


def dot_scale(drawing: Drawing) -> float:
    """Dots shrink by this in a small view."""
    return math.sqrt(roominess(drawing.size))


def zoom(drawing: Drawing) -> tuple[float, float]:
    """What `Curve.sharpened` needs: the scale, and how far on the page anything can be seen."""
    return drawing.scale(), math.hypot(*drawing.size)


def lit(drawing: Drawing, normals: Array, color: Color | Array) -> Array:
    """A colour at each point, lit from over the viewer's shoulder on either side."""
    facing = np.abs(np.einsum("ij,j->i", normals, _LAMP @ drawing.axes))
    return (0.5 + 0.5 * facing)[:, None] * np.asarray(color)
