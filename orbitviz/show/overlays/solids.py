"""Bodies drawn so that their insides show: cut in half, or as the pieces they are summed from."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.art.looks import stone, textures
from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.aids import dot_scale, lit
from orbitviz.show.drawing.context import Drawing
from orbitviz.show.drawing.meshes import strip_faces
from orbitviz.show.drawing.view_state import AddsToView, Overlay
from orbitviz.show.model.timeline import During, When
from orbitviz.show.model.vectors import as_points, size, unit
from orbitviz.support import notices
from orbitviz.support.errors import InputError

_SPOKES = 121
_AROUND = np.linspace(0, 2 * np.pi, _SPOKES)
_RING = np.column_stack([np.cos(_AROUND), np.sin(_AROUND), np.zeros(_SPOKES)])
_UP = np.array([0, 0, 1.0])
_SUNK = 0.004  # radii from the cut face up to the middle plane, where paths are drawn
_LOW_SUN = unit(np.array([-0.6, 0.55, 0.58]))  # shades the hollows, so that they look hollow

Mesh = tuple[Array, NDArray[np.int32], Array]  # vertices in radii, faces, and a shade for each


class SolidMethods(AddsToView):
    """`View.cutaway` and `pieces`."""

    def cutaway(
        self,
        body: Body,
        *,
        cavity: tuple[ArrayLike, float] | None = None,
        shaft: ArrayLike | None = None,
        color: str = stone.COLOR,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Take off the half of a body above the view's xy plane, to show what moves inside it.

        This only draws: `World.interior` sets the gravity.

        Args:
            body: one with a radius.
            cavity: the (offset, radius) of a hollow, in m from the centre, in the view's axes.
            shaft: the two ends of a tunnel, in m from the centre, in the view's axes.
            color: of the cut face: a theme's colour, or "#rrggbb".
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.cutaway(earth, shaft=[(-earth.radius, 0), (earth.radius, 0)])
        """
        view = self._state
        style, paint = view.roster.color(body), view.paint(color)
        if not isinstance(body, Body) or not body.radius:
            raise InputError(f"{body.name!r} has no inside to show. Cut a body that has a radius.")
        centre, hole = (
            (np.zeros(3), 0.0) if cavity is None else _checked_cavity(cavity, body.radius)
        )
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

        def draw(drawing: Drawing) -> None:
            origin = drawing.where(body) - _SUNK * body.radius * _UP
            rock, sky = np.array(drawing.color(paint)), np.array(drawing.color("background"))

            def placed(points: Array) -> Array:
                return origin + body.radius * points

            eye = drawing.eye - origin
            if eye[2] < 0 or math.hypot(eye[0], eye[1]) > body.radius:  # or the face hides it all
                colors = 0.75 * lit(
                    drawing, crust, skin(style.texture) if style.texture else rock, origin
                )
                drawing.surface(placed(crust), strip_faces(10, _SPOKES), color=colors)
            for name, (points, faces, shade) in meshes.items():
                colors = np.minimum(shade[:, None] * rock, 1)
                colors += (0.35 if name == "face" else 0.8) * sky * (1 - colors)  # pale if it is
                drawing.surface(placed(points), faces, color=colors)
            sizes = 2 * np.minimum(widths * body.radius / drawing.scale(origin), 12)
            grains, specks = placed(flecks + _SUNK / 2 * _UP), np.minimum(tones * rock, 1)
            drawing.dots(grains, color=specks, size=sizes, opacity=0.4)
            drawing.line(placed(outline), color=np.minimum(1.45 * rock, 1))

        span = view.span(at, until, during)
        view.add(Overlay("cut-aways", draw, span, beneath=True, instead_of=body))

    def pieces(
        self,
        body: Body,
        offsets: ArrayLike,
        *,
        color: str | tuple[str, str] | None = None,
        by: ArrayLike | Callable[[float], ArrayLike] | None = None,
        size: float = 8.0,
        cut: bool = False,
        at: When | None = None,
        until: When | None = None,
        during: During | None = None,
    ) -> None:
        """Draw a body as dots, the far ones smaller and fainter.

        Args:
            body: the one that they stand for.
            offsets: a row of (x, y, z) for each, in m from its centre, in the world's axes.
            color: a theme's colour or "#rrggbb"; or two, to run between. By default, the body's.
            by: with two colours, a share from 0 to 1 for each piece; or a function of time.
            size: of a dot, in page units: 1/1080 of the frame's height.
            cut: True leaves out the half that faces the camera.
            at, until: when it comes and goes: a simulated time in s, an event or a hold.
            during: both at once: a hold, or (start, end).

        Example:
            >>> view.pieces(earth, ov.ball_points(500, earth.radius))
        """
        view = self._state
        points = as_points(offsets, "Each piece").reshape(-1, 3)
        pair = color if isinstance(color, tuple) else (color, color)
        paints = [view.paint(one, body) for one in pair]
        view.pin(body)
        if not len(points) or not 0 < size < math.inf:
            raise InputError(f"Give at least one piece and a size above zero, not {size!r}.")

        def shares(t: float) -> Array:
            given = np.asarray(by(t) if callable(by) else by, dtype=float)
            if given.shape != (len(points),):
                raise InputError("Two colours need `by=`, with a value from 0 to 1 for each piece.")
            return np.clip(given, 0, 1)[:, None]

        def draw(drawing: Drawing) -> None:
            turned = drawing.direction(points)
            depth = turned @ drawing.axes[2]
            order = np.argsort(depth)
            order = order[depth[order] <= (max(0, depth.min()) if cut else np.inf)]
            behind = np.maximum(depth[order[-1]] - depth, 0)
            near = 1 - behind / (behind.max() or 1.0)
            first, second = (np.array(drawing.color(paint)) for paint in paints)
            colors = first + (shares(drawing.t) if isinstance(color, tuple) else 0) * (
                second - first
            )
            sky = np.array(drawing.color("background"))
            colors = sky + (0.3 + 0.7 * near[:, None]) * (colors - sky)
            sizes = size * (0.6 + 0.4 * near) * dot_scale(drawing)
            drawing.dots(
                drawing.where(body) + turned[order], color=colors[order], size=sizes[order]
            )

        if isinstance(color, tuple):
            shares(0.0)
        elif by is not None:
            notices.tell('view.pieces: by does nothing without two colours, as in ("blue", "red").')
        span = view.span(at, until, during)
        view.add(Overlay("pieces", draw, span, beneath=True, instead_of=body))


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
