"""Filled rectangles with rounded corners."""

import math

import numpy as np

from orbitviz.film.raster.canvas import Canvas, fraction, pixel
from orbitviz.film.raster.shared import (
    LEFT,
    PAINTED,
    RIGHT,
    Buffer,
    Number,
    f32,
    mix,
    piece,
    routine,
    rows_near,
    touch,
    unit,
    whole,
)
from orbitviz.picture import Array, Box


def draw(canvas: Canvas, box: Box) -> None:
    left, top, width, height = (float(side) * canvas.scale for side in box.rect)
    if width > 0 and height > 0 and math.isfinite(left + top + width + height):
        corner = min(box.corner * canvas.scale, width / 2, height / 2) if box.corner > 0 else 0.0
        shape = left, top, left + width, top + height, float(corner)
        style = pixel(box.color), fraction(box.opacity)
        _fill(canvas.pixels, canvas.tiles, canvas.page, *shape, *style)


@piece
def _overlap(at: int, low: float, high: float) -> Number:
    """How much of one pixel's side lies between `low` and `high`."""
    return unit(f32(high - at)) - unit(f32(low - at))


@routine
def _fill(
    pixels: Buffer,
    tiles: Buffer,
    page: Array,
    left: float,
    top: float,
    right: float,
    bottom: float,
    corner: float,
    color: Number,
    opacity: float,
) -> None:
    start, stop = whole(left, page[LEFT], page[RIGHT]), whole(right + 1, page[LEFT], page[RIGHT])
    first, last = rows_near(page, top, bottom, 0.5)
    for y in range(first, last):
        touch(tiles, y, start, stop, PAINTED)
        amount = _overlap(y, top, bottom) * f32(opacity)
        dy = abs(y + 0.5 - (top + bottom) / 2) - (bottom - top) / 2 + corner
        inset = corner if dy > 0 else 0.0
        # Between these columns every pixel of the row is covered alike.
        even_start = whole(left + inset + 1, float(start), float(stop))
        even_stop = whole(right - inset, float(even_start), float(stop))
        span = pixels[y, even_start:even_stop]
        for i in range(len(span)):
            span[i] = mix(span[i], color, amount)
        for i in range(start, stop - len(span)):
            x = i if i < even_start else i + len(span)
            part = amount * _overlap(x, left, right)
            dx = abs(x + 0.5 - (left + right) / 2) - (right - left) / 2 + corner
            if dx > 0 and dy > 0 and corner > 0:
                rounded = unit(f32(corner + 0.5 - np.sqrt(dx * dx + dy * dy))) * f32(opacity)
                part = rounded if rounded < part else part
            pixels[y, x] = mix(pixels[y, x], color, part)
