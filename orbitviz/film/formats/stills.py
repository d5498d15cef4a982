"""PNG stills and numbered sequences."""

import io
import re
from contextlib import closing
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from orbitviz.film.destination import writing
from orbitviz.film.options import FRAME_NUMBER
from orbitviz.film.pipeline import frames
from orbitviz.film.raster.painter import Painter
from orbitviz.film.reel import Reel
from orbitviz.picture import Picture


def write_still(reel: Reel, target: Path) -> None:
    at = reel.poster if reel.settings.at is None else reel.settings.at
    (data,) = frames(reel, [at], 1, _draw)
    with writing(target):
        target.write_bytes(data)


def write_sequence(reel: Reel, pattern: Path) -> None:
    fps = reel.settings.fps
    with closing(frames(reel, reel.times(fps), reel.count(fps), _draw)) as drawn:
        for number, data in enumerate(drawn):
            target = numbered(pattern, number)
            with writing(target):
                target.write_bytes(data)


def numbered(pattern: Path, number: int) -> Path:
    """The file of frame `number` in the sequence named `pattern`."""

    def digits(place: re.Match[str]) -> str:
        return str(number).zfill(int(place[1] or place[0].count("#")))

    return pattern.with_stem(FRAME_NUMBER.sub(digits, pattern.stem))


def png(pixels: NDArray[np.uint8]) -> bytes:
    buffer = io.BytesIO()
    Image.fromarray(pixels).save(buffer, "PNG", compress_level=3)  # higher is slow for little gain
    return buffer.getvalue()


def _draw(painter: Painter, picture: Picture) -> bytes:
    return png(painter.rgb(picture))
