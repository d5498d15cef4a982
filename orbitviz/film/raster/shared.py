"""What every kernel is built from: blending, depth, dirty tiles, projection and clipping.

A pixel is a uint32 of premultiplied sRGB, red in the low byte. A depth is the int32 bit pattern
of a float32 nearness (the camera's distance over the depth, so larger is nearer), whose four low
bits instead say how much of the pixel is still open. That keeps outlines smooth against whatever
is drawn behind them later.

numba widens arithmetic to 64 bits unless told otherwise, hence the many casts. Inner loops run
from 0 over slices, because an index that might be negative stops a loop from vectorising.
"""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numba.extending import register_jitable
from numpy.typing import NDArray

from orbitviz.jit import kernel

F = TypeVar("F", bound=Callable[..., Any])
Buffer = NDArray[Any]
Number = Any  # a machine number, whose width the compiler tracks

f32: Any = np.float32
i32: Any = np.int32
u32: Any = np.uint32
ZERO, HALF, ONE = f32(0), f32(0.5), f32(1)

TILE_WIDTH, TILE_HEIGHT = 32, 4
PAINTED, DEEP = 1, 2  # a tile's flags: its colours, or its depths, need clearing
OPEN = 15  # the depth of a pixel that nothing covers
NEAR = 1e-6  # the near plane, in camera distances
FAR = 1e30  # coordinates beyond this many camera distances count as not finite
SLOPE_BIAS = 2.0  # surfaces step back by their slope over this many pixels, so lines on them show

# A view is a float64 array: nine numbers that turn world lengths into right, up and towards the
# camera, in camera distances; then these, in pixels.
FOCAL, MIDDLE_X, MIDDLE_Y, LEFT, TOP, RIGHT, BOTTOM = range(9, 16)

# Everything that lets loops vectorise, short of assuming that there is no NaN.
_FAST = {"contract", "arcp", "nsz", "afn"}
_STAMP = zlib.crc32(Path(__file__).read_bytes())


def routine(function: F) -> F:
    """Compile a kernel that may call the pieces in this file. It cannot allocate."""
    compiled = kernel(fastmath=_FAST, _nrt=False)(function)
    # numba would keep a cached kernel after a change here, as it looks at one file only.
    index = getattr(getattr(compiled, "_cache", None), "_cache_file", None)
    if index is not None and hasattr(index, "_source_stamp"):
        index._source_stamp = (index._source_stamp, _STAMP)
    return compiled


def piece(function: F) -> F:
    """Compile a part of a kernel, which is inlined and cached with its callers."""
    return register_jitable(
        fastmath=_FAST, error_model="numpy", forceinline=True, _nrt=False, no_cfunc_wrapper=True
    )(function)


@piece
def unit(x: Number) -> Number:
    """A float32 held between 0 and 1; NaN gives 0."""
    x = x if x > ZERO else ZERO
    return x if x < ONE else ONE


@piece
def whole(x: Number, low: Number, high: Number) -> int:
    """A float held between two whole floats and rounded down; NaN gives `low`."""
    x = x if x > low else low
    return int(x if x < high else high)


@piece
def mix(under: Number, over: Number, amount: Number) -> Number:
    """Blend two pixels by a float32 from 0 to 1, two channels to a multiplication."""
    new = u32(i32(amount * f32(256) + HALF))
    old = u32(256 - new)
    even = u32((under & 0xFF00FF) * old + (over & 0xFF00FF) * new + 0x800080)
    odd = u32((under >> 8 & 0xFF00FF) * old + (over >> 8 & 0xFF00FF) * new + 0x800080)
    return u32(even >> 8 & 0xFF00FF | odd & 0xFF00FF00)


@piece
def channel(pixel: Number, shift: int) -> Number:
    return f32(i32(pixel >> shift & 255))


@piece
def pack(red: Number, green: Number, blue: Number) -> Number:
    """An opaque pixel from float32 channels, each from 0 to 255."""
    return u32(i32(red + HALF) | i32(green + HALF) << 8 | i32(blue + HALF) << 16 | 0xFF000000)


@piece
def showing(depth: Number, nearness: Number) -> Number:
    """How much of something at a float32 `nearness` shows in a pixel of this depth."""
    in_front = f32(nearness).view(np.int32) >= i32(depth & ~OPEN)
    return ONE if in_front else f32(i32(depth & OPEN)) * f32(1 / OPEN)


@piece
def covered(depth: Number, nearness: Number, cover: Number) -> Number:
    """A pixel's depth once something opaque has covered a part of it."""
    new, old = i32(f32(nearness).view(np.int32) & ~OPEN), i32(depth & ~OPEN)
    takes_over = (new > old) & ((cover > HALF) | ((old == 0) & (cover > ZERO)))
    still_open = i32(f32(i32(depth & OPEN)) * (ONE - cover) + HALF)
    return i32((new if takes_over else old) | still_open)


@piece
def touch(tiles: Buffer, y: int, start: int, stop: int, flags: int) -> None:
    """Flag the tiles under a span of one row."""
    if stop > start:
        for column in range(start // TILE_WIDTH, (stop - 1) // TILE_WIDTH + 1):
            tiles[y // TILE_HEIGHT, column] |= flags


@piece
def seen(view: Buffer, points: Buffer, i: int) -> tuple[float, float, float]:
    """Point `i` as (x w, y w, w): pixels times depth, in which straight lines stay straight.

    The depth is NaN for a point that is not finite. Points on the page have two coordinates.
    """
    x, y = points[i, 0], points[i, 1]
    z = points[i, 2] if points.shape[1] > 2 else 0.0
    right = view[0] * x + view[1] * y + view[2] * z
    up = view[3] * x + view[4] * y + view[5] * z
    w = 1.0 - (view[6] * x + view[7] * y + view[8] * z)
    if not abs(right) + abs(up) + abs(w) < FAR:
        w = np.nan
    return view[MIDDLE_X] * w + view[FOCAL] * right, view[MIDDLE_Y] * w - view[FOCAL] * up, w


@piece
def inside(view: Buffer, side: int, x: float, y: float, w: float, margin: float) -> float:
    """Positive on the visible side of the near plane (side 0) or an edge of the pane (1 to 4)."""
    if side == 0:
        return w - NEAR
    beyond = (x if side & 1 else y) - view[LEFT + side - 1] * w
    return margin * w + (beyond if side < 3 else -beyond)


@piece
def clip(view: Buffer, a: Any, b: Any, margin: float) -> tuple[float, float]:
    """The fractions between which a segment is in view. The first is the less only if it is."""
    enter, leave = 0.0, 1.0
    for side in range(5):
        at_a = inside(view, side, a[0], a[1], a[2], margin)
        at_b = inside(view, side, b[0], b[1], b[2], margin)
        if not (at_a >= 0 and at_b >= 0):
            crossing = at_a / (at_a - at_b)
            if at_a < 0 <= at_b:
                enter = crossing if crossing > enter else enter
            elif at_b < 0 <= at_a:
                leave = crossing if crossing < leave else leave
            else:
                return 1.0, 0.0
    return enter, leave


@piece
def along(a: Any, b: Any, t: float) -> tuple[float, float, float]:
    """Pixel x, pixel y and nearness a fraction of the way between two seen points."""
    nearness = 1.0 / (a[2] * (1 - t) + b[2] * t)
    return (a[0] * (1 - t) + b[0] * t) * nearness, (a[1] * (1 - t) + b[1] * t) * nearness, nearness


@piece
def rows_near(view: Buffer, y0: float, y1: float, reach: float) -> tuple[int, int]:
    """The pane's rows whose centres are within `reach` of the heights y0 to y1."""
    low, high = (y0, y1) if y0 < y1 else (y1, y0)
    top, bottom = view[TOP], view[BOTTOM]
    return whole(low - reach + 0.5, top, bottom), whole(high + reach + 0.5, top, bottom)


@piece
def columns_near(
    view: Buffer, x0: float, y0: float, x1: float, y1: float, y: int, reach: float
) -> tuple[int, int]:
    """The pane's columns in row `y` that may be within `reach` of a segment."""
    low, high = (x0, x1) if x0 < x1 else (x1, x0)
    low, high = low - reach, high + reach
    if abs(y1 - y0) > 1e-3:
        lean = (x1 - x0) / (y1 - y0)
        middle, half = x0 + (y + 0.5 - y0) * lean, reach * np.sqrt(1 + lean * lean)
        low = middle - half if middle - half > low else low
        high = middle + half if middle + half < high else high
    return whole(low + 0.5, view[LEFT], view[RIGHT]), whole(high + 0.5, view[LEFT], view[RIGHT])
