"""A contact sheet: the whole film at a glance, in one still."""

from contextlib import closing
from pathlib import Path

import numpy as np
from PIL import Image

from orbitviz.art.text import lettering
from orbitviz.art.themes import theme
from orbitviz.film.destination import writing
from orbitviz.film.formats.stills import coded
from orbitviz.film.pipeline import frames
from orbitviz.film.raster.painter import Painter
from orbitviz.film.reel import Reel
from orbitviz.picture import Picture

_OVERSAMPLING = 2  # tiles are drawn larger and averaged, which keeps small text even


def write_sheet(reel: Reel, target: Path) -> None:
    """The sheet is as wide as the frame's longer side, and its tiles have the frame's shape."""
    settings = reel.settings
    width, aspect = max(settings.size), settings.size[0] / settings.size[1]
    columns, rows = (3, 5) if aspect > 1.25 else (4, 4) if aspect > 0.8 else (6, 2)
    gap, em = width // 240, max(6, width // 96)
    strip = round(1.6 * em)
    tile_width = (width - gap * (columns + 1)) // columns
    tile_height = max(1, round(tile_width / aspect))
    pitch = tile_height + strip + gap
    ink, paper = (
        tuple(round(255 * channel) for channel in theme(settings.theme).color(name))
        for name in ("ink", "rule")
    )

    sheet = Image.new("RGB", (width, gap + rows * pitch), paper)
    times = moments(reel.seconds, columns * rows)
    size = (tile_width * _OVERSAMPLING, tile_height * _OVERSAMPLING)
    with closing(frames(reel, times, len(times), _tile, size=size)) as tiles:
        for index, tile in enumerate(tiles):
            row, column = divmod(index, columns)
            left, top = gap + column * (tile_width + gap), gap + row * pitch
            sheet.paste(tile, (left, top))
            label = Image.new("RGB", (tile_width, strip), paper)  # its edge cuts a long name
            stamp = lettering.sprite(_stamp(reel, times[index]), em, font=settings.font)
            corner = (em // 4 + stamp.left, round(1.2 * em) + stamp.top)
            label.paste(ink, corner, Image.fromarray(stamp.alpha))
            sheet.paste(label, (left, top + tile_height))
    with writing(target):
        target.write_bytes(coded(np.asarray(sheet), target))


def moments(seconds: float, count: int) -> list[float]:
    """The middles of `count` equal parts, rounded so that `at=` a stamp gives that very tile."""
    decimals = 1 if seconds >= 0.4 * count else 3
    return [round((k + 0.5) * seconds / count, decimals) for k in range(count)]


def _tile(painter: Painter, picture: Picture) -> Image.Image:
    return Image.fromarray(painter.rgb(picture)).reduce(_OVERSAMPLING)


def _stamp(reel: Reel, t: float) -> str:
    chapter = next((cue.text for cue in reel.chapters if cue.start <= t < cue.end), "")
    return f"{t:g} s   {' '.join(chapter.split())}".strip()
