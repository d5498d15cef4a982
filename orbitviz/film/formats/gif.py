"""Looping GIFs: one palette for the whole film, and delays that add up to its length."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

import numpy as np

from orbitviz.art.themes import theme
from orbitviz.film.destination import writing
from orbitviz.film.formats.palette import Palette, Pixels, census
from orbitviz.film.pipeline import frames
from orbitviz.film.reel import Reel
from orbitviz.support import progress

# Delays are in hundredths of a second. Browsers stretch any under 2 to 10.
_MIN_DELAY = 2
_MAX_FPS = 100 / _MIN_DELAY
_SAMPLES = 64  # frames that the palette is chosen from


def write_gif(reel: Reel, target: Path) -> None:
    import imageio.v3 as iio

    from orbitviz.film.formats.gif_plugin import GifPlugin

    fps = min(reel.settings.fps, _MAX_FPS)
    if fps < reel.settings.fps:
        progress.notice(f"A GIF plays at most {fps:g} frames a second, so this one has that rate.")
    count = reel.count(fps)
    palette = _palette(reel, fps)
    drawn = frames(reel, reel.times(fps), count, lambda p, picture: palette.index(p.rgb(picture)))
    # Only the disk's errors are blamed on the disk, so the drawing stays outside `writing`.
    with closing(drawn):
        with writing(target):
            file = target.open("wb")  # imageio would take some names for addresses or archives
        gif = iio.imopen(file, "w", plugin=GifPlugin, colors=palette.colors)
        try:
            for frame, delay in _timed(drawn, fps, reel.seconds):
                with writing(target):
                    gif.write(frame, delay=delay)
        finally:
            with writing(target), file:
                gif.close()


def _palette(reel: Reel, fps: float) -> Palette:
    count = reel.count(fps)
    times = (np.linspace(0, count - 1, min(count, _SAMPLES)).round() / fps).tolist()
    seen = frames(
        reel, times, len(times), lambda p, picture: census(p.rgb(picture)), "Choosing colours"
    )
    with closing(seen):
        # The theme's colours serve whatever comes and goes between two samples.
        return Palette(seen, theme(reel.settings.theme).colors.values())


def _timed(drawn: Iterable[Pixels], fps: float, seconds: float) -> Iterator[tuple[Pixels, int]]:
    """Each new frame with its delay. Start times are rounded, not delays, so the sum is exact."""
    end = max(_MIN_DELAY, round(seconds * 100))
    waiting, since = None, 0
    for number, frame in enumerate(drawn):
        start = int(number * 100 / fps + 0.5)
        if waiting is not None:
            if end - start < _MIN_DELAY or frame is waiting or np.array_equal(frame, waiting):
                continue
            yield waiting, start - since
        waiting, since = frame, start
    assert waiting is not None
    yield waiting, end - since
