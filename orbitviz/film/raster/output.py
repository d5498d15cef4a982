"""From the canvas's pixels to the layouts that encoders take."""

import numpy as np

from orbitviz.film.raster import lanes as v
from orbitviz.film.raster.canvas import Canvas
from orbitviz.film.raster.compiling import routine
from orbitviz.film.raster.lanes import SIDE
from orbitviz.film.raster.layers import Buffer, Layer, channels, pack, unit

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
    strip = np.empty((SIDE, canvas.pixels.slots.shape[1] * SIDE), np.int32)
    _to_rgb(canvas.pixels, strip, image)
    return image.reshape(canvas.height, canvas.width, 3)


def rgba(canvas: Canvas) -> Buffer:
    """With straight alpha."""
    image = np.ascontiguousarray(_straight(canvas)[: canvas.height, : canvas.width])
    return image.view(np.uint8).reshape(canvas.height, canvas.width, 4)


def yuv(canvas: Canvas) -> Buffer:
    """Planar yuv420p, for a canvas whose sides are even."""
    height, width = (count * SIDE for count in canvas.pixels.slots.shape)
    frame = np.empty(height * width * 3 // 2, np.uint8)
    luma = frame[: height * width].reshape(height, width)
    chroma = frame[height * width :].reshape(2, height // 2, width // 2)
    # The background is converted as the first block, and then fills the frame.
    _to_yuv(canvas.pixels, 0, 1, luma, *chroma)
    for plane in luma, *chroma:
        plane.fill(plane[0, 0])
    _to_yuv(canvas.pixels, 1, int(canvas.pixels.places[0, 0]) + 1, luma, *chroma)
    if (height, width) == (canvas.height, canvas.width):
        return frame
    luma = luma[: canvas.height, : canvas.width]
    return np.concatenate((luma, chroma[:, : canvas.height // 2, : canvas.width // 2]), axis=None)


def _straight(canvas: Canvas) -> Buffer:
    rows, columns = canvas.pixels.slots.shape
    image = np.full((rows * SIDE, columns * SIDE), canvas.pixels.blocks[0, 0])
    _straighten(canvas.pixels, image)
    return image


@routine
def _straighten(pixels: Layer, image: Buffer) -> None:
    """Copy the painted blocks into an image, dividing out their alpha."""
    for slot in range(1, pixels.places[0, 0] + 1):
        block = v.load(pixels.blocks, slot)
        alpha = block >> 24
        if v.any_of(alpha < 255):
            red, green, blue = channels(block)
            share = 1.0 / v.at_least(alpha, 1.0)
            block = pack(
                unit(red * share) * 255, unit(green * share) * 255, unit(blue * share) * 255
            )
            block = block & 0xFFFFFF | alpha << 24
        v.write_patch(image, pixels.places[slot, 0] * SIDE, pixels.places[slot, 1] * SIDE, block)


@routine
def _to_rgb(pixels: Layer, strip: Buffer, image: Buffer) -> None:
    """Drop the alpha of opaque pixels. One row of blocks at a time stays in the cache."""
    for y in range(image.shape[0]):
        if y % SIDE == 0:
            for column, slot in enumerate(pixels.slots[y // SIDE]):
                v.write_patch(strip, 0, column * SIDE, v.load(pixels.blocks, slot))
        source, target = strip[y % SIDE], image[y]
        for x in range(image.shape[1] // 3):
            value = source[x]
            target[3 * x], target[3 * x + 1], target[3 * x + 2] = value, value >> 8, value >> 16


@routine
def _to_yuv(pixels: Layer, first: int, stop: int, luma: Buffer, cb: Buffer, cr: Buffer) -> None:
    """Convert a range of slots. Slot 0 goes to the top left corner."""
    for slot in range(first, stop):
        row, column = pixels.places[slot, 0] if slot else 0, pixels.places[slot, 1]
        block = v.load(pixels.blocks, slot)
        red, green, blue = block & 255, block >> 8 & 255, block >> 16 & 255
        y = red * _Y[0] + green * _Y[1] + blue * _Y[2] + (33 << 15)
        v.write_patch(luma, row * SIDE, column * SIDE, y >> 16)
        outer, green = v.sum_quads(block & 0xFF00FF), v.sum_quads(green)
        red, blue = outer & 0xFFFF, outer >> 16
        u = red * _U[0] + green * _U[1] + blue * _U[2] + (257 << 17)
        w = red * _V[0] + green * _V[1] + blue * _V[2] + (257 << 17)
        v.write_quads(cb, row * 2, column * 2, u >> 18)
        v.write_quads(cr, row * 2, column * 2, w >> 18)
