"""Models in a view: scenery, which is fixed in some frame and moves nothing."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing import scenery
from orbitviz.show.drawing.aids import lit, middle
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.view_state import AddsToView, Overlay, ViewState
from orbitviz.show.model.arguments import positive
from orbitviz.show.model.frames import Frame, transform_of
from orbitviz.show.model.places import Place
from orbitviz.show.model.solid_shapes import Model
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.show.model.vectors import unit
from orbitviz.support.errors import InputError


class PropMethods(AddsToView):
    """`View.model` and its ready-made cases, and `upright`."""

    def model(
        self,
        model: Model,
        place: Place | None = None,
        *,
        scale: float = 1.0,
        frame: Frame | None = None,
        color: str | Subject = "grey",
        opacity: float = 1.0,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A solid shape of your own.

        Args:
            model: an `ov.Model`.
            place: where its origin goes: a body, an event, a point in m, or a function of time.
                By default, the origin of `frame`.
            scale: how many times its own size to draw it.
            frame: the `Frame` whose axes it turns with; by default, the view's.
            color: a theme's colour, "#rrggbb", or a body for its own.
            opacity: of its faces, from 0 to 1.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> sail = ov.Model([(0, 0, 0), (1, 1, 0), (-1, 1, 0)], [(0, 1, 2)])
            >>> view.model(sail, craft, scale=900 * km, frame=frame)
        """
        if not isinstance(model, Model):
            raise InputError(
                f"{model!r:.60} is not a model. Make one with ov.Model(vertices, faces)."
            )
        view = self._state
        placed, paint = _placing(view, frame, place), view.paint(color)
        positive("A model's scale", scale)
        # Each face gets vertices of its own, to be lit as flat.
        corners = model.faces.ravel()
        vertices, faces = scale * model.vertices[corners], np.arange(len(corners)).reshape(-1, 3)
        normals = unit(np.cross(vertices[1::3] - vertices[::3], vertices[2::3] - vertices[::3]))
        extent = float(np.abs(vertices).max(initial=0.0)) or 1.0
        tones = 1.0 if model.tones is None else model.tones[corners, None]
        lift = np.full((1, 3), np.nan)
        edges = scale * np.concatenate([lift[:0], *(p for e in model.edges for p in (e, lift))])

        def draw(drawing: Drawing) -> None:
            origin, *axes = placed(drawing, extent * np.eye(4, 3, -1))
            if len(faces):
                own = drawing.color(paint) if model.colors is None else model.colors[corners]
                shades = lit(drawing, normals.repeat(3, axis=0) @ unit(axes - origin), own, origin)
                sky = np.array(drawing.color("background"))
                colors = sky + tones * (shades - sky)
                drawing.surface(placed(drawing, vertices), faces, color=colors, opacity=opacity)
            if len(edges):
                drawing.line(placed(drawing, edges), color=paint, width=2.2)

        view.add(Overlay("props", draw, view.span(at, until, during)))

    def block(
        self,
        corner: ArrayLike,
        opposite: ArrayLike,
        *,
        frame: Frame | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A box, square to the axes. It may be flat: a wall, or the ground.

        Args:
            corner, opposite: two corners, as (x, y, z) in m.
            frame: the `Frame` that it stands still in; by default, the view's.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.block((-50, -50, 0), (50, 50, 0), frame=ov.Frame.ground(earth))
        """
        self.model(
            scenery.block(corner, opposite),
            frame=frame,
            color=color,
            at=at,
            until=until,
            during=during,
        )

    def tower(
        self,
        height: float,
        *,
        frame: Frame | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A lattice tower along z. It stands back along −x, and its arm ends above the origin.

        Args:
            height: of the arm's end, in m.
            frame: the `Frame` that it stands still in; by default, the view's.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.tower(100, frame=ov.Frame.ground(earth))
        """
        self.model(
            scenery.tower(height), frame=frame, color=color, at=at, until=until, during=during
        )

    def drum(
        self,
        radius: float,
        *,
        frame: Frame | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A drum about z, seen end on: a tiled floor, with spokes to a hub.

        Args:
            radius: of the floor, in m.
            frame: the `Frame` that it stands still in; by default, the view's.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.drum(50, frame=ov.Frame.rotating(0.44))
        """
        self.model(
            scenery.drum(radius), frame=frame, color=color, at=at, until=until, during=during
        )

    def tube(
        self,
        start: ArrayLike,
        end: ArrayLike,
        radius: float,
        *,
        frame: Frame | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A see-through tube.

        Args:
            start, end: of its axis, as (x, y, z) in m.
            radius: in m.
            frame: the `Frame` that it stands still in; by default, the view's.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.tube((0, 0), (2, 0), 0.05, frame=ov.Frame.rotating(2))
        """
        self.model(
            scenery.tube(start, end, radius),
            opacity=0.3,
            frame=frame,
            color=color,
            at=at,
            until=until,
            during=during,
        )

    def compass(
        self,
        radius: float,
        *,
        letters: bool = True,
        frame: Frame | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A round floor at z = 0 with a compass rose, north along y, and a tick every 10°.

        Args:
            radius: in m.
            letters: whether N, E, S and W are written round it.
            frame: the `Frame` that it stands still in; by default, the view's.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.compass(4, frame=ov.Frame.ground(earth))
        """
        self.model(
            scenery.compass(radius), frame=frame, color=color, at=at, until=until, during=during
        )
        view = self._state
        placed = _placing(view, frame, None)
        points = radius * np.array([(0, 0, 0), (1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)], float)

        def draw(drawing: Drawing) -> None:
            hub, *tips = placed(drawing, points)
            for letter, tip in zip("ENWS", tips, strict=True):
                drawing.label(letter, tip, color=color, gap=2, towards=tip - hub)

        if letters:
            view.add(Overlay("props", draw, view.span(at, until, during)))

    def upright(
        self,
        body: Body,
        towards: Place,
        *,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Turn a body's icon so that its top points towards a place, such as a drum's axis.

        Args:
            body: one that is drawn as an icon.
            towards: a body, an event, a point in m, or a function of time.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.upright(craft, moon)
        """
        view = self._state
        view.pin(body)
        span = view.span(at, until, during)
        view.add(Overlay("props", None, span, upright=(body, view.pin(towards))))


def _placing(
    view: ViewState, frame: Frame | None, place: Place | None
) -> Callable[[Drawing, Array], Array]:
    """A function from a model's own coordinates to the view's."""
    roster = view.roster
    home = view.frame if frame is None else transform_of(frame, roster)
    spot = None if place is None else view.pin(place)

    def placed(drawing: Drawing, points: Array) -> Array:
        if home is view.frame:
            return points if spot is None else points + middle(drawing, spot)
        origin = middle(drawing, partial(home.origin, roster.position) if spot is None else spot)
        axes = home.axes(roster, drawing.t)
        return origin + drawing.direction(points if axes is None else points @ axes)

    return placed
