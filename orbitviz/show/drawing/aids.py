"""Sums that several overlays do on a drawing, from its public names alone."""

import math

import numpy as np

from orbitviz.picture import Array, Color
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.curves import Outlook
from orbitviz.show.drawing.sketch import roominess
from orbitviz.show.model.places import Spot
from orbitviz.show.model.transforms import along
from orbitviz.show.model.vectors import cross, size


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


def outlook(drawing: Drawing, origin: Array | float = 0.0, axes: Array | None = None) -> Outlook:
    """The camera, for sharpening a curve that is measured from `origin` along `axes`."""
    eye, focus = drawing.eye - origin, drawing.focus - origin
    focal = size(eye - focus) / drawing.scale()
    return Outlook(along(axes, eye), along(axes, focus), focal, 1.2 * math.hypot(*drawing.size))


def lit(drawing: Drawing, normals: Array, color: Color | Array, place: Array) -> Array:
    """A colour at each point of a thin surface near `place`, which is lit on either side."""
    facing = np.abs(np.einsum("ij,j->i", normals, drawing.light(place)))
    return (0.55 + 0.45 * facing)[:, None] * np.asarray(color)
