"""Arrows: velocities, forces, kicks and fields. Their lengths are page units at any zoom."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.events import Event
from orbitviz.picture import Array, Arrows
from orbitviz.show.drawing.sketch import Sketch, Words
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.arguments import words
from orbitviz.show.model.frames import along
from orbitviz.show.model.places import Place, Spot
from orbitviz.show.model.roster import Paint, Subject
from orbitviz.show.model.timeline import Span, When
from orbitviz.show.model.vectors import as_points, size
from orbitviz.support.errors import InputError

LENGTH = 150.0
WIDTH = 5.5


def draw_arrow(
    sketch: Sketch, tail: Array, vector: Array, paint: Paint, label: Words | None, part: str = ""
) -> Array:
    """Draw `vector`, which is in page units, and return its tip."""
    tip, color = tail + vector * sketch.roominess * sketch.page(tail)[2], sketch.color(paint)
    if size(vector) > 2:
        arrow = Arrows(sketch.key + part, tail[None], tip[None], color, WIDTH, sketch.opacity)
        sketch.shapes.append(arrow)
        sketch.tag(label, tip, color, 4.0, sketch.heading(vector), part)
    return tip


def add_arrows(
    view: ViewState,
    arrows: list[tuple[Spot, Callable[[float], Array], Paint, Words | None]],
    length: float,
    full: float | None,
    span: Span,
) -> None:
    """Arrows that share a scale. Each function gives its vector in the view's frame."""
    if full is None:
        times = view._roster.times(*span.times(view._roster.duration), 40).tolist()
        full = max((size(vector(t)) for _, vector, _, _ in arrows for t in times), default=0.0)
    gain = length / full if full else 0.0

    def draw(sketch: Sketch) -> None:
        for i, (spot, vector, paint, label) in enumerate(arrows):
            if not isinstance(spot, Body) or sketch.roster.life(spot)[0] <= sketch.t:
                draw_arrow(
                    sketch, sketch.point(spot), gain * vector(sketch.t), paint, label, f":{i}"
                )

    view._add("arrows", draw, span.at, span.until)


def arrow(
    view: ViewState,
    place: Place,
    vector: ArrayLike | Callable[[float], ArrayLike],
    *,
    label: Words | None = None,
    color: str | Subject = "ink",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Any vector: fixed in the view's frame, or a function of time in the world's axes.

    One of size `full` (by default, the largest that it reaches) is drawn `length` long.
    """
    roster, frame = view._roster, view._frame

    def in_frame(t: float) -> Array:
        if callable(vector):
            return along(frame._axes(roster, t), as_points(vector(t), "An arrow's vector"))
        return as_points(vector, "An arrow's vector")

    arrows = [(view._pin(place), in_frame, roster.color(color), label)]
    add_arrows(view, arrows, length, full, Span(at, until))  # type: ignore[arg-type]


def pointer(
    view: ViewState,
    tail: Place,
    tip: Place,
    *,
    label: Words | None = None,
    color: str | Subject = "ink",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """An arrow to scale, from one place to another."""
    ends, paint = (view._pin(tail), view._pin(tip)), view._roster.color(color)

    def draw(sketch: Sketch) -> None:
        start, end, shade = sketch.point(ends[0]), sketch.point(ends[1]), sketch.color(paint)
        sketch.shapes.append(
            Arrows(sketch.key, start[None], end[None], shade, WIDTH, sketch.opacity)
        )
        sketch.tag(label, (start + end) / 2, shade, 6.0, sketch.heading(end - start) + np.pi / 2)

    view._add("arrows", draw, at, until)


def of_bodies(
    view: ViewState,
    bodies: tuple[Body, ...],
    measure: Callable[[Body, float], Array],
    color: str | Subject | None,
    label: Words | None,
) -> list[tuple[Spot, Callable[[float], Array], Paint, Words | None]]:
    def one(body: Body) -> tuple[Spot, Callable[[float], Array], Paint, Words | None]:
        return view._pin(body), lambda t: measure(body, t), view._roster.color(color, body), label

    return [one(body) for body in bodies]


def velocity(
    view: ViewState,
    *bodies: Body,
    label: Words | None = None,
    color: str | Subject | None = None,
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Velocity as this view's frame measures it, on one scale for all the bodies."""
    arrows = of_bodies(
        view, bodies, lambda b, t: view._frame.velocity(view._roster, b, t), color, label
    )
    add_arrows(view, arrows, length, full, Span(at, until))


def force(
    view: ViewState,
    *bodies: Body,
    label: Words | None = None,
    color: str | Subject | None = None,
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The sum of the real forces on each body, for each kilogram of it."""
    roster = view._roster

    def measure(body: Body, t: float) -> Array:
        return along(view._frame._axes(roster, t), roster.acceleration(body, t))

    add_arrows(view, of_bodies(view, bodies, measure, color, label), length, full, Span(at, until))


def kick(
    view: ViewState,
    event: Event,
    *,
    label: Words | None = None,
    color: str | Subject | None = None,
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The Δv of a burn or a release, where it happened and from then on."""
    if getattr(event, "delta_v", None) is None:
        raise InputError("A kick needs a burn or a release, such as run.event('burn').")
    vector = along(view._frame._axes(view._roster, event.time), np.asarray(event.delta_v))
    paint = event.bodies[0] if color is None else color
    start = event if at is None else at
    arrow(
        view,
        event,
        vector,
        label=label,
        color=paint,
        length=length,
        full=full,
        at=start,
        until=until,
    )


def velocity_triangle(
    view: ViewState,
    body: Body,
    about: Body,
    *,
    place: Place | None = None,
    labels: tuple[Words | None, Words | None, Words | None] = (None, None, None),
    length: float = 2 * LENGTH,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The velocity of `about`, then the body's relative to it, and their sum: the body's own."""
    roster, spot = view._roster, view._pin(body if place is None else place)
    if not isinstance(labels, tuple | list) or len(labels) != 3:
        raise InputError(f"A triangle takes three labels, one a side, not {labels!r:.80}.")
    names = [label and words("Each label", label) for label in labels]
    paints = roster.color(about), roster.color(body), roster.color("ink")
    times = roster.times(*Span(at, until).times(roster.duration), 100)
    gain = length / (max(size(roster.velocity(b, times)).max() for b in (body, about)) or 1.0)

    def draw(sketch: Sketch) -> None:
        carried, whole = (
            gain * sketch.direction(roster.velocity(b, sketch.t)) for b in (about, body)
        )
        corner = sketch.point(spot)
        stretch = sketch.roominess * sketch.page(corner)[2]
        joint = corner + carried * stretch
        sides = (corner, carried), (joint, whole - carried), (corner, whole)
        inside = corner + (carried + whole) / 3 * stretch
        for i, ((tail, vector), paint, label) in enumerate(zip(sides, paints, names, strict=True)):
            middle = (tail + draw_arrow(sketch, tail, vector, paint, None, f":{i}")) / 2
            sketch.tag(
                label, middle, sketch.color(paint), 6, sketch.heading(middle - inside), f":{i}"
            )

    view._add("arrows", draw, at, until)


def field(
    view: ViewState,
    vectors: Callable[[float, Array], ArrayLike],
    points: ArrayLike | Callable[[float], ArrayLike],
    *,
    color: str | Subject = "grey",
    length: float = 70.0,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Arrows `vectors(t, points)` at (n, 3) points, or `points(t)`, all in the view's frame.

    Without `full`, the longest at each moment is `length` long. None is ever longer.
    """
    paint = view._roster.color(color)

    def measure(t: float) -> tuple[Array, Array]:
        given = points(t) if callable(points) else points
        tails = as_points(given, "Each point of a field").reshape(-1, 3)
        found = np.nan_to_num(np.asarray(vectors(t, tails), dtype=float), posinf=0, neginf=0)
        if found.shape != tails.shape:
            raise InputError(f"A field must give shape {tails.shape}, not {found.shape}.")
        return tails, found

    def draw(sketch: Sketch) -> None:
        tails, found = measure(sketch.t)
        sizes = size(found)
        found = found / np.maximum(sizes, full or sizes.max() or 1.0)[:, None]
        starts = tails - sketch.focus
        tips = starts + found * length * sketch.roominess * sketch.scale
        sketch.shapes.append(
            Arrows(sketch.key, starts, tips, sketch.color(paint), 3.5, sketch.opacity)
        )

    measure(0.0)
    view._add("fields", draw, at, until)


def tidal_field(
    view: ViewState,
    points: ArrayLike | Callable[[float], ArrayLike],
    *sources: Body,
    color: str | Subject = "grey",
    length: float = 70.0,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The pull of `sources` at each point, less their pull at the origin of the view's frame."""
    if not sources:
        raise InputError("Say whose tide it is: view.tidal_field(points, earth).")
    tide = partial(tide_at, view, sources)
    field(view, tide, points, color=color, length=length, full=full, at=at, until=until)


def tide_at(view: ViewState, sources: Sequence[Body], t: float, points: Array) -> Array:
    """The tide at (n, 3) points of the view's frame. On the ground, it is the planet that falls."""
    frame, total = view._frame, np.zeros_like(points)
    centre = np.zeros(3) if frame._site is None else -frame._site[1]
    for source in sources:
        there = frame.position(view._roster, source, t)
        if not (far := size(there - centre)):
            raise InputError(
                f"This view is centred on {source.name!r}, so it does not fall towards it. "
                "Show its tide in another frame, such as ov.Frame.centred(body)."
            )
        pull = (there - points) / size(there - points)[:, None] ** 3
        total += source.gm * (pull - (there - centre) / far**3)
    return total
