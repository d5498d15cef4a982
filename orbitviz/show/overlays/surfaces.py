"""Shaded surfaces, opaque or see-through."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.picture import Array
from orbitviz.show.drawing.aids import lit, middle
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.view_state import AddsToView, Overlay
from orbitviz.show.model.arguments import Words
from orbitviz.show.model.places import Place
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.timeline import During, When
from orbitviz.show.model.vectors import as_points, basis, size, unit
from orbitviz.support.errors import InputError


class SurfaceMethods(AddsToView):
    """`View.surface` and `ellipsoid`."""

    def surface(
        self,
        points: ArrayLike | Callable[[float], ArrayLike],
        *,
        color: str | Subject = "blue",
        opacity: float = 0.35,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A shaded sheet through a grid of points.

        Args:
            points: shaped (rows, columns, 3), in m in the view's frame; or a function of time.
            color: a theme's colour, "#rrggbb", or a body for its own.
            opacity: from 0 to 1.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> x, y = np.meshgrid([-1e7, 0, 1e7], [-1e7, 0, 1e7])
            >>> view.surface(np.stack([x, y, 0.3 * x], axis=-1))
        """
        view = self._state
        paint = view.paint(color)

        def shape(t: float) -> tuple[Array, Array]:
            grid = as_points(points(t) if callable(points) else points, "Each point of a surface")
            if grid.ndim != 3 or min(grid.shape[:2]) < 2:
                raise InputError(f"A surface needs a (rows, columns, 3) grid, not {grid.shape}.")
            return grid, _normals_of(grid)

        first = shape(0.0)

        def draw(drawing: Drawing) -> None:
            grid, normals = shape(drawing.t) if callable(points) else first
            colors = lit(drawing, normals, drawing.color(paint), grid[0, 0])
            drawing.surface(grid, strip_faces(*grid.shape[:2]), color=colors, opacity=opacity)

        view.add(Overlay("surfaces", draw, view.span(at, until, during)))

    def ellipsoid(
        self,
        centre: Place,
        semi_axes: ArrayLike,
        *,
        label: Words | None = None,
        color: str | Subject = "blue",
        opacity: float = 0.16,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """A see-through ellipsoid with its outline.

        Args:
            centre: a body, an event, a point in m, or a function of time.
            semi_axes: along the view's x, y and z, in m.
            label: words beside it, or a function of time that gives them.
            color: a theme's colour, "#rrggbb", or a body for its own.
            opacity: from 0 to 1.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.ellipsoid(moon, (60_000 * km, 40_000 * km, 40_000 * km), label="Hill's lobe")
        """
        view = self._state
        spot, paint, radii = view.pin(centre), view.paint(color), as_points(semi_axes, "Semi-axes")
        if radii.shape != (3,) or not (radii > 0).all():
            raise InputError(f"An ellipsoid needs three semi-axes above zero, not {semi_axes!r}.")
        around, up = np.linspace(0, 2 * np.pi, 121), np.linspace(0, np.pi / 2, 9)[:, None]

        def draw(drawing: Drawing) -> None:
            # Only the cap that faces the eye, found where the ellipsoid is a unit sphere.
            hub = middle(drawing, spot)
            eye = (drawing.eye - hub) / radii
            if (far := size(eye)) <= 1:
                return
            x, y, z = basis(eye)
            polar = up * (np.arccos(1 / far) / (np.pi / 2))
            rim = np.cos(around)[:, None] * x + np.sin(around)[:, None] * y
            cap = (np.sin(polar)[..., None] * rim + np.cos(polar)[..., None] * z).reshape(-1, 3)
            vertices, faces = hub + cap * radii, strip_faces(len(up), len(around))
            colors = lit(drawing, unit(cap / radii), drawing.color(paint), hub)
            drawing.surface(vertices, faces, color=colors, opacity=opacity)
            edge, (right, upwards, _) = vertices[-len(around) :], drawing.axes
            drawing.line(edge, color=paint, width=2.2, opacity=0.8)
            corner = edge[np.argmax(edge @ (right - upwards))]
            drawing.label(label, corner, color=paint, gap=2, towards=corner - hub)

        view.add(Overlay("surfaces", draw, view.span(at, until, during)))


def _normals_of(grid: Array) -> Array:
    """Unit normals of a (rows, columns, 3) grid, as (n, 3); zero where it pinches."""
    return unit(np.cross(*np.gradient(grid, axis=(0, 1))).reshape(-1, 3))
