"""Lines of text, placed to an eighth of a pixel.

Text is set at twice its size and averaged down at its offset, so a moving label neither jitters
nor pulses between sharp and soft. Text that stands still is one blend of a cached mask.
"""

import functools
import math

import numpy as np

from orbitviz.art.text import lettering
from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas, fraction, pixel
from orbitviz.film.raster.compiling import routine
from orbitviz.film.raster.geometry import columns_between, held, rows_near
from orbitviz.film.raster.lanes import SIDE
from orbitviz.film.raster.layers import Buffer, Layer, paint
from orbitviz.picture import Array, Color, Text

_STEPS = 8  # positions within a pixel
_HALO = 0.11  # its width, in ems
_HALO_OPACITY = 0.85
_LARGEST_KEPT = 250_000  # pixels, in a mask that is worth its place in the cache
_ALIGN = {"left": 0.0, "centre": 0.5, "right": 1.0}


def draw(canvas: Canvas, text: Text, background: Color, font: str | None) -> None:
    em, opacity = float(text.size) * canvas.scale, fraction(text.opacity)
    if not (text.text and opacity and 0.5 <= em <= 2 * canvas.height):
        return
    width = lettering.width(text.text, em, text.bold, font)
    x, y = text.x * canvas.scale - width * _ALIGN[text.align], text.y * canvas.scale
    if not (-width - em < x < canvas.width + em and -4 * em < y < canvas.height + 4 * em):
        return
    column, across = divmod(round(x * _STEPS), _STEPS)
    row, down = divmod(round(y * _STEPS), _STEPS)
    make = _kept_masks if width * em < _LARGEST_KEPT else _masks
    ink, halo, left, top = make(text.text, em, text.bold, font, text.halo, across, down)
    place = canvas.pixels, canvas.page, column + left, row + top
    if halo is not None:
        _stamp(*place, halo, pixel(background), opacity * _HALO_OPACITY)
    _stamp(*place, ink, pixel(text.color), opacity)


def _masks(
    text: str, em: float, bold: bool, font: str | None, edged: bool, across: int, down: int
) -> tuple[Buffer, Buffer | None, int, int]:
    """The ink, the halo if any, and where their corner goes from the pen's pixel."""
    sprite = lettering.sprite(text, 2 * em, bold, font)
    radius = min(max(_HALO * em, 1.0), 12.0) if edged else 0.0
    margin = math.ceil(radius) + SIDE  # so that every block with ink lies within the mask
    left, x = divmod(sprite.left + 2 * across / _STEPS, 2)
    top, y = divmod(sprite.top + 2 * down / _STEPS, 2)
    height, width = sprite.alpha.shape
    ink = np.empty((height // 2 + 2 * margin + 2, width // 2 + 2 * margin + 2), np.uint8)
    large = np.zeros((2 * len(ink) + 1, 2 * ink.shape[1] + 1), np.uint8)
    large[2 * margin + int(y) + 1 :, 2 * margin + int(x) + 1 :][:height, :width] = sprite.alpha
    _halve(large, x % 1, y % 1, ink)
    halo = None
    if edged:
        halo = np.zeros_like(ink)
        _spread(ink.ravel(), ink.shape[1], radius, halo.ravel())
    return ink, halo, int(left) - margin, int(top) - margin


_kept_masks = functools.lru_cache(maxsize=256)(_masks)


@routine
def _halve(large: Buffer, across: float, down: float, small: Buffer) -> None:
    """Average over squares two pixels wide, after a shift of less than one."""
    left, upper = int(across * _STEPS), int(down * _STEPS)
    right, lower = _STEPS - left, _STEPS - upper
    for y in range(len(small)):
        a, b, c, target = large[2 * y], large[2 * y + 1], large[2 * y + 2], small[y]
        for x in range(len(target)):
            i, j, k = 2 * x, 2 * x + 1, 2 * x + 2
            total = upper * (left * a[i] + _STEPS * a[j] + right * a[k])
            total += _STEPS * (left * b[i] + _STEPS * b[j] + right * b[k])
            total += lower * (left * c[i] + _STEPS * c[j] + right * c[k])
            target[x] = np.uint16(total + 2 * _STEPS**2) // (4 * _STEPS**2)


@routine
def _spread(ink: Buffer, width: int, radius: float, halo: Buffer) -> None:
    """Widen flattened `ink` by a soft-edged disc. Its margins keep the rows apart."""
    reach = int(radius) + 1
    for dy in range(-reach, reach + 1):
        for dx in range(-reach, reach + 1):
            distance = np.sqrt(float(dx * dx + dy * dy))
            weight = np.uint16(held((radius + 1 - distance) / 1.5, 0.0, 1.0) * 256)
            shift = dy * width + dx
            source, target = ink[-shift if shift < 0 else 0 :], halo[shift if shift > 0 else 0 :]
            for i in range(len(ink) - abs(shift) if weight else 0):
                level = np.uint8(np.uint16(source[i] * weight) >> 8)
                target[i] = level if level > target[i] else target[i]


@routine
def _stamp(
    pixels: Layer, page: Array, left: int, top: int, mask: Buffer, color: int, opacity: float
) -> None:
    """Blend a colour through a mask, in the blocks that lie wholly within it."""
    start, stop = columns_between(page, left + SIDE - 1.0, left + mask.shape[1] - SIDE + 1.0)
    first, last = rows_near(page, top + SIDE - 1.0, top + mask.shape[0] - SIDE + 1.0, 0.0)
    for row in range(first, last):
        for column in range(start, stop):
            levels = v.read_patch(mask, row * SIDE - top, column * SIDE - left)
            if v.any_of(levels):
                paint(pixels, page, row, column, v.ints(color), levels * (opacity / 255))
