"""`render`: from a show to a file, in the format that its name asks for."""

import os
from pathlib import Path

from orbitviz.art.themes import Theme
from orbitviz.film.destination import as_path, staging, writing
from orbitviz.film.formats.contact_sheet import write_sheet
from orbitviz.film.formats.gif import write_gif
from orbitviz.film.formats.stills import numbered, write_sequence, write_still
from orbitviz.film.formats.subtitles import subrip, webvtt
from orbitviz.film.formats.video import write_video
from orbitviz.film.options import STILLS, VIDEOS, RenderOptions, check_output, format_of
from orbitviz.film.reel import Reel
from orbitviz.picture import Playable
from orbitviz.support import progress
from orbitviz.support.errors import InputError
from orbitviz.support.kinds import FILM_TIME, PLAIN, Kind
from orbitviz.support.public_calls import Api

_WRITERS = {
    **dict.fromkeys(VIDEOS, write_video),
    "gif": write_gif,
    **dict.fromkeys(STILLS, write_still),
    "sequence": write_sequence,
}


@Api(
    {"seconds": FILM_TIME, "at": FILM_TIME, "size": PLAIN, "workers": PLAIN}
    | {"fps": Kind((("s", -1),), of_world=False)}
)
def render(
    show: Playable,
    path: str | os.PathLike[str],
    *,
    size: tuple[int, int] | str | None = None,
    fps: float | None = None,
    seconds: float | None = None,
    quality: str | None = None,
    theme: str | os.PathLike[str] | Theme | None = "dark",
    at: float | None = None,
    transparent: bool | None = False,
    captions: bool | None = True,
    font: str | os.PathLike[str] | None = None,
    sheet: bool | None = False,
    workers: int | None = None,
) -> Path:
    """Write a show to a video, a GIF or a still, and return the path.

    Raises InputError before any drawing, or WorkError. If it raises at all, whatever was at
    `path` is as it was.

    Args:
        show: a `Show`. Calling a scene gives one.
        path: its ending sets the format: .mp4, .webm, .mov or .gif; or .png, .jpg, .webp or .tif
            for a still. A still's name that holds `%04d` or `####` gets every frame.
        size: width and height in pixels, in place of the quality's.
        fps: frames a second, in place of the quality's.
        seconds: fits the whole show into this length.
        quality: "draft", "standard" (1920x1080 at 30 fps), "high" or "4k".
        theme: "dark", "light", an `ov.Theme`, or the path of a theme's TOML file.
        at: the time of a still, in seconds of the film.
        transparent: no background, for WebM, MOV and stills other than JPEG.
        captions: False leaves them off the picture. A video still gets its .srt and .vtt.
        font: a font file or an installed family, tried before the bundled fonts.
        sheet: a contact sheet of the whole film, in one still.
        workers: drawing threads. The frames are the same for any number.

    Example:
        >>> film = ov.render(show, "burn.mp4", quality="draft", seconds=1)
    """
    if not (hasattr(show, "outline") and hasattr(show, "picture")):
        raise InputError(
            f"render needs a Show, not a {type(show).__name__}. Call a scene to get one, "
            "or make one with ov.Show(run)."
        )
    path = as_path(path)
    options = RenderOptions.parse(
        {
            "size": size,
            "fps": fps,
            "seconds": seconds,
            "quality": quality,
            "theme": theme,
            "at": at,
            "transparent": transparent,
            "captions": captions,
            "font": font,
            "sheet": sheet,
            "workers": workers,
        }
    )
    check_output(path, options)
    reel = Reel(show, options.resolved(path))
    kind = format_of(path)
    write = write_sheet if options.sheet else _WRITERS[kind]
    with staging(path) as folder:
        if kind in VIDEOS and reel.captions:
            _write_subtitles(reel, folder / path.name)
        write(reel, folder / path.name)
    _mention_leftovers(reel, path, kind)
    return path


def _write_subtitles(reel: Reel, video: Path) -> None:
    for suffix, text in ((".srt", subrip(reel.captions)), (".vtt", webvtt(reel.captions))):
        with writing(target := video.with_suffix(suffix)):
            target.write_bytes(text.encode())


def _mention_leftovers(reel: Reel, path: Path, kind: str) -> None:
    """Older files that a player would take for part of this film. They are not ours to delete."""
    if kind == "sequence":
        if (extra := numbered(path, reel.count(reel.settings.fps))).exists():
            progress.notice(f"{extra.name} and any after it are left from a longer sequence.")
    elif kind in VIDEOS and not reel.captions:
        for older in (path.with_suffix(".srt"), path.with_suffix(".vtt")):
            if older.exists():
                progress.notice(f"This film has no captions, so {older.name} is left as it was.")
