"""The buffers that primitives draw into, and the views through which they do."""

import functools
import math
from typing import Any

import numpy as np

from orbitviz.film.raster.shared import (
    DEEP,
    OPEN,
    PAINTED,
    TILE_HEIGHT,
    TILE_WIDTH,
    Buffer,
    Number,
    routine,
)
from orbitviz.picture import PAGE_HEIGHT, Array, Color, Pane


class Canvas:
    """Pixels and depths, padded to whole tiles. Only flagged tiles differ from the background."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height = width, height
        self.scale = height / PAGE_HEIGHT  # pixels in a page unit
        rows, columns = -(-height // TILE_HEIGHT), -(-width // TILE_WIDTH)
        shape = rows * TILE_HEIGHT, columns * TILE_WIDTH
        self.tiles = np.zeros((rows, columns), np.uint8)
        self.background = np.uint32(0)
        self.pixels = np.zeros(shape, np.uint32)
        self.depths = np.full(shape, OPEN, np.int32)
        self.cover = np.zeros(shape, np.uint8)  # a line's, until it is blended; otherwise zero
        # The view in which points are page positions.
        self.page = np.array([1, 0, 0, 0, -1, 0, 0, 0, 0, self.scale, 0, 0, 0, 0, width, height])

    @functools.cached_property
    def sheets(self) -> Buffer:
        """Six words a pixel, in which a surface is put together; otherwise zero."""
        return np.zeros((*self.pixels.shape, 6), np.int32)

    def clear(self, background: np.uint32) -> None:
        if background != self.background:
            self.background = background
            self.tiles |= PAINTED
        _wipe(self.pixels, self.tiles, PAINTED, background)

    def clear_depths(self) -> None:
        _wipe(self.depths.view(np.uint32), self.tiles, DEEP, np.uint32(OPEN))

    def view(self, pane: Pane) -> Array | None:
        """A pane's camera and bounds as the kernels take them, or None if it can show nothing."""
        left, top, width, height = (side * self.scale for side in pane.rect)
        camera = pane.camera
        focal = camera.focal * self.scale
        if not (math.isfinite(left + top + width + height) and camera.distance > 0 and focal > 0):
            return None
        view = np.empty(16)
        view[:9] = camera.axes.ravel() / camera.distance
        view[9:12] = focal, left + width / 2, top + height / 2
        view[12::2] = [min(max(round(x), 0), self.width) for x in (left, left + width)]
        view[13::2] = [min(max(round(y), 0), self.height) for y in (top, top + height)]
        return view if np.isfinite(view).all() else None


def fraction(value: float) -> float:
    """A number held between 0 and 1; NaN gives 0."""
    return min(float(value), 1.0) if value > 0 else 0.0


def pixel(color: Color) -> np.uint32:
    return _pixel(*color)


@functools.lru_cache(maxsize=256)
def _pixel(*color: float) -> np.uint32:
    red, green, blue = (int(fraction(part) * 255 + 0.5) for part in color)
    return np.uint32(red | green << 8 | blue << 16 | 255 << 24)


def palette(color: Color | Array, count: int) -> Buffer:
    """One pixel for a single colour, or one for each of `count` colours."""
    if not isinstance(color, np.ndarray) or color.ndim == 1:
        return np.array([_pixel(*color)])
    parts = np.full((count, 4), 255, np.uint8)
    parts[:, :3] = np.fmin(np.fmax(color, 0), 1) * 255 + 0.5
    return parts.view(np.uint32).ravel()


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


@routine
def _wipe(words: Buffer, tiles: Buffer, flag: int, value: Number) -> None:
    """Fill the tiles that carry a flag, and take it off them."""
    for row in range(tiles.shape[0]):
        for column in range(tiles.shape[1]):
            if tiles[row, column] & flag:
                tiles[row, column] ^= flag
                for y in range(TILE_HEIGHT):
                    span = words[row * TILE_HEIGHT + y, column * TILE_WIDTH :]
                    for i in range(TILE_WIDTH):
                        span[i] = value
