"""Small lit models, each drawn over all that went before.

Their parts run into one another, which the rasteriser of surfaces would leave jagged. So each
pixel has several samples, each with its own depth and colour, and they are averaged at the end.
"""

import math
from functools import lru_cache

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import SAMPLES, Canvas, fraction, plain
from orbitviz.film.raster.compiling import piece, routine
from orbitviz.film.raster.geometry import (
    FOCAL,
    MIDDLE_X,
    MIDDLE_Y,
    NEAR,
    columns_between,
    held,
    rows_near,
)
from orbitviz.film.raster.layers import (
    Buffer,
    Layer,
    centres,
    channels,
    claim,
    pack,
    paint,
    release,
    unit,
)
from orbitviz.picture import Array, Color, Mesh, Solid

_OUTLINE, _OUTLINE_WIDTH = (22.0, 27.0, 41.0), 1.6
_ROWS = 2 * SAMPLES  # of a block in `Canvas.samples`: a nearness, 0 if empty, and a colour for each


def draw(canvas: Canvas, view: Array, solid: Solid) -> None:
    turn, mesh, size = view[:9].reshape(3, 3), solid.mesh, solid.size * canvas.scale
    right, up, towards = (turn @ solid.position).tolist()
    if not (1 - towards > NEAR and math.isfinite(right + up) and 0.1 < size < 1e4):
        return
    gain, outline = view[FOCAL] / (1 - towards), _OUTLINE_WIDTH * canvas.scale
    x = view[MIDDLE_X] + gain * right + solid.nudge[0] * canvas.scale
    y = view[MIDDLE_Y] - gain * up + solid.nudge[1] * canvas.scale
    to_screen = solid.axes @ turn.T * (1, -1, 1) / np.linalg.norm(turn[0])
    corners = np.empty((2, len(mesh.vertices), 6))
    placing = np.array([size, outline, x, y, 2 * (size + outline) + 9])
    surface = plain(mesh.vertices), plain(mesh.normals), plain(mesh.bulges)
    colors = _tinted(mesh, tuple(solid.color))
    _place(*surface, colors, plain(to_screen), solid.axes @ solid.light, placing, corners)
    _scan(canvas.samples, view, corners, plain(mesh.faces, np.int32))
    _average(canvas.pixels, canvas.samples, view, fraction(solid.opacity))


@lru_cache(maxsize=64)
def _tinted(mesh: Mesh, color: Color) -> Array:
    return 255 * mesh.colors * (1 + mesh.tinted[:, None] * (np.array(color) - 1))


@routine
def _place(
    vertices: Array,
    normals: Array,
    bulges: Array,
    colors: Array,
    turn: Array,
    light: Array,
    placing: Array,
    corners: Array,
) -> None:
    """Fill in x, y, nearness and colour: of the model, then of a swollen copy for its outline."""
    for i in range(len(vertices)):
        day, front = 0.25, 0.0
        for k in range(3):
            day, front = day + normals[i, k] * light[k], front + normals[i, k] * turn[k, 2]
        strength = 0.56 + 0.24 * abs(front) + 0.3 * held(day, 0.0, 2.0)
        for axis in range(3):
            at, out = placing[2 + axis], 0.0
            for k in range(3):
                at += placing[0] * vertices[i, k] * turn[k, axis]
                out += placing[1] * bulges[i, k] * turn[k, axis]
            corners[0, i, axis], corners[1, i, axis] = at, at + out
            corners[0, i, 3 + axis] = held(strength * colors[i, axis], 0.0, 255.0)
            corners[1, i, 3 + axis] = _OUTLINE[axis]


@piece
def _face(samples: Layer, view: Array, a: Array, b: Array, c: Array) -> None:
    """Draw one that runs anticlockwise on the screen."""
    area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])
    if not area < -1e-6:
        return
    b_x, b_y = (c[1] - a[1]) / area, (a[0] - c[0]) / area  # how b's and c's weights change
    c_x, c_y = (a[1] - b[1]) / area, (b[0] - a[0]) / area
    start, stop = columns_between(view, min(a[0], b[0], c[0]) - 0.5, max(a[0], b[0], c[0]) + 0.5)
    top, bottom = rows_near(view, min(a[1], b[1], c[1]), max(a[1], b[1], c[1]), 0.5)
    slack_b, slack_c = (abs(b_x) + abs(b_y)) / 2, (abs(c_x) + abs(c_y)) / 2
    slack_a = (abs(b_x + c_x) + abs(b_y + c_y)) / 2
    for row in range(top, bottom):
        for column in range(start, stop):
            x, y = centres(row, column)
            of_b = b_x * (x - a[0]) + b_y * (y - a[1])
            of_c = c_x * (x - a[0]) + c_y * (y - a[1])
            touched = (of_b > -slack_b) & (of_c > -slack_c) & (of_b + of_c < 1 + slack_a)
            if not v.any_of(touched):
                continue
            p = unit(of_b)
            q = v.at_most(unit(of_c), 1.0 - p)
            color = pack(
                a[3] + p * (b[3] - a[3]) + q * (c[3] - a[3]),
                a[4] + p * (b[4] - a[4]) + q * (c[4] - a[4]),
                a[5] + p * (b[5] - a[5]) + q * (c[5] - a[5]),
            )
            old, new = claim(samples, row, column)
            for k in range(SAMPLES):
                # No two share a row or a column of the pixel.
                dx, dy = (k + 0.5) / SAMPLES - 0.5, (k * 3 % SAMPLES + 0.5) / SAMPLES - 0.5
                p, q = of_b + (b_x * dx + b_y * dy), of_c + (c_x * dx + c_y * dy)
                near = a[2] + p * (b[2] - a[2]) + q * (c[2] - a[2])
                was, at = old * _ROWS + 2 * k, new * _ROWS + 2 * k
                before = v.from_bits(v.load(samples.blocks, was))
                wins = (p > -1e-4) & (q > -1e-4) & (p + q < 1.0001) & (near > before)
                v.store(samples.blocks, at, v.bits(v.where(wins, near, before)))
                v.store(
                    samples.blocks, at + 1, v.where(wins, color, v.load(samples.blocks, was + 1))
                )


@routine
def _scan(samples: Layer, view: Array, corners: Array, faces: Buffer) -> None:
    """The outside of the model, and the inside of its swollen copy."""
    for copy in range(2):
        own = corners[copy]
        for k in range(len(faces)):
            a, b, c = faces[k, 0], faces[k, 1 + copy], faces[k, 2 - copy]
            _face(samples, view, own[a], own[b], own[c])


@routine
def _average(pixels: Layer, samples: Layer, view: Array, opacity: float) -> None:
    """Paint what `_scan` left, and empty it."""
    for slot in range(1, samples.places[0, 0] + 1):
        row, column = release(samples, slot)
        red, green, blue, count = v.reals(0.0), v.reals(0.0), v.reals(0.0), v.reals(0.0)
        for k in range(SAMPLES):
            at = slot * _ROWS + 2 * k
            r, g, b = channels(v.load(samples.blocks, at + 1))
            red, green, blue = red + r, green + g, blue + b
            count = count + v.where(v.load(samples.blocks, at) > 0, 1.0, 0.0)
        share = 1.0 / v.at_least(count, 1.0)
        color = pack(red * share, green * share, blue * share)
        paint(pixels, view, row, column, color, count * (opacity / SAMPLES))
