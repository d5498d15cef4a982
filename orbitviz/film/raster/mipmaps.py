"""Planet textures at every size, packed for the sphere kernel.

Each level is smaller than the last by the square root of two. The steps are so fine that a block
can sample just one level, with no visible boundary and no jump as the camera zooms. An inhabited
planet's texels have its night lights in their top byte.
"""

import functools
import math
import os
import threading
from typing import Any, NamedTuple

import numpy as np

from orbitviz.art.looks.textures import NAMES, inhabited, night_lights, texture
from orbitviz.film.raster.layers import Buffer

_BUILDING = threading.Lock()
_BAND = 64  # rows


class Mipmap(NamedTuple):
    texels: Buffer  # the levels end to end, each bordered by one texel: wrapped, or the pole's
    levels: Buffer  # int32 rows of start, width and height, without the border


def flat(color: int) -> Mipmap:
    return Mipmap(np.full(9, color, np.int32), np.array([[0, 1, 1]], np.int32))


def mipmap(name: str, fine: bool) -> Mipmap:
    with _BUILDING:  # or every worker would build its own copy on the first frame
        edited = None if name in NAMES else os.stat(name).st_mtime_ns
        return _build(name, edited, fine and inhabited(name))


@functools.lru_cache(maxsize=16)
def _build(name: str, edited: int | None, fine: bool) -> Mipmap:
    from PIL import Image

    images = [Image.fromarray(texture(name, fine))]
    full_width, full_height = images[0].size
    coarse = _build(name, edited, False) if fine else None  # its levels serve here too
    while images[-1].width > (1.5 * coarse.levels[0, 1] if coarse else 4):
        shrink = 2 ** (len(images) / 2)
        size = round(full_width / shrink), max(round(full_height / shrink), 1)
        # From two levels up, since the blur of many small steps would add up.
        images.append(images[max(len(images) - 2, 0)].resize(size, Image.Resampling.HAMMING))
    starts = np.cumsum([0, *((image.width + 2) * (image.height + 2) for image in images)]).tolist()
    levels = [(start, *image.size) for start, image in zip(starts, images, strict=False)]
    texels = np.empty(starts[-1] + (len(coarse.texels) if coarse else 0), np.int32)
    lights = night_lights(name) if inhabited(name) else None
    for start, width, height in levels:
        level = texels[start:][: (width + 2) * (height + 2)].reshape(height + 2, width + 2)
        _fill(level, images.pop(0), lights)
    if coarse:
        texels[starts[-1] :] = coarse.texels
        levels += (coarse.levels + np.array([starts[-1], 0, 0])).tolist()
    return Mipmap(texels, np.array(levels, np.int32))


def _fill(level: Buffer, image: Any, lights: Any) -> None:
    """A band at a time, since each whole copy of a fine map would take 33 MB."""
    from PIL import Image

    _blur_poles(image)
    alpha = lights and lights.resize(image.size, Image.Resampling.BILINEAR, reducing_gap=2)
    for top in range(0, image.height, _BAND):
        box = 0, top, image.width, min(top + _BAND, image.height)
        band = image.crop(box).convert("RGBA")
        if alpha:
            band.putalpha(alpha.crop(box))
        level[1 + top : 1 + box[3], 1:-1] = np.asarray(band).view(np.int32)[..., 0]
    level[:, 0], level[:, -1] = level[:, -2], level[:, 1]
    level[0], level[-1] = level[1], level[-2]


def _blur_poles(image: Any) -> None:
    """Average along the rows near the poles, whose texels crowd together and would sparkle."""
    from PIL import Image, ImageFilter

    width, height = image.size
    crowding = 2.0
    while (outer := round(height * math.asin(1 / crowding) / math.pi)) > 0:
        inner = round(height * math.asin(0.5 / crowding) / math.pi)
        pad = math.ceil(crowding)
        for top in (inner, height - outer) if outer > inner else ():
            band = np.asarray(image.crop((0, top, width, top + outer - inner)))
            wrapped = Image.fromarray(np.pad(band, ((0, 0), (pad, pad), (0, 0)), "wrap"))
            wrapped = wrapped.filter(ImageFilter.BoxBlur((0.6 * crowding - 0.5, 0)))
            image.paste(wrapped, (-pad, top))
        crowding *= 2
