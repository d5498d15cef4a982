"""Measures and remarks: marked points, distances, angles and notes."""

import math

import numpy as np

from orbitviz.picture import Line, Points, Triangles
from orbitviz.show.drawing.meshes import fan_faces
from orbitviz.show.drawing.sketch import Sketch, Words
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model import numbers
from orbitviz.show.model.places import Place, locate
from orbitviz.show.model.roster import Subject
from orbitviz.show.model.timeline import Span, When
from orbitviz.show.model.vectors import cross, size, unit
from orbitviz.support import quantities


def mark(
    view: ViewState,
    place: Place,
    label: Words | None = None,
    *,
    color: str | Subject = "grey",
    dot: bool = True,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A labelled dot."""
    spot, paint = view._pin(place), view._roster.color(color)

    def draw(sketch: Sketch) -> None:
        point, shade = sketch.point(spot), sketch.color(paint)
        if dot:
            sketch.shapes.append(Points(sketch.key, point[None], shade, 6.0, sketch.opacity))
        sketch.tag(label, point, shade, 8.0 * dot)

    view._add("guides", draw, at, until)


def _named(label: str, value: str) -> str:
    return f"{label} = {value}" if label else value


def distance(
    view: ViewState,
    a: Place,
    b: Place,
    *,
    label: str = "",
    unit: str | None = None,
    color: str | Subject = "ink",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A line between two places, with its length as it changes."""
    roster, paint, ends = view._roster, view._roster.color(color), (view._pin(a), view._pin(b))

    def apart(t: float) -> float:
        first, second = (locate(end, roster, view._frame, t).reshape(-1, 3).mean(0) for end in ends)
        return float(size(first - second))

    lengths = np.array([apart(t) for t in np.linspace(*Span(at, until).times(roster.duration), 24)])
    if unit is None:
        unit = roster.unit_for(lengths.max())
    dial = numbers.Dial.for_values(lengths, unit)

    def draw(sketch: Sketch) -> None:
        start, end = sketch.point(ends[0]), sketch.point(ends[1])
        shade, span = sketch.color(paint), end - start
        tick = 8 * sketch.scale * cross(sketch.camera.axes[2], span / (size(span) or 1.0))
        lift = np.full(3, np.nan)
        points = np.array(
            [start + tick, start - tick, lift, start, end, lift, end + tick, end - tick]
        )
        sketch.shapes.append(Line(sketch.key, points, shade, 2.0, 0.85 * sketch.opacity))
        text = _named(label, dial(size(span)))
        sketch.tag(text, (start + end) / 2, shade, 4.0, sketch.heading(span) + math.pi / 2)

    view._add("measures", draw, at, until)


def angle(
    view: ViewState,
    a: Place,
    vertex: Place,
    b: Place,
    *,
    label: str = "",
    reflex: bool = False,
    radius: float = 70.0,
    value: bool = True,
    filled: bool = False,
    color: str | Subject = "ink",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The angle at `vertex` from `a` to `b`, as an arc of `radius` page units with its size.

    With `reflex` it is counted anticlockwise about z, up to 360°. `value=False` leaves only the
    label, and `filled` shades the wedge.
    """
    spots, paint = [view._pin(place) for place in (a, vertex, b)], view._roster.color(color)

    def draw(sketch: Sketch) -> None:
        first, corner, second = (sketch.point(spot) for spot in spots)
        start, end = unit(first - corner), unit(second - corner)
        normal = cross(start, end)
        opening = math.atan2(size(normal), start @ end)
        if reflex and normal[2] < -1e-12:
            opening, normal = 2 * math.pi - opening, -normal
        sideways = cross(unit(normal) if size(normal) > 1e-12 else np.array([0, 0, 1.0]), start)
        turns = np.linspace(0, opening, 65)[:, None]
        spokes = np.cos(turns) * start + np.sin(turns) * sideways
        arc, shade = corner + radius * sketch.page(corner)[2] * spokes, sketch.color(paint)
        sketch.shapes.append(Line(sketch.key, arc, shade, 2.5, sketch.opacity))
        if filled:
            fan, tint = np.concatenate([corner[None], arc]), 0.3 * sketch.opacity
            sketch.shapes.append(
                Triangles(sketch.key + "wedge", fan, fan_faces(len(fan)), shade, tint)
            )
        degrees = numbers.with_unit(f"{opening / quantities.factor('deg'):.1f}", "deg")
        text = _named(label, degrees) if value else label
        sketch.tag(text, arc[32], shade, 2.0, sketch.heading(spokes[32]))

    view._add("measures", draw, at, until)


def note(
    view: ViewState,
    text: Words,
    *,
    large: bool = False,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A remark in the corner of the view; `large` suits an equation. Maths goes in `$…$`."""

    def draw(sketch: Sketch) -> None:
        words = str(text(sketch.t) if callable(text) else text)
        sketch.notes.append((words, 38.0 if large else 27.0, sketch.opacity))

    view._add("notes", draw, at, until)
