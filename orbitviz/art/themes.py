"""The dark and the light theme.

The hues follow Okabe and Ito's set for colour-blind viewers, lightened or darkened to stand out
from each background.
"""

from dataclasses import dataclass

from orbitviz.picture import Color
from orbitviz.support.errors import unknown

# The order in which bodies and plot lines take colours when a scene names none.
CYCLE = ("blue", "orange", "green", "pink", "yellow", "red", "purple", "cyan")


def _rgb(code: str) -> Color:
    red, green, blue = bytes.fromhex(code.removeprefix("#"))
    return red / 255, green / 255, blue / 255


@dataclass(frozen=True)
class Theme:
    name: str
    stars: bool
    colors: dict[str, Color]

    def color(self, name: str) -> Color:
        """A colour of the palette by name, or any as `#rrggbb`."""
        if name in self.colors:
            return self.colors[name]
        try:
            if name.startswith("#"):
                return _rgb(name)
        except (ValueError, AttributeError):
            pass
        raise unknown("color", name, [*self.colors, "#rrggbb"])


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

THEMES = {
    name: Theme(name, name == "dark", {key: _rgb(pair[i]) for key, pair in _PALETTE.items()})
    for i, name in enumerate(("dark", "light"))
}


def theme(name: str) -> Theme:
    if name not in THEMES:
        raise unknown("theme", name, THEMES)
    return THEMES[name]
