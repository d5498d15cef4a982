"""Round points: flat discs, or shaded balls that hide one another."""

import numpy as np

from orbitviz.film.raster.canvas import Canvas, each, fraction, palette, rows
from orbitviz.film.raster.shared import (
    DEEP,
    FOCAL,
    HALF,
    LEFT,
    NEAR,
    ONE,
    PAINTED,
    RIGHT,
    ZERO,
    Buffer,
    Number,
    channel,
    covered,
    f32,
    i32,
    mix,
    pack,
    piece,
    routine,
    rows_near,
    seen,
    showing,
    touch,
    unit,
    whole,
)
from orbitviz.picture import Array, Points

_SMALLEST = 0.75  # pixels; a smaller point is drawn this big and fainter, so it does not twinkle


def draw(canvas: Canvas, view: Array, points: Points) -> None:
    positions = rows(points.positions)
    colors = palette(points.color, len(positions))
    radii = each(points.radius, len(positions)) * canvas.scale
    light = np.empty(0, np.float32)
    if points.light is not None:
        axes = view[:9].reshape(3, 3)
        light = (axes @ points.light / np.linalg.norm(axes[0])).astype(np.float32)
        # Far ones first, so that each smooth edge is blended over what is really behind it.
        order = np.argsort(positions @ axes[2], kind="stable")
        positions = positions[order]
        colors = colors[order] if len(colors) > 1 else colors
        radii = radii[order] if len(radii) > 1 else radii
    buffers = canvas.pixels, canvas.depths, canvas.tiles
    _paint(*buffers, view, positions, colors, radii, fraction(points.opacity), light)


@piece
def _shaded(color: Number, facing: Number) -> Number:
    day = unit(facing * f32(0.85) + f32(0.15))
    gain = f32(0.34) + f32(0.66) * day * (f32(1.5) - HALF * day)
    return pack(channel(color, 0) * gain, channel(color, 8) * gain, channel(color, 16) * gain)


@routine
def _paint(
    pixels: Buffer,
    depths: Buffer,
    tiles: Buffer,
    view: Array,
    positions: Array,
    colors: Buffer,
    radii: Array,
    opacity: float,
    light: Buffer,
) -> None:
    """`light` is empty for flat discs."""
    solid = len(light) > 0 and opacity >= 1
    for k in range(len(positions)):
        xw, yw, w = seen(view, positions, k)
        radius, color = radii[k if len(radii) > 1 else 0], colors[k if len(colors) > 1 else 0]
        if not (w > NEAR and 0 < radius < 1e6):
            continue
        strength = f32(opacity) * unit(f32(radius * radius / _SMALLEST**2))
        radius = radius if radius > _SMALLEST else _SMALLEST
        x0, y0, edge = xw / w, yw / w, f32(radius + 0.5)
        start = whole(x0 - radius, view[LEFT], view[RIGHT])
        stop = whole(x0 + radius + 1, view[LEFT], view[RIGHT])
        top, bottom = rows_near(view, y0, y0, radius + 0.5)
        left, inverse = f32(start + 0.5 - x0), f32(1 / radius)
        nearness, bulge = f32(1 / w), f32((radius + 1) / view[FOCAL] / w)
        for y in range(top, bottom):
            touch(tiles, y, start, stop, PAINTED | DEEP if solid else PAINTED)
            span, behind, dy = pixels[y, start:stop], depths[y, start:], f32(y + 0.5 - y0)
            for i in range(len(span)):
                dx = left + f32(i32(i))
                distance = np.sqrt(dx * dx + dy * dy)
                amount, height, shade = unit(edge - distance) * strength, ONE, color
                if len(light) and amount > ZERO:
                    height = np.sqrt(unit(ONE - distance * distance * inverse * inverse))
                    facing = (dx * light[0] - dy * light[1]) * inverse + height * light[2]
                    shade = _shaded(color, facing)
                front = nearness + bulge * height
                span[i] = mix(span[i], shade, amount * showing(behind[i], front))
                if solid:
                    behind[i] = covered(behind[i], front, amount)
