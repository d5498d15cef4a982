"""A function of x and y, as flat contours or as a landscape that bodies ride on."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.picture import Array, Color
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.meshes import fitted_disc, trimmed
from orbitviz.show.drawing.reliefs import Levels, Potential, Relief
from orbitviz.show.drawing.view_state import AddsToView, Overlay
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import as_points, unit
from orbitviz.support.errors import InputError

_LAMP = unit(np.array([-0.45, -0.3, 0.85]))  # in the view's frame, so the shading is made once
_POINTS = 3200  # of a mesh, which has twice as many faces
_CLEARANCE = 0.006  # of the depth: keeps lines above faces that cut the corner of a hollow


class LandscapeMethods(AddsToView):
    """`View.contours` and `landscape`."""

    def contours(
        self,
        potential: Potential,
        radius: float,
        *,
        levels: Levels = 12,
        between: Sequence[float] | None = None,
        color: str | Subject = "grey",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Lines of equal potential in the view's xy plane.

        Args:
            potential: a function of arrays of x and y in m, in the view's frame, to any unit.
            radius: how far from the view's origin to draw it, in m.
            levels: their values, in the potential's unit; or how many to space evenly.
            between: (low, high), the range that they are spaced over.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.contours(lambda x, y: -earth.gm / np.hypot(x, y), 20_000 * km)
        """
        view = self._state
        paint = view.paint(color)
        if between is None and np.ndim(levels) == 1 and np.size(levels):
            spare = float(np.abs(levels).max()) or 1.0
            between = (np.min(levels) - spare, np.max(levels) + spare)
        lines = Relief(potential, radius, between).contours(levels) * (1, 1, 0)

        def draw(drawing: Drawing) -> None:
            if len(lines):
                drawing.line(lines, color=paint, width=2.0, opacity=0.6)

        view.add(Overlay("contours", draw, view.span(at, until, during)))

    def landscape(
        self,
        potential: Potential,
        radius: float,
        *,
        riders: Sequence[Subject] = (),
        between: Sequence[float] | None = None,
        depth: float | None = None,
        zero: float | None = None,
        levels: Levels = 12,
        color: str | Subject = "blue",
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> Callable[[ArrayLike], Array]:
        """A potential as shaded ground with contours.

        Returns a function that sets points on the ground, to place marks and cameras.

        Args:
            potential: a function of arrays of x and y in m, in the view's frame, to any unit.
            radius: how far from the view's origin to draw it, in m.
            riders: bodies to draw on the ground, with their trails. Add cameras afterwards.
            between: (low, high), in the potential's unit. It is cut off outside them.
            depth: how far low is drawn beneath high, in m.
            zero: the value that is drawn at z = 0; by default, high.
            levels: the contours' values, or how many to space evenly.
            color: a theme's colour, "#rrggbb", or a body for its own.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> def well(x, y):
            ...     return -earth.gm / np.hypot(x, y)
            >>> ground = view.landscape(well, 20_000 * km, riders=[craft])
        """
        view = self._state
        paint, relief = view.paint(color), Relief(potential, radius, between)
        drop = 0.35 * radius if depth is None else depth
        if not 0 < drop < math.inf:
            raise InputError(f"A landscape's depth must be above zero, not {depth!r}.")
        if zero is not None and not math.isfinite(zero):
            raise InputError(f"A landscape's zero must be a finite value, not {zero!r}.")
        plane = 1.0 if zero is None else (zero - relief.low) / (relief.high - relief.low)
        for rider in riders:
            view.roster.run_of(rider)
            if rider in view.frame.carriers:
                raise InputError(
                    f"{rider.name!r} carries the view's frame. Leave it out of riders."
                )

        def ground(places: ArrayLike) -> Array:
            points = as_points(places, "A point on a landscape")
            points[..., 2] = drop * (np.clip(relief.share(points), 0, 1) - plane + _CLEARANCE)
            return points

        def share(unit_points: Array) -> Array:
            return relief.share(radius * unit_points)

        flat, faces = trimmed(*fitted_disc(share, _POINTS), share)
        flat, faces = trimmed(flat, faces, lambda points: 1 - share(points))
        if not len(faces):
            raise InputError(f"The potential is nowhere between {between!r}. Widen that range.")
        heights = share(flat)
        vertices = np.column_stack([radius * flat, drop * (heights - plane)])
        slopes = [(share(flat - step) - share(flat + step)) / 2e-5 for step in 1e-5 * np.eye(2)]
        light = np.maximum(
            unit(np.column_stack([*slopes, np.full(len(flat), radius / drop)])) @ _LAMP, 0
        )
        lines = relief.contours(levels) * (1, 1, drop) + (0, 0, drop * (_CLEARANCE - plane))

        @cache
        def colors(tint: Color, background: Color) -> Array:
            """Kept near the background, so that whatever rides on it stands out."""
            strength = (0.2 + 0.5 * heights**2)[:, None]
            blend = background + strength * (np.array(tint) - background)
            shadow = 0.75 if sum(background) < 1.5 else 0.4
            return np.clip(blend * (1 + shadow * (light - _LAMP[2]))[:, None], 0, 1)

        def draw(drawing: Drawing) -> None:
            shades = colors(drawing.color(paint), drawing.color("background"))
            drawing.surface(vertices, faces, color=shades)
            if len(lines):
                drawing.line(lines, width=1.6, opacity=0.35)

        view.add(Overlay("surfaces", draw, view.span(at, until, during), beneath=True))
        if riders:
            view.roster = _Riding(view.roster, view.frame, tuple(riders), ground)
        return ground


class _Riding(Roster):
    """A roster in which some are moved along the frame's z axis, on to the ground."""

    def __init__(
        self,
        roster: Roster,
        frame: Transform,
        riders: Sequence[Subject],
        ground: Callable[[Array], Array],
    ) -> None:
        vars(self).update(vars(roster))  # the same runs and styles
        self._real, self._frame, self._riders, self._ground = roster, frame, riders, ground

    def touch(self) -> None:
        self._real.touch()

    def position(self, subject: Subject, t: Any) -> Array:
        position = self._real.position(subject, t)
        if subject not in self._riders:
            return position
        here, axes = self._frame.carry(self._real, position, t), self._frame.axes(self._real, t)
        up = np.array([0, 0, 1.0]) if axes is None else axes[..., 2, :]
        if up.ndim == 2 and position.ndim == 3:
            up = up[:, None]
        return position + (self._ground(here) - here)[..., 2:] * up
