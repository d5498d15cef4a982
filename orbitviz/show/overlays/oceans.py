"""An ocean, pulled out of round by the tide."""

import math
from collections.abc import Sequence

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array, Line, Sphere, Triangles
from orbitviz.show.compose.figures import light_at
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.roster import Roster, Subject
from orbitviz.show.model.timeline import When
from orbitviz.show.model.vectors import mix, size, unit
from orbitviz.support.errors import InputError

# In radii of the planet, as drawn.
_SHALLOWEST = 0.05  # the sea at the lowest tide of the run
_USUAL_RANGE, _MOST_RANGE = 0.3, 1.0
_AROUND = np.linspace(0, 2 * np.pi, 181)
_CIRCLE = np.column_stack([np.cos(_AROUND), np.sin(_AROUND)])


def _stretch(roster: Roster, planet: Body, source: Body, t: float | Array) -> tuple[Array, Array]:
    """The way to a source, and the range of the equilibrium tide that it raises, in radii."""
    offset = roster.position(source, t) - roster.position(planet, t)
    return unit(offset), 1.5 * source.gm / planet.gm * (planet.radius / size(offset)) ** 3


def _round_down(value: float) -> float:
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * max(step for step in (1, 2, 5) if step == 1 or step * decade <= value)


def ocean(
    view: ViewState,
    planet: Body,
    *sources: Body,
    exaggeration: float | None = None,
    color: str | Subject = "blue",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The equilibrium tide that `sources` raise on `planet`, in section, with its exaggeration
    stated. A source that is not among the view's bodies is drawn close by, in its direction."""
    roster, paint = view._roster, view._roster.color(color)
    for body in (planet, *sources):
        roster.run_of(body)
    if not (isinstance(planet, Body) and planet.gm > 0 and planet.radius > 0):
        raise InputError(f"{planet.name!r} needs a mass and a radius to hold an ocean.")
    if not sources or not all(isinstance(s, Body) and s.gm and s is not planet for s in sources):
        raise InputError("Say which other masses raise the tide: view.ocean(earth, moon, sun).")
    times = roster.times(0, roster.duration, 200)
    widest = float(sum(np.abs(_stretch(roster, planet, s, times)[1]).max() for s in sources))
    gain = _round_down(_USUAL_RANGE / widest) if exaggeration is None else exaggeration
    if not 0 < gain * widest <= _MOST_RANGE:
        raise InputError(
            f"An exaggeration of {gain:,.10g} cannot be drawn. Give one above zero and up to "
            f"{_round_down(_MOST_RANGE / widest):,.10g}, or the bulge would dwarf the planet."
        )
    level = 1 + _SHALLOWEST + gain * widest / 3
    absent = [source for source in sources if source not in view._subjects]
    notice = f"bulge × {gain:,.10g}" + ", distances not to scale" * bool(absent)

    def draw(sketch: Sketch) -> None:
        centre, shade = sketch.point(planet), sketch.color(paint)
        spokes, sea = _CIRCLE @ sketch.camera.axes[:2], np.full(len(_CIRCLE), level)
        for source in sources:
            towards, tide = _stretch(roster, planet, source, sketch.t)
            sea += gain * tide * ((spokes @ sketch.direction(towards)) ** 2 - 1 / 3)
        # The sea bed is sunk a little, so that no gap shows round the globe.
        bed, shore = (
            centre + 0.97 * planet.radius * spokes,
            centre + planet.radius * (spokes.T * sea).T,
        )
        deep = mix(shade, sketch.theme.color("background"), 0.55)
        colors, faces = np.repeat([deep, shade], len(sea), axis=0), strip_faces(2, len(sea))
        vertices = np.concatenate([bed, shore])
        sketch.shapes.append(Triangles(sketch.key, vertices, faces, colors, 0.8 * sketch.opacity))
        sketch.shapes.append(Line(sketch.key + "shore", shore, shade, 3.0, sketch.opacity))
        _stand_ins(sketch, planet, absent, level + 2 / 3 * gain * widest)
        sketch.notes.append((notice, 27.0, sketch.opacity))

    view._add("surfaces", draw, at, until)


def _stand_ins(sketch: Sketch, planet: Body, sources: Sequence[Body], shore: float) -> None:
    """Small likenesses of far bodies, each on its own ring outside the sea, the nearest first."""
    centre, theme, reach = sketch.point(planet), sketch.theme, (shore + 0.2) * planet.radius
    stars = [a for a, style in sketch.roster.styles.items() if style.look and style.look.shines]
    for i, source in enumerate(sorted(sources, key=lambda s: size(sketch.point(s) - centre))):
        style = sketch.roster.styles[source]
        look, key = style.look, f"{sketch.key}:source{i}"
        shines = source in stars
        radius = (0.3 if shines else 0.17) * planet.radius
        spot = centre + (reach + radius) * unit(sketch.point(source) - centre)
        reach += 2 * radius + 0.25 * planet.radius
        color = theme.color(look.color) if look else sketch.color(style)
        halo = theme.color(look.halo) if look and look.halo else None
        light = (
            None if shines else unit(light_at(sketch, centre, stars) + 0.4 * sketch.camera.axes[2])
        )
        sketch.shapes.append(
            Sphere(key, spot, radius, color, np.eye(3), light, style.texture, halo, sketch.opacity)
        )
        sketch.discs.append((*sketch.page(spot)[:2], radius / sketch.scale))
        sketch.tag(
            style.label, spot, sketch.color(style), radius / sketch.scale, part=f":source{i}"
        )
