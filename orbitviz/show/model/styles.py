"""How each body appears: its colour, look, label and size."""

import itertools
import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

import numpy as np

from orbitviz.art import themes
from orbitviz.art.looks import icons, images, model_files, textures
from orbitviz.art.looks.own_icons import Icon
from orbitviz.physics.model.bodies import Appearance, Body, Swarm
from orbitviz.picture import Array, Color, Mesh
from orbitviz.show.model.solid_shapes import Model, as_mesh
from orbitviz.show.model.timeline import Span
from orbitviz.support import notices
from orbitviz.support.errors import unknown

Subject = Body | Swarm


@dataclass
class Style:
    color: str
    label: str
    icon: str | None = None
    model: Mesh | None = None  # a user's own
    texture: str | None = None
    look: textures.Look | None = None
    size: float | None = None  # least diameter on the page
    opacity: float = 1.0
    span: Span = field(default_factory=Span)
    chosen: bool = False  # whether the script gave its colour
    named: bool = False  # and its label
    # Grains' colours, from the first and a theme.
    blend: Callable[[Color, themes.Theme], Array] | None = None

    @property
    def shines(self) -> bool:
        return self.look is not None and self.look.shines

    @property
    def small(self) -> bool:
        """Whether it is drawn as a craft or an icon, rather than as a ball."""
        return self.icon is not None or self.model is not None

    @property
    def girth(self) -> float:
        """Its radius with any rings, over that without."""
        return max([1.0, *(outer for _, outer, *_ in (self.look.rings if self.look else ()))])

    def shade(self, second: str, values: Array) -> None:
        """Run from `color` at the least of the values to `second` at the greatest."""
        shares = ((values - values.min()) / (np.ptp(values) or 1.0))[:, None]

        @cache
        def blend(first: Color, theme: themes.Theme) -> Array:
            return first + shares * (np.array(theme.color(second)) - first)

        self.blend = blend

    def wear(self, given: Appearance) -> None:
        """Take an icon's name, a planet's, the path of a map, or a user's own icon or model."""
        self.icon = self.model = self.texture = self.look = None
        look = str(given)
        if isinstance(given, Icon):
            self.icon = os.fspath(given)
        elif isinstance(given, Model):
            self.model = as_mesh(given)
        elif look.lower().endswith(model_files.SUFFIXES):
            self.model = as_mesh(Model.load(look))
        elif look in icons.NAMES:
            self.icon = look
        elif look in textures.NAMES:
            self.texture, self.look = look, textures.LOOKS[look]
        elif "." in look:
            self.texture = str(textures.check_texture(look))
            if not images.is_map(self.texture):
                notices.tell(
                    f"{look!r} is wrapped round a globe, but it is no map, which is opaque and "
                    f"twice as wide as it is high. For a flat picture, give look=ov.Icon({look!r})."
                )
        elif look != "plain":
            raise unknown("look", look, [*icons.NAMES, *textures.NAMES, "plain"])


Paint = Style  # read `.color` when drawing, so that a later show.style() is honoured


def checked_color(color: str) -> str:
    themes.theme("dark").color(str(color))
    return color


def first_styles(subjects: list[Subject]) -> dict[Subject, Style]:
    styles = {}
    for subject in subjects:
        style = styles[subject] = Style(
            "", subject.name if subject.label is None else str(subject.label)
        )
        style.chosen, style.named = subject.color is not None, subject.label is not None
        name = subject.name.lower()
        if subject.look is not None:
            style.wear(subject.look)
        elif isinstance(subject, Body) and name in (*icons.NAMES, *textures.NAMES):
            style.wear(name)
        if subject.color is not None:
            style.color = checked_color(subject.color)
        elif style.look is not None:
            style.color = style.look.accent
    taken = {style.color for style in styles.values()}
    spare = itertools.cycle([name for name in themes.CYCLE if name not in taken] or themes.CYCLE)
    for style in styles.values():
        style.color = style.color or next(spare)
    return styles
