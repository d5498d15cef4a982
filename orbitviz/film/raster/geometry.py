"""Projection and clipping, in float64, and the blocks that a shape may reach."""

from typing import Any

import numpy as np

from orbitviz.film.raster.compiling import piece
from orbitviz.film.raster.lanes import SIDE
from orbitviz.picture import Array

NEAR = 1e-6  # the near plane, in camera distances
FAR = 1e30  # coordinates beyond this many camera distances count as not finite

# A view is an array: nine numbers that turn world lengths into right, up and towards the camera,
# in camera distances; then these, in pixels.
FOCAL, MIDDLE_X, MIDDLE_Y, LEFT, TOP, RIGHT, BOTTOM = range(9, 16)


@piece
def held(x: float, low: float, high: float) -> float:
    """NaN gives `low`."""
    x = x if x > low else low
    return x if x < high else high


@piece
def seen(view: Array, points: Array, i: int) -> tuple[float, float, float]:
    """Point `i` as (x w, y w, w): pixels times depth, in which straight lines stay straight.

    The depth is NaN for a point that is not finite. Points on the page have two coordinates.
    """
    x, y = points[i, 0], points[i, 1]
    z = points[i, 2] if points.shape[1] > 2 else 0.0
    right = view[0] * x + view[1] * y + view[2] * z
    up = view[3] * x + view[4] * y + view[5] * z
    w = 1.0 - (view[6] * x + view[7] * y + view[8] * z)
    if not abs(right) + abs(up) + abs(w) < FAR:
        w = np.nan
    return view[MIDDLE_X] * w + view[FOCAL] * right, view[MIDDLE_Y] * w - view[FOCAL] * up, w


@piece
def inside(view: Array, side: int, x: float, y: float, w: float, margin: float) -> float:
    """Positive on the visible side of the near plane (side 0) or an edge of the pane (1 to 4)."""
    if side == 0:
        return w - NEAR
    beyond = (x if side & 1 else y) - view[LEFT + side - 1] * w
    return margin * w + (beyond if side < 3 else -beyond)


@piece
def clip(view: Array, a: Any, b: Any, margin: float) -> tuple[float, float]:
    """The fractions between which a segment is in view. The first is the less only if it is."""
    enter, leave = 0.0, 1.0
    for side in range(5):
        at_a = inside(view, side, a[0], a[1], a[2], margin)
        at_b = inside(view, side, b[0], b[1], b[2], margin)
        if not (at_a >= 0 and at_b >= 0):
            crossing = at_a / (at_a - at_b)
            if at_a < 0 <= at_b:
                enter = crossing if crossing > enter else enter
            elif at_b < 0 <= at_a:
                leave = crossing if crossing < leave else leave
            else:
                return 1.0, 0.0
    return enter, leave


@piece
def along(a: Any, b: Any, t: float) -> tuple[float, float, float]:
    """Pixel x, pixel y and nearness a fraction of the way between two seen points."""
    nearness = 1.0 / (a[2] * (1 - t) + b[2] * t)
    return (a[0] * (1 - t) + b[0] * t) * nearness, (a[1] * (1 - t) + b[1] * t) * nearness, nearness


@piece
def _blocks(low: float, high: float, start: float, stop: float) -> tuple[int, int]:
    """The blocks that hold the pixels from `start` to `stop` with centres from `low` to `high`."""
    first, last = int(held(low + 0.5, start, stop)), int(held(high + 0.5, start, stop))
    return first // SIDE, (last + SIDE - 1) // SIDE if last > first else 0


@piece
def rows_near(view: Array, y0: float, y1: float, reach: float) -> tuple[int, int]:
    """The pane's rows of blocks within `reach` of the heights y0 to y1."""
    low, high = (y0, y1) if y0 < y1 else (y1, y0)
    return _blocks(low - reach, high + reach, view[TOP], view[BOTTOM])


@piece
def columns_between(view: Array, low: float, high: float) -> tuple[int, int]:
    return _blocks(low, high, view[LEFT], view[RIGHT])


@piece
def columns_near(
    view: Array, x0: float, y0: float, x1: float, y1: float, row: int, reach: float
) -> tuple[int, int]:
    """The pane's blocks in one row that may be within `reach` of a segment."""
    low, high = (x0 - reach, x1 + reach) if x0 < x1 else (x1 - reach, x0 + reach)
    if abs(y1 - y0) > 1e-3:
        lean = (x1 - x0) / (y1 - y0)
        middle = x0 + ((row + 0.5) * SIDE - y0) * lean
        half = reach * np.sqrt(1 + lean * lean) + abs(lean) * (SIDE - 1) / 2
        low, high = held(middle - half, low, high), held(middle + half, low, high)
    return columns_between(view, low, high)
