"""Round points: flat discs, soft grains, or shaded balls that hide one another."""

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, each, fraction, palette, pixel, rows
from orbitviz.film.raster.compiling import piece, routine
from orbitviz.film.raster.geometry import FOCAL, NEAR, columns_between, held, rows_near, seen
from orbitviz.film.raster.lanes import Lanes
from orbitviz.film.raster.layers import (
    Buffer,
    Layer,
    centres,
    channels,
    mix,
    occlude,
    pack,
    paint,
    showing,
    unit,
)
from orbitviz.picture import Array, Points

_SMALLEST = 0.75  # pixels; a smaller point is drawn this big and fainter, so it does not twinkle
_BLACK = pixel((0.0, 0.0, 0.0))


def draw(canvas: Canvas, view: Array, points: Points) -> None:
    positions = rows(points.positions)
    colors = palette(points.color, len(positions))
    radii = each(points.radius, len(positions)) * canvas.scale
    light = np.empty(0)
    if points.light is not None:
        axes = view[:9].reshape(3, 3)
        light = axes @ points.light / np.linalg.norm(axes[0])
        # Far ones first, so that each smooth edge is blended over what is really behind it.
        order = np.argsort(positions @ axes[2], kind="stable")
        positions = positions[order]
        colors = colors[order] if len(colors) > 1 else colors
        radii = radii[order] if len(radii) > 1 else radii
    style = colors, radii, fraction(points.opacity), light, bool(points.soft), bool(points.glows)
    _paint(canvas.pixels, canvas.depths, view, positions, *style)


@piece
def _screened(under: Lanes, over: Lanes) -> Lanes:
    """Two lights together, which near white but never pass it."""
    red, green, blue = channels(under)
    more_red, more_green, more_blue = channels(over)
    return pack(
        red + more_red * (1.0 - red * (1 / 255)),
        green + more_green * (1.0 - green * (1 / 255)),
        blue + more_blue * (1.0 - blue * (1 / 255)),
    )


@routine
def _paint(
    pixels: Layer,
    depths: Layer,
    view: Array,
    positions: Array,
    colors: Buffer,
    radii: Array,
    opacity: float,
    light: Array,
    soft: bool,
    glows: bool,
) -> None:
    """`light` is empty for flat discs."""
    for k in range(len(positions)):
        xw, yw, w = seen(view, positions, k)
        radius, color = radii[k if len(radii) > 1 else 0], colors[k if len(colors) > 1 else 0]
        if not (w > NEAR and 0 < radius < 1e6):
            continue
        strength = opacity * held(radius * radius * _SMALLEST**-2, 0.0, 1.0)
        radius, nearness = held(radius, _SMALLEST, 1e6), 1 / w
        x0, y0, edge = xw * nearness, yw * nearness, radius + 0.5
        bulge = (radius + 1) * nearness / view[FOCAL]
        start, stop = columns_between(view, x0 - edge, x0 + edge)
        top, bottom = rows_near(view, y0, y0, edge)
        for row in range(top, bottom):
            for column in range(start, stop):
                x, y = centres(row, column)
                dx, dy = x - x0, y - y0
                squared = dx * dx + dy * dy
                cover = unit(edge - v.sqrt(squared)) * strength
                shade, front = v.ints(color), v.reals(nearness + bulge)
                if soft:
                    fall = unit(1.0 - squared * (1 / (edge * edge)))
                    cover = fall * fall * fall * strength
                if glows:
                    shade = _screened(v.load(pixels.blocks, pixels.slots[row, column]), shade)
                if len(light):
                    height = v.sqrt(unit(1.0 - squared * (1 / (radius * radius))))
                    facing = (dx * light[0] - dy * light[1]) * (1 / radius) + height * light[2]
                    day = unit(facing * 0.85 + 0.15)
                    shade = mix(v.ints(_BLACK), shade, 0.34 + 0.66 * day * (1.5 - 0.5 * day))
                    front = nearness + bulge * height
                paint(pixels, view, row, column, shade, cover * showing(depths, row, column, front))
                if len(light) and opacity >= 1:
                    occlude(depths, row, column, front, cover)
