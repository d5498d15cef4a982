"""Bodies drawn so that their insides show: cut in half, or as the pieces they are summed from."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.art.looks import stone, textures
from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array, Icon, Line, Points, Shape, Sphere, Triangles
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.timeline import When
from orbitviz.show.model.vectors import as_points, size, unit
from orbitviz.show.overlays.surfaces import lit
from orbitviz.support.errors import InputError

_SPOKES = 121
_AROUND = np.linspace(0, 2 * np.pi, _SPOKES)
_RING = np.column_stack([np.cos(_AROUND), np.sin(_AROUND), np.zeros(_SPOKES)])
_UP = np.array([0, 0, 1.0])
_SUNK = 0.004  # radii from the cut face up to the middle plane, where paths are drawn
_LOW_SUN = unit(np.array([-0.6, 0.55, 0.58]))  # shades the hollows, so that they look hollow

Mesh = tuple[Array, NDArray[np.int32], Array]  # vertices in radii, faces, and a shade for each


def _stand_in(sketch: Sketch, body: Body, shapes: list[Shape]) -> None:
    """Fade the body's own sphere out as `shapes` fade in, beneath everything else."""
    key = sketch.roster.keys[body]
    for own in [s for s in sketch.shapes if s.key == key and isinstance(s, Sphere)]:
        sketch.shapes.remove(own)
        if sketch.opacity < 1:
            shapes = [*shapes, replace(own, opacity=own.opacity * (1 - sketch.opacity))]
    sketch.shapes[:0] = shapes
    if (screen := (sketch.point(body).tolist(), body.radius)) in sketch.screens:
        _uncover(sketch, screen)


def _uncover(sketch: Sketch, screen: tuple[list[float], float]) -> None:
    """Bring back the icons and names of the bodies that a sphere was hiding."""
    figures = [
        (i, shape, shape.position if isinstance(shape, Icon) else shape.centre)
        for i, shape in enumerate(sketch.shapes)
        if isinstance(shape, Icon | Sphere) and shape.key.startswith("body:")
    ]
    hidden = [figure for figure in figures if sketch.visibility(figure[2]) < 1]
    sketch.screens.remove(screen)
    for i, shape, point in hidden:
        style = sketch.roster.styles[sketch.roster.subjects[int(shape.key.split(":")[1])]]
        if isinstance(shape, Icon):
            shown = style.opacity * sketch.opacity * sketch.visibility(point)
            sketch.shapes[i] = replace(shape, opacity=max(shape.opacity, shown))
        sketch.tags[:] = [tag for tag in sketch.tags if tag.key != shape.key]
        sketch.tag(style.label, point, sketch.color(style), part=shape.key)


def _bowl(rows: int) -> Array:
    """The lower half of a unit sphere, from its rim down."""
    down = np.linspace(0, np.pi / 2, rows)[:, None, None]
    return (np.cos(down) * _RING - np.sin(down) * _UP).reshape(-1, 3)


def _hollow_shade(inwards: Array) -> Array:
    return 0.13 + 0.4 * np.maximum(inwards @ _LOW_SUN, 0) ** 2


def _face(centre: Array, hole: float) -> Mesh:
    """The unit disc less a hole, as spokes from the hole's edge out to the rim."""
    ahead = _RING @ centre
    reach = np.sqrt(np.maximum(ahead**2 + 1 - centre @ centre, 0)) - ahead
    lengths = np.linspace(hole, np.maximum(reach, hole), 19)
    points = (centre + lengths[..., None] * _RING).reshape(-1, 3)
    shade = stone.mottle(points) * (1 - 0.22 * size(points) ** 8)
    return points, strip_faces(len(lengths), _SPOKES), shade


def _trench(start: Array, end: Array, width: float) -> Mesh:
    """A shaft's far wall, drawn flat on the face, with its ends trimmed to the rim."""
    along = unit(end - start)
    side, across = np.cross(_UP, along), np.linspace(-1, 1, 9)[:, None]
    ends = np.array([start, end + width / 2 * along])[:, None] + width / 2 * across * side
    points = ends.reshape(-1, 3)
    points /= np.maximum(size(points), 1)[:, None]
    shade = _hollow_shade(np.sqrt(1 - across**2) * _UP - across * side)
    return points + _SUNK / 2 * _UP, strip_faces(2, len(across)), 0.7 * np.tile(shade, 2)


def _checked_cavity(cavity: tuple[ArrayLike, float], radius: float) -> tuple[Array, float]:
    try:
        offset, hole = cavity
        centre, hole = as_points(offset, "A cavity's offset") / radius, float(hole) / radius
    except (TypeError, ValueError):
        raise InputError(f"A cavity is (offset, radius), not {cavity!r:.80}.") from None
    if centre.shape != (3,) or centre[2] or not 0 < hole <= 1 + 1e-9 - size(centre):
        raise InputError(
            f"The cavity {cavity!r:.80} cannot be shown. Centre it in the xy plane, and keep it "
            f"within the body's radius of {radius:g}."
        )
    return centre, hole


def _checked_shaft(shaft: ArrayLike, radius: float) -> Array:
    ends = as_points(shaft, "Each end of a shaft") / radius
    if ends.shape != (2, 3) or ends[:, 2].any() or not size(ends[1] - ends[0]):
        raise InputError(f"A shaft is two different offsets in the xy plane, not {shaft!r:.80}.")
    if size(ends).max() > 1 + 1e-9:
        raise InputError(f"The shaft {shaft!r:.80} sticks out. Keep it within {radius:g}.")
    return ends


def cutaway(
    view: ViewState,
    body: Body,
    *,
    cavity: tuple[ArrayLike, float] | None = None,
    shaft: ArrayLike | None = None,
    color: str = stone.COLOR,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Take off the half of a body above the view's xy plane, to show what moves inside it.

    `cavity` is (offset, radius) and `shaft` is two ends, from the body's centre in the view's
    axes. They are only drawn: `world.interior` sets the gravity.
    """
    style, paint = view._roster.color(body), view._roster.color(color)
    if not isinstance(body, Body) or not body.radius:
        raise InputError(f"{body.name!r} has no inside to show. Cut a body that has a radius.")
    centre, hole = (np.zeros(3), 0.0) if cavity is None else _checked_cavity(cavity, body.radius)
    meshes: dict[str, Mesh] = {}
    edges = [_RING]
    if hole:
        wall = _bowl(10)
        # A little shallow, so that it never breaks through the crust where the two touch.
        points = centre + hole * wall * (1, 1, 0.97)
        meshes["cavity"] = points, strip_faces(10, _SPOKES), _hollow_shade(-wall)
        edges += [np.full((1, 3), np.nan), centre + hole * _RING]
    meshes["face"] = _face(centre, hole)
    flecks, widths, tones = stone.flecks()
    clear = size(flecks - centre) > hole + widths
    if shaft is not None:
        start, end = _checked_shaft(shaft, body.radius)
        meshes["shaft"] = _trench(start, end, 0.13)
        share = np.clip((flecks - start) @ (end - start) / size(end - start) ** 2, 0, 1)
        clear &= size(flecks - start - share[:, None] * (end - start)) > 0.1
    flecks, widths, tones = flecks[clear], widths[clear], tones[clear, None]
    crust, outline = _bowl(10), np.concatenate(edges)

    @cache
    def skin(texture: str) -> Array:
        pixels = textures.texture(texture)
        rows = np.arccos(crust[:, 2]) / np.pi * (len(pixels) - 1)
        columns = (np.arctan2(crust[:, 1], crust[:, 0]) / np.pi + 1) * (len(pixels) - 0.5)
        return pixels[rows.astype(int), columns.astype(int)] / 255

    def draw(sketch: Sketch) -> None:
        origin, key = sketch.point(body) - _SUNK * body.radius * _UP, sketch.key
        rock, opacity = np.array(sketch.color(paint)), sketch.opacity
        sky = np.array(sketch.theme.color("background"))

        def placed(points: Array) -> Array:
            return origin + body.radius * points

        shapes: list[Shape] = []
        eye = sketch.camera.axes[2] * sketch.camera.distance - origin
        if eye[2] < 0 or math.hypot(eye[0], eye[1]) > body.radius:  # or the face hides it all
            colors = 0.75 * lit(sketch, crust, skin(style.texture) if style.texture else rock)
            faces = strip_faces(10, _SPOKES)
            shapes.append(Triangles(key + ":crust", placed(crust), faces, colors, opacity))
        for name, (points, faces, shade) in meshes.items():
            colors = np.minimum(shade[:, None] * rock, 1)
            colors += (0.35 if name == "face" else 0.8) * sky * (1 - colors)  # pale on a pale page
            shapes.append(Triangles(f"{key}:{name}", placed(points), faces, colors, opacity))
        radii = np.minimum(widths * body.radius / sketch.page(origin)[2], 12)
        grains, specks = placed(flecks + _SUNK / 2 * _UP), np.minimum(tones * rock, 1)
        shapes.append(Points(key + ":flecks", grains, specks, radii, 0.4 * opacity))
        red, green, blue = np.minimum(1.45 * rock, 1).tolist()
        shapes.append(Line(key + ":edge", placed(outline), (red, green, blue), 2.5, opacity))
        _stand_in(sketch, body, shapes)

    view._add("cut-aways", draw, at, until)


def pieces(
    view: ViewState,
    body: Body,
    offsets: ArrayLike,
    *,
    color: str | tuple[str, str] | None = None,
    by: ArrayLike | Callable[[float], ArrayLike] | None = None,
    size: float = 8.0,
    cut: bool = False,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Draw a body as dots at (n, 3) offsets in the world's axes, `size` page units across.

    The far ones are smaller and fainter, and `cut` leaves out the half that faces the camera.
    With two colours, `by` or `by(t)` gives each piece a share from 0, for the first, to 1.
    """
    points = as_points(offsets, "Each piece").reshape(-1, 3)
    pair = color if isinstance(color, tuple) else (color, color)
    paints = [view._roster.color(one, body) for one in pair]
    view._pin(body)
    if not len(points) or not 0 < size < math.inf:
        raise InputError(f"Give at least one piece and a size above zero, not {size!r}.")

    def shares(t: float) -> Array:
        given = np.asarray(by(t) if callable(by) else by, dtype=float)
        if given.shape != (len(points),):
            raise InputError("Two colours need `by=`, with a value from 0 to 1 for each piece.")
        return np.clip(given, 0, 1)[:, None]

    def draw(sketch: Sketch) -> None:
        turned = sketch.direction(points)
        depth = turned @ sketch.camera.axes[2]
        order = np.argsort(depth)
        order = order[depth[order] <= (max(0, depth.min()) if cut else np.inf)]
        behind = np.maximum(depth[order[-1]] - depth, 0)
        near = 1 - behind / (behind.max() or 1.0)
        first, second = (np.array(sketch.color(paint)) for paint in paints)
        colors = first + shares(sketch.t) * (second - first) if isinstance(color, tuple) else first
        sky = np.array(sketch.theme.color("background"))
        colors = sky + (0.3 + 0.7 * near[:, None]) * (colors - sky)
        radii = size / 2 * (0.6 + 0.4 * near) * math.sqrt(sketch.roominess)
        spots = sketch.point(body) + turned[order]
        dots = Points(sketch.key, spots, colors[order], radii[order], sketch.opacity)
        _stand_in(sketch, body, [dots])

    if isinstance(color, tuple):
        shares(0.0)
    view._add("pieces", draw, at, until)
