"""Arrows: velocities, forces, kicks and sums. Their lengths are page units at any zoom."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from itertools import cycle, islice, pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.art.themes import CYCLE
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.events import Event
from orbitviz.picture import Array
from orbitviz.show.drawing.aids import arrow_scale, beside, middle
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import AddsToView, Overlay, ViewState
from orbitviz.show.model.arguments import Words, words
from orbitviz.show.model.places import Place, Spot
from orbitviz.show.model.sampling import greatest
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, Span, When
from orbitviz.show.model.transforms import along
from orbitviz.show.model.vectors import as_points, size
from orbitviz.support.errors import InputError

LENGTH = 150.0
_SHORTEST = 2.0  # page units

Vector = ArrayLike | Callable[[float], ArrayLike]
InFrame = Callable[[float], Array]  # a vector in the view's frame, from the time


class ArrowMethods(AddsToView):
    """`View.arrow`, `pointer`, `velocity`, `force`, `kick` and the sums of vectors."""

    def arrow(
        self,
        place: Place,
        vector: Vector,
        *,
        label: Words | None = None,
        color: str | Subject = "ink",
        length: float = LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """An arrow for any vector.

        Args:
            place: its tail: a body, an event, a point in m, or a function of time.
            vector: in any unit: fixed in the view's frame, or a function of time in the world's.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in the vector's unit; by default, the largest that it reaches.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.arrow(craft, lambda t: run.velocity(craft, t, moon), label="from the Moon")
        """
        view = self._state
        one = Arrow(view.pin(place), _in_frame(view, vector), view.paint(color), label)
        add_arrows(view, [one], length, full, view.span(at, until, during))

    def pointer(
        self,
        tail: Place,
        tip: Place,
        *,
        label: Words | None = None,
        color: str | Subject = "ink",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """An arrow to scale, from one place to another.

        Args:
            tail, tip: each a body, an event, a point in m, or a function of time.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.pointer(earth, craft, label="$r$")
        """
        view = self._state
        ends, paint = (view.pin(tail), view.pin(tip)), view.paint(color)

        def draw(drawing: Drawing) -> None:
            start, end = (middle(drawing, spot) for spot in ends)
            drawing.arrows(start, end, color=paint)
            side = beside(drawing, end - start)
            drawing.label(label, (start + end) / 2, color=paint, towards=side)

        view.add(Overlay("arrows", draw, view.span(at, until, during)))

    def velocity(
        self,
        *bodies: Body,
        label: Words | None = None,
        color: str | Subject | None = None,
        length: float = LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Velocity as this view's frame measures it.

        Args:
            bodies: each gets an arrow, all to one scale.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour or "#rrggbb"; by default, the body's own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s; by default, the largest that it reaches.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.velocity(craft, moon, label="$v$")
        """
        view = self._state
        arrows = of_bodies(view, bodies, partial(view.frame.velocity, view.roster), color, label)
        add_arrows(view, arrows, length, full, view.span(at, until, during))

    def force(
        self,
        *bodies: Body,
        label: Words | None = None,
        color: str | Subject | None = None,
        length: float = LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The sum of the real forces on a body, for each kilogram of it.

        Args:
            bodies: each gets an arrow, all to one scale.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour or "#rrggbb"; by default, the body's own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s²; by default, the largest that it reaches.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.force(craft, label="gravity")
        """
        view, roster = self._state, self._state.roster

        def measure(body: Body, t: float) -> Array:
            return along(view.frame.axes(roster, t), roster.acceleration(body, t))

        arrows = of_bodies(view, bodies, measure, color, label)
        add_arrows(view, arrows, length, full, view.span(at, until, during))

    def kick(
        self,
        event: Event,
        *,
        label: Words | None = None,
        color: str | Subject | None = None,
        length: float = LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The Δv of a burn or a release, where it happened and, by default, from then on.

        Args:
            event: such as `run.event("burn")`.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour or "#rrggbb"; by default, the body's own.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s; by default, the largest that it reaches.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.kick(run.event("burn"), label="Δv")
        """
        if getattr(event, "delta_v", None) is None:
            raise InputError("A kick needs a burn or a release, such as run.event('burn').")
        view = self._state
        vector = along(view.frame.axes(view.roster, event.time), np.asarray(event.delta_v))
        one = Arrow(view.pin(event), lambda t: vector, view.paint(color, event.bodies[0]), label)
        at = event if at is None and during is None else at
        add_arrows(view, [one], length, full, view.span(at, until, during))

    def vector_sum(
        self,
        place: Place,
        *vectors: Vector,
        labels: Sequence[Words | None] | None = None,
        colors: Sequence[str | Subject] | None = None,
        length: float = 2 * LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Vectors laid tip to tail, and their sum.

        Args:
            place: the first tail: a body, an event, a point in m, or a function of time.
            vectors: in one unit: fixed in the view's frame, or functions of time in the world's.
            labels: one for each vector, then one for the sum. None leaves one out.
            colors: one for each vector, then one for the sum: names, "#rrggbb" or bodies.
            length: of an arrow of size `full`, in page units: 1/1080 of the frame's height.
            full: in the vectors' unit; by default, the farthest that any tip gets.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.vector_sum(craft, (0, 7 * km), (2 * km, 0), labels=["before", "Δv", "after"])
        """
        view, count = self._state, len(vectors) + 1
        spot, span = view.pin(place), view.span(at, until, during)
        if count < 3:
            raise InputError("A sum needs two vectors or more: view.vector_sum(place, a, b).")
        labels = [None] * count if labels is None else labels
        colors = [*islice(cycle(CYCLE), len(vectors)), "ink"] if colors is None else colors
        for what, given in (("labels", labels), ("colors", colors)):
            if not isinstance(given, tuple | list) or len(given) != count:
                raise InputError(
                    f"Give {count} {what}: one for each vector and one for the sum, "
                    f"not {given!r:.80}."
                )
        names = [label and words("Each label", label) for label in labels]
        paints = [view.paint(color) for color in colors]
        parts = [_in_frame(view, vector) for vector in vectors]

        def corners(t: float) -> Array:
            return np.cumsum([np.zeros(3), *(part(t) for part in parts)], axis=0)

        if full is None:

            def reaches(t: Any) -> Array:
                tips = np.cumsum(np.broadcast_arrays(*(part(t) for part in parts)), axis=0)
                return size(tips).max(axis=0)

            full = greatest(view.roster, reaches, *span.times(view.roster.duration))
        gain = length / full if full else 0.0

        def draw(drawing: Drawing) -> None:
            start, offsets = middle(drawing, spot), gain * corners(drawing.t)
            points = start + offsets * arrow_scale(drawing, start)
            sides = [*pairwise(range(count)), (0, count - 1)]
            for (a, b), paint, name in zip(sides, paints, names, strict=True):
                if size(offsets[b] - offsets[a]) > _SHORTEST:
                    drawing.arrows(points[a], points[b], color=paint)
                halfway = (points[a] + points[b]) / 2
                drawing.label(name, halfway, color=paint, towards=halfway - points.mean(axis=0))

        view.add(Overlay("arrows", draw, span))

    def velocity_triangle(
        self,
        body: Body,
        about: Body,
        *,
        place: Place | None = None,
        labels: tuple[Words | None, Words | None, Words | None] = (None, None, None),
        length: float = 2 * LENGTH,
        full: float | None = None,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A planet's velocity, then a body's relative to it, and their sum: the body's own.

        Args:
            body: the one that flies by.
            about: the planet.
            place: where to draw it, if not at `body`: a body, a point in m, or a function of time.
            labels: for the three sides, in that order.
            length: of a velocity of size `full`, in page units: 1/1080 of the frame's height.
            full: in m/s; by default, the greatest while it is shown.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.velocity_triangle(craft, moon, labels=("the Moon's", "relative", "sum"))
        """
        view, roster = self._state, self._state.roster
        if not isinstance(labels, tuple | list) or len(labels) != 3:
            raise InputError(f"A triangle takes three labels, one a side, not {labels!r:.80}.")
        span = view.span(at, until, during)

        def faster(t: Any) -> Any:
            return np.maximum(size(roster.velocity(body, t)), size(roster.velocity(about, t)))

        self.vector_sum(
            body if place is None else place,
            lambda t: roster.velocity(about, t),
            lambda t: roster.velocity(body, t) - roster.velocity(about, t),
            labels=labels,
            colors=(about, body, "ink"),
            length=length,
            full=full or greatest(roster, faster, *span.times(roster.duration)),
            at=span.at,
            until=span.until,
        )


@dataclass(frozen=True)
class Arrow:
    tail: Spot
    vector: InFrame
    paint: str | Subject
    label: Words | None


def _in_frame(view: ViewState, vector: Vector) -> InFrame:
    if not callable(vector):
        fixed = as_points(vector, "An arrow's vector")
        return lambda t: fixed
    roster = view.roster
    return lambda t: along(view.frame.axes(roster, t), as_points(vector(t), "An arrow's vector"))


def of_bodies(
    view: ViewState,
    bodies: Sequence[Body],
    measure: Callable[[Body, float], Array],
    color: str | Subject | None,
    label: Words | None,
) -> list[Arrow]:
    return [Arrow(view.pin(b), partial(measure, b), view.paint(color, b), label) for b in bodies]


def add_arrows(
    view: ViewState, arrows: list[Arrow], length: float, full: float | None, span: Span
) -> None:
    """Arrows that share a scale."""
    if full is None:

        def longest(t: Any) -> Any:
            return reduce(np.maximum, (size(arrow.vector(t)) for arrow in arrows), 0.0 * t)

        full = greatest(view.roster, longest, *span.times(view.roster.duration))
    gain = length / full if full else 0.0

    def draw(arrow: Arrow, drawing: Drawing) -> None:
        if isinstance(arrow.tail, Body) and not view.roster.present(arrow.tail, drawing.t):
            return
        tail, vector = middle(drawing, arrow.tail), gain * arrow.vector(drawing.t)
        if size(vector) > _SHORTEST:
            tip = tail + vector * arrow_scale(drawing, tail)
            drawing.arrows(tail, tip, color=arrow.paint)
            drawing.label(arrow.label, tip, color=arrow.paint, gap=4, towards=vector)

    for arrow in arrows:
        view.add(Overlay("arrows", partial(draw, arrow), span))
