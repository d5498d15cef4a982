"""Filled rectangles with rounded corners."""

import math

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, fraction, pixel
from orbitviz.film.raster.compiling import routine
from orbitviz.film.raster.geometry import columns_between, rows_near
from orbitviz.film.raster.lanes import SIDE
from orbitviz.film.raster.layers import Layer, centres, paint, unit
from orbitviz.picture import Array, Box


def draw(canvas: Canvas, box: Box) -> None:
    left, top, width, height = (float(side) * canvas.scale for side in box.rect)
    if width > 0 and height > 0 and math.isfinite(left + top + width + height):
        corner = min(box.corner * canvas.scale, width / 2, height / 2) if box.corner > 0 else 0.0
        shape = left, top, left + width, top + height, float(corner)
        style = pixel(box.color), fraction(box.opacity)
        _fill(canvas.pixels, canvas.page, *shape, *style)


@routine
def _fill(
    pixels: Layer,
    page: Array,
    left: float,
    top: float,
    right: float,
    bottom: float,
    corner: float,
    color: int,
    opacity: float,
) -> None:
    start, stop = columns_between(page, left - 0.5, right + 0.5)
    first, last = rows_near(page, top, bottom, 0.5)
    for row in range(first, last):
        for column in range(start, stop):
            x, y = centres(row, column)
            cover = unit(y - (top - 0.5)) - unit(y - (bottom - 0.5))
            if column * SIDE < left + corner or (column + 1) * SIDE > right - corner:
                cover *= unit(x - (left - 0.5)) - unit(x - (right - 0.5))
                dx = v.at_least(left + corner - x, x - (right - corner))
                dy = v.at_least(top + corner - y, y - (bottom - corner))
                rounded = v.at_most(unit(corner + 0.5 - v.sqrt(dx * dx + dy * dy)), cover)
                cover = v.where((dx > 0.0) & (dy > 0.0) & (v.reals(corner) > 0.0), rounded, cover)
            paint(pixels, page, row, column, v.ints(color), cover * opacity)
