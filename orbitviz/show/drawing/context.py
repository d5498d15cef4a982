"""The drawing context: the one door through which every overlay draws, ours and users' alike."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.events import Event
from orbitviz.picture import Array, Arrows, Color, Line, Points, Sphere, Triangles
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.api import public
from orbitviz.show.model.arguments import Words, positive
from orbitviz.show.model.places import Place, pin
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.vectors import as_faces, as_points
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import InUnits

Places = Place | ArrayLike | list[Place]
Ink = str | Subject | ArrayLike  # a colour's name; a body; or red, green and blue, or rows of them

_DASH = 9.0
_NAMED_PLACES = (Body, Swarm, Event)


@public
class Drawing(InUnits):
    """One view at one instant, as `View.draw` hands it to your function.

    Points are (x, y, z) in the view's frame, in m. Wherever one is wanted, a body or any other
    place will do. Widths and sizes are in page units: 1/1080 of the frame's height. A colour is a
    theme's name, "#rrggbb", a body for its own, or (red, green, blue) from 0 to 1.
    """

    def __init__(self, sketch: Sketch, key: str, opacity: float) -> None:
        self._sketch, self._key, self._opacity = sketch, key, opacity
        self._shapes = self._labels = 0
        self._units, self._space = sketch.roster.units, sketch.roster.space

    @property
    def t(self) -> float:
        """The simulated time, in s."""
        return self._sketch.t

    @property
    def size(self) -> tuple[float, float]:
        """The width and height of the view's clear middle, about the focus, in page units."""
        return self._sketch.cell.safe[2:]

    @property
    def focus(self) -> Array:
        """The point that the camera looks at, in m."""
        return self._sketch.focus.copy()

    @property
    def eye(self) -> Array:
        """Where the camera is, in m."""
        camera = self._sketch.camera
        return self._sketch.focus + camera.axes[2] * camera.distance

    @property
    def axes(self) -> Array:
        """Three unit vectors, as rows: to the right on screen, upwards, and towards the viewer."""
        return self._sketch.camera.axes.copy()

    def where(self, place: Place) -> Array:
        """Where a place is now, in m in the view's frame. A swarm gives a row for each grain.

        Args:
            place: a body, a swarm, an event, or a function of time that gives a world position.

        Example:
            >>> x, y, z = drawing.where(craft)
        """
        if not (isinstance(place, Body | Swarm | np.ndarray) or callable(place)):
            place = pin(place, self._sketch.roster, self._sketch.frame)
        return self._sketch.where(place)

    def direction(self, vectors: ArrayLike) -> Array:
        """Vectors in the world's axes, turned into the view's.

        Args:
            vectors: (x, y, z) in any unit, or rows of them.

        Example:
            >>> pull = drawing.direction(run.acceleration(craft, drawing.t))
        """
        return self._sketch.direction(_coordinates(vectors))

    def scale(self, place: Place | None = None) -> float:
        """The length that one page unit spans, in m: for things that keep their size on screen.

        Args:
            place: where to measure it, since perspective changes it; by default, at the focus.

        Example:
            >>> above = drawing.where(craft) + 100 * drawing.scale(craft) * drawing.axes[1]
        """
        return self._sketch.scale if place is None else self._sketch.page(self._one(place))[2]

    def radius(self, body: Body) -> float:
        """The radius at which a body is drawn, in m: more than its own, if it is too small to see.

        Args:
            body: of this show.

        Example:
            >>> top = drawing.where(moon) + drawing.radius(moon) * drawing.axes[1]
        """
        return self._sketch.radii.get(body, self._sketch.radius(body))

    def light(self, place: Place) -> Array:
        """The unit vector towards the light, in the view's axes: for shading a surface.

        Args:
            place: where it is seen from.

        Example:
            >>> noon = drawing.where(earth) + earth.radius * drawing.light(earth)
        """
        return self._sketch.lighting.towards(self._one(place) + self._sketch.focus)

    def color(self, color: str | Subject) -> Color:
        """A colour in the present theme, as (red, green, blue) from 0 to 1.

        Args:
            color: a name, such as "orange" or "background"; "#rrggbb"; or a body, for its own.

        Example:
            >>> dim = 0.5 * np.array(drawing.color(craft))
        """
        sketch = self._sketch
        return sketch.theme.color(
            color if isinstance(color, str) else sketch.roster.color(color).color
        )

    def line(
        self,
        points: Places,
        *,
        color: Ink = "ink",
        width: float = 2.5,
        opacity: float | ArrayLike = 1.0,
        dashed: bool = False,
    ) -> None:
        """A line through points. It thins and dims as it recedes.

        Args:
            points: rows of (x, y, z) in m, or a list of places. A row of NaN lifts the pen.
            color: one for the whole line.
            width: in page units.
            opacity: from 0 to 1; or one for each point, so that it fades.
            dashed: whether it is.

        Example:
            >>> drawing.line([earth, craft], color=craft, dashed=True)
        """
        rows = self._rows(points)
        strength = self._opacity * _each("opacity", opacity, len(rows))
        widths: Any = positive("A line's width", width)
        if (bold := self._sketch.prominence(rows)) is not None:
            widths, strength = widths * bold, strength * _dimming(bold)
        self._add(Line, rows, self._ink(color), widths, strength, _DASH * bool(dashed))

    def dots(
        self,
        points: Places,
        *,
        color: Ink = "ink",
        size: float | ArrayLike = 12.0,
        opacity: float = 1.0,
    ) -> None:
        """A round dot at each point.

        Args:
            points: one place, a list of them, or rows of (x, y, z) in m.
            color: one for all, or a row of (red, green, blue) for each.
            size: the diameter in page units; or one for each.
            opacity: from 0 to 1.

        Example:
            >>> drawing.dots([(0, 9000 * km), (0, 10_000 * km)], color="yellow", size=[8, 16])
        """
        rows = self._rows(points)
        radius = _each("size", size, len(rows)) / 2
        self._add(Points, rows, self._ink(color, len(rows)), radius, self._faded(opacity))

    def arrows(
        self,
        tails: Places,
        tips: Places,
        *,
        color: Ink = "ink",
        width: float = 5.5,
        opacity: float = 1.0,
    ) -> None:
        """A solid arrow from each tail to its tip. The farther ones of a crowd are dimmer.

        Args:
            tails, tips: one place, a list of them, or rows of (x, y, z) in m; as many of each.
            color: one for all.
            width: of the shaft, in page units.
            opacity: from 0 to 1.

        Example:
            >>> drawing.arrows(craft, earth, color="orange")
        """
        starts, ends = self._rows(tails), self._rows(tips)
        if len(starts) != len(ends):
            raise InputError(f"There are {len(starts)} tails and {len(ends)} tips. Give one each.")
        widths: Any = positive("An arrow's width", width)
        ink, light = (
            self._ink(color),
            self.light(self._sketch.focus + starts[0]) if len(starts) else None,
        )
        if len(starts) > 1 and (bold := self._sketch.prominence(starts)) is not None:
            sky = np.array(self.color("background"))
            widths, ink = widths * bold, sky + np.minimum(bold, 1)[:, None] * (ink - sky)
        self._add(Arrows, starts, ends, ink, widths, self._faded(opacity), light)

    def surface(
        self, vertices: Places, faces: ArrayLike, *, color: Ink = "ink", opacity: float = 1.0
    ) -> None:
        """Triangles, seen from both sides and coloured as given, with no shading.

        Args:
            vertices: rows of (x, y, z) in m, or a list of places.
            faces: for each triangle, the indices of its three vertices.
            color: one for all, or a row of (red, green, blue) for each vertex.
            opacity: from 0 to 1. Only at 1 does it hide what is behind it.

        Example:
            >>> drawing.surface([earth, craft, moon], [(0, 1, 2)], color="blue", opacity=0.3)
        """
        rows = self._rows(vertices)
        corners, ink = as_faces(faces, len(rows)), self._ink(color, len(rows))
        self._add(Triangles, rows, corners, ink, self._faded(opacity))

    def sphere(self, centre: Place, radius: float, *, like: str | Body = "ink") -> None:
        """A lit ball.

        Args:
            centre: a place.
            radius: in m.
            like: a colour; or a body, for its map and its glow.

        Example:
            >>> drawing.sphere((0, 12_000 * km), 1000 * km, like=moon)
        """
        sketch, point, style = self._sketch, self._one(centre), self._sketch.roster.color(like)
        look, radius = style.look, positive("A sphere's radius", radius)
        color = self.color(look.color if look else style.color)
        halo = self.color(look.halo) if look and look.halo else None
        light = None if style.shines else self.light(point + sketch.focus)
        self._add(
            Sphere, point, radius, color, np.eye(3), light, style.texture, halo, self._opacity
        )
        x, y, scale = sketch.page(point)
        sketch.discs.append((x, y, radius / scale))

    def label(
        self,
        text: Words | Body | None,
        place: Place,
        *,
        color: Ink = "ink",
        gap: float = 6.0,
        towards: ArrayLike | None = None,
    ) -> None:
        """Words beside a place. They move aside for other labels, and go when it is hidden.

        A label keeps steady if it is asked for in the same order in every frame. To leave one
        out for a while, give None for its text.

        Args:
            text: with any maths between dollars; a function of time; or a body, for its label.
            place: what it names.
            color: of the words.
            gap: between the place and the words, in page units.
            towards: a direction in the view's frame: the side that it should prefer.

        Example:
            >>> drawing.label(f"{run.speed(craft, drawing.t):,.0f} m/s", craft, color=craft)
        """
        sketch = self._sketch
        self._labels += 1
        if isinstance(text, Body):
            text = sketch.roster.color(text).label
        if words := self._words(text):
            side = None if towards is None else sketch.heading(_coordinates(towards))
            key, point = f"{self._key}:label{self._labels}", self._one(place)
            sketch.tag(key, words, point, self._ink(color), self._opacity, float(gap), side)

    def note(self, text: Words, *, large: bool = False) -> None:
        """A remark in the corner of the view.

        Args:
            text: with any maths between dollars; or a function of time.
            large: True suits an equation.

        Example:
            >>> drawing.note("$F = GMm/r^2$", large=True)
        """
        self._sketch.notes.append((self._words(text), 38.0 if large else 27.0, self._opacity))

    def _add(self, kind: Any, *fields: Any) -> None:
        self._shapes += 1
        self._sketch.shapes.append(kind(f"{self._key}:{self._shapes}", *fields))

    def _words(self, text: Words | None) -> str:
        return "" if text is None else str(text(self.t) if callable(text) else text)

    def _faded(self, opacity: float) -> float:
        return self._opacity * float(opacity)

    def _rows(self, points: Any) -> Array:
        """As a picture has them: a new array, measured from the focus."""
        if isinstance(points, _NAMED_PLACES) or callable(points):
            points = self.where(points)
        elif isinstance(points, list | tuple) and not all(map(np.isscalar, points)):
            points = np.concatenate([np.empty((0, 3)), *map(self._in_frame, points)])
        return _coordinates(points).reshape(-1, 3) - self._sketch.focus

    def _in_frame(self, place: Any) -> Array:
        named = isinstance(place, _NAMED_PLACES) or callable(place)
        return (self.where(place) if named else _coordinates(place)).reshape(-1, 3)

    def _one(self, place: Place) -> Array:
        rows = self._rows(place)
        return rows[0] if len(rows) == 1 else rows.mean(axis=0)

    def _ink(self, color: Any, count: int | None = None) -> Any:
        if isinstance(color, str | Body | Swarm):
            return self.color(color)
        try:
            levels = np.array(color, dtype=float)
        except (TypeError, ValueError):
            levels = np.empty(0)
        if levels.shape not in ((3,), (count, 3)) or not levels.max(initial=0) < 2:
            rows = "" if count is None else f", or {count} rows of them"
            raise InputError(
                f"{color!r:.60} is not a colour. "
                f"Give a name, or (red, green, blue) from 0 to 1{rows}."
            )
        return tuple(levels.tolist()) if levels.ndim == 1 else levels


def _dimming(prominence: Array) -> Array:
    return 0.2 + 0.8 * np.minimum(prominence, 1)


def _coordinates(value: Any) -> Array:
    if isinstance(value, np.ndarray) and value.dtype == float and value.shape[-1:] == (3,):
        return value
    return as_points(value, "Each point of a drawing", gaps=True)


def _each(what: str, value: Any, count: int) -> Any:
    """One number, or an array of `count`."""
    if np.ndim(value) == 0:
        return float(value)
    if np.shape(value) != (count,):
        raise InputError(
            f"Give one {what}, or one for each of the {count} points, not {len(value)}."
        )
    return np.asarray(value, dtype=float)
