"""A faint glow across a pane. It is so smooth that one value serves a whole block."""

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, pixel, plain
from orbitviz.film.raster.compiling import routine
from orbitviz.film.raster.geometry import BOTTOM, LEFT, RIGHT, TOP, columns_between, held, rows_near
from orbitviz.film.raster.lanes import SIDE
from orbitviz.film.raster.layers import Layer, paint
from orbitviz.picture import Array, Glow, Rect

_UNSEEN = 0.003  # an opacity that changes no pixel


def draw(canvas: Canvas, view: Array, glow: Glow, rect: Rect) -> None:
    grid = plain(glow.opacities)
    left, top, width, height = (float(side) * canvas.scale for side in rect)
    if min(grid.shape) > 1 and width > 0 and height > 0:
        steps = (grid.shape[1] - 1) / width, (len(grid) - 1) / height
        _paint(
            canvas.pixels, view, grid, left, top, *steps, pixel(glow.color), np.empty_like(grid[0])
        )


@routine
def _paint(
    pixels: Layer,
    view: Array,
    grid: Array,
    left: float,
    top: float,
    across: float,
    down: float,
    color: int,
    line: Array,
) -> None:
    """`across` and `down` are in cells a pixel, and `line` is scratch for one row of the grid."""
    start, stop = columns_between(view, view[LEFT], view[RIGHT])
    first, last = rows_near(view, view[TOP], view[BOTTOM], 0.0)
    for row in range(first, last):
        y = held(((row + 0.5) * SIDE - top) * down, 0.0, len(grid) - 1.001)
        i = int(y)
        for j in range(len(line)):
            line[j] = grid[i, j] + (y - i) * (grid[i + 1, j] - grid[i, j])
        for column in range(start, stop):
            x = held(((column + 0.5) * SIDE - left) * across, 0.0, len(line) - 1.001)
            j = int(x)
            amount = held(line[j] + (x - j) * (line[j + 1] - line[j]), 0.0, 1.0)
            if amount > _UNSEEN:
                paint(pixels, view, row, column, v.ints(color), v.reals(amount))
