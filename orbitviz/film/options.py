"""What a render may be asked for: formats, presets, limits, and options as people type them."""

import math
import numbers
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any, NamedTuple

from orbitviz.art.theme_files import chosen
from orbitviz.art.themes import Theme
from orbitviz.film.destination import as_path, check_writable
from orbitviz.film.ffmpeg import check_encoder, codec_for
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.machine import cores

VIDEOS = ("mp4", "webm", "mov")
STILLS = ("png", "jpg", "jpeg", "webp", "tif", "tiff")
EXTENSIONS = (*VIDEOS, "gif", *STILLS)
_OPAQUE = ("mp4", "gif", "jpg", "jpeg")

MIN_SIDE, MAX_SIDE, MAX_PIXELS = 16, 7680, 7680 * 4320
MAX_ASPECT = 8
MIN_FPS, MAX_FPS = 1, 240
MIN_SECONDS, MAX_SECONDS = 0.1, 3600
MAX_WORKERS = 64

# Where a sequence's name takes its number. "50%done.png" and "try #2.png" are plain names.
FRAME_NUMBER = re.compile(r"%0([1-9])d|%d(?![^\W\d_])|#{2,}")


class Quality(NamedTuple):
    size: tuple[int, int]
    fps: float
    gif_size: tuple[int, int]
    gif_fps: float
    h264_crf: int
    vp9_crf: int


QUALITIES = {
    "draft": Quality((854, 480), 15, (480, 270), 10, 23, 32),
    "standard": Quality((1920, 1080), 30, (640, 360), 20, 18, 24),
    "high": Quality((2560, 1440), 60, (960, 540), 25, 16, 20),
    "4k": Quality((3840, 2160), 60, (1280, 720), 25, 16, 20),
}


@dataclass(frozen=True)
class RenderOptions:
    """The keywords of `render`. None leaves one at its default."""

    size: tuple[int, int] | None = None
    fps: float | None = None
    seconds: float | None = None
    quality: str | None = None
    theme: str | Theme | None = None
    at: float | None = None
    transparent: bool | None = None
    captions: bool | None = None
    font: str | None = None
    sheet: bool | None = None
    workers: int | None = None

    @staticmethod
    def parse(given: Mapping[str, Any]) -> "RenderOptions":
        """Checked options from typed text or values. None and empty text mean the default."""
        values = {}
        for name, value in given.items():
            if name not in _READERS:
                raise unknown("render option", name, _READERS)
            if isinstance(value, str):
                value = value.strip() or None
            if value is not None:
                values[name] = _READERS[name](name, value)
        return RenderOptions(**values)

    def resolved(self, path: str | os.PathLike[str]) -> "Settings":
        """These options with the defaults for `path`'s format filled in."""
        given = RenderOptions.parse(asdict(self))
        path = as_path(path)
        kind = format_of(path)
        quality = given.quality or "standard"
        preset = QUALITIES[quality]
        settings = Settings(
            size=given.size or (preset.gif_size if kind == "gif" else preset.size),
            fps=given.fps or (preset.gif_fps if kind == "gif" else preset.fps),
            seconds=given.seconds,
            quality=quality,
            theme=given.theme or "dark",
            at=given.at,
            transparent=bool(given.transparent),
            captions=given.captions is not False,
            font=given.font or (given.theme.font if isinstance(given.theme, Theme) else None),
            sheet=bool(given.sheet),
            workers=given.workers or min(cores(), 8),  # more only wait on show.picture()
        )
        _check_together(settings, path, kind)
        return settings


@dataclass(frozen=True, kw_only=True)
class Settings(RenderOptions):
    """Options with every default filled in, except those that depend on the show."""

    size: tuple[int, int]
    fps: float
    quality: str
    theme: str | Theme
    transparent: bool
    captions: bool
    sheet: bool
    workers: int


def check_output(path: str | os.PathLike[str], options: RenderOptions) -> None:
    """Raise every error that can be known without the show. Nothing is left on disk."""
    options.resolved(path)
    check_files(as_path(path))
    check_format(path, options)


def check_files(path: Path) -> None:
    """Raise InputError unless the output, and all that goes beside it, could be written."""
    check_writable(path)
    if format_of(path) in VIDEOS:
        check_writable(path.with_suffix(".srt"))
        check_writable(path.with_suffix(".vtt"))


def check_format(path: str | os.PathLike[str], options: RenderOptions) -> None:
    """Raise WorkError unless this machine can make such a file."""
    if (kind := format_of(as_path(path))) in VIDEOS:
        check_encoder(codec_for(kind, bool(options.transparent)))


def extension_of(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")


def format_of(path: Path) -> str:
    """One of `EXTENSIONS`, or "sequence" for a numbered name of a still."""
    extension = extension_of(path)
    if extension not in EXTENSIONS:
        known = [f".{name}" for name in EXTENSIONS]
        if extension:
            raise unknown("format", path.suffix, known)
        raise InputError(
            f"The output {str(path)!r} has no extension to tell its format. "
            f"End it with one of: {', '.join(known)}."
        )
    places = len(FRAME_NUMBER.findall(path.stem)) if extension in STILLS else 0
    if places > 1:
        raise InputError(f"{path.name!r} has {places} places for a frame number. Keep one.")
    return "sequence" if places else extension


def check_moment(at: float | None, seconds: float) -> None:
    """Refuse a still from after the end of a film of `seconds`."""
    if at is not None and at > seconds * (1 + 1e-5):  # the length as printed below is accepted
        raise InputError(
            f"at={at:g} s is past the end of the film. Choose a time from 0 to {seconds:g} s."
        )


def _check_together(settings: Settings, path: Path, kind: str) -> None:
    width, height = settings.size
    if kind in VIDEOS and (width % 2 or height % 2):
        raise InputError(
            f"The size {width}x{height} has an odd side, and video needs an even width and "
            f"height. Try {width + width % 2}x{height + height % 2}."
        )
    if settings.transparent and (extension := extension_of(path)) in _OPAQUE:
        raise InputError(
            f"{path.name!r} cannot be transparent: {extension.upper()} has no alpha channel. "
            "Use .webm, .mov or .png."
        )
    if kind not in STILLS and (settings.sheet or settings.at is not None):
        what = "sheet makes one contact sheet" if settings.sheet else "at makes one still"
        raise InputError(
            f"The option {what}, but {path.name!r} holds a whole film. "
            "Name a single .png file, or leave the option out."
        )
    if settings.sheet and (settings.transparent or settings.at is not None):
        other = "transparent" if settings.transparent else "at"
        raise InputError(f"The options sheet and {other} do not go together. Leave one out.")
    if settings.seconds is not None:
        check_moment(settings.at, settings.seconds)


def _size(name: str, value: Any) -> tuple[int, int]:
    text = "x".join(map(str, value)) if isinstance(value, tuple | list) else str(value)
    match = re.fullmatch(r"(\d{1,12})(?:\.0)?\s*[xX×]\s*(\d{1,12})(?:\.0)?(?:\s*px)?", text)
    if not match:
        raise InputError(
            f"Cannot read the size {value!r}. Give whole pixels, width by height, as in 1280x720."
        )
    width, height = int(match[1]), int(match[2])
    short, long = sorted((width, height))
    if short < MIN_SIDE or long > MAX_SIDE or short * long > MAX_PIXELS:
        raise InputError(
            f"The size {width}x{height} is out of range. Keep it between {MIN_SIDE}x{MIN_SIDE} "
            f"and {MAX_SIDE}x{MAX_PIXELS // MAX_SIDE}, either way up."
        )
    if long > MAX_ASPECT * short:
        raise InputError(
            f"The size {width}x{height} is too narrow to lay out. "
            f"Keep the longer side within {MAX_ASPECT} times the shorter."
        )
    return width, height


def _number(name: str, value: Any, low: float, high: float, unit: str = "") -> float:
    number = math.nan
    if isinstance(value, str | numbers.Real) and not isinstance(value, bool):
        try:
            number = float(value)
        except (ValueError, OverflowError):
            if unit and isinstance(value, str):
                from orbitviz.support.quantities import parse_quantity

                try:
                    number = parse_quantity(value, unit)
                except InputError as error:
                    raise InputError(f"{name}: {error}") from None
    if not low <= number <= high:
        limits = f"{low:g} to {high:g} {unit}".strip()
        raise InputError(f"{name} cannot be {value!r}. Give a number from {limits}.")
    return number


def _fps(name: str, value: Any) -> float:
    if isinstance(value, str):
        value = re.sub(r"(?i)(?<=\d)\s*(fps|hz)$", "", value)
        value = re.sub(r"^(\d+),(\d\d?)$", r"\1.\2", value)
    return _number(name, value, MIN_FPS, MAX_FPS)


def _workers(name: str, value: Any) -> int:
    number = _number(name, value, 1, MAX_WORKERS)
    if not number.is_integer():
        raise InputError(f"{name} cannot be {value!r}. Give a whole number.")
    return int(number)


def _flag(name: str, value: Any) -> bool:
    word = str(value).lower()
    if word not in ("true", "yes", "on", "1", "false", "no", "off", "0"):
        raise InputError(f"{name} cannot be {value!r}. Give true or false.")
    return word in ("true", "yes", "on", "1")


def _quality(name: str, value: Any) -> str:
    if str(value).lower() not in QUALITIES:
        raise unknown(name, value, QUALITIES)
    return str(value).lower()


def _font(name: str, value: Any) -> str:
    from orbitviz.art.text.lettering import check_font

    return check_font(str(value))


_READERS: dict[str, Callable[[str, Any], Any]] = {
    "size": _size,
    "fps": _fps,
    "seconds": lambda name, value: _number(name, value, MIN_SECONDS, MAX_SECONDS, "s"),
    "quality": _quality,
    "theme": lambda name, value: chosen(value),
    "at": lambda name, value: _number(name, value, 0, MAX_SECONDS, "s"),
    "transparent": _flag,
    "captions": _flag,
    "font": _font,
    "sheet": _flag,
    "workers": _workers,
}
