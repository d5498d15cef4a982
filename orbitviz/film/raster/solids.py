"""Small lit models, each drawn over all that went before.

Their parts run into one another, which the rasteriser of surfaces would leave jagged. So each is
drawn several times too large with a depth buffer of its own, and then averaged.
"""

import math
from functools import lru_cache

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, fraction, plain
from orbitviz.film.raster.compiling import piece, routine, whole
from orbitviz.film.raster.geometry import (
    BOTTOM,
    FOCAL,
    LEFT,
    MIDDLE_X,
    MIDDLE_Y,
    NEAR,
    RIGHT,
    TOP,
    held,
)
from orbitviz.film.raster.lanes import COUNT, SIDE
from orbitviz.film.raster.layers import Buffer, Layer, paint
from orbitviz.picture import Array, Color, Mesh, Solid

_OUTLINE, _OUTLINE_WIDTH = (22.0, 27.0, 41.0), 1.6
_SMALL = 170  # pixels, up to which each has three samples a side rather than two
_EMPTY = -1e30  # the nearness of a sample that nothing covers


def draw(canvas: Canvas, view: Array, solid: Solid) -> None:
    turn, mesh, size = view[:9].reshape(3, 3), solid.mesh, solid.size * canvas.scale
    right, up, towards = (turn @ solid.position).tolist()
    if not (1 - towards > NEAR and math.isfinite(right + up) and 0.1 < size < 1e4):
        return
    gain, outline = view[FOCAL] / (1 - towards), _OUTLINE_WIDTH * canvas.scale
    x = view[MIDDLE_X] + gain * right + solid.nudge[0] * canvas.scale
    y = view[MIDDLE_Y] - gain * up + solid.nudge[1] * canvas.scale
    reach = size * _radius(mesh) + outline + 1
    left, top = (int(max(at - reach, view[edge])) // SIDE for at, edge in ((x, LEFT), (y, TOP)))
    columns = math.ceil(min(x + reach, view[RIGHT]) / SIDE) - left
    rows = math.ceil(min(y + reach, view[BOTTOM]) / SIDE) - top
    if columns <= 0 or rows <= 0:
        return

    times = 3 if size < _SMALL else 2
    to_screen = solid.axes @ turn.T * (1, -1, 1) / np.linalg.norm(turn[0])
    corners = np.empty((2, len(mesh.vertices), 6))
    placing = times * np.array([size, outline, x - left * SIDE, y - top * SIDE])
    surface = plain(mesh.vertices), plain(mesh.normals), plain(mesh.bulges)
    colors = _tinted(mesh, tuple(solid.color))
    _place(*surface, colors, plain(to_screen), solid.axes @ solid.light, placing, corners)
    shape = rows * SIDE * times, columns * SIDE * times
    nearness, samples = np.full(shape, _EMPTY, np.float32), np.empty(shape, np.int32)
    _scan(corners, plain(mesh.faces, np.int32), nearness, samples)
    block, opacity = np.empty((2, COUNT), np.int32), fraction(solid.opacity)
    _average(canvas.pixels, view, nearness, samples, times, top, left, opacity, block)


@lru_cache(maxsize=32)
def _radius(mesh: Mesh) -> float:
    return float(np.linalg.norm(mesh.vertices, axis=1).max())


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
            at, out = placing[2 + axis] if axis < 2 else 0.0, 0.0
            for k in range(3):
                at += placing[0] * vertices[i, k] * turn[k, axis]
                out += placing[1] * bulges[i, k] * turn[k, axis]
            corners[0, i, axis], corners[1, i, axis] = at, at + out
            corners[0, i, 3 + axis] = held(strength * colors[i, axis], 0.0, 255.0)
            corners[1, i, 3 + axis] = _OUTLINE[axis]


@piece
def _face(a: Array, b: Array, c: Array, nearness: Buffer, samples: Buffer) -> None:
    """Draw one that runs anticlockwise on the screen."""
    area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])
    if not area < -1e-9:
        return
    height, width = samples.shape
    left = int(held(min(a[0], b[0], c[0]) + 0.5, 0.0, float(width)))
    right = int(held(max(a[0], b[0], c[0]) + 0.5, 0.0, float(width)))
    top = int(held(min(a[1], b[1], c[1]) + 0.5, 0.0, float(height)))
    bottom = int(held(max(a[1], b[1], c[1]) + 0.5, 0.0, float(height)))
    b_x, b_y = (c[1] - a[1]) / area, (a[0] - c[0]) / area  # how b's and c's weights change
    c_x, c_y = (a[1] - b[1]) / area, (b[0] - a[0]) / area
    for y in range(top, bottom):
        for x in range(left, right):
            dx, dy = x + 0.5 - a[0], y + 0.5 - a[1]
            of_b, of_c = b_x * dx + b_y * dy, c_x * dx + c_y * dy
            of_a = 1.0 - of_b - of_c
            near = of_a * a[2] + of_b * b[2] + of_c * c[2]
            if min(of_a, of_b, of_c) > -1e-9 and near > nearness[y, x]:
                color = whole(0)
                for k in range(3):
                    color |= int(of_a * a[3 + k] + of_b * b[3 + k] + of_c * c[3 + k] + 0.4) << 8 * k
                nearness[y, x], samples[y, x] = near, color


@routine
def _scan(corners: Array, faces: Buffer, nearness: Buffer, samples: Buffer) -> None:
    """The outside of the model, and the inside of its swollen copy."""
    for copy in range(2):
        own = corners[copy]
        for k in range(len(faces)):
            a, b, c = faces[k, 0], faces[k, 1 + copy], faces[k, 2 - copy]
            _face(own[a], own[b], own[c], nearness, samples)


@routine
def _average(
    pixels: Layer,
    view: Array,
    nearness: Buffer,
    samples: Buffer,
    times: int,
    top: int,
    left: int,
    opacity: float,
    block: Buffer,
) -> None:
    """`block` is scratch, for the colours of one block and how many samples each has."""
    for row in range(samples.shape[0] // (SIDE * times)):
        for column in range(samples.shape[1] // (SIDE * times)):
            for lane in range(COUNT):
                y, x = (row * SIDE + lane // SIDE) * times, (column * SIDE + lane % SIDE) * times
                red = green = blue = count = 0
                for i in range(y, y + times):
                    for j in range(x, x + times):
                        if nearness[i, j] > 0.5 * _EMPTY:
                            color, count = samples[i, j], count + 1
                            red, green = red + (color & 255), green + (color >> 8 & 255)
                            blue += color >> 16
                share = 1 / max(count, 1)
                mean = int(red * share) | int(green * share) << 8 | int(blue * share) << 16
                block[0, lane], block[1, lane] = mean, count
            counts = v.load(block, 1)
            if v.any_of(counts):
                amount = counts * (opacity / (times * times))
                paint(pixels, view, top + row, left + column, v.load(block, 0) | 0xFF000000, amount)
