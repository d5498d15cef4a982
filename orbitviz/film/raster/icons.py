"""Icons, turned and placed between pixels."""

import functools
import math

import numpy as np

from orbitviz.art.icons import icon as artwork
from orbitviz.film.raster.canvas import Canvas, fraction, rows
from orbitviz.film.raster.shared import (
    LEFT,
    NEAR,
    PAINTED,
    RIGHT,
    Buffer,
    channel,
    f32,
    mix,
    routine,
    rows_near,
    seen,
    touch,
    u32,
    unit,
    whole,
)
from orbitviz.picture import Array, Color, Icon


def draw(canvas: Canvas, view: Array, icon: Icon) -> None:
    size, opacity = icon.size * canvas.scale, fraction(icon.opacity)
    if not (opacity and 0.1 < size < 1e6 and math.isfinite(icon.angle)):
        return
    # About twice the size, in steps, so that an icon that grows is not drawn afresh each frame.
    side = min(round(2 ** (math.ceil(3 * math.log2(max(1.8 * size, 8))) / 3)), 1024)
    image = _premultiplied(icon.name, side, tuple(icon.color))
    cos, sin = math.cos(icon.angle), math.sin(icon.angle)
    reach = size / 2 * (abs(cos) + abs(sin)) + 1
    turn = cos * side / size, sin * side / size
    _paint(canvas.pixels, canvas.tiles, view, rows(icon.position), image, *turn, reach, opacity)


@functools.lru_cache(maxsize=32)
def _premultiplied(name: str, side: int, color: Color) -> Buffer:
    """An icon as pixels, with a clear border of one."""
    straight = artwork(name, side, color)
    image = np.zeros((side + 2, side + 2, 4), np.uint8)
    image[1:-1, 1:-1, :3] = straight[..., :3] * (straight[..., 3:] / 255) + 0.5
    image[1:-1, 1:-1, 3] = straight[..., 3]
    return image.view(np.uint32).reshape(side + 2, side + 2)


@routine
def _paint(
    pixels: Buffer,
    tiles: Buffer,
    view: Array,
    position: Array,
    image: Buffer,
    cos: float,
    sin: float,
    reach: float,
    opacity: float,
) -> None:
    """`cos` and `sin` are scaled to the image's pixels. Each pixel averages four samples."""
    xw, yw, w = seen(view, position, 0)
    if not w > NEAR:
        return
    x0, y0, last, clear = xw / w, yw / w, len(image) - 1, u32(0)
    start = whole(x0 - reach, view[LEFT], view[RIGHT])
    stop = whole(x0 + reach + 1, view[LEFT], view[RIGHT])
    top, bottom = rows_near(view, y0, y0, reach)
    for y in range(top, bottom):
        touch(tiles, y, start, stop, PAINTED)
        for x in range(start, stop):
            mean = clear
            for k in range(4):
                dx, dy = x + 0.3 + 0.4 * (k & 1) - x0, y + 0.3 + 0.4 * (k >> 1) - y0
                u, v = last / 2 + dx * cos - dy * sin, last / 2 + dx * sin + dy * cos
                sample = clear
                if 0 <= u < last and 0 <= v < last:
                    i, j = int(u), int(v)
                    upper = mix(image[j, i], image[j, i + 1], f32(u - i))
                    lower = mix(image[j + 1, i], image[j + 1, i + 1], f32(u - i))
                    sample = mix(upper, lower, f32(v - j))
                mean = mix(mean, sample, f32(1) / f32(k + 1))
            if mean:
                mean = mix(clear, mean, f32(opacity))
                # Rounded up, so that no channel of the sum can carry into the next.
                hidden = unit((channel(mean, 24) + f32(1)) / f32(256))
                pixels[y, x] = mix(pixels[y, x], clear, hidden) + mean
