"""The sky behind a view. It is fixed in the world, so it wheels when a frame turns."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from orbitviz.art.looks import sky
from orbitviz.picture import Array, Glow, Points
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.vectors import ease, size

Window = tuple[float, float, float, float]  # left, right, bottom and top, as slopes from the axis

_DIZZY = 1.2, 1.8  # radians a film second, between which a wheeling sky fades: it would distract
_GLOW, _GLOW_COLOR = 0.15, (0.62, 0.68, 0.92)
_GLOW_CELL = 24.0  # page units


def backdrop(sketch: Sketch) -> tuple[Points | None, Glow | None]:
    omega = sketch.frame.omega(sketch.roster, sketch.t)
    rate = 0.0 if omega is None else size(omega) * sketch.timeline.pace(sketch.t)
    strength = ease((_DIZZY[1] - rate) / (_DIZZY[1] - _DIZZY[0]))
    if not strength:
        return None, None
    camera, (left, top, width, height) = sketch.camera, sketch.rect
    axes = (camera.axes if sketch.axes is None else camera.axes @ sketch.axes).tobytes()
    (x, y), focal = camera.centre(sketch.rect), camera.focal
    window = (
        (left - x) / focal,
        (left + width - x) / focal,
        (y - top - height) / focal,
        (y - top) / focal,
    )

    seen, which = _in_view(axes, window)
    bright, ground = 6 - sky.stars().magnitudes[which], np.array(sketch.theme.color("background"))
    shares = strength * np.minimum(0.26 + 0.125 * bright, 0.9)[:, None]
    stars = Points(
        "stars",
        camera.distance * (4 * seen @ camera.axes + camera.axes[2]),
        ground + shares * (sky.stars().colors[which] - ground),
        1.05 + 0.12 * bright + 0.025 * bright**2,
    )
    levels = _milky_way(axes, window, round(height / _GLOW_CELL) + 2, round(width / _GLOW_CELL) + 2)
    return stars, Glow(strength * _GLOW * levels, _GLOW_COLOR) if levels.any() else None


@lru_cache(maxsize=8)
def _in_view(axes: bytes, window: Window) -> tuple[Array, NDArray[np.intp]]:
    """Stars in the camera's axes, at unit depth, and their places in the catalogue."""
    # Not `@`: at this size BLAS wakes its threads, which then spin and rob the encoder.
    x, y, z = np.einsum("ij,jk->ik", np.frombuffer(axes).reshape(3, 3), sky.stars().directions)
    left, right, bottom, top = window
    which = np.flatnonzero((x > -z * left) & (x < -z * right) & (y > -z * bottom) & (y < -z * top))
    return np.column_stack([x[which], y[which], z[which]]) / -z[which, None], which


@lru_cache(maxsize=8)
def _milky_way(axes: bytes, window: Window, rows: int, columns: int) -> Array:
    right, up, back = np.frombuffer(axes).reshape(3, 3, 1, 1).astype(np.float32)
    across = np.linspace(window[0], window[1], columns, dtype=np.float32)
    down = np.linspace(window[3], window[2], rows, dtype=np.float32)[:, None]
    return sky.milky_way(*(right * across + up * down - back))
