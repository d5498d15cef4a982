"""From the canvas's pixels to the layouts that encoders take."""

import numpy as np

from orbitviz.film.raster.canvas import Canvas
from orbitviz.film.raster.shared import (
    PAINTED,
    TILE_HEIGHT,
    TILE_WIDTH,
    Buffer,
    Number,
    f32,
    i32,
    piece,
    routine,
    u32,
)

# bt709 in limited range, as whole weights of red, green and blue out of 2**16.
_LUMA = np.array([0.2126, 0.7152, 0.0722])
_Y, _U, _V = (
    tuple(int(weight) for weight in np.rint(weights * 2**16 / 255))
    for weights in (
        219 * _LUMA,
        112 * ((0, 0, 1) - _LUMA) / (1 - _LUMA[2]),
        112 * ((1, 0, 0) - _LUMA) / (1 - _LUMA[0]),
    )
)


def rgb(canvas: Canvas) -> Buffer:
    image = np.empty((canvas.height, canvas.width * 3), np.uint8)
    _drop_alpha(canvas.pixels, image)
    return image.reshape(canvas.height, canvas.width, 3)


def rgba(canvas: Canvas) -> Buffer:
    """With straight alpha."""
    image = np.empty((canvas.height, canvas.width), np.uint32)
    _straighten(canvas.pixels, image)
    return image.view(np.uint8).reshape(canvas.height, canvas.width, 4)


def yuv(canvas: Canvas) -> Buffer:
    """Planar yuv420p, for a canvas whose sides are even."""
    area = canvas.width * canvas.height
    frame = np.empty(area * 3 // 2, np.uint8)
    luma = frame[:area].view(np.uint16).reshape(canvas.height, -1)
    blue, red = frame[area:].reshape(2, canvas.height // 2, -1)
    _to_yuv(canvas.pixels.view(np.uint64), canvas.tiles, canvas.background, luma, blue, red)
    return frame


@routine
def _drop_alpha(pixels: Buffer, image: Buffer) -> None:
    for y in range(image.shape[0]):
        source, target = pixels[y], image[y]
        for x in range(image.shape[1] // 3):
            value = source[x]
            target[3 * x], target[3 * x + 1], target[3 * x + 2] = value, value >> 8, value >> 16


@routine
def _straighten(pixels: Buffer, image: Buffer) -> None:
    for y in range(image.shape[0]):
        source, target = pixels[y], image[y]
        for x in range(image.shape[1]):
            value = source[x]
            gain = f32(255) / f32(i32(value >> 24 if value >> 24 else 255))
            straight = u32(value & 0xFF000000)
            for shift in range(0, 24, 8):
                part = i32(f32(i32(value >> shift & 255)) * gain + f32(0.5))
                straight = u32(straight | (part if part < 255 else 255) << shift)
            target[x] = straight


@piece
def _luma(pixel: Number) -> Number:
    total = _Y[0] * (pixel & 255) + _Y[1] * (pixel >> 8 & 255) + _Y[2] * (pixel >> 16 & 255)
    return u32(total + (33 << 15)) >> 16


@piece
def _chroma(a: Number, b: Number, c: Number, d: Number) -> tuple[Number, Number]:
    """U and V of the mean of four pixels."""
    outer = u32((a & 0xFF00FF) + (b & 0xFF00FF) + (c & 0xFF00FF) + (d & 0xFF00FF))
    green = u32((a & 0xFF00) + (b & 0xFF00) + (c & 0xFF00) + (d & 0xFF00)) >> 8
    red, blue = outer & 0xFFFF, outer >> 16
    u = u32(_U[0] * red + _U[1] * green + _U[2] * blue + (257 << 17))
    v = u32(_V[0] * red + _V[1] * green + _V[2] * blue + (257 << 17))
    return u >> 18, v >> 18


@routine
def _to_yuv(
    pairs: Buffer, tiles: Buffer, background: Number, luma: Buffer, blue: Buffer, red: Buffer
) -> None:
    """Fill with the background and convert the painted tiles, two pixels to a word."""
    flat = _luma(background) * 257
    flat_u, flat_v = _chroma(background, background, background, background)
    count, step = blue.shape[1], TILE_WIDTH // 2
    for y in range(blue.shape[0]):
        upper, lower, u, v = luma[2 * y], luma[2 * y + 1], blue[y], red[y]
        for i in range(count):
            upper[i], lower[i], u[i], v[i] = flat, flat, flat_u, flat_v
        flags = tiles[2 * y // TILE_HEIGHT]
        column = 0
        while column < len(flags):
            first = column
            while column < len(flags) and flags[column] & PAINTED:
                column += 1
            if column > first:
                start = first * step
                above, below = pairs[2 * y, start:], pairs[2 * y + 1, start:]
                upper, lower = luma[2 * y, start:], luma[2 * y + 1, start:]
                u, v = blue[y, start : column * step], red[y, start:]
                for i in range(len(u)):
                    a, b = u32(above[i]), u32(above[i] >> 32)
                    c, d = u32(below[i]), u32(below[i] >> 32)
                    upper[i], lower[i] = _luma(a) | _luma(b) << 8, _luma(c) | _luma(d) << 8
                    u[i], v[i] = _chroma(a, b, c, d)
            column += 1
