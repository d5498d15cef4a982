"""Whole commands, start-up included, against x264 alone on the same frames, ready in a file."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import imageio_ffmpeg

from benchmarks.films import content
from benchmarks.films.with_orbitviz import reference
from benchmarks.timing import HEADLINE, Race, Row, film, orbitviz, run
from orbitviz.authoring import catalogue
from orbitviz.film.raster.painter import Painter


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    raw, out = scratch / "frames.yuv", scratch / "film.mp4"
    source = ["-f", "rawvideo", "-pix_fmt", "yuv420p", "-s", "1920x1080", "-r", 30, "-i", raw]
    alone = [imageio_ffmpeg.get_ffmpeg_exe(), "-y", *source, "-c:v", "libx264", *content.X264, out]
    cases = [("reference", reference(10), film("orbitviz", out, 10))]
    cases += [(n, catalogue.load(n)(), orbitviz("render", n, "-o", out)) for n in HEADLINE]
    for name, show, command in cases:
        seconds, painter = show.outline().seconds, Painter(1920, 1080)
        with raw.open("wb") as frames:
            for frame in range(round(30 * seconds)):
                frames.write(painter.yuv(show.picture(frame / 30)).data)
            os.fsync(
                frames.fileno()
            )  # or the kernel's writing would be timed with the first entrant
        race = Race({"ours": partial(run, command), "x264": partial(run, alone)}, rounds)
        yield race.row(f"`{name}` / x264 alone", "ours", "x264", most=1.5)
        if name in HEADLINE:
            yield Row(f"`{name}`: film length / render time", seconds / race.median("ours"), "×", 1)
