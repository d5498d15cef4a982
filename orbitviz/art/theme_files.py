"""Reads a theme from a TOML file, or from whatever else `theme=` and `--theme` may be given."""

import os
import tomllib
from pathlib import Path

from orbitviz.art.themes import THEMES, Theme
from orbitviz.support import files, textfiles
from orbitviz.support.errors import InputError, unknown

_KEYS = ("base", "colors", "font", "stars")


def chosen(given: object) -> str | Theme:
    """The name of a bundled theme, or a user's own: as it is, or read from its file."""
    if isinstance(given, Theme):
        return given
    name = os.fspath(given) if isinstance(given, os.PathLike) else str(given)
    if name.lower() in THEMES:
        return name.lower()
    if path := files.find(name):
        return read_theme(Path(path))
    if Path(name).suffix or os.path.dirname(name):
        raise InputError(f"There is no theme file {name!r}. Check the path.")
    raise InputError(f"{unknown('theme', given, THEMES)} Your own goes in a .toml file.")


def read_theme(path: Path) -> Theme:
    text = textfiles.decode(textfiles.read_bytes(path), path)
    try:
        document = tomllib.loads(text.replace("\u00a0", " "))  # as pasted from a web page
    except tomllib.TOMLDecodeError as error:
        raise InputError(
            f"{path} is not valid TOML: {error}. Colours go in straight quotes, as in "
            'background = "#002147".'
        ) from None
    if not document:
        raise InputError(f"The theme {path} is empty. Give it [colors], or leave the option out.")
    settings = {}
    try:
        for typed, value in document.items():
            key = typed.strip().lower().replace("colours", "colors")
            if key not in _KEYS:
                raise InputError(f"{unknown('key', typed, _KEYS)} Colours go under [colors].")
            settings[key] = value
        if isinstance(colors := settings.get("colors"), dict):
            for misplaced in (key for key in _KEYS if key in colors):
                raise InputError(f"`{misplaced}` is not a colour. Move its line above [colors].")
        if isinstance(font := settings.get("font"), str):
            beside = path.parent / font.replace("\\", "/")
            settings["font"] = beside if os.path.isfile(beside) else font
        return Theme(**settings)
    except InputError as error:
        raise InputError(f"In the theme {path}: {error}") from None
