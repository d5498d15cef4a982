"""Paths: trails, conics, guide lines and swept areas."""

import math
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.orbits import Orbit
from orbitviz.picture import Array, Line, Points, Triangles
from orbitviz.show.drawing.curves import Curve
from orbitviz.show.drawing.meshes import fan_faces
from orbitviz.show.drawing.sketch import Sketch, Words
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.arguments import positive
from orbitviz.show.model.frames import along
from orbitviz.show.model.places import Place
from orbitviz.show.model.roster import Subject
from orbitviz.show.model.timeline import When, simulated
from orbitviz.show.model.vectors import as_points, basis, size
from orbitviz.support.errors import InputError

DASH = 9.0
_RECENT_STEPS = 500


def trail(
    view: ViewState,
    *bodies: Body,
    length: float | None = None,
    width: float = 4.0,
    opacity: float = 0.9,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The path so far, as this view's frame sees it; with `length`, only that much simulated
    time of it, fading. A view that asks for no trail gives one to every body."""
    if length is not None and not length > 0:
        raise InputError(f"A trail's length is a simulated time above zero, not {length!r}.")

    def add(body: Body) -> None:
        paint, (start, end) = view._roster.color(body), view._roster.life(body)
        if not isinstance(body, Body):
            raise InputError(f"The swarm {body.name!r} cannot leave a trail; only bodies can.")

        def draw(sketch: Sketch) -> None:
            now = min(sketch.t, end)
            since = start if length is None else max(start, now - length)
            if now <= since:
                return
            path, lasting = view._path(body), length
            if path.tangled:  # thousands of laps: draw the last few, and draw them well
                steps = view._roster.run_of(body).step_times
                recent = steps[: np.searchsorted(steps, now)][-_RECENT_STEPS:]
                if len(recent) == _RECENT_STEPS and recent[0] > since:
                    since, lasting = recent[0], now - recent[0]
                path = view._path_through(body, np.r_[since, recent[recent > since], now])
            head = sketch.point(body) + sketch.focus if now == sketch.t else None
            part = path.between(since, now, head)
            times, points = path.sharpened(*part, sketch.focus, sketch.scale, sketch.reach)
            fade = 1.0 if lasting is None else np.clip(1.5 * (1 - (now - times) / lasting), 0, 1)
            strength = opacity * sketch.opacity * fade
            line = Line(sketch.key, points - sketch.focus, sketch.color(paint), width, strength)
            sketch.shapes.append(line)

        view._trailed.append(body)
        view._add("trails", draw, at, until)

    for body in bodies:
        add(body)


def _conic_curve(conic: Orbit, reach: float) -> Curve:
    e, p = conic.eccentricity, conic.semi_latus_rectum
    if p < 1e-9 * reach:  # a straight fall, or too thin to be told from one
        outline = conic.outline(reach)
        index = np.arange(len(outline), dtype=float)
        return Curve(
            lambda at: np.column_stack([np.interp(at, index, x) for x in outline.T]), index
        )
    limit = math.pi if conic.apoapsis <= reach else math.acos(max(min((p / reach - 1) / e, 1), -1))

    def evaluate(anomaly: Array) -> Array:
        cos, sin = np.cos(anomaly), np.sin(anomaly)
        return (p / (1 + e * cos))[:, None] * np.column_stack([cos, sin]) @ conic.axes[:2]

    return Curve(evaluate, np.linspace(-limit, limit, 65))


def orbit(
    view: ViewState,
    body: Body | Orbit,
    about: Body | None = None,
    *,
    epoch: When | None = None,
    foci: bool = False,
    apsides: bool = False,
    color: str | Subject | None = None,
    dashed: bool = True,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """The whole conic that a body follows round `about` at `epoch` (by default, when it appears),
    or any `Orbit`."""
    roster = view._roster
    if isinstance(body, Orbit):
        conic, about, paint = body, about or body.about, roster.color(color, "grey")
    elif about is None:
        raise InputError("Say what the body goes round: view.orbit(body, about).")
    else:
        start, end = roster.life(body)
        when = simulated(next(w for w in (epoch, at, start) if w is not None), roster.duration)
        conic, paint = (
            roster.run_of(body).orbit(body, about, min(when, end)),
            roster.color(color, body),
        )
    hub = view._pin(about if about is not None else lambda t: (0, 0, 0))
    reach = 1.001 * conic.apoapsis if conic.bound else 200 * size(np.asarray(conic.position))
    shape = cache(lambda: _conic_curve(conic, reach))
    ends = [("periapsis", conic.periapsis)] + [("apoapsis", -conic.apoapsis)] * conic.bound
    marks = ends if apsides and conic.eccentricity > 1e-6 else []
    if foci and conic.bound:
        marks = [*marks, ("empty focus", conic.periapsis - conic.apoapsis)]

    def draw(sketch: Sketch) -> None:
        centre, curve, shade = sketch.point(hub), shape(), sketch.color(paint)
        focus = along(None if sketch.axes is None else sketch.axes.T, -centre)
        _, points = curve.sharpened(curve.at, curve.points, focus, sketch.scale, sketch.reach)
        points = centre + sketch.direction(points)
        sketch.shapes.append(
            Line(sketch.key, points, shade, 2.2, 0.6 * sketch.opacity, DASH * dashed)
        )
        for name, distance in marks:
            offset = sketch.direction(distance * conic.axes[0])
            spot = (centre + offset)[None]
            sketch.shapes.append(Points(sketch.key + name, spot, shade, 6.0, sketch.opacity))
            sketch.tag(name, spot[0], shade, 8.0, sketch.heading(offset), part=name)

    view._add("orbits", draw, at, until)


def line(
    view: ViewState,
    *places: Place,
    label: Words | None = None,
    color: str | Subject = "grey",
    width: float = 2.5,
    dashed: bool = False,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Straight lines through places, or a curve through an (n, 3) array of points."""
    spots, paint = [view._pin(place) for place in places], view._roster.color(color)
    if not spots:
        raise InputError("A line needs places to pass through: view.line(a, b).")

    def draw(sketch: Sketch) -> None:
        points = np.concatenate([sketch.points(spot).reshape(-1, 3) for spot in spots])
        shade = sketch.color(paint)
        sketch.shapes.append(Line(sketch.key, points, shade, width, sketch.opacity, DASH * dashed))
        if label and len(points) > 1:
            a, b = points[len(points) // 2 - 1 : len(points) // 2 + 1]
            sketch.tag(label, (a + b) / 2, shade, 2.0, sketch.heading(b - a) + math.pi / 2)

    view._add("guides", draw, at, until)


def circle(
    view: ViewState,
    centre: Place,
    radius: float,
    *,
    normal: ArrayLike = (0, 0, 1),
    label: Words | None = None,
    color: str | Subject = "grey",
    width: float = 2.2,
    dashed: bool = True,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A circle round a place, square to `normal` in the view's frame."""
    spot, paint = view._pin(centre), view._roster.color(color)
    positive("A circle's radius", radius)
    plane = radius * basis(as_points(normal, "The normal"))[:2]
    curve = Curve(
        lambda angle: np.column_stack([np.cos(angle), np.sin(angle)]) @ plane,
        np.linspace(0, 2 * np.pi, 181),
    )

    def draw(sketch: Sketch) -> None:
        middle, shade = sketch.point(spot), sketch.color(paint)
        _, points = curve.sharpened(curve.at, curve.points, -middle, sketch.scale, sketch.reach)
        strength = 0.8 * sketch.opacity
        sketch.shapes.append(
            Line(sketch.key, middle + points, shade, width, strength, DASH * dashed)
        )
        corner = (plane[0] - plane[1]) / math.sqrt(2)
        sketch.tag(label, middle + corner, shade, 2.0, sketch.heading(corner))

    view._add("guides", draw, at, until)


def sweep(
    view: ViewState,
    body: Body,
    about: Body,
    start: When,
    end: When,
    *,
    label: Words | None = None,
    color: str | Subject | None = None,
    opacity: float = 0.35,
    until: When | None = None,
) -> None:
    """The area that the line from `about` to `body` sweeps from `start` to `end`, filling as it
    goes. The label comes when it is full."""
    roster, paint = view._roster, view._roster.color(color, body)
    first, last = simulated(start, roster.duration), simulated(end, roster.duration)
    if last <= first:
        raise InputError(f"A sweep must end after it starts, not at {last:g} from {first:g}.")
    if not 0 <= opacity <= 1:
        raise InputError(f"A sweep's opacity runs from 0 to 1, not {opacity!r}.")
    arc = Curve(
        lambda t: roster.position(body, t) - roster.position(about, t), roster.times(first, last, 9)
    )

    def draw(sketch: Sketch) -> None:
        if sketch.t <= first:
            return
        rim = arc.points if sketch.t >= last else arc.between(first, sketch.t)[1]
        hub, shade = sketch.point(about), sketch.color(paint)
        fan = hub + np.concatenate([np.zeros((1, 3)), sketch.direction(rim)])
        faces, edges = fan_faces(len(fan)), fan[[1, 0, -1]]
        sketch.shapes.append(Triangles(sketch.key, fan, faces, shade, opacity * sketch.opacity))
        sketch.shapes.append(Line(sketch.key + "edge", edges, shade, 1.5, 0.7 * sketch.opacity))
        if sketch.t >= last:
            middle = fan[1 + int(np.searchsorted(arc.at, (first + last) / 2))]
            sketch.tag(label, middle, shade, 4.0)

    view._add("areas", draw, None, until)
