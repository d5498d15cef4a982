"""An ocean, pulled out of round by the tide."""

import math
from collections.abc import Sequence

import numpy as np

from orbitviz.art.themes import mix
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.softening import enclosed
from orbitviz.picture import Array
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.view_state import AddsToView, Overlay
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.sampling import greatest
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.show.model.vectors import size, unit
from orbitviz.support.errors import InputError

# In radii of the planet, as drawn.
_SHALLOWEST = 0.05  # the sea at the lowest tide of the run
_USUAL_RANGE, _MOST_RANGE = 0.3, 1.0
_AROUND = np.linspace(0, 2 * np.pi, 181)
_CIRCLE = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)])


class OceanMethods(AddsToView):
    """`View.ocean`."""

    def ocean(
        self,
        planet: Body,
        *sources: Body,
        exaggeration: float | None = None,
        color: str | Subject = "blue",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The equilibrium tide on a planet, in section, with its exaggeration stated.

        Args:
            planet: a body with a mass and a radius.
            sources: the bodies that raise it. One that is not in the view is drawn close by.
            exaggeration: how many times too high the bulge is drawn; by default, enough to see.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> show.view(bodies=[earth]).ocean(earth, moon)
        """
        view = self._state
        roster, paint = view.roster, view.paint(color)
        for body in (planet, *sources):
            roster.run_of(body)
        if not (isinstance(planet, Body) and planet.gm > 0 and planet.radius > 0):
            raise InputError(f"{planet.name!r} needs a mass and a radius to hold an ocean.")
        if not sources or not all(
            isinstance(s, Body) and s.gm and s is not planet for s in sources
        ):
            raise InputError("Say which other masses raise the tide: view.ocean(earth, moon, sun).")

        def highest(source: Body) -> float:
            return greatest(
                roster, lambda t: _stretch(roster, planet, source, t)[1], 0.0, roster.duration
            )

        widest = sum(map(highest, sources))
        gain = _round_down(_USUAL_RANGE / widest) if exaggeration is None else exaggeration
        if not 0 < gain * widest <= _MOST_RANGE:
            raise InputError(
                f"An exaggeration of {gain:,.10g} cannot be drawn. Give one above zero and up to "
                f"{_round_down(_MOST_RANGE / widest):,.10g}, or the bulge would dwarf the planet."
            )
        level = 1 + _SHALLOWEST + gain * widest / 3
        absent = [source for source in sources if source not in view.subjects]
        notice = f"bulge × {gain:,.10g}" + ", distances not to scale" * bool(absent)

        def draw(drawing: Drawing) -> None:
            centre, shade = drawing.where(planet), drawing.color(paint)
            spokes, sea = _CIRCLE @ drawing.axes[:2], np.full(len(_CIRCLE), level)
            for source in sources:
                towards, tide = _stretch(roster, planet, source, drawing.t)
                sea += gain * tide * ((spokes @ drawing.direction(towards)) ** 2 - 1 / 3)
            # The sea bed is sunk a little, so that no gap shows round the globe.
            bed = centre + 0.97 * planet.radius * spokes
            shore = centre + planet.radius * (spokes.T * sea).T
            deep = mix(shade, drawing.color("background"), 0.55)
            colors, faces = np.repeat([deep, shade], len(sea), axis=0), strip_faces(2, len(sea))
            drawing.surface(np.concatenate([bed, shore]), faces, color=colors, opacity=0.8)
            drawing.line(shore, color=paint, width=3.0)
            _stand_ins(drawing, roster, planet, absent, level + 2 / 3 * gain * widest)
            drawing.note(notice)

        view.add(Overlay("surfaces", draw, view.span(at, until, during)))


def _stretch(roster: Roster, planet: Body, source: Body, t: float | Array) -> tuple[Array, Array]:
    """The way to a source, and the range of the equilibrium tide that it raises, in radii."""
    offset = roster.position(source, t) - roster.position(planet, t)
    softened = np.hypot(size(offset), source.softening)
    masses = source.gm / (planet.gm * enclosed(planet.radius, planet.softening))
    return unit(offset), 1.5 * masses * (planet.radius / softened) ** 3 * (
        size(offset) / softened
    ) ** 2


def _round_down(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * max(step for step in (1, 2, 5) if step == 1 or step * decade <= value)


def _stand_ins(
    drawing: Drawing, roster: Roster, planet: Body, sources: Sequence[Body], shore: float
) -> None:
    """Small likenesses of far bodies, each on its own ring outside the sea, the nearest first."""
    centre, reach = drawing.where(planet), (shore + 0.2) * planet.radius
    for source in sorted(sources, key=lambda source: size(drawing.where(source) - centre)):
        look = roster.styles[source].look
        radius = (0.3 if look and look.shines else 0.17) * planet.radius
        spot = centre + (reach + radius) * unit(drawing.where(source) - centre)
        reach += 2 * radius + 0.25 * planet.radius
        drawing.sphere(spot, radius, like=source)
        drawing.label(source, spot, color=source, gap=radius / drawing.scale())
