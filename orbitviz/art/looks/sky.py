"""The real sky: the naked-eye stars and the Milky Way, in the axes of the J2000 ecliptic."""

from functools import cache
from typing import NamedTuple

import numpy as np
from PIL import Image

from orbitviz.picture import Array
from orbitviz.support.locations import PACKAGE

_DATA = PACKAGE / "art/data"
# The colours of stars, by B − V: blue-white, white, yellow, orange.
_INDICES = (-0.3, 0.3, 0.8, 1.7)
_COLORS = np.array([(0.62, 0.73, 1.0), (0.92, 0.94, 1.0), (1.0, 0.93, 0.8), (1.0, 0.7, 0.48)])


class Stars(NamedTuple):
    directions: Array  # (3, n)
    magnitudes: Array
    colors: Array  # (n, 3)


@cache
def stars() -> Stars:
    _, longitude, latitude, magnitudes, index = np.loadtxt(_DATA / "stars.csv", delimiter=",").T
    east, north = np.radians(longitude), np.radians(latitude)
    directions = np.array(
        [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    )
    colors = np.column_stack([np.interp(index, _INDICES, part) for part in _COLORS.T])
    return Stars(directions, magnitudes, colors)


def milky_way(x: Array, y: Array, z: Array) -> Array:
    """Its brightness in these directions, from 0 to 1."""
    levels = _levels()
    height, width = len(levels), levels.shape[1] - 1
    across = (np.arctan2(y, x) * (0.5 / np.pi) + 0.5) * width - 0.5
    across += width * (across < 0)
    down = np.clip(np.arctan2(np.hypot(x, y), z) * (height / np.pi) - 0.5, 0, height - 1.001)
    row, column = down.astype(np.intp), np.minimum(across.astype(np.intp), width - 1)
    at, flat, along = row * (width + 1) + column, levels.ravel(), across - column
    upper, lower = (flat[i] + along * (flat[i + 1] - flat[i]) for i in (at, at + width + 1))
    return upper + (down - row) * (lower - upper)


@cache
def _levels() -> Array:
    """With its first column again at the end."""
    with Image.open(_DATA / "milky_way.png") as image:
        return np.pad(np.asarray(image) / 255, ((0, 0), (0, 1)), "wrap")
