"""Arrows: velocities, forces, kicks and fields. Their lengths are page units at any zoom."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.errors import InputError
from orbitviz.physics.bodies import Body
from orbitviz.physics.events import Event
from orbitviz.picture import Array, Arrows
from orbitviz.show.arguments import words
from orbitviz.show.cast import Actor, Paint
from orbitviz.show.frames import along
from orbitviz.show.places import Place, Spot
from orbitviz.show.sight import Sight, Words
from orbitviz.show.timeline import Span, When
from orbitviz.show.vectors import as_points, size
from orbitviz.show.viewport import Viewport

LENGTH = 150.0
WIDTH = 5.5


def draw_arrow(
    sight: Sight, tail: Array, vector: Array, paint: Paint, label: Words | None, part: str = ""
) -> Array:
    """Draw `vector`, which is in page units, and return its tip."""
    tip, color = tail + vector * sight.roominess * sight.page(tail)[2], sight.color(paint)
    if size(vector) > 2:
        arrow = Arrows(sight.key + part, tail[None], tip[None], color, WIDTH, sight.opacity)
        sight.shapes.append(arrow)
        sight.tag(label, tip, color, 4.0, sight.heading(vector), part)
    return tip


def add_arrows(
    view: Viewport,
    arrows: list[tuple[Spot, Callable[[float], Array], Paint, Words | None]],
    length: float,
    full: float | None,
    span: Span,
) -> None:
    """Arrows that share a scale. Each function gives its vector in the view's frame."""
    if full is None:
        times = view._cast.times(*span.times(view._cast.duration), 40).tolist()
        full = max((size(vector(t)) for _, vector, _, _ in arrows for t in times), default=0.0)
    gain = length / full if full else 0.0

    def draw(sight: Sight) -> None:
        for i, (spot, vector, paint, label) in enumerate(arrows):
            if not isinstance(spot, Body) or sight.cast.life(spot)[0] <= sight.t:
                draw_arrow(sight, sight.point(spot), gain * vector(sight.t), paint, label, f":{i}")

    view._add("arrows", draw, span.at, span.until)


def arrow(
    view: Viewport,
    place: Place,
    vector: ArrayLike | Callable[[float], ArrayLike],
    *,
    label: Words | None = None,
    color: str | Actor = "ink",
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Any vector: fixed in the view's frame, or a function of time in the world's axes.

    One of size `full` (by default, the largest that it reaches) is drawn `length` long.
    """
    cast, frame = view._cast, view._frame

    def in_frame(t: float) -> Array:
        if callable(vector):
            return along(frame._axes(cast, t), as_points(vector(t), "An arrow's vector"))
        return as_points(vector, "An arrow's vector")

    arrows = [(view._pin(place), in_frame, cast.color(color), label)]
    add_arrows(view, arrows, length, full, Span(at, until))  # type: ignore[arg-type]


def pointer(
    view: Viewport,
    tail: Place,
    tip: Place,
    *,
    label: Words | None = None,
    color: str | Actor = "ink",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """An arrow to scale, from one place to another."""
    ends, paint = (view._pin(tail), view._pin(tip)), view._cast.color(color)

    def draw(sight: Sight) -> None:
        start, end, shade = sight.point(ends[0]), sight.point(ends[1]), sight.color(paint)
        sight.shapes.append(Arrows(sight.key, start[None], end[None], shade, WIDTH, sight.opacity))
        sight.tag(label, (start + end) / 2, shade, 6.0, sight.heading(end - start) + np.pi / 2)

    view._add("arrows", draw, at, until)


def of_bodies(
    view: Viewport,
    bodies: tuple[Body, ...],
    measure: Callable[[Body, float], Array],
    color: str | Actor | None,
    label: Words | None,
) -> list[tuple[Spot, Callable[[float], Array], Paint, Words | None]]:
    def one(body: Body) -> tuple[Spot, Callable[[float], Array], Paint, Words | None]:
        return view._pin(body), lambda t: measure(body, t), view._cast.color(color, body), label

    return [one(body) for body in bodies]


def velocity(
    view: Viewport,
    *bodies: Body,
    label: Words | None = None,
    color: str | Actor | None = None,
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Velocity as this view's frame measures it, on one scale for all the bodies."""
    arrows = of_bodies(
        view, bodies, lambda b, t: view._frame.velocity(view._cast, b, t), color, label
    )
    add_arrows(view, arrows, length, full, Span(at, until))


def force(
    view: Viewport,
    *bodies: Body,
    label: Words | None = None,
    color: str | Actor | None = None,
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The sum of the real forces on each body, for each kilogram of it."""
    cast = view._cast

    def measure(body: Body, t: float) -> Array:
        return along(view._frame._axes(cast, t), cast.acceleration(body, t))

    add_arrows(view, of_bodies(view, bodies, measure, color, label), length, full, Span(at, until))


def kick(
    view: Viewport,
    event: Event,
    *,
    label: Words | None = None,
    color: str | Actor | None = None,
    length: float = LENGTH,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The Δv of a burn or a release, where it happened and from then on."""
    if getattr(event, "delta_v", None) is None:
        raise InputError("A kick needs a burn or a release, such as run.event('burn').")
    vector = along(view._frame._axes(view._cast, event.time), np.asarray(event.delta_v))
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
    view: Viewport,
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
    cast, spot = view._cast, view._pin(body if place is None else place)
    if not isinstance(labels, tuple | list) or len(labels) != 3:
        raise InputError(f"A triangle takes three labels, one a side, not {labels!r:.80}.")
    names = [label and words("Each label", label) for label in labels]
    paints = cast.color(about), cast.color(body), cast.color("ink")
    times = cast.times(*Span(at, until).times(cast.duration), 100)
    gain = length / (max(size(cast.velocity(b, times)).max() for b in (body, about)) or 1.0)

    def draw(sight: Sight) -> None:
        carried, whole = (gain * sight.direction(cast.velocity(b, sight.t)) for b in (about, body))
        corner = sight.point(spot)
        stretch = sight.roominess * sight.page(corner)[2]
        joint = corner + carried * stretch
        sides = (corner, carried), (joint, whole - carried), (corner, whole)
        inside = corner + (carried + whole) / 3 * stretch
        for i, ((tail, vector), paint, label) in enumerate(zip(sides, paints, names, strict=True)):
            middle = (tail + draw_arrow(sight, tail, vector, paint, None, f":{i}")) / 2
            sight.tag(label, middle, sight.color(paint), 6, sight.heading(middle - inside), f":{i}")

    view._add("arrows", draw, at, until)


def field(
    view: Viewport,
    vectors: Callable[[float, Array], ArrayLike],
    points: ArrayLike | Callable[[float], ArrayLike],
    *,
    color: str | Actor = "grey",
    length: float = 70.0,
    full: float | None = None,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Arrows `vectors(t, points)` at (n, 3) points, or `points(t)`, all in the view's frame.

    Without `full`, the longest at each moment is `length` long. None is ever longer.
    """
    paint = view._cast.color(color)

    def measure(t: float) -> tuple[Array, Array]:
        given = points(t) if callable(points) else points
        tails = as_points(given, "Each point of a field").reshape(-1, 3)
        found = np.nan_to_num(np.asarray(vectors(t, tails), dtype=float), posinf=0, neginf=0)
        if found.shape != tails.shape:
            raise InputError(f"A field must give shape {tails.shape}, not {found.shape}.")
        return tails, found

    def draw(sight: Sight) -> None:
        tails, found = measure(sight.t)
        sizes = size(found)
        found = found / np.maximum(sizes, full or sizes.max() or 1.0)[:, None]
        starts = tails - sight.focus
        tips = starts + found * length * sight.roominess * sight.scale
        sight.shapes.append(Arrows(sight.key, starts, tips, sight.color(paint), 3.5, sight.opacity))

    measure(0.0)
    view._add("fields", draw, at, until)


def tidal_field(
    view: Viewport,
    points: ArrayLike | Callable[[float], ArrayLike],
    *sources: Body,
    color: str | Actor = "grey",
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


def tide_at(view: Viewport, sources: Sequence[Body], t: float, points: Array) -> Array:
    """The tide at (n, 3) points of the view's frame. On the ground, it is the planet that falls."""
    frame, total = view._frame, np.zeros_like(points)
    centre = np.zeros(3) if frame._site is None else -frame._site[1]
    for source in sources:
        there = frame.position(view._cast, source, t)
        if not (far := size(there - centre)):
            raise InputError(
                f"This view is centred on {source.name!r}, so it does not fall towards it. "
                "Show its tide in another frame, such as ov.Frame.centred(body)."
            )
        pull = (there - points) / size(there - points)[:, None] ** 3
        total += source.gm * (pull - (there - centre) / far**3)
    return total
