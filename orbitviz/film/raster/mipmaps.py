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
    parts, levels, start = [], [], 0
    lights = night_lights(name) if inhabited(name) else None
    for image in images:
        colored = _blur_poles(image).convert("RGBA")
        if lights:
            colored.putalpha(lights.resize(image.size, Image.Resampling.BILINEAR, reducing_gap=2))
        texels = np.asarray(colored).view(np.int32)[..., 0]
        texels = np.pad(np.pad(texels, ((0, 0), (1, 1)), "wrap"), ((1, 1), (0, 0)), "edge")
        parts.append(texels.ravel())
        levels.append((start, *image.size))
        start += texels.size
    if coarse:
        parts.append(coarse.texels)
        levels += (coarse.levels + np.array([start, 0, 0])).tolist()
    return Mipmap(np.concatenate(parts), np.array(levels, np.int32))


def _blur_poles(image: Any) -> Any:
    """Average along the rows near the poles, whose texels crowd together and would sparkle."""
    from PIL import Image, ImageFilter

    width, height = image.size
    blurred, crowding = image.copy(), 2.0
    while (outer := round(height * math.asin(1 / crowding) / math.pi)) > 0:
        inner = round(height * math.asin(0.5 / crowding) / math.pi)
        pad = math.ceil(crowding)
        for top in (inner, height - outer) if outer > inner else ():
            band = np.asarray(image.crop((0, top, width, top + outer - inner)))
            wrapped = Image.fromarray(np.pad(band, ((0, 0), (pad, pad), (0, 0)), "wrap"))
            wrapped = wrapped.filter(ImageFilter.BoxBlur((0.6 * crowding - 0.5, 0)))
            blurred.paste(wrapped, (-pad, top))
        crowding *= 2
    return blurred
