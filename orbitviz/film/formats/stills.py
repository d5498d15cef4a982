"""Stills and numbered sequences, coded by imageio."""

import re
from collections.abc import Callable
from contextlib import closing
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orbitviz.film.destination import writing
from orbitviz.film.options import FRAME_NUMBER, extension_of
from orbitviz.film.pipeline import frames
from orbitviz.film.raster.painter import Painter
from orbitviz.film.reel import Reel
from orbitviz.picture import Picture

_PNG = {"compress_level": 3}  # higher is slow for little gain
_JPEG = {"quality": 95, "subsampling": 0}  # full colour resolution, or thin lines would smear
_WEBP = {"lossless": True, "method": 2}
_TIFF = {"compression": "tiff_lzw"}
_SETTINGS: dict[str, dict[str, Any]] = {
    "png": _PNG,
    "jpg": _JPEG,
    "jpeg": _JPEG,
    "webp": _WEBP,
    "tif": _TIFF,
    "tiff": _TIFF,
}


def write_still(reel: Reel, target: Path) -> None:
    at = reel.poster if reel.settings.at is None else reel.settings.at
    (data,) = frames(reel, [at], 1, _drawer(target))
    with writing(target):
        target.write_bytes(data)


def write_sequence(reel: Reel, pattern: Path) -> None:
    fps = reel.settings.fps
    with closing(frames(reel, reel.times(fps), reel.count(fps), _drawer(pattern))) as drawn:
        for number, data in enumerate(drawn):
            target = numbered(pattern, number)
            with writing(target):
                target.write_bytes(data)


def numbered(pattern: Path, number: int) -> Path:
    """The file of frame `number` in the sequence named `pattern`."""

    def digits(place: re.Match[str]) -> str:
        return str(number).zfill(int(place[1] or place[0].count("#")))

    return pattern.with_stem(FRAME_NUMBER.sub(digits, pattern.stem))


def coded(pixels: NDArray[np.uint8], name: Path) -> bytes:
    """An image in the format that `name` ends in."""
    import imageio.v3 as iio

    kind = extension_of(name)
    return iio.imwrite("<bytes>", pixels, plugin="pillow", extension=f".{kind}", **_SETTINGS[kind])


def _drawer(name: Path) -> Callable[[Painter, Picture], bytes]:
    return lambda painter, picture: coded(painter.rgb(picture), name)
