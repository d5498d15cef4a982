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
USUAL_WIDTH = 2048
_DATA = PACKAGE / "art/data"


@dataclass(frozen=True)
class Look:
    color: str  # its mean hue, for when it is only a dot
    accent: str  # the theme's colour for its label and trail
    halo: str | None = None
    shines: bool = False
    inhabited: bool = False  # with seas that glint, lights at night, and a finer map
    rings: tuple[tuple[float, float, str, float], ...] = ()  # inner, outer (radii), colour, opacity


_SATURN_RINGS = (
    (1.28, 1.42, "#7d7466", 0.3),  # C
    (1.42, 1.58, "#948873", 0.45),
    (1.58, 1.70, "#c9b48a", 0.8),  # B
    (1.70, 1.84, "#ead9b0", 0.95),
    (1.84, 2.02, "#dcc9a0", 0.92),
    (2.10, 2.29, "#c4b494", 0.78),  # A, beyond the Cassini division
    (2.30, 2.35, "#cdbfa2", 0.7),  # and beyond Encke's gap
)
_GLOWING_RIM = ((1.0, 1.035, "#ffe9c2", 1.0), (1.035, 1.08, "#ffb347", 0.7))

LOOKS = {
    "sun": Look("#ffc94d", "yellow", "#ffb43c", shines=True),
    "mercury": Look("#9d9286", "grey"),
    "venus": Look("#e8cc96", "orange", "#f7e3b0"),
    "earth": Look("#457aae", "blue", "#6db6ff", inhabited=True),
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


def texture(name_or_path: str | os.PathLike[str], fine: bool = False) -> Pixels:
    """A read-only (h, w, 3) equirectangular map: north up, longitude −180° at the left.

    Its sides are powers of two. Give one of `NAMES`, or an image file. A bundled map comes no
    wider than `USUAL_WIDTH` unless `fine`, since few pictures need more and it is slow to load.
    """
    with _lock:
        if isinstance(name_or_path, str) and name_or_path in LOOKS:
            return _bundled(name_or_path, fine and LOOKS[name_or_path].inhabited)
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
def _bundled(name: str, fine: bool) -> Pixels:
    if name not in PAINTERS:
        with Image.open(_DATA / f"{name}.jpg") as image:
            image.draft("RGB", image.size if fine else (USUAL_WIDTH, USUAL_WIDTH // 2))
            return np.asarray(image)
    pixels = PAINTERS[name]()
    pixels.flags.writeable = False
    return pixels


def inhabited(name_or_path: str | None) -> bool:
    return name_or_path in LOOKS and LOOKS[str(name_or_path)].inhabited


def night_lights(name: str) -> Image.Image:
    """An inhabited planet's, in grey."""
    with Image.open(_DATA / f"{name}_lights.jpg") as image:
        return image.copy()


@lru_cache(maxsize=16)
def _read(path: str, version: images.Version) -> Pixels:
    """`version` is only part of the cache's key: a file that changes is read again."""
    image = images.read(path, (_WIDEST, _WIDEST // 2))
    if image.mode == "RGBA":
        ground = Image.new("RGBA", image.size, "#808080")
        image = Image.alpha_composite(ground, image).convert("RGB")
    width = min(_WIDEST, 2 ** math.ceil(math.log2(max(image.width, 2 * image.height, 8))))
    return np.asarray(image.resize((width, width // 2), Image.Resampling.LANCZOS))
