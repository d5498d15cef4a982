"""What spheres look like: their maps, colours, halos and rings."""

import math
import os
import threading
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from PIL import Image

from orbitviz.art.looks import images
from orbitviz.art.looks.painted_maps import PAINTERS, Pixels
from orbitviz.support import files
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.locations import PACKAGE

_WIDEST = 4096


@dataclass(frozen=True)
class Look:
    color: str  # its mean hue, for when it is only a dot
    accent: str  # the theme's colour for its label and trail
    halo: str | None = None
    shines: bool = False
    rings: tuple[tuple[float, float, str, float], ...] = ()  # inner, outer (radii), colour, opacity


_SATURN_RINGS = (
    (1.28, 1.58, "#8d8270", 0.4),  # C
    (1.58, 1.72, "#cdb98f", 0.85),  # B
    (1.72, 2.02, "#e8d7ae", 0.95),
    (2.10, 2.35, "#c4b494", 0.75),  # A, beyond the Cassini division
)
_GLOWING_RIM = ((1.0, 1.035, "#ffe9c2", 1.0), (1.035, 1.08, "#ffb347", 0.7))

LOOKS = {
    "sun": Look("#ffc94d", "yellow", "#ffb43c", shines=True),
    "mercury": Look("#9d9286", "grey"),
    "venus": Look("#e8cc96", "orange", "#f7e3b0"),
    "earth": Look("#457aae", "blue", "#6db6ff"),
    "moon": Look("#b0afac", "grey"),
    "mars": Look("#c4703f", "red", "#e8a67c"),
    "jupiter": Look("#cdae89", "orange"),
    "saturn": Look("#dcc593", "yellow", rings=_SATURN_RINGS),
    "uranus": Look("#9fd9e0", "cyan", "#b9ecf0"),
    "neptune": Look("#477ade", "purple", "#79a6ff"),
    "rock": Look("#928272", "grey"),
    "star": Look("#fff3d8", "yellow", "#ffe6b3", shines=True),
    "black hole": Look("#000000", "orange", "#ff8a2a", shines=True, rings=_GLOWING_RIM),
}
NAMES = tuple(LOOKS)

_lock = threading.Lock()  # so that threads starting together make each map once


def texture(name_or_path: str | os.PathLike[str]) -> Pixels:
    """A read-only (h, w, 3) equirectangular map: north up, longitude −180° at the left.

    Its sides are powers of two. Give one of `NAMES`, or an image file.
    """
    with _lock:
        if isinstance(name_or_path, str) and name_or_path in LOOKS:
            return _bundled(name_or_path)
        path = _locate(name_or_path)
        images.announce(path)
        return _read(path, images.version(path))


def check_texture(path: str | os.PathLike[str]) -> str:
    """One of `NAMES` as it is, or the absolute path of an image that has been read whole."""
    if isinstance(path, str) and path in LOOKS:
        return path
    texture(path)
    return _locate(path)


def _locate(given: str | os.PathLike[str]) -> str:
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"The texture {given!r} is not a name. Give a planet's, or an image file.")
    name = os.fspath(given)
    if path := files.find(name):
        return path
    if name.isalnum() and not os.path.exists(name):
        raise unknown("texture", name, NAMES)
    raise InputError(f"There is no image file {name!r}. Check the path.")


@cache
def _bundled(name: str) -> Pixels:
    if name == "earth":
        with Image.open(PACKAGE / "art/data/earth.jpg") as image:
            return np.asarray(image)
    pixels = PAINTERS[name]()
    pixels.flags.writeable = False
    return pixels


@lru_cache(maxsize=16)
def _read(path: str, version: images.Version) -> Pixels:
    """`version` is only part of the cache's key: a file that changes is read again."""
    image = images.read(path, (_WIDEST, _WIDEST // 2))
    if image.mode == "RGBA":
        ground = Image.new("RGBA", image.size, "#808080")
        image = Image.alpha_composite(ground, image).convert("RGB")
    width = min(_WIDEST, 2 ** math.ceil(math.log2(max(image.width, 2 * image.height, 8))))
    return np.asarray(image.resize((width, width // 2), Image.Resampling.LANCZOS))
