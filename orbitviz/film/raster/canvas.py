"""The buffers that primitives draw into, and the views through which they do."""

import functools
import math
from typing import Any

import numpy as np

from orbitviz.film.raster.lanes import SIDE
from orbitviz.film.raster.layers import Buffer, layer
from orbitviz.picture import PAGE_HEIGHT, Array, Color, Pane

SHEET_ROWS = 7  # what a surface keeps for each block
SAMPLES = 7  # in each pixel of a model


class Canvas:
    """A frame in the making, padded to whole blocks."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.scale = height / PAGE_HEIGHT  # pixels in a page unit
        shape = -(-height // SIDE), -(-width // SIDE)
        self.pixels, self.depths = layer(*shape), layer(*shape)
        # Where a line or a surface is put together before it is blended. Empty between them.
        self.cover, self.sheets = layer(*shape), layer(*shape, SHEET_ROWS)
        self.samples = layer(*shape, 2 * SAMPLES)  # likewise, a model
        # The view in which points are page positions.
        self.page = np.array([1, 0, 0, 0, -1, 0, 0, 0, 0, self.scale, 0, 0, 0, 0, width, height])

    def view(self, pane: Pane) -> Array | None:
        """A pane's camera and bounds as the kernels take them, or None if it can show nothing."""
        left, top, width, height = (side * self.scale for side in pane.rect)
        camera = pane.camera
        focal = camera.focal * self.scale
        if not (math.isfinite(left + top + width + height) and camera.distance > 0 and focal > 0):
            return None
        view = np.empty(16)
        view[:9] = camera.axes.ravel() / camera.distance
        view[9:12] = focal, *(self.scale * middle for middle in camera.centre(pane.rect))
        view[12::2] = [min(max(round(x), 0), self.width) for x in (left, left + width)]
        view[13::2] = [min(max(round(y), 0), self.height) for y in (top, top + height)]
        return view if np.isfinite(view).all() else None


def fraction(value: float) -> float:
    """A number held between 0 and 1; NaN gives 0."""
    return min(float(value), 1.0) if value > 0 else 0.0


def pixel(color: Color) -> int:
    """An opaque colour, as the signed 32-bit word that layers hold."""
    return _pixel(*color)


@functools.lru_cache(maxsize=256)
def _pixel(*color: float) -> int:
    red, green, blue = (int(fraction(part) * 255 + 0.5) for part in color)
    return red | green << 8 | blue << 16 | -1 << 24


def palette(color: Color | Array, count: int) -> Buffer:
    """One pixel for a single colour, or one for each of `count` colours."""
    if not isinstance(color, np.ndarray) or color.ndim == 1:
        return np.array([_pixel(*color)], np.int32)
    parts = np.full((count, 4), 255, np.uint8)
    parts[:, :3] = np.fmin(np.fmax(color, 0), 1) * 255 + 0.5
    return parts.view(np.int32).ravel()


def plain(values: Any, dtype: type = np.float64) -> Buffer:
    """A contiguous, writable array: any other kind would compile a kernel a second time."""
    array: Buffer = np.ascontiguousarray(values, dtype)
    return array if array.flags.writeable else array.copy()


def rows(values: Any, columns: int = 3) -> Array:
    return plain(values).reshape(-1, columns)


def each(values: float | Array, count: int) -> Array:
    """One number, or exactly `count` of them."""
    array = plain(values)
    return array.reshape(1 if array.size == 1 else count)
