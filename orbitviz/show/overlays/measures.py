"""Measures and remarks: marked points, distances, angles and notes."""

import math
from typing import Any

import numpy as np

from orbitviz.show.drawing.aids import beside, middle
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.meshes import fan_faces
from orbitviz.show.drawing.view_state import AddsToView, Overlay
from orbitviz.show.model import numbers
from orbitviz.show.model.arguments import Words
from orbitviz.show.model.places import Place, centre_of
from orbitviz.show.model.sampling import extremes
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.show.model.vectors import cross, size, unit
from orbitviz.support import quantities


class MeasureMethods(AddsToView):
    """`View.mark`, `distance`, `angle` and `note`."""

    def mark(
        self,
        place: Place,
        label: Words | None = None,
        *,
        color: str | Subject = "grey",
        dot: bool = True,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A labelled dot.

        Args:
            place: a body, an event, a point in m, or a function of time.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            dot: False leaves only the label.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.mark(run.event("burn"), "the burn")
        """
        view = self._state
        spot, paint = view.pin(place), view.paint(color)

        def draw(drawing: Drawing) -> None:
            point = middle(drawing, spot)
            if dot:
                drawing.dots(point, color=paint)
            drawing.label(label, point, color=paint, gap=8.0 * dot)

        view.add(Overlay("guides", draw, view.span(at, until, during)))

    def distance(
        self,
        a: Place,
        b: Place,
        *,
        label: str = "",
        unit: str | None = None,
        color: str | Subject = "ink",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A line between two places, with its length as it changes.

        Args:
            a, b: each a body, an event, a point in m, or a function of time.
            label: a name to put before the length.
            unit: to show it in, such as "km"; by default, one is chosen.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.distance(earth, craft, label="$r$")
        """
        view, roster = self._state, self._state.roster
        ends, paint = (view.pin(a), view.pin(b)), view.paint(color)
        span = view.span(at, until, during)

        def apart(t: Any) -> Any:
            one, other = (centre_of(end, roster, view.frame, t) for end in ends)
            return size(one - other)

        lengths = extremes(roster, apart, *span.times(roster.duration), 24).bounds
        if unit is None:
            unit = roster.unit_for(lengths.max())
        unit = roster.unit(unit, measured=(roster.space, lengths.max()))
        dial = numbers.Dial.for_values(lengths, unit)

        def draw(drawing: Drawing) -> None:
            start, end = (middle(drawing, spot) for spot in ends)
            length, side = size(end - start), beside(drawing, end - start)
            tick, lift = 8 * drawing.scale() * side / (length or 1.0), np.full(3, np.nan)
            points = [start + tick, start - tick, lift, start, end, lift, end + tick, end - tick]
            drawing.line(np.array(points), color=paint, width=2.0, opacity=0.85)
            text = _named(label, dial(length))
            drawing.label(text, (start + end) / 2, color=paint, gap=4, towards=side)

        view.add(Overlay("measures", draw, span))

    def angle(
        self,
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
        during: During | None = None,
    ) -> None:
        """An angle, as an arc with its size in degrees.

        Args:
            a, vertex, b: it is at `vertex`, from `a` to `b`. Each is a body, an event, a point in
                m, or a function of time.
            label: a name to put before the size.
            reflex: True counts it anticlockwise about z, up to 360°.
            radius: of the arc, in page units: 1/1080 of the frame's height.
            value: False leaves only the label.
            filled: whether the wedge is shaded.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.angle(moon, earth, craft, filled=True)
        """
        view = self._state
        spots, paint = [view.pin(place) for place in (a, vertex, b)], view.paint(color)

        def draw(drawing: Drawing) -> None:
            first, corner, second = (middle(drawing, spot) for spot in spots)
            start, end = unit(first - corner), unit(second - corner)
            normal = cross(start, end)
            opening = math.atan2(size(normal), start @ end)
            if reflex and normal[2] < -1e-12:
                opening, normal = 2 * math.pi - opening, -normal
            sideways = cross(unit(normal) if size(normal) > 1e-12 else np.array([0, 0, 1.0]), start)
            turns = np.linspace(0, opening, 65)[:, None]
            spokes = np.cos(turns) * start + np.sin(turns) * sideways
            arc = corner + radius * drawing.scale(corner) * spokes
            drawing.line(arc, color=paint)
            if filled:
                fan = np.concatenate([corner[None], arc])
                drawing.surface(fan, fan_faces(len(fan)), color=paint, opacity=0.3)
            degrees = numbers.with_unit(f"{opening / quantities.factor('deg'):.1f}", "deg")
            text = _named(label, degrees) if value else label
            drawing.label(text, arc[32], color=paint, gap=2, towards=spokes[32])

        view.add(Overlay("measures", draw, view.span(at, until, during)))

    def note(
        self,
        text: Words,
        *,
        large: bool = False,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A remark in the corner of the view.

        Args:
            text: with any maths between dollars; or a function of time that gives it.
            large: True suits an equation.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.note("$v^2 = GM(2/r - 1/a)$", large=True)
        """
        view = self._state
        span = view.span(at, until, during)
        view.add(Overlay("notes", lambda drawing: drawing.note(text, large=large), span))


def _named(label: str, value: str) -> str:
    return f"{label} = {value}" if label else value
