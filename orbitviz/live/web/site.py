"""All that the server hands out over HTTP. A path is looked up, and never joined to a folder."""

import hashlib
import io
import os
import re
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from urllib.parse import quote

from orbitviz.art.looks import textures
from orbitviz.art.text import lettering
from orbitviz.art.themes import THEMES
from orbitviz.live.mirror import glow
from orbitviz.live.mirror.marks import css
from orbitviz.support.locations import PACKAGE

_PAGE = PACKAGE / "live/page"
_LIBRARIES = ("jquery.min.js", "jquery-ui.custom.min.js", "glow.min.js")
_TYPES = {
    "": "text/html; charset=utf-8",
    ".js": "text/javascript; charset=utf-8",
    ".css": "text/css; charset=utf-8",
    ".svg": "image/svg+xml",
    ".ttf": "font/ttf",
    ".jpg": "image/jpeg",
    ".webp": "image/webp",
    ".mp4": "video/mp4",
}


class Site:
    def __init__(self) -> None:
        files = {f"/{file.name}": file for file in _PAGE.iterdir() if file.suffix in _TYPES}
        files |= {f"/vpython/{name}": glow.LIBRARIES / name for name in _LIBRARIES}
        files["/"] = _PAGE / "index.html"
        files["/regular.ttf"] = lettering.font_file()
        files["/bold.ttf"] = lettering.font_file(bold=True)
        self._readers: dict[str, Callable[[], bytes]] = {
            path: file.read_bytes for path, file in files.items()
        }
        self._readers["/themes.css"] = _themes

    def get(self, path: str) -> tuple[bytes, str] | None:
        """The body and its type, if `path` is one of ours."""
        try:
            return self._readers[path](), _TYPES[Path(path).suffix]
        except (KeyError, OSError):
            return None

    def texture_url(self, name: str) -> str:
        """Offer a texture that a picture uses. An edited image gets a new address."""
        version = 0 if name in textures.NAMES else os.stat(name).st_mtime_ns
        url = f"/textures/{hashlib.sha256(f'{name} {version}'.encode()).hexdigest()[:16]}"
        url += ".webp" if textures.inhabited(name) else ".jpg"
        self._readers[url] = lambda: _coded(name, version)
        return url

    def video_url(self, file: Path) -> str:
        """Offer a video that this server rendered."""
        url = f"/output/{quote(file.name)}"
        self._readers[url] = file.read_bytes
        return url


def byte_range(header: str, size: int) -> range | None:
    """What a Range header asks for, if that is one stretch of the file. Video players send it."""
    match = re.fullmatch(r"bytes=(\d{1,15})-(\d{0,15})", header)
    if match is None:
        return None
    return range(int(match[1]), min(int(match[2] or size) + 1, size)) or None


@lru_cache(maxsize=16)
def _coded(name: str, version: int) -> bytes:
    from PIL import Image

    file, image = io.BytesIO(), Image.fromarray(textures.texture(name, fine=True))
    if textures.inhabited(name):
        # Night lights go in the top half of the alpha's range, where no browser drops the colour.
        lights = textures.night_lights(name).point(lambda level: 255 - level // 2)
        image.putalpha(lights.resize(image.size, Image.Resampling.BILINEAR))
        image.save(file, "WEBP", quality=92, method=0)
    else:
        image.save(file, "JPEG", quality=93, subsampling=0)
    return file.getvalue()


def _themes() -> bytes:
    rules = []
    for name, theme in THEMES.items():
        colors = "".join(f"--{key}:{css(color)};" for key, color in theme.colors.items())
        rules.append(f':root[data-theme="{name}"]{{color-scheme:{name};{colors}}}')
    return "\n".join(rules).encode()
