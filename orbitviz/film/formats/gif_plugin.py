"""An imageio plugin that writes a looping GIF frame by frame, in flat memory.

imageio's own GIF writers will not do. Pillow's keeps every frame until the file is closed, and
ffmpeg's takes frames at a fixed rate, so a hold cannot be one long frame. Only the LZW coding
here is Pillow's.
"""

import struct
from collections.abc import Iterator
from typing import Any

import numpy as np
from imageio.core.request import InitializationError, IOMode, Request
from imageio.core.v3_plugin_api import PluginV3
from PIL import GifImagePlugin, Image

from orbitviz.film.formats.palette import UNCHANGED, Pixels

_MAX_DELAY = 0xFFFF
_LOOP_FOR_EVER = b"\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
_TRAILER = b";"


class GifPlugin(PluginV3):
    """Opened with `colors`, 256 rows of RGB that serve every frame."""

    def __init__(self, request: Request, colors: Pixels) -> None:
        super().__init__(request)
        self._colors = colors
        self._shown: Pixels | None = None
        if request.mode.io_mode != IOMode.write:
            raise InitializationError("This plugin only writes.")

    def write(self, ndimage: Any, *, delay: int = 10) -> None:
        """Add a frame of indices into the colours, shown for `delay` hundredths of a second.

        Only the rectangle in which it differs from the last is stored.
        """
        frame, file = np.asarray(ndimage), self.request.get_file()
        if self._shown is None:
            file.write(_header(frame.shape, self._colors))
            patch = _coded(frame, 0, 0)
        else:
            patch = _difference(frame, self._shown)
        for part, share in _held(patch, delay):
            file.write(_control(share) + part)
        self._shown = frame

    def close(self) -> None:
        begun, self._shown = self._shown is not None, None
        try:
            if begun:
                self.request.get_file().write(_TRAILER)
        finally:
            super().close()


def _header(shape: tuple[int, ...], colors: Pixels) -> bytes:
    has_256_colors = 0xF7
    screen = struct.pack("<HHBBB", shape[1], shape[0], has_256_colors, 0, 0)
    return b"GIF89a" + screen + colors.tobytes() + _LOOP_FOR_EVER


def _difference(frame: Pixels, shown: Pixels) -> bytes:
    changed = frame != shown
    rows, columns = np.flatnonzero(changed.any(1)), np.flatnonzero(changed.any(0))
    if not len(rows):
        return _nothing()
    box = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
    return _coded(np.where(changed[box], frame[box], UNCHANGED), columns[0], rows[0])


def _nothing() -> bytes:
    return _coded(np.full((1, 1), UNCHANGED, np.uint8), 0, 0)


def _held(patch: bytes, delay: int) -> Iterator[tuple[bytes, int]]:
    """A hold too long for one delay is shared with frames that change nothing."""
    while delay > _MAX_DELAY:
        yield patch, _MAX_DELAY // 2
        patch, delay = _nothing(), delay - _MAX_DELAY // 2
    yield patch, delay


def _control(delay: int) -> bytes:
    stays_and_is_transparent = 0b101
    return b"\x21\xf9\x04" + struct.pack("<BHBx", stays_and_is_transparent, delay, UNCHANGED)


def _coded(indices: Pixels, left: int, top: int) -> bytes:
    return b"".join(GifImagePlugin.getdata(Image.fromarray(indices), (int(left), int(top))))
