"""Flat arrows: a shaft with a round tail and a solid head, blended as one shape."""

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, fraction, pixel, rows
from orbitviz.film.raster.compiling import routine
from orbitviz.film.raster.geometry import FOCAL, along, clip, columns_near, held, rows_near, seen
from orbitviz.film.raster.layers import Layer, centres, paint, showing, unit
from orbitviz.picture import Array, Arrows

_HEAD = 4.0  # its length, in widths
_FLARE = 0.42  # half its base over its length
_SQUARE_ON = (1 + _FLARE**2) ** -0.5


def draw(canvas: Canvas, view: Array, arrows: Arrows) -> None:
    width = float(arrows.width * canvas.scale)
    if 0 < width < 1e6:
        tails = rows(arrows.tails)
        tips = rows(arrows.tips).reshape(tails.shape)
        style = width, pixel(arrows.color), fraction(arrows.opacity)
        _paint(canvas.pixels, canvas.depths, view, tails, tips, *style)


@routine
def _paint(
    pixels: Layer,
    depths: Layer,
    view: Array,
    tails: Array,
    tips: Array,
    width: float,
    color: int,
    opacity: float,
) -> None:
    bias, reach = 1 + (2 * width + 1) / view[FOCAL], _HEAD * _FLARE * width + 1
    for k in range(len(tails)):
        a, b = seen(view, tails, k), seen(view, tips, k)
        # The margin is wide enough that an arrow cut short keeps its head out of sight.
        enter, leave = clip(view, a, b, 2 * _HEAD * width + 2)
        x0, y0, near0 = along(a, b, enter)
        x1, y1, near1 = along(a, b, leave)
        length = np.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0))
        if not (enter < leave and length > 0.01):
            continue
        ux, uy = (x1 - x0) / length, (y1 - y0) / length
        head = held(length / 2, 0.0, _HEAD * width)
        half = held(head / 4, 0.0, width / 2)  # a stub's shaft thins, so that it stays an arrow
        strength = held(length / 2, 0.0, 1.0) * opacity
        top, bottom = rows_near(view, y0, y1, reach)
        for row in range(top, bottom):
            start, stop = columns_near(view, x0, y0, x1, y1, row, reach)
            for column in range(start, stop):
                x, y = centres(row, column)
                ahead = (x - x0) * ux + (y - y0) * uy
                aside = v.absolute((x - x0) * uy - (y - y0) * ux)
                back, past = length - ahead, v.at_most(ahead, 0.0)
                shaft = unit(half + 0.5 - v.sqrt(aside * aside + past * past))
                point = unit((back * _FLARE - aside) * _SQUARE_ON + 0.5)
                amount = shaft + (point - shaft) * unit(head + 0.5 - back)
                if v.any_of(amount > 0.0):
                    nearness = (near0 + (near1 - near0) * unit(ahead / length)) * bias
                    amount *= strength * showing(depths, row, column, nearness)
                    paint(pixels, view, row, column, v.ints(color), amount)
