"""Sparse layers of blocks, and the blending and depth tests on them.

A layer stores only the blocks that something has touched, one after another. So clearing it costs
next to nothing, what is in use stays in the processor's cache, and output converts no more than
was drawn.

A pixel is premultiplied sRGB in 32 bits, red in the low byte. A depth is the bits of a float32
nearness (the camera's distance over the depth, so larger is nearer), whose four low bits instead
say how much of the pixel is still open. That keeps an outline smooth against whatever is drawn
behind it later.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.compiling import piece, whole
from orbitviz.film.raster.geometry import BOTTOM, LEFT, RIGHT, TOP
from orbitviz.film.raster.lanes import COUNT, SIDE, Lanes
from orbitviz.picture import Array

Buffer = NDArray[Any]

OPEN = 15  # the depth of a pixel that nothing covers
SLOPE_BIAS = 2.0  # surfaces step back by their slope over this many pixels, so lines on them show


class Layer(NamedTuple):
    """Slot 0 stands for every block that has none of its own."""

    slots: Buffer  # the slot of each row and column of blocks
    places: Buffer  # the row and column of each slot; places[0, 0] is the last slot in use
    blocks: Buffer  # sixteen words a row, and one row or more a slot


def layer(rows: int, columns: int, rows_a_slot: int = 1) -> Layer:
    count = rows * columns + 1
    words = np.zeros((count * rows_a_slot + 1) * COUNT, np.int32)
    aligned = words[-words.ctypes.data % 64 // 4 :][: len(words) - COUNT]  # a block a cache line
    slots, places = np.zeros((rows, columns), np.int32), np.zeros((count, 2), np.int32)
    return Layer(slots, places, aligned.reshape(-1, COUNT))


def clear(layer: Layer, value: int) -> None:
    if layer.places[0, 0]:
        layer.places[0, 0] = 0
        layer.slots.fill(0)
    layer.blocks[0] = value


@piece
def claim(layer: Layer, row: int, column: int) -> tuple[int, int]:
    """The slot that a block is read from, and the one that it is written to."""
    slots, places = layer.slots, layer.places
    old = new = whole(slots[row, column])
    if not old:
        new = places[0, 0] + 1
        places[0, 0] = slots[row, column] = new
        places[new, 0], places[new, 1] = row, column
    return old, new


@piece
def release(layer: Layer, slot: int) -> tuple[int, int]:
    """The row and column of a slot, for a loop that uses up every slot of a scratch layer."""
    row, column = whole(layer.places[slot, 0]), whole(layer.places[slot, 1])
    layer.slots[row, column] = layer.places[0, 0] = 0
    return row, column


@piece
def centres(row: int, column: int) -> tuple[Lanes, Lanes]:
    """The x and y of a block's pixels."""
    lane = v.lane_numbers()
    return (lane & SIDE - 1) + 0.5 + column * SIDE, (lane >> 2) + 0.5 + row * SIDE


@piece
def unit(x: Lanes) -> Lanes:
    """Held between 0 and 1; NaN gives 0."""
    return v.at_most(v.at_least(x, 0.0), 1.0)


@piece
def mix(under: Lanes, over: Lanes, amount: Lanes) -> Lanes:
    """Blend pixels by an amount from 0 to 1, two channels to a multiplication."""
    weight = v.ints(amount * 256.0 + 0.5)
    even, odd = under & 0xFF00FF, under >> 8 & 0xFF00FF
    # One channel's borrow from the next is paid back by the sum.
    even = (even << 8) + ((over & 0xFF00FF) - even) * weight + 0x800080
    odd = (odd << 8) + ((over >> 8 & 0xFF00FF) - odd) * weight + 0x800080
    return even >> 8 & 0xFF00FF | odd & 0xFF00FF00


@piece
def channels(pixels: Lanes) -> tuple[Lanes, Lanes, Lanes]:
    return v.reals(pixels & 255), v.reals(pixels >> 8 & 255), v.reals(pixels >> 16 & 255)


@piece
def pack(red: Lanes, green: Lanes, blue: Lanes) -> Lanes:
    """Opaque pixels from channels that lie between 0 and 255."""
    return v.ints(red + 0.5) | v.ints(green + 0.5) << 8 | v.ints(blue + 0.5) << 16 | 0xFF000000


@piece
def paint(pixels: Layer, view: Array, row: int, column: int, color: Lanes, amount: Lanes) -> None:
    """Blend opaque colours into the part of a block that is in the pane."""
    x, y = centres(row, column)
    within = (x > view[LEFT]) & (x < view[RIGHT]) & (y > view[TOP]) & (y < view[BOTTOM])
    old, new = claim(pixels, row, column)
    under = v.load(pixels.blocks, old)
    v.store(pixels.blocks, new, mix(under, color, v.where(within, amount, 0.0)))


@piece
def showing(depths: Layer, row: int, column: int, nearness: Lanes) -> Lanes:
    """How much of something at this nearness shows in each pixel of a block."""
    depth = v.load(depths.blocks, depths.slots[row, column])
    return v.where(v.bits(nearness) >= depth & ~OPEN, 1.0, (depth & OPEN) * (1 / OPEN))


@piece
def occlude(depths: Layer, row: int, column: int, nearness: Lanes, cover: Lanes) -> None:
    """Record that something opaque covers a part of each pixel of a block."""
    source, target = claim(depths, row, column)
    depth = v.load(depths.blocks, source)
    new, old = v.bits(nearness) & ~OPEN, depth & ~OPEN
    takes_over = (new > old) & (cover > v.where(old == 0, 0.0, 0.5))
    still_open = v.ints((depth & OPEN) * (1.0 - cover) + 0.5)
    v.store(depths.blocks, target, v.where(takes_over, new, old) | still_open)


@piece
def sample(texels: Buffer, start: int, stride: int, x: Lanes, y: Lanes) -> Lanes:
    """Interpolate in a flattened image. The caller keeps x and y short of its last texels."""
    column, row = v.ints(x), v.ints(y)
    index = row * stride + column + start
    a, b = v.gather_pairs(texels, index)
    c, d = v.gather_pairs(texels, index + stride)
    return mix(mix(a, b, x - column), mix(c, d, x - column), y - row)
