"""Measures and remarks: marked points, distances, angles and notes."""

import math

import numpy as np

from orbitviz import quantities
from orbitviz.picture import Line, Points, Triangles
from orbitviz.show import numbers
from orbitviz.show.cast import Actor
from orbitviz.show.meshes import fan_faces
from orbitviz.show.places import Place, locate
from orbitviz.show.sight import Sight, Words
from orbitviz.show.timeline import Span, When
from orbitviz.show.vectors import cross, size, unit
from orbitviz.show.viewport import Viewport


def mark(
    view: Viewport,
    place: Place,
    label: Words | None = None,
    *,
    color: str | Actor = "grey",
    dot: bool = True,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A labelled dot."""
    spot, paint = view._pin(place), view._cast.color(color)

    def draw(sight: Sight) -> None:
        point, shade = sight.point(spot), sight.color(paint)
        if dot:
            sight.shapes.append(Points(sight.key, point[None], shade, 6.0, sight.opacity))
        sight.tag(label, point, shade, 8.0 * dot)

    view._add("guides", draw, at, until)


def _named(label: str, value: str) -> str:
    return f"{label} = {value}" if label else value


def distance(
    view: Viewport,
    a: Place,
    b: Place,
    *,
    label: str = "",
    unit: str | None = None,
    color: str | Actor = "ink",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A line between two places, with its length as it changes."""
    cast, paint, ends = view._cast, view._cast.color(color), (view._pin(a), view._pin(b))

    def apart(t: float) -> float:
        first, second = (locate(end, cast, view._frame, t).reshape(-1, 3).mean(0) for end in ends)
        return float(size(first - second))

    lengths = np.array([apart(t) for t in np.linspace(*Span(at, until).times(cast.duration), 24)])
    if unit is None:
        unit = cast.unit_for(lengths.max())
    dial = numbers.Dial.for_values(lengths, unit)

    def draw(sight: Sight) -> None:
        start, end = sight.point(ends[0]), sight.point(ends[1])
        shade, span = sight.color(paint), end - start
        tick = 8 * sight.scale * cross(sight.camera.axes[2], span / (size(span) or 1.0))
        lift = np.full(3, np.nan)
        points = np.array(
            [start + tick, start - tick, lift, start, end, lift, end + tick, end - tick]
        )
        sight.shapes.append(Line(sight.key, points, shade, 2.0, 0.85 * sight.opacity))
        text = _named(label, dial(size(span)))
        sight.tag(text, (start + end) / 2, shade, 4.0, sight.heading(span) + math.pi / 2)

    view._add("measures", draw, at, until)


def angle(
    view: Viewport,
    a: Place,
    vertex: Place,
    b: Place,
    *,
    label: str = "",
    reflex: bool = False,
    radius: float = 70.0,
    value: bool = True,
    filled: bool = False,
    color: str | Actor = "ink",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The angle at `vertex` from `a` to `b`, as an arc of `radius` page units with its size.

    With `reflex` it is counted anticlockwise about z, up to 360°. `value=False` leaves only the
    label, and `filled` shades the wedge.
    """
    spots, paint = [view._pin(place) for place in (a, vertex, b)], view._cast.color(color)

    def draw(sight: Sight) -> None:
        first, corner, second = (sight.point(spot) for spot in spots)
        start, end = unit(first - corner), unit(second - corner)
        normal = cross(start, end)
        opening = math.atan2(size(normal), start @ end)
        if reflex and normal[2] < -1e-12:
            opening, normal = 2 * math.pi - opening, -normal
        sideways = cross(unit(normal) if size(normal) > 1e-12 else np.array([0, 0, 1.0]), start)
        turns = np.linspace(0, opening, 65)[:, None]
        spokes = np.cos(turns) * start + np.sin(turns) * sideways
        arc, shade = corner + radius * sight.page(corner)[2] * spokes, sight.color(paint)
        sight.shapes.append(Line(sight.key, arc, shade, 2.5, sight.opacity))
        if filled:
            fan, tint = np.concatenate([corner[None], arc]), 0.3 * sight.opacity
            sight.shapes.append(
                Triangles(sight.key + "wedge", fan, fan_faces(len(fan)), shade, tint)
            )
        degrees = numbers.with_unit(f"{opening / quantities.factor('deg'):.1f}", "deg")
        text = _named(label, degrees) if value else label
        sight.tag(text, arc[32], shade, 2.0, sight.heading(spokes[32]))

    view._add("measures", draw, at, until)


def note(
    view: Viewport,
    text: Words,
    *,
    large: bool = False,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A remark in the corner of the view; `large` suits an equation. Maths goes in `$…$`."""

    def draw(sight: Sight) -> None:
        words = str(text(sight.t) if callable(text) else text)
        sight.notes.append((words, 38.0 if large else 27.0, sight.opacity))

    view._add("notes", draw, at, until)
