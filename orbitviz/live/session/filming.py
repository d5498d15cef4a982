""" "Render this": the scene on the session as a video, and the command that would do the same."""

import copy
import itertools
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from orbitviz.art.themes import Theme
from orbitviz.authoring.origins import Origin
from orbitviz.authoring.scene import Scene
from orbitviz.support.errors import WorkError
from orbitviz.support.shell import command_line


def command(
    origin: Origin,
    scene: Scene,
    values: Mapping[str, Any],
    theme: str,
    captions: bool,
    font: str | None = None,
) -> str:
    """Empty if no command can reach the scene."""
    if not origin.for_commands:
        return ""
    words = ["orbitviz", "render", origin.spec]
    for name, parameter in scene.parameters.items():
        if values[name] != parameter.default:
            words += ["-p", f"{name}={parameter.format(values[name])}"]
    if theme != "dark":
        words += ["--theme", theme]
    if font:
        words += ["--font", font]
    if not captions:
        words.append("--no-captions")
    return command_line(words)


def render(
    scene: Scene,
    values: Mapping[str, Any],
    theme: str | Theme,
    captions: bool,
    folder: Path,
    font: str | None = None,
) -> Path:
    """Write a video and its subtitles into `folder`, under a name that nothing there has."""
    from orbitviz.film import render as film

    show = copy.copy(scene(**values))  # a bare show is the very one that the page is playing
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".rendering-", dir=folder) as scratch:
            film.render(show, Path(scratch, "film.mp4"), theme=theme, captions=captions, font=font)
            stem = _free_stem(folder, scene.name)
            for file in Path(scratch).iterdir():
                file.rename(folder / f"{stem}{file.suffix}")
    except OSError as error:
        raise WorkError(f"Cannot write a video in {str(folder)!r}: {error.strerror}.") from error
    return folder / f"{stem}.mp4"


def _free_stem(folder: Path, name: str) -> str:
    taken = {file.stem.casefold() for file in folder.iterdir()}
    stems = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
    return next(stem for stem in stems if stem.casefold() not in taken)
