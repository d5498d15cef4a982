"""Paths: trails, conics, guide lines and swept areas."""

import math
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.orbits import Orbit
from orbitviz.picture import Array
from orbitviz.show.drawing.aids import beside, middle, outlook
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.curves import Curve
from orbitviz.show.drawing.meshes import fan_faces
from orbitviz.show.drawing.view_state import AddsToView, Overlay, ViewState
from orbitviz.show.model.arguments import Words, positive
from orbitviz.show.model.places import Place
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, Span, When, simulated
from orbitviz.show.model.vectors import as_points, basis, size
from orbitviz.support import notices
from orbitviz.support.errors import InputError
from orbitviz.support.tracebacks import calling_line

_RECENT_STEPS = 500


class PathMethods(AddsToView):
    """`View.trail`, `orbit`, `line`, `circle` and `sweep`."""

    def trail(
        self,
        *bodies: Body,
        length: float | None = None,
        width: float = 4.0,
        opacity: float = 0.9,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The path so far, as this view's frame sees it.

        A view that asks for no trail gives one to every body.

        Args:
            bodies: those that leave one.
            length: how much of the past it shows, fading, in simulated s; by default, all.
            width: in page units: 1/1080 of the frame's height.
            opacity: from 0 to 1.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.trail(craft, length=30 * minute)
        """
        if length is not None and not length > 0:
            raise InputError(f"A trail's length is a simulated time above zero, not {length!r}.")
        view = self._state
        for body in bodies:
            add_trail(view, body, view.span(at, until, during), length, width, opacity)

    def orbit(
        self,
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
        during: During | None = None,
    ) -> None:
        """The whole conic that a body follows.

        Args:
            body: the one in orbit; or any `Orbit`.
            about: the one that it goes round.
            epoch: the simulated time in s, or the event, whose orbit it is; by default, `at`.
            foci: whether to mark the empty focus.
            apsides: whether to mark periapsis and apoapsis.
            color: a theme's colour or "#rrggbb"; by default, the body's own.
            dashed: whether it is.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.orbit(craft, earth, at=run.event("burn"), apsides=True)
        """
        view = self._state
        roster, span = view.roster, view.span(at, until, during)
        if isinstance(body, Orbit):
            conic, about, paint = body, about or body.about, view.paint(color, "grey")
            if epoch is not None:
                notices.tell("view.orbit: epoch does nothing to an Orbit. Give a body instead.")
        elif about is None:
            raise InputError("Say what the body goes round: view.orbit(body, about).")
        else:
            start, end = roster.life(body)
            when = simulated(
                next(w for w in (epoch, span.at, start) if w is not None), roster.duration
            )
            conic, paint = (
                roster.run_of(body).orbit(body, about, min(when, end)),
                view.paint(color, body),
            )
        hub = view.pin(about if about is not None else lambda t: (0, 0, 0))
        reach = 1.001 * conic.apoapsis if conic.bound else 200 * size(np.asarray(conic.position))
        shape = cache(lambda: _conic_curve(conic, reach))
        ends = [("periapsis", conic.periapsis)] + [("apoapsis", -conic.apoapsis)] * conic.bound
        marks = ends if apsides and conic.eccentricity > 1e-6 else []
        if foci and conic.bound:
            marks = [*marks, ("empty focus", conic.periapsis - conic.apoapsis)]

        def draw(drawing: Drawing) -> None:
            centre, curve, axes = middle(drawing, hub), shape(), drawing.direction(np.eye(3))
            _, points = curve.sharpened(curve.at, curve.points, outlook(drawing, centre, axes))
            points = centre + drawing.direction(points)
            drawing.line(points, color=paint, width=2.2, opacity=0.6, dashed=dashed)
            for name, distance in marks:
                offset = drawing.direction(distance * conic.axes[0])
                drawing.dots(centre + offset, color=paint)
                drawing.label(name, centre + offset, color=paint, gap=8, towards=offset)

        view.add(Overlay("orbits", draw, span))

    def line(
        self,
        *places: Place,
        label: Words | None = None,
        color: str | Subject = "grey",
        width: float = 2.5,
        dashed: bool = False,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Straight lines through places, or a curve through many points.

        Args:
            places: bodies, events, points in m, functions of time, or an array of points.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            width: in page units: 1/1080 of the frame's height.
            dashed: whether it is.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.line(earth, craft, label="$r$")
        """
        view = self._state
        spots, paint = [view.pin(place) for place in places], view.paint(color)
        if not spots:
            raise InputError("A line needs places to pass through: view.line(a, b).")

        def draw(drawing: Drawing) -> None:
            points = np.concatenate([drawing.where(spot).reshape(-1, 3) for spot in spots])
            drawing.line(points, color=paint, width=width, dashed=dashed)
            if label and len(points) > 1:
                a, b = points[len(points) // 2 - 1 : len(points) // 2 + 1]
                side = beside(drawing, b - a)
                drawing.label(label, (a + b) / 2, color=paint, gap=2, towards=side)

        view.add(Overlay("guides", draw, view.span(at, until, during)))

    def circle(
        self,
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
        during: During | None = None,
    ) -> None:
        """A circle round a place.

        Args:
            centre: a body, an event, a point in m, or a function of time.
            radius: in m.
            normal: the direction of its axis, in the view's frame.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            width: in page units: 1/1080 of the frame's height.
            dashed: whether it is.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.circle(earth, 42_164 * km, label="geostationary")
        """
        view = self._state
        spot, paint = view.pin(centre), view.paint(color)
        positive("A circle's radius", radius)
        plane = radius * basis(as_points(normal, "The normal"))[:2]
        curve = Curve(
            lambda angle: np.column_stack([np.cos(angle), np.sin(angle)]) @ plane,
            np.linspace(0, 2 * np.pi, 181),
        )
        corner = (plane[0] - plane[1]) / math.sqrt(2)

        def draw(drawing: Drawing) -> None:
            hub = middle(drawing, spot)
            _, points = curve.sharpened(curve.at, curve.points, outlook(drawing, hub))
            drawing.line(hub + points, color=paint, width=width, opacity=0.8, dashed=dashed)
            drawing.label(label, hub + corner, color=paint, gap=2, towards=corner)

        view.add(Overlay("guides", draw, view.span(at, until, during)))

    def sweep(
        self,
        body: Body,
        about: Body,
        start: When,
        end: When,
        *,
        label: Words | None = None,
        color: str | Subject | None = None,
        opacity: float = 0.35,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """The area that the line between two bodies sweeps, filling as it goes.

        Args:
            body: the one in orbit.
            about: the one that it goes round.
            start, end: of the sweep: each a simulated time in s, or an event.
            label: words that come when it is full, or a function of time that gives them.
            color: a theme's colour or "#rrggbb"; by default, the body's own.
            opacity: from 0 to 1.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.sweep(craft, earth, 0, 10 * minute, label="ten minutes")
        """
        view = self._state
        roster, paint = view.roster, view.paint(color, body)
        first, last = simulated(start, roster.duration), simulated(end, roster.duration)
        if last <= first:
            raise InputError(f"A sweep must end after it starts, not at {last:g} from {first:g}.")
        if not 0 <= opacity <= 1:
            raise InputError(f"A sweep's opacity runs from 0 to 1, not {opacity!r}.")
        arc = Curve(
            lambda t: roster.position(body, t) - roster.position(about, t),
            roster.seeds(first, last),
        )

        def draw(drawing: Drawing) -> None:
            if drawing.t <= first:
                return
            rim = arc.points if drawing.t >= last else arc.between(first, drawing.t)[1]
            fan = drawing.where(about) + np.concatenate([np.zeros((1, 3)), drawing.direction(rim)])
            drawing.surface(fan, fan_faces(len(fan)), color=paint, opacity=opacity)
            drawing.line(fan[[1, 0, -1]], color=paint, width=1.5, opacity=0.7)
            if drawing.t >= last:
                halfway = fan[1 + int(np.searchsorted(arc.at, (first + last) / 2))]
                drawing.label(label, halfway, color=paint, gap=4)

        view.add(Overlay("areas", draw, view.span(at, until, during)))


def add_trail(
    view: ViewState,
    body: Body,
    span: Span,
    length: float | None = None,
    width: float = 4.0,
    opacity: float = 0.9,
) -> None:
    (start, end), line = view.roster.life(body), calling_line()
    if not isinstance(body, Body):
        raise InputError(f"The swarm {body.name!r} cannot leave a trail; only bodies can.")

    def draw(drawing: Drawing) -> None:
        now = min(drawing.t, end)
        since = start if length is None else max(start, now - length)
        if now <= since:
            return
        path, lasting = view.path(body), length
        if path.tangled:  # thousands of laps: draw the last few, and draw them well
            steps = view.roster.run_of(body).step_times
            recent = steps[: np.searchsorted(steps, now)][-_RECENT_STEPS:]
            if len(recent) == _RECENT_STEPS and recent[0] > since:
                since, lasting = recent[0], now - recent[0]
                view.roster.tell(
                    f"The trail of {body.name!r} winds too often to be drawn whole, so it shows "
                    f"only the last few laps. Choose how much with trail(length=...).{line}"
                )
            path = view.path_through(body, np.r_[since, recent[recent > since], now])
        part = path.between(since, now, drawing.where(body) if now == drawing.t else None)
        times, points = path.sharpened(*part, outlook(drawing))
        fade = 1.0 if lasting is None else np.clip(1.5 * (1 - (now - times) / lasting), 0, 1)
        drawing.line(points, color=body, width=width, opacity=opacity * fade)

    view.trailed.append(body)
    view.add(Overlay("trails", draw, span, of=body))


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
