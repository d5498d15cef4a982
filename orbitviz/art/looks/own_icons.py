"""A user's own picture as a body's icon."""

import os
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from orbitviz.art.looks import images
from orbitviz.support import files
from orbitviz.support.errors import InputError

_SHARPEST = (1024, 1024)


class Icon:
    """A picture of your own, as a body's `look`. It faces the camera and keeps its colours.

    Args:
        path: a PNG, JPEG, WebP or TIFF file, looked for from here and then beside your script.
            What is transparent in it stays so. `Show.style` sets its size.

    Example:
        >>> show.style(craft, look=ov.Icon("logo.png"), size=120)
    """

    def __init__(self, path: str | os.PathLike[str]) -> None:
        if not isinstance(path, str | os.PathLike):
            raise InputError(f'ov.Icon takes a file, as in ov.Icon("logo.png"), not {path!r:.60}.')
        found = files.find(os.fspath(path))
        if found is None:
            raise InputError(f"There is no image file {os.fspath(path)!r}. Check the path.")
        images.announce(found)
        _read(found, images.version(found))
        self._path = found

    def __fspath__(self) -> str:
        return self._path

    def __repr__(self) -> str:
        return f"Icon({self._path!r})"


def squared(path: str, pixels: int) -> NDArray[np.uint8]:
    """The picture centred in a clear square, as RGBA with straight alpha."""
    image = _read(path, images.version(path))
    width, height = (max(round(side * pixels / max(image.size)), 1) for side in image.size)
    image = image.resize((width, height), Image.Resampling.LANCZOS)
    square = Image.new("RGBA", (pixels, pixels))
    square.paste(image, ((pixels - image.width) // 2, (pixels - image.height) // 2))
    return np.asarray(square)


@lru_cache(maxsize=32)
def _read(path: str, version: images.Version) -> Image.Image:
    """`version` is only part of the cache's key: a file that changes is read again."""
    image = images.read(path, _SHARPEST).convert("RGBA")
    image.thumbnail(_SHARPEST, Image.Resampling.LANCZOS)
    return image
