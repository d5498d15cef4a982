"""Icons, turned and placed between pixels."""

import functools
import math

import numpy as np

from orbitviz.art.looks.icons import icon as artwork
from orbitviz.art.looks.icons import version
from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, fraction, plain
from orbitviz.film.raster.compiling import routine
from orbitviz.film.raster.geometry import MIDDLE_X, MIDDLE_Y, NEAR, columns_between, rows_near, seen
from orbitviz.film.raster.layers import Buffer, Layer, centres, pack, paint, sample
from orbitviz.picture import Array, Color, Icon


def draw(canvas: Canvas, view: Array, icon: Icon) -> None:
    size, opacity = float(icon.size) * canvas.scale, fraction(icon.opacity)
    if not (opacity and 0.1 < size < 1e6 and math.isfinite(icon.angle)):
        return
    # About twice the size, in steps, so that an icon that grows is not drawn afresh each frame.
    side = min(round(2 ** (math.ceil(3 * math.log2(max(1.8 * size, 8))) / 3)), 1024)
    image = _premultiplied(icon.name, side, tuple(icon.color), version(icon.name))
    cos, sin = math.cos(icon.angle), math.sin(icon.angle)
    reach = size / 2 * (abs(cos) + abs(sin)) + 1
    turn = cos * side / size, sin * side / size
    position = plain(icon.position).reshape(1, 3)
    nudged = view.copy()
    nudged[MIDDLE_X : MIDDLE_Y + 1] += np.multiply(icon.nudge, canvas.scale)
    _paint(canvas.pixels, nudged, position, image, side, *turn, reach, opacity)


@functools.lru_cache(maxsize=32)
def _premultiplied(name: str, side: int, color: Color, version: object) -> Buffer:
    """An icon as flattened pixels, with a clear border of one."""
    straight = artwork(name, side, color)
    image = np.zeros((side + 2, side + 2, 4), np.uint8)
    image[1:-1, 1:-1, :3] = straight[..., :3] * (straight[..., 3:] / 255) + 0.5
    image[1:-1, 1:-1, 3] = straight[..., 3]
    return image.view(np.int32).ravel()


@routine
def _paint(
    pixels: Layer,
    view: Array,
    position: Array,
    image: Buffer,
    side: int,
    cos: float,
    sin: float,
    reach: float,
    opacity: float,
) -> None:
    """`cos` and `sin` are scaled to the image's pixels. Each pixel averages four samples."""
    xw, yw, w = seen(view, position, 0)
    if not w > NEAR:
        return
    x0, y0, middle = xw / w, yw / w, (side + 1) / 2
    start, stop = columns_between(view, x0 - reach, x0 + reach)
    top, bottom = rows_near(view, y0, y0, reach)
    for row in range(top, bottom):
        for column in range(start, stop):
            x, y = centres(row, column)
            even = odd = v.ints(0)
            for k in range(4):
                dx, dy = x - (x0 + 0.2 - 0.4 * (k & 1)), y - (y0 + 0.2 - 0.4 * (k >> 1))
                across = v.at_most(v.at_least(middle + dx * cos - dy * sin, 0.0), side + 0.999)
                down = v.at_most(v.at_least(middle + dx * sin + dy * cos, 0.0), side + 0.999)
                texel = sample(image, 0, side + 2, across, down)
                even, odd = even + (texel & 0xFF00FF), odd + (texel >> 8 & 0xFF00FF)
            alpha = odd >> 16
            if v.any_of(alpha):
                gain = 255.0 / v.at_least(alpha, 1.0)
                color = pack((even & 0xFFFF) * gain, (odd & 0xFFFF) * gain, (even >> 16) * gain)
                paint(pixels, view, row, column, color, alpha * (opacity / (4 * 255)))
