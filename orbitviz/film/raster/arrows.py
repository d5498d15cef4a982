"""Flat arrows: a shaft with a round tail and a solid head, blended as one shape."""

import numpy as np

from orbitviz.film.raster.canvas import Canvas, fraction, pixel, rows
from orbitviz.film.raster.shared import (
    FOCAL,
    HALF,
    PAINTED,
    ZERO,
    Buffer,
    Number,
    along,
    clip,
    columns_near,
    f32,
    mix,
    routine,
    rows_near,
    seen,
    showing,
    touch,
    unit,
)
from orbitviz.picture import Array, Arrows

_HEAD = 4.0  # its length, in widths
_FLARE = 0.42  # half its base over its length
_SQUARE_ON = f32(1 / np.hypot(1, _FLARE))


def draw(canvas: Canvas, view: Array, arrows: Arrows) -> None:
    width = float(arrows.width * canvas.scale)
    if 0 < width < 1e6:
        tails = rows(arrows.tails)
        tips = rows(arrows.tips).reshape(tails.shape)
        style = width, pixel(arrows.color), fraction(arrows.opacity)
        _paint(canvas.pixels, canvas.depths, canvas.tiles, view, tails, tips, *style)


@routine
def _paint(
    pixels: Buffer,
    depths: Buffer,
    tiles: Buffer,
    view: Array,
    tails: Array,
    tips: Array,
    width: float,
    color: Number,
    opacity: float,
) -> None:
    bias, reach = 1 + (2 * width + 1) / view[FOCAL], _HEAD * _FLARE * width + 1
    for k in range(len(tails)):
        a, b = seen(view, tails, k), seen(view, tips, k)
        # The margin is wide enough that an arrow cut short keeps its head out of sight.
        enter, leave = clip(view, a, b, 2 * _HEAD * width + 2)
        if not enter < leave:
            continue
        x0, y0, near0 = along(a, b, enter)
        x1, y1, near1 = along(a, b, leave)
        length = np.sqrt((x1 - x0) * (x1 - x0) + (y1 - y0) * (y1 - y0))
        if not length > 0.01:
            continue
        ux, uy = (x1 - x0) / length, (y1 - y0) / length
        head = f32(_HEAD * width if 2 * _HEAD * width < length else length / 2)
        half = f32(width / 2 if width < head / 2 else head / 4)  # a stub stays an arrow
        strength = unit(f32(length / 2)) * f32(opacity)
        top, bottom = rows_near(view, y0, y1, reach)
        for y in range(top, bottom):
            start, stop = columns_near(view, x0, y0, x1, y1, y, reach)
            touch(tiles, y, start, stop, PAINTED)
            for x in range(start, stop):
                dx, dy = x + 0.5 - x0, y + 0.5 - y0
                ahead, aside = f32(dx * ux + dy * uy), f32(abs(dx * uy - dy * ux))
                back = f32(length) - ahead
                past = ahead if ahead < ZERO else ZERO
                shaft = unit(half + HALF - np.sqrt(aside * aside + past * past))
                point = unit((back * f32(_FLARE) - aside) * _SQUARE_ON + HALF)
                amount = shaft + (point - shaft) * unit(head - back + HALF)
                nearness = (near0 + (near1 - near0) * unit(ahead / f32(length))) * bias
                amount *= strength * showing(depths[y, x], f32(nearness))
                pixels[y, x] = mix(pixels[y, x], color, amount)
