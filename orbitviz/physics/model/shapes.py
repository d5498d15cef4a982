"""Even arrangements of points, to start swarms from."""

import math

import numpy as np

from orbitviz.physics.model import checks
from orbitviz.physics.model.api import public
from orbitviz.physics.model.checks import Array

MAX_POINTS = 1_000_000


@public
def sphere_points(count: int, radius: float = 1) -> Array:
    """Rows of (x, y, z) spread evenly over a sphere, along a golden-angle spiral.

    Args:
        count: of points.
        radius: in m.

    Example:
        >>> ov.sphere_points(200, radius=50 * km).shape
        (200, 3)
    """
    count = checks.whole("The number of points", count, most=MAX_POINTS)
    index = np.arange(count)
    directions = _directions((index + 0.5) / count, index * (3 - math.sqrt(5)) / 2)
    return checks.not_negative("The radius", radius) * directions


@public
def ball_points(count: int, radius: float = 1, seed: int = 0) -> Array:
    """Rows of (x, y, z) that fill a ball evenly, with neither clumps nor a visible lattice.

    Args:
        count: of points.
        radius: in m.
        seed: a whole number that picks the arrangement.

    Example:
        >>> ov.ball_points(200, radius=50 * km).shape
        (200, 3)
    """
    count = checks.whole("The number of points", count, most=MAX_POINTS)
    random = np.random.default_rng(checks.whole("The seed", seed, least=0))
    index = np.arange(count)
    # Each point has its own shell of equal volume. Steps by powers of the plastic number spread
    # the directions evenly, and a jitter of a fraction of the spacing hides their pattern.
    plastic = 1.324717957244746
    turns = np.outer(index, [1 / plastic, 1 / plastic**2]) + random.random(2)
    turns += random.uniform(-0.1, 0.1, (count, 2)) / count ** (1 / 3)
    radii = checks.not_negative("The radius", radius) * np.cbrt((index + 0.5) / count)
    return radii[:, None] * _directions(turns[:, 0] % 1, turns[:, 1])


def _directions(height: Array, turn: Array) -> Array:
    """Map the unit square onto the sphere, keeping areas."""
    z = 1 - 2 * height
    ring = np.sqrt(1 - z * z)
    return np.column_stack([ring * np.cos(math.tau * turn), ring * np.sin(math.tau * turn), z])
