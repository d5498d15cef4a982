"""Shaded surfaces, opaque or see-through."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.errors import InputError
from orbitviz.picture import Array, Color, Line, Triangles
from orbitviz.show.cast import Actor
from orbitviz.show.meshes import strip_faces
from orbitviz.show.places import Place
from orbitviz.show.sight import Sight, Words
from orbitviz.show.timeline import When
from orbitviz.show.vectors import as_points, basis, size, unit
from orbitviz.show.viewport import Viewport

_LAMP = unit(np.array([-0.35, 0.5, 0.8]))  # in the camera's axes


def normals_of(grid: Array) -> Array:
    """Unit normals of a (rows, columns, 3) grid, as (n, 3); zero where it pinches."""
    return unit(np.cross(*np.gradient(grid, axis=(0, 1))).reshape(-1, 3))


def lit(sight: Sight, normals: Array, color: Color | Array) -> Array:
    """A colour at each point, lit from over the viewer's shoulder on either side."""
    facing = np.abs(np.einsum("ij,j->i", normals, _LAMP @ sight.camera.axes))
    return (0.5 + 0.5 * facing)[:, None] * np.asarray(color)


def surface(
    view: Viewport,
    points: ArrayLike | Callable[[float], ArrayLike],
    *,
    color: str | Actor = "blue",
    opacity: float = 0.35,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A sheet through a (rows, columns, 3) grid of points in the view's frame, or `points(t)`."""
    paint = view._cast.color(color)

    def shape(t: float) -> tuple[Array, Array]:
        grid = as_points(points(t) if callable(points) else points, "Each point of a surface")
        if grid.ndim != 3 or min(grid.shape[:2]) < 2:
            raise InputError(f"A surface needs a (rows, columns, 3) grid, not {grid.shape}.")
        return grid, normals_of(grid)

    first = shape(0.0)

    def draw(sight: Sight) -> None:
        grid, normals = shape(sight.t) if callable(points) else first
        vertices, faces = grid.reshape(-1, 3) - sight.focus, strip_faces(*grid.shape[:2])
        colors = lit(sight, normals, sight.color(paint))
        sight.shapes.append(Triangles(sight.key, vertices, faces, colors, opacity * sight.opacity))

    view._add("surfaces", draw, at, until)


def ellipsoid(
    view: Viewport,
    centre: Place,
    semi_axes: ArrayLike,
    *,
    label: Words | None = None,
    color: str | Actor = "blue",
    opacity: float = 0.16,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A see-through ellipsoid with its outline. Its semi-axes lie along the view's x, y and z."""
    spot, paint, radii = (
        view._pin(centre),
        view._cast.color(color),
        as_points(semi_axes, "Semi-axes"),
    )
    if radii.shape != (3,) or not (radii > 0).all():
        raise InputError(f"An ellipsoid needs three semi-axes above zero, not {semi_axes!r}.")
    around, up = np.linspace(0, 2 * np.pi, 121), np.linspace(0, np.pi / 2, 9)[:, None]

    def draw(sight: Sight) -> None:
        # Only the cap that faces the eye, found where the ellipsoid is a unit sphere.
        middle, shade = sight.point(spot), sight.color(paint)
        eye = (sight.camera.axes[2] * sight.camera.distance - middle) / radii
        if (far := size(eye)) <= 1:
            return
        x, y, z = basis(eye)
        polar = up * (np.arccos(1 / far) / (np.pi / 2))
        rim = np.cos(around)[:, None] * x + np.sin(around)[:, None] * y
        cap = (np.sin(polar)[..., None] * rim + np.cos(polar)[..., None] * z).reshape(-1, 3)
        vertices, faces = middle + cap * radii, strip_faces(len(up), len(around))
        colors, edge = lit(sight, unit(cap / radii), shade), vertices[-len(around) :]
        sight.shapes.append(Triangles(sight.key, vertices, faces, colors, opacity * sight.opacity))
        sight.shapes.append(Line(sight.key + "edge", edge, shade, 2.2, 0.8 * sight.opacity))
        corner = edge[np.argmax(edge @ (sight.camera.axes[0] - sight.camera.axes[1]))]
        sight.tag(label, corner, shade, 2.0, sight.heading(corner - middle))

    view._add("surfaces", draw, at, until)
