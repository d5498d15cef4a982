"""MP4, WebM and MOV: what ffmpeg is told for each."""

import base64
import os
from contextlib import closing
from fractions import Fraction
from pathlib import Path

from orbitviz.film.ffmpeg import codec_for
from orbitviz.film.formats.encoder import Coding, encode
from orbitviz.film.formats.subtitles import readable
from orbitviz.film.options import QUALITIES, Settings, format_of
from orbitviz.film.pipeline import frames
from orbitviz.film.raster.painter import Painter
from orbitviz.film.reel import Reel

# Labels the frames without touching them. Untagged video is shown with the wrong matrix.
_BT709 = "setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=bt709"
_FROM_RGBA = "scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int"
_QUICK_VP9 = "-deadline realtime -cpu-used 7 -row-mt 1 -lag-in-frames 0"
_MAX_THREADS = 8  # each holds 22 MB at 1080p, and x264 would start 1.5 for every core
_MAX_TITLE = 250


def write_video(reel: Reel, target: Path) -> None:
    settings = reel.settings
    kind, fps = format_of(target), settings.fps
    with_alpha = "yuva420p" if kind == "webm" else "yuva444p10le"
    filters = f"{_FROM_RGBA},format={with_alpha},{_BT709}" if settings.transparent else _BT709
    codec, *tuning = _codec(kind, settings)
    table, titles = _metadata(reel)
    coding = Coding(
        size=settings.size,
        fps=Fraction(fps).limit_denominator(1001),
        pixels_in="rgba" if settings.transparent else "yuv420p",
        pixels_out=with_alpha if settings.transparent else "yuv420p",
        codec=codec,
        tuning=["-vf", filters, *tuning],
        container=[
            *titles,
            *([] if kind == "webm" else ["-movflags", "+faststart"]),
            *("-fflags", "+bitexact", "-f", kind),  # bitexact: no random identifiers in the file
        ],
        metadata=table,
    )
    draw = Painter.rgb if settings.transparent else Painter.yuv
    with closing(frames(reel, reel.times(fps), reel.count(fps), draw)) as drawn:
        encode(drawn, coding, target)


def _codec(kind: str, settings: Settings) -> list[str]:
    """Its name, then its arguments."""
    quality = QUALITIES[settings.quality]
    if kind == "webm":
        tuning = f"-crf {quality.vp9_crf} -b:v 0 {_QUICK_VP9}"
    elif settings.transparent:
        tuning = "-profile:v 4"  # ProRes 4444, which editors and Keynote read
    else:
        tuning = f"-preset veryfast -crf {quality.h264_crf}"
    threads = ["-threads", str(_MAX_THREADS)] if (os.cpu_count() or 1) > _MAX_THREADS / 1.5 else []
    return [codec_for(kind, settings.transparent), *tuning.split(), *threads]


def _metadata(reel: Reel) -> tuple[str, list[str]]:
    """A table of the chapters' times, and arguments for all titles.

    Only numbers go through ffmpeg's metadata syntax; text goes as it is.
    """
    table = ";FFMETADATA1\n"
    titles = ["-metadata", f"title={_one_line(reel.title)}"]
    spans = [(round(c.start * 1000), round(c.end * 1000), c.text) for c in reel.chapters]
    for index, (start, end, text) in enumerate(span for span in spans if span[0] < span[1]):
        table += f"[CHAPTER]\nTIMEBASE=1/1000\nSTART={start}\nEND={end}\n"
        titles += [f"-metadata:c:{index}", f"title={_one_line(text)}"]
    source = "data:text/plain;base64," + base64.b64encode(table.encode()).decode()
    return source, titles


def _one_line(text: str) -> str:
    return " ".join(readable(text).split())[:_MAX_TITLE]
