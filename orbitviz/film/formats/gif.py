"""Looping GIFs, written frame by frame.

Pillow's and ffmpeg's own writers keep the whole film in memory to choose a palette, and round
each delay separately. So only the LZW coding is Pillow's; the few blocks around it are here.
"""

import struct
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

import numpy as np
from PIL import GifImagePlugin, Image

from orbitviz.art.themes import theme
from orbitviz.film.destination import writing
from orbitviz.film.formats.palette import UNCHANGED, Palette, Pixels, census
from orbitviz.film.pipeline import frames
from orbitviz.film.reel import Reel
from orbitviz.support import progress

# Delays are in hundredths of a second. Browsers stretch any under 2 to 10.
_MIN_DELAY, _MAX_DELAY = 2, 0xFFFF
_MAX_FPS = 100 / _MIN_DELAY
_SAMPLES = 64  # frames that the palette is chosen from

_LOOP_FOR_EVER = b"\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
_TRAILER = b";"


def write_gif(reel: Reel, target: Path) -> None:
    fps = min(reel.settings.fps, _MAX_FPS)
    if fps < reel.settings.fps:
        progress.notice(f"A GIF plays at most {fps:g} frames a second, so this one has that rate.")
    count = reel.count(fps)
    palette = _palette(reel, fps)
    drawn = frames(reel, reel.times(fps), count, lambda p, picture: palette.index(p.rgb(picture)))
    with closing(drawn):
        _append(target, _header(reel.settings.size, palette))
        for patch, delay in _timed(_patches(drawn), fps, reel.seconds):
            _append(target, _control(delay) + patch)
        _append(target, _TRAILER)


def _palette(reel: Reel, fps: float) -> Palette:
    count = reel.count(fps)
    times = (np.linspace(0, count - 1, min(count, _SAMPLES)).round() / fps).tolist()
    seen = frames(
        reel, times, len(times), lambda p, picture: census(p.rgb(picture)), "Choosing colours"
    )
    with closing(seen):
        # The theme's colours serve whatever comes and goes between two samples.
        return Palette(seen, theme(reel.settings.theme).colors.values())


def _patches(drawn: Iterable[Pixels]) -> Iterator[bytes | None]:
    """For each frame, the coded rectangle in which it differs from the last, or None."""
    shown = None
    for frame in drawn:
        if shown is None:
            yield _coded(frame, 0, 0)
        elif frame is shown or not (changed := frame != shown).any():
            yield None
        else:
            rows, columns = np.flatnonzero(changed.any(1)), np.flatnonzero(changed.any(0))
            box = np.s_[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1]
            yield _coded(np.where(changed[box], frame[box], UNCHANGED), columns[0], rows[0])
        shown = frame


def _timed(
    patches: Iterable[bytes | None], fps: float, seconds: float
) -> Iterator[tuple[bytes, int]]:
    """Each patch with its delay. Start times are rounded, not delays, so the sum is exact."""
    end = max(_MIN_DELAY, round(seconds * 100))
    waiting, since = b"", 0
    for number, patch in enumerate(patches):
        start = int(number * 100 / fps + 0.5)
        if patch is None or end - start < _MIN_DELAY:
            continue
        if waiting:
            yield from _held(waiting, start - since)
        waiting, since = patch, start
    yield from _held(waiting, end - since)


def _held(patch: bytes, delay: int) -> Iterator[tuple[bytes, int]]:
    """A hold too long for one delay is shared with frames that change nothing."""
    while delay > _MAX_DELAY:
        yield patch, _MAX_DELAY // 2
        patch, delay = _coded(np.full((1, 1), UNCHANGED, np.uint8), 0, 0), delay - _MAX_DELAY // 2
    yield patch, delay


def _header(size: tuple[int, int], palette: Palette) -> bytes:
    has_256_colors = 0xF7
    screen = struct.pack("<HHBBB", *size, has_256_colors, 0, 0)
    return b"GIF89a" + screen + palette.colors.tobytes() + _LOOP_FOR_EVER


def _control(delay: int) -> bytes:
    stays_and_is_transparent = 0b101
    return b"\x21\xf9\x04" + struct.pack("<BHBx", stays_and_is_transparent, delay, UNCHANGED)


def _coded(indices: Pixels, left: int, top: int) -> bytes:
    return b"".join(GifImagePlugin.getdata(Image.fromarray(indices), (int(left), int(top))))


def _append(target: Path, data: bytes) -> None:
    # Opened for each block, so that only the disk's errors are blamed on the disk.
    with writing(target), target.open("ab") as file:
        file.write(data)
