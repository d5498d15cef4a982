"""A function of x and y, as flat contours or as a landscape that bodies ride on."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.picture import Array, Color, Line, Triangles
from orbitviz.show.drawing.meshes import fitted_disc, trimmed
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.frames import Frame
from orbitviz.show.model.roster import Roster, Subject
from orbitviz.show.model.timeline import When
from orbitviz.show.model.vectors import as_points, size, unit
from orbitviz.support.errors import InputError

Potential = Callable[[Any, Any], ArrayLike]  # of arrays of x and y
Levels = int | Sequence[float] | Array

_LAMP = unit(np.array([-0.45, -0.3, 0.85]))  # in the view's frame, so the shading is made once
_POINTS = 3200  # of a mesh, which has twice as many faces
_SAMPLES = 280  # across the grid that contours are traced on
_CLEARANCE = 0.006  # of the depth: keeps lines above faces that cut the corner of a hollow
_FAR = 1e6  # stands for infinity, as a share of the range


class _Relief:
    """A potential over a disc, as a share of the range that is drawn."""

    def __init__(
        self, potential: Potential, radius: float, between: Sequence[float] | None
    ) -> None:
        if not 0 < radius < math.inf:
            raise InputError(f"The radius to draw out to must be above zero, not {radius!r}.")
        self._potential, self.radius = potential, radius
        self._across = np.linspace(-radius, radius, _SAMPLES)
        self._grid = np.stack(np.meshgrid(self._across, self._across), axis=-1)
        values = self._values(self._grid)[size(self._grid) <= radius]
        if not np.isfinite(values).any():
            raise InputError(f"The potential has no finite value within {radius:g} of the origin.")
        if between is None:  # all but the depths of any wells
            between = np.quantile(values[np.isfinite(values)], [0.03, 1]).tolist()
        if np.shape(between) != (2,) or not -math.inf < between[0] < between[1] < math.inf:
            raise InputError(
                f"A potential cannot be drawn between {between!r}. "
                "Give between=(low, high), with low below high."
            )
        self.low, self.high = float(between[0]), float(between[1])

    def _values(self, points: Array) -> Array:
        with np.errstate(all="ignore"):
            values = np.asarray(self._potential(points[..., 0], points[..., 1]), dtype=float)
        if values.shape != points.shape[:-1]:
            raise InputError(
                f"A potential must give one value for each x and y: shape {points.shape[:-1]}, "
                f"not {values.shape}."
            )
        return values

    def share(self, points: Array) -> Array:
        """0 at `low` and 1 at `high`. Where there is no value, there is a hole."""
        shares = (self._values(points) - self.low) / (self.high - self.low)
        return np.clip(np.nan_to_num(shares, nan=-_FAR), -_FAR, _FAR)

    def contours(self, levels: Levels) -> Array:
        """Rows of x, y and share, with a row of NaN after each line."""
        import contourpy

        if isinstance(levels, int | np.integer) and 0 <= levels <= 200:
            shares = np.arange(levels) / max(levels, 1)
        elif np.ndim(levels) == 1 and np.isfinite(levels).all():
            shares = (np.asarray(levels) - self.low) / (self.high - self.low)
        else:
            raise InputError(f"Levels are a count up to 200 or a list of values, not {levels!r}.")
        tracer = contourpy.contour_generator(self._across, self._across, self.share(self._grid))
        rows = [np.empty((0, 3))]
        for share in shares[(shares >= 0) & (shares <= 1)]:
            for line in map(np.asarray, tracer.lines(share)):
                if len(line) > 200:  # a long line is smooth with fewer points
                    line = np.concatenate([line[:-1:3], line[-1:]])
                rows += [
                    np.column_stack([line, np.full(len(line), share)]),
                    np.full((1, 3), np.nan),
                ]
        lines = np.concatenate(rows)
        lines[size(lines[:, :2]) > self.radius] = np.nan
        drawn = ~np.isnan(lines[:, 0])
        return lines[drawn | np.roll(drawn, 1)]


class _Riding(Roster):
    """A roster in which some are moved along the frame's z axis, on to the ground."""

    def __init__(
        self,
        roster: Roster,
        frame: Frame,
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
        here, axes = self._frame._carry(self._real, position, t), self._frame._axes(self._real, t)
        up = np.array([0, 0, 1.0]) if axes is None else axes[..., 2, :]
        if up.ndim == 2 and position.ndim == 3:
            up = up[:, None]
        return position + (self._ground(here) - here)[..., 2:] * up


def contours(
    view: ViewState,
    potential: Potential,
    radius: float,
    *,
    levels: Levels = 12,
    between: Sequence[float] | None = None,
    color: str | Subject = "grey",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Lines of equal `potential(x, y)` in the view's xy plane, out to `radius` from its origin.

    `levels` is their values, or how many to space evenly `between=(low, high)`.
    """
    paint = view._roster.color(color)
    if between is None and np.ndim(levels) == 1 and np.size(levels):
        spare = float(np.abs(levels).max()) or 1.0
        between = (np.min(levels) - spare, np.max(levels) + spare)
    lines = _Relief(potential, radius, between).contours(levels) * (1, 1, 0)

    def draw(sketch: Sketch) -> None:
        shade, strength = sketch.color(paint), 0.6 * sketch.opacity
        sketch.shapes.append(Line(sketch.key, lines - sketch.focus, shade, 2.0, strength))

    view._add("contours", draw if len(lines) else lambda sketch: None, at, until)


def landscape(
    view: ViewState,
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
) -> Callable[[ArrayLike], Array]:
    """`potential(x, y)` as shaded ground with contours, out to `radius` from the view's origin.

    It is cut off outside `between=(low, high)`. Low is `depth` beneath high, and z = 0 is at the
    value `zero` (by default, high). `riders` and their trails are drawn on the ground, where
    shots added after this will find them. Other bodies stay where they are.
    Returns a function that sets points on the ground, to place marks and cameras.
    """
    paint, relief = view._roster.color(color), _Relief(potential, radius, between)
    drop = 0.35 * radius if depth is None else depth
    if not 0 < drop < math.inf:
        raise InputError(f"A landscape's depth must be above zero, not {depth!r}.")
    if zero is not None and not math.isfinite(zero):
        raise InputError(f"A landscape's zero must be a finite value, not {zero!r}.")
    plane = 1.0 if zero is None else (zero - relief.low) / (relief.high - relief.low)
    for rider in riders:
        view._roster.run_of(rider)
        if rider in (*view._frame._centre, *(view._frame._pair or ())):
            raise InputError(f"{rider.name!r} carries the view's frame. Leave it out of riders.")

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

    def draw(sketch: Sketch) -> None:
        shades = colors(sketch.color(paint), sketch.theme.color("background"))
        key, opacity = sketch.key, sketch.opacity
        # First in the pane, so that trails asked for earlier are drawn over the contours.
        sketch.shapes.insert(0, Triangles(key, vertices - sketch.focus, faces, shades, opacity))
        if len(lines):
            ink = sketch.theme.color("ink")
            sketch.shapes.insert(
                1, Line(key + "lines", lines - sketch.focus, ink, 1.6, 0.35 * opacity)
            )

    view._add("surfaces", draw, at, until)
    if riders:
        view._roster = _Riding(view._roster, view._frame, tuple(riders), ground)
    return ground
