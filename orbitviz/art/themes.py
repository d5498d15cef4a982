"""Themes: the dark and the light, and a user's own.

The hues follow Okabe and Ito's set for colour-blind viewers, lightened or darkened to stand out
from each background.
"""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from orbitviz.support import progress
from orbitviz.support.errors import InputError, unknown

if TYPE_CHECKING:  # it brings numpy, and options are checked before that is wanted
    from orbitviz.picture import Color

# The order in which bodies and plot lines take colours when a scene names none.
CYCLE = ("blue", "orange", "green", "pink", "yellow", "red", "purple", "cyan")

_BASES = ("dark", "light")
_PALETTE = {  # dark, light
    "background": ("#070b16", "#fbfaf7"),
    "panel": ("#141c30", "#eeece5"),
    "rule": ("#2c3854", "#cfccc2"),
    "ink": ("#f2f5fa", "#161b26"),
    "grey": ("#9ba8c0", "#596275"),
    "blue": ("#5cb8f2", "#0068ab"),
    "orange": ("#f7a531", "#b56200"),
    "green": ("#35d0a0", "#00785a"),
    "pink": ("#ee96c6", "#ad447f"),
    "yellow": ("#f5e24f", "#8f7700"),
    "red": ("#ff6b52", "#c9300e"),
    "purple": ("#ab9bff", "#5f48c4"),
    "cyan": ("#9be8ee", "#00757f"),
}

_TINTS = {"panel": 0.07, "rule": 0.2}  # of ink, in a background of the user's own
_LEAST_CONTRAST = 2.0  # below this, a line is lost on a projector


class Theme:
    """Colours and a font of your own, for `theme=`. A TOML file with these keys does the same.

    Args:
        base: "dark" or "light": the theme that gives whatever you leave out. By default, the one
            that suits your background.
        colors: any of background, panel, rule, ink (text), grey, and the eight that bodies take
            in turn: blue, orange, green, pink, yellow, red, purple and cyan. Each is "#rrggbb",
            a CSS name such as "navy", or (red, green, blue) from 0 to 255.
        font: a font file, or the name of an installed family.
        stars: whether they are drawn; by default, only on a dark base.

    Example:
        >>> ours = ov.Theme(colors={"background": "#002147", "orange": "#ffb81c"})
        >>> still = ov.render(show, "slide.png", theme=ours, size=(640, 360))
    """

    def __init__(
        self,
        base: str | None = None,
        *,
        colors: Mapping[str, str | Sequence[int]] | None = None,
        font: str | os.PathLike[str] | None = None,
        stars: bool | None = None,
    ) -> None:
        own = _checked_colors({} if colors is None else colors)
        if base is None:
            base = _BASES[_luminance(own.get("background", (0, 0, 0))) > 0.18]
        if (name := str(base).lower()) not in _BASES:
            raise unknown("base theme", base, _BASES)
        if stars not in (None, True, False):
            raise InputError(f"A theme's stars cannot be {stars!r}. Give true or false.")
        every = {key: _rgb(pair[_BASES.index(name)]) for key, pair in _PALETTE.items()} | own
        for key, share in _TINTS.items():
            if "background" in own and key not in own:
                every[key] = mix(every["background"], every["ink"], share)
        self._colors, self._base = every, name
        self._font = None if font is None else _checked_font(font)
        self._stars = name == "dark" if stars is None else bool(stars)
        self._key = name, self._stars, self._font, *every.values()
        _mention_faint(every)

    @property
    def base(self) -> str:
        """Either "dark" or "light"."""
        return self._base

    @property
    def colors(self) -> dict[str, Color]:
        """Every named colour, as (red, green, blue) from 0 to 1."""
        return dict(self._colors)

    @property
    def font(self) -> str | None:
        """The font's file, if it has one of its own."""
        return self._font

    @property
    def stars(self) -> bool:
        """Whether they are drawn."""
        return self._stars

    def color(self, name: str) -> Color:
        """A colour, as (red, green, blue) from 0 to 1.

        Args:
            name: one of the theme's, or any as "#rrggbb".

        Example:
            >>> ov.Theme(colors={"ink": "white"}).color("ink")
            (1.0, 1.0, 1.0)
        """
        if name in self._colors:
            return self._colors[name]
        try:
            if name.startswith("#"):
                return _rgb(name)
        except (ValueError, AttributeError):
            pass
        raise unknown("color", name, [*self._colors, "#rrggbb"])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Theme) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __repr__(self) -> str:
        return f"<Theme on {self._base}>"


def mix(a: Color, b: Color, share: float) -> Color:
    """`a` moved `share` of the way to `b`."""
    red, green, blue = (p + (q - p) * share for p, q in zip(a, b, strict=True))
    return red, green, blue


def _rgb(code: str) -> Color:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return red / 255, green / 255, blue / 255


def _checked_colors(given: Any) -> dict[str, Color]:
    if not isinstance(given, Mapping):
        raise InputError(
            f'A theme\'s colors cannot be {given!r:.60}. Name each, as in background = "#002147".'
        )
    found = {}
    for typed, value in given.items():
        name = str(typed).strip().lower().replace("gray", "grey")
        if name not in _PALETTE:
            raise unknown("theme color", typed, _PALETTE)
        found[name] = _checked_color(name, value)
    return found


def _checked_color(name: str, value: Any) -> Color:
    from PIL import ImageColor

    levels = value
    if isinstance(value, str):
        try:
            levels = ImageColor.getrgb(re.sub(r"^(?=[0-9a-fA-F]{6}$)", "#", value.strip()))
        except ValueError:
            levels = ()
    three = isinstance(levels, tuple | list) and len(levels) == 3
    if not (three and all(type(level) is int and 0 <= level <= 255 for level in levels)):
        raise InputError(
            f'The theme\'s {name} cannot be {value!r:.60}. Give "#rrggbb", a name such as "navy", '
            "or three whole numbers from 0 to 255."
        )
    return levels[0] / 255, levels[1] / 255, levels[2] / 255


def _checked_font(font: Any) -> str:
    from orbitviz.art.text.fonts import check_font

    return check_font(font)


def _luminance(color: Color) -> float:
    """As WCAG defines it."""
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in color)
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


def _mention_faint(colors: dict[str, Color]) -> None:
    def contrast(name: str) -> float:
        dim, bright = sorted(_luminance(colors[key]) + 0.05 for key in (name, "background"))
        return bright / dim

    if faint := [name for name in ("ink", "grey", *CYCLE) if contrast(name) < _LEAST_CONTRAST]:
        progress.notice(
            f"Against this theme's background, these will be hard to see: {', '.join(faint)}. "
            "Give them colors of their own, or change the background."
        )


THEMES = {name: Theme(name) for name in _BASES}


def theme(given: object) -> Theme:
    """A theme as it is, or a bundled one by its name."""
    if isinstance(given, Theme):
        return given
    if given not in THEMES:
        raise unknown("theme", given, THEMES)
    return THEMES[str(given)]
