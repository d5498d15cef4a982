"""Shaded surfaces, opaque or see-through."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.picture import Array, Color, Line, Triangles
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.sketch import Sketch, Words
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.places import Place
from orbitviz.show.model.roster import Subject
from orbitviz.show.model.timeline import When
from orbitviz.show.model.vectors import as_points, basis, size, unit
from orbitviz.support.errors import InputError

_LAMP = unit(np.array([-0.35, 0.5, 0.8]))  # in the camera's axes


def normals_of(grid: Array) -> Array:
    """Unit normals of a (rows, columns, 3) grid, as (n, 3); zero where it pinches."""
    return unit(np.cross(*np.gradient(grid, axis=(0, 1))).reshape(-1, 3))


def lit(sketch: Sketch, normals: Array, color: Color | Array) -> Array:
    """A colour at each point, lit from over the viewer's shoulder on either side."""
    facing = np.abs(np.einsum("ij,j->i", normals, _LAMP @ sketch.camera.axes))
    return (0.5 + 0.5 * facing)[:, None] * np.asarray(color)


def surface(
    view: ViewState,
    points: ArrayLike | Callable[[float], ArrayLike],
    *,
    color: str | Subject = "blue",
    opacity: float = 0.35,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A sheet through a (rows, columns, 3) grid of points in the view's frame, or `points(t)`."""
    paint = view._roster.color(color)

    def shape(t: float) -> tuple[Array, Array]:
        grid = as_points(points(t) if callable(points) else points, "Each point of a surface")
        if grid.ndim != 3 or min(grid.shape[:2]) < 2:
            raise InputError(f"A surface needs a (rows, columns, 3) grid, not {grid.shape}.")
        return grid, normals_of(grid)

    first = shape(0.0)

    def draw(sketch: Sketch) -> None:
        grid, normals = shape(sketch.t) if callable(points) else first
        vertices, faces = grid.reshape(-1, 3) - sketch.focus, strip_faces(*grid.shape[:2])
        colors = lit(sketch, normals, sketch.color(paint))
        sketch.shapes.append(
            Triangles(sketch.key, vertices, faces, colors, opacity * sketch.opacity)
        )

    view._add("surfaces", draw, at, until)


def ellipsoid(
    view: ViewState,
    centre: Place,
    semi_axes: ArrayLike,
    *,
    label: Words | None = None,
    color: str | Subject = "blue",
    opacity: float = 0.16,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A see-through ellipsoid with its outline. Its semi-axes lie along the view's x, y and z."""
    spot, paint, radii = (
        view._pin(centre),
        view._roster.color(color),
        as_points(semi_axes, "Semi-axes"),
    )
    if radii.shape != (3,) or not (radii > 0).all():
        raise InputError(f"An ellipsoid needs three semi-axes above zero, not {semi_axes!r}.")
    around, up = np.linspace(0, 2 * np.pi, 121), np.linspace(0, np.pi / 2, 9)[:, None]

    def draw(sketch: Sketch) -> None:
        # Only the cap that faces the eye, found where the ellipsoid is a unit sphere.
        middle, shade = sketch.point(spot), sketch.color(paint)
        eye = (sketch.camera.axes[2] * sketch.camera.distance - middle) / radii
        if (far := size(eye)) <= 1:
            return
        x, y, z = basis(eye)
        polar = up * (np.arccos(1 / far) / (np.pi / 2))
        rim = np.cos(around)[:, None] * x + np.sin(around)[:, None] * y
        cap = (np.sin(polar)[..., None] * rim + np.cos(polar)[..., None] * z).reshape(-1, 3)
        vertices, faces = middle + cap * radii, strip_faces(len(up), len(around))
        colors, edge = lit(sketch, unit(cap / radii), shade), vertices[-len(around) :]
        sketch.shapes.append(
            Triangles(sketch.key, vertices, faces, colors, opacity * sketch.opacity)
        )
        sketch.shapes.append(Line(sketch.key + "edge", edge, shade, 2.2, 0.8 * sketch.opacity))
        corner = edge[np.argmax(edge @ (sketch.camera.axes[0] - sketch.camera.axes[1]))]
        sketch.tag(label, corner, shade, 2.0, sketch.heading(corner - middle))

    view._add("surfaces", draw, at, until)
