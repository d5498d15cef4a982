"""MP4, WebM and MOV: what ffmpeg is told for each."""

import base64
import os
from contextlib import closing
from fractions import Fraction
from pathlib import Path

from orbitviz.film.formats.encoder import encode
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
    width, height = settings.size
    arguments = [
        *("-f", "rawvideo", "-pix_fmt", "rgba" if settings.transparent else "yuv420p"),
        *("-video_size", f"{width}x{height}"),
        *("-framerate", str(Fraction(fps).limit_denominator(1001))),
        *("-i", "pipe:0"),
        *_metadata(reel),
        *_codec(kind, settings),
        *([] if kind == "webm" else ["-movflags", "+faststart"]),
        *("-fflags", "+bitexact", "-f", kind),  # bitexact: no random identifiers in the file
    ]
    draw = Painter.rgb if settings.transparent else Painter.yuv
    with closing(frames(reel, reel.times(fps), reel.count(fps), draw)) as drawn:
        encode(drawn, arguments, target)


def _codec(kind: str, settings: Settings) -> list[str]:
    quality = QUALITIES[settings.quality]
    pixels = "yuva420p" if kind == "webm" else "yuva444p10le"
    filters = f"{_FROM_RGBA},format={pixels},{_BT709}" if settings.transparent else _BT709
    if kind == "webm":
        codec = f"libvpx-vp9 -crf {quality.vp9_crf} -b:v 0 {_QUICK_VP9}"
    elif settings.transparent:
        codec = "prores_aw -profile:v 4"  # ProRes 4444, which editors and Keynote read
    else:
        codec = f"libx264 -preset veryfast -crf {quality.h264_crf}"
    threads = ["-threads", str(_MAX_THREADS)] if (os.cpu_count() or 1) > _MAX_THREADS / 1.5 else []
    return ["-vf", filters, "-c:v", *codec.split(), *threads]


def _metadata(reel: Reel) -> list[str]:
    """Title and chapters. Only numbers go through ffmpeg's metadata syntax; text goes as is."""
    table = ";FFMETADATA1\n"
    titles = ["-metadata", f"title={_one_line(reel.title)}"]
    spans = [(round(c.start * 1000), round(c.end * 1000), c.text) for c in reel.chapters]
    for index, (start, end, text) in enumerate(span for span in spans if span[0] < span[1]):
        table += f"[CHAPTER]\nTIMEBASE=1/1000\nSTART={start}\nEND={end}\n"
        titles += [f"-metadata:c:{index}", f"title={_one_line(text)}"]
    source = "data:text/plain;base64," + base64.b64encode(table.encode()).decode()
    return ["-f", "ffmetadata", "-i", source, "-map", "0:v", "-map_chapters", "1", *titles]


def _one_line(text: str) -> str:
    return " ".join(readable(text).split())[:_MAX_TITLE]
