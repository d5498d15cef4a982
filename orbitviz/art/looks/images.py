"""Reads a user's image, in any format that imageio knows."""

import os
import warnings
from contextlib import suppress
from typing import Any

import numpy as np
from PIL import Image, ImageOps

from orbitviz.support.errors import InputError

Version = tuple[int, ...]

_DEEP_GREYS = ("I", "F")


def version(path: str) -> Version:
    """Changes whenever the file does, so that it can be part of a cache's key."""
    try:
        status = os.stat(path)
    except OSError as error:
        raise InputError(
            f"The image {path!r} cannot be read ({error.strerror}). Put it back."
        ) from None
    return status.st_mtime_ns, status.st_ctime_ns, status.st_size


def announce(path: str) -> None:
    """Open it even if it is cached, so that a batch sees every job that depends on it."""
    with suppress(OSError):
        open(path, "rb").close()


def read(path: str, enough: tuple[int, int]) -> Image.Image:
    """Its first frame, upright, as RGB or RGBA. One larger than `enough` may come reduced."""
    try:
        # imageio gets the open file, since it takes some names for addresses or archives.
        with open(path, "rb") as file, warnings.catch_warnings():
            # Planetary maps are often this large. Pillow still refuses twice the size.
            warnings.simplefilter("ignore", Image.DecompressionBombWarning)
            return Image.fromarray(_pixels(file, enough))
    except (OSError, ValueError, SyntaxError, EOFError) as error:
        raise InputError(_complaint(path, error, enough)) from None


def is_map(path: str) -> bool:
    """Whether an image that can be read has the shape of a whole globe's map, and its corners."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Image.DecompressionBombWarning)
        with Image.open(path) as image:
            if not 1.8 < image.width / image.height < 2.2:
                return False
            if not image.has_transparency_data:
                return True
            corners = [(x, y) for x in (0, image.width - 1) for y in (0, image.height - 1)]
            pixels = (image.crop((x, y, x + 1, y + 1)).convert("RGBA") for x, y in corners)
            return any(pixel.getchannel("A").getbbox() for pixel in pixels)


def _pixels(file: Any, enough: tuple[int, int]) -> np.ndarray:
    import imageio.v3 as iio
    from imageio.plugins.pillow import PillowPlugin

    class Reader(PillowPlugin):
        _image: Any

        def prepare(self) -> None:
            # A large JPEG is decoded at a fraction of its size, which can save a gigabyte.
            self._image.draft("RGB", enough)
            # imageio's own `rotate` mirrors grey and palette images about the wrong axis.
            ImageOps.exif_transpose(self._image, in_place=True)

    reader: Any
    with iio.imopen(file, "r", plugin=Reader) as reader:
        reader.prepare()
        about = reader.metadata(index=0)
        mode = about["mode"]
        if not mode.startswith(_DEEP_GREYS):
            clear = mode.endswith(("A", "a")) or "transparency" in about
            return reader.read(index=0, mode="RGBA" if clear else "RGB")
        levels = reader.read(index=0).astype(np.float32)
    # Pillow would clip deep greys at 255, leaving the image all white or all black.
    levels = np.nan_to_num(levels, posinf=0, neginf=0)
    low = min(0.0, float(levels.min()))
    high = 65535.0 if mode.startswith("I;16") else max(1.0, float(levels.max()))
    return np.rint((levels - low) * (255 / (high - low))).astype(np.uint8)[..., None].repeat(3, -1)


def _complaint(path: str, error: Exception, enough: tuple[int, int]) -> str:
    from imageio.core.request import InitializationError

    cause = error.__cause__ or error  # imageio wraps what goes wrong as it opens a file
    if isinstance(cause, Image.DecompressionBombError):
        return f"The image {path!r} is too large to open. Reduce it to {enough[0]}x{enough[1]}."
    if isinstance(cause, InitializationError):
        return f"{path!r} is not an image that can be read. Save it as PNG, JPEG, WebP or TIFF."
    return f"The image {path!r} cannot be read ({cause}). Save it again as a PNG or a JPEG."
