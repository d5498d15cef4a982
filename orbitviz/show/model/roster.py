"""Who is in a show: which run moves each body, and how each looks."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np

from orbitviz.art import themes
from orbitviz.art.looks import icons, textures
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.run import Run
from orbitviz.picture import Array, Color
from orbitviz.show.model.numbers import in_si, length_unit
from orbitviz.show.model.timeline import Span
from orbitviz.support.errors import InputError, unknown

Subject = Body | Swarm


@dataclass
class Style:
    color: str
    label: str
    icon: str | None = None
    texture: str | None = None
    look: textures.Look | None = None
    size: float | None = None  # least diameter on the page
    opacity: float = 1.0
    span: Span = field(default_factory=Span)
    # Grains' colours, from the first and a theme.
    blend: Callable[[Color, str], Array] | None = None

    def shade(self, second: str, values: Array) -> None:
        """Run from `color` at the least of the values to `second` at the greatest."""
        shares = ((values - values.min()) / (np.ptp(values) or 1.0))[:, None]

        @cache
        def blend(first: Color, theme: str) -> Array:
            return first + shares * (np.array(themes.theme(theme).color(second)) - first)

        self.blend = blend

    def wear(self, look: str) -> None:
        """Take an icon's name, a planet's, or the path of an image."""
        self.icon = self.texture = self.look = None
        if look in icons.NAMES:
            self.icon = look
        elif look in textures.NAMES:
            self.texture, self.look = look, textures.LOOKS[look]
        elif "." in look:
            self.texture = str(textures.check_texture(look))
        elif look != "plain":
            raise unknown("look", look, [*icons.NAMES, *textures.NAMES, "plain"])


def checked_color(color: str) -> str:
    themes.theme("dark").color(str(color))
    return color


class Roster:
    """Answers for every body of several runs. A run that ends early stands still."""

    def __init__(self, runs: Sequence[Run]) -> None:
        self.runs = tuple(runs)
        self.duration = max(run.duration for run in runs)
        self.physical = in_si(runs[0].G)
        self.revision = 0  # counts changes to the show, so that what was derived can be redone
        self._run_of: dict[Subject, Run] = {}
        for run in runs:
            moved: list[Subject] = [*run.bodies, *run.swarms]
            for subject in moved:
                self._run_of.setdefault(subject, run)
        self.subjects = list(self._run_of)
        self.keys = {subject: f"body:{i}:{subject.name}" for i, subject in enumerate(self.subjects)}
        self.styles = _first_styles(self.subjects)

    def touch(self) -> None:
        self.revision += 1

    def radius(self, subject: Subject) -> float:
        return subject.radius

    def unit_for(self, size: float) -> str:
        """The unit in which a person would give a distance like this."""
        return length_unit(size) if self.physical else ""

    def run_of(self, subject: Subject) -> Run:
        if not isinstance(subject, Body | Swarm) or subject not in self._run_of:
            name = getattr(subject, "name", subject)
            raise InputError(
                f"{name!r:.80} is not a body of this show's run. "
                "Pass what world.body() or world.add() returned."
            )
        return self._run_of[subject]

    def position(self, subject: Subject, t: Any) -> Array:
        run = self.run_of(subject)
        return run.position(subject, _within(t, run))

    def velocity(self, subject: Subject, t: Any) -> Array:
        run = self.run_of(subject)
        return run.velocity(subject, _within(t, run))

    def acceleration(self, subject: Subject, t: Any) -> Array:
        run = self.run_of(subject)
        return run.acceleration(subject, _within(t, run))

    def life(self, subject: Subject) -> tuple[float, float]:
        """From its release to the end of its run."""
        run = self.run_of(subject)
        return run.released_at(subject) if isinstance(subject, Body) else 0.0, run.duration

    def times(self, start: float, end: float, count: int) -> Array:
        """About `count` even times, and as many again where the integrator took short steps."""
        steps = np.concatenate([run.step_times for run in self.runs])
        steps = steps[(steps > start) & (steps < end)]
        return np.union1d(np.linspace(start, end, count), steps[:: len(steps) // count + 1])

    def color(self, wanted: "str | Subject | None", otherwise: "str | Subject" = "ink") -> "Paint":
        """A colour given by name, or as the body that wears it."""
        chosen = otherwise if wanted is None else wanted
        if isinstance(chosen, str):
            return Style(checked_color(chosen), "")
        self.run_of(chosen)
        return self.styles[chosen]


Paint = Style  # read `.color` when drawing, so that a later show.style() is honoured


def _within(t: Any, run: Run) -> Any:
    return min(t, run.duration) if isinstance(t, float) else np.minimum(t, run.duration)


def _first_styles(subjects: list[Subject]) -> dict[Subject, Style]:
    styles = {}
    for subject in subjects:
        style = styles[subject] = Style("", subject.name)
        name = subject.name.lower()
        if subject.look is not None:
            style.wear(str(subject.look))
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
