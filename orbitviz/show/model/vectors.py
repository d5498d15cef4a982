"""Small vector and easing helpers, cheap enough to call many times a frame."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.picture import Array
from orbitviz.support.errors import InputError


def cross(a: Array, b: Array) -> Array:
    """The cross product along the last axis; `numpy.cross` costs ten times as much on one."""
    if a.ndim == b.ndim == 1:
        (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
        return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
    return np.cross(a, b)


def size(v: Array) -> Any:
    """Length along the last axis."""
    return math.sqrt(v @ v) if v.ndim == 1 else np.sqrt(np.einsum("...i,...i", v, v))


def unit(v: Array) -> Array:
    """`v` at length one; zero stays zero."""
    if v.ndim == 1:
        return v / (size(v) or 1.0)
    return v / np.maximum(size(v), 1e-300)[..., None]


def basis(pole: Array) -> Array:
    """Right-handed axes as rows, the last being `pole` and the first as near x as it can be."""
    z = unit(pole)
    guess = np.array([1.0, 0, 0]) if abs(z[0]) < 0.99 else np.array([0, 1.0, 0])
    x = unit(guess - (guess @ z) * z)
    return np.array([x, cross(z, x), z])


def turning(angle: float) -> Array:
    """Axes, as rows, turned anticlockwise about z."""
    c, s = math.cos(angle), math.sin(angle)
    return np.array([[c, s, 0], [-s, c, 0], [0, 0, 1.0]])


def as_points(value: Any, what: str = "A point", gaps: bool = False) -> Array:
    """(..., 3) coordinates from two or three numbers a point: finite, unless `gaps` may be NaN."""
    try:
        points = np.array(value, dtype=float)
    except (TypeError, ValueError):
        points = np.empty(0)
    if (
        points.ndim == 0
        or points.shape[-1] not in (2, 3)
        or not (gaps or np.isfinite(points).all())
    ):
        raise InputError(f"{what} must be two or three finite numbers, not {value!r:.80}.")
    if points.shape[-1] == 2:
        points = np.concatenate([points, np.zeros((*points.shape[:-1], 1))], axis=-1)
    return points


def as_faces(value: Any, count: int) -> NDArray[np.int32]:
    """A copy of (m, 3) indices into `count` vertices."""
    try:
        faces = np.array(value).reshape(-1, np.shape(value)[-1] or 3)
    except (TypeError, ValueError, IndexError):
        faces = np.empty((1, 0))
    whole = faces.dtype.kind in "iu" or not len(faces)
    if faces.shape[1] != 3 or not whole or not ((faces >= 0) & (faces < count)).all():
        raise InputError(
            f"Each face must be three whole numbers from 0 to {count - 1}, which say which "
            f"vertices it joins, not {value!r:.60}."
        )
    return faces.astype(np.int32)


def clamp(x: float, low: float = 0.0, high: float = 1.0) -> float:
    return low if x < low else high if x > high else x


def ease(x: float) -> float:
    """From 0 to 1 with no jolt at either end."""
    x = clamp(x)
    return x * x * (3 - 2 * x)


def as_direction(given: ArrayLike, what: str, fix: str = "one such as (1, 0, 0)") -> Array:
    """A unit vector, from what a user gave."""
    vector = as_points(given, what)
    if vector.shape != (3,) or not vector.any():
        raise InputError(f"{what} is {given!r:.60}, which is not a direction. Give {fix}.")
    return unit(vector)
