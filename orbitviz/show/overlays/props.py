"""Scenery. Each prop is fixed in `frame` (by default the view's), and moves nothing."""

import math
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array, Icon, Line, Triangles
from orbitviz.show.drawing.meshes import fan_faces, strip_faces
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import ViewState
from orbitviz.show.model.arguments import positive
from orbitviz.show.model.frames import Frame
from orbitviz.show.model.places import Place
from orbitviz.show.model.roster import Subject
from orbitviz.show.model.timeline import When
from orbitviz.show.model.vectors import as_points, basis, size
from orbitviz.support.errors import InputError


@dataclass
class _Model:
    """Faces, edges and letters. A tone runs from the background, 0, to the prop's colour, 1."""

    vertices: Array = field(default_factory=lambda: np.empty((0, 3)))
    faces: NDArray[np.int32] = field(default_factory=lambda: np.empty((0, 3), np.int32))
    tones: Array = field(default_factory=lambda: np.empty(0))
    edges: Array = field(default_factory=lambda: np.empty((0, 3)))
    letters: dict[str, Array] = field(default_factory=dict)
    opacity: float = 1.0

    def fill(self, vertices: Array, faces: NDArray[np.int32], tone: ArrayLike) -> None:
        self.faces = np.concatenate([self.faces, faces + len(self.vertices)])
        self.vertices = np.concatenate([self.vertices, vertices])
        self.tones = np.concatenate([self.tones, np.broadcast_to(tone, len(vertices))])

    def polygon(self, corners: ArrayLike, tone: float) -> None:
        """It must be convex."""
        points = as_points(corners)
        self.fill(points, fan_faces(len(points)), tone)

    def band(self, one: Array, other: Array, tone: float) -> None:
        self.fill(np.concatenate([one, other]), strip_faces(2, len(one)), tone)

    def stroke(self, *paths: ArrayLike) -> None:
        lift = np.full((1, 3), np.nan)
        parts = [part for path in paths for part in (as_points(path), lift)]
        self.edges = np.concatenate([self.edges, *parts])


def _set_up(
    view: ViewState,
    model: _Model,
    frame: Frame | None,
    color: str | Subject,
    at: When | None,
    until: When | None,
) -> None:
    if not isinstance(frame, Frame | None):
        raise InputError(f"{frame!r:.60} is not a Frame. Try ov.Frame.rotating(rate).")
    home, paint = frame or view._frame, view._roster.color(color)
    home._origin(view._roster.position, 0.0)  # a stranger is reported at the line that named it

    def draw(sketch: Sketch) -> None:
        def seen(points: Array) -> Array:
            if home is sketch.frame:
                return points - sketch.focus
            return sketch.from_world(home._uncarry(sketch.roster, points, sketch.t))

        shade, sky = sketch.color(paint), np.array(sketch.theme.color("background"))
        if len(model.faces):
            colors = sky + model.tones[:, None] * (shade - sky)
            opacity = model.opacity * sketch.opacity
            solid = Triangles(sketch.key, seen(model.vertices), model.faces, colors, opacity)
            sketch.shapes.append(solid)
        sketch.shapes.append(
            Line(sketch.key + "edge", seen(model.edges), shade, 2.2, sketch.opacity)
        )
        for letter, point in model.letters.items():
            spot, middle = seen(np.array([point, (0, 0, point[2])]))
            sketch.tag(letter, spot, shade, 2.0, sketch.heading(spot - middle), letter)

    view._add("props", draw, at, until)


def _point(value: ArrayLike, what: str) -> Array:
    point = as_points(value, what)
    if point.ndim != 1:
        raise InputError(f"{what} must be one point, not {value!r:.80}.")
    return point


def _ring(count: int, start: float = 0.0, end: float = 2 * math.pi) -> Array:
    """The ends of `count` equal arcs of the unit circle."""
    angles = np.linspace(start, end, count + 1)
    return np.column_stack([np.cos(angles), np.sin(angles), np.zeros(count + 1)])


def block(
    view: ViewState,
    corner: ArrayLike,
    opposite: ArrayLike,
    *,
    frame: Frame | None = None,
    color: str | Subject = "grey",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A box between two corners, square to the axes. It may be flat: a wall, or the ground."""
    ends = np.array([_point(corner, "A block's corner"), _point(opposite, "A block's corner")])
    model, round_a_face = _Model(), np.array([(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)])
    for axis, tone in enumerate((0.22, 0.3, 0.4)):
        if np.delete(ends[1] - ends[0], axis).all():
            for side in range(1 + (ends[0, axis] != ends[1, axis])):
                face = ends[np.insert(round_a_face, axis, side, axis=1), np.arange(3)]
                model.polygon(face[:4], tone)
                model.stroke(face)
    if not len(model.faces):
        raise InputError(f"The corners {corner!r} and {opposite!r} must differ along two axes.")
    _set_up(view, model, frame, color, at, until)


def tower(
    view: ViewState,
    height: float,
    *,
    frame: Frame | None = None,
    color: str | Subject = "grey",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A lattice tower along z. It stands back along −x, and its arm ends at (0, 0, height)."""
    positive("A tower's height", height)
    levels = (1 - 0.87 ** np.arange(11)) / (1 - 0.87**10)
    half = 0.022 + 0.085 * (1 - levels) ** 2
    legs = [
        height * np.column_stack([x * half - 0.17, y * half / 2, levels - 0.01 * (levels == 0)])
        for x, y in ((1, 1), (1, -1), (-1, -1), (-1, 1))
    ]
    model, odd, tip = _Model(), np.arange(11)[:, None] % 2, (0, 0, height)
    for one, other in zip(legs, [*legs[1:], legs[0]], strict=True):
        model.stroke(
            one, np.where(odd, one, other), np.where(odd, other, one), [one[-1], other[-1]]
        )
    model.stroke(*([leg[-1], tip, leg[-3]] for leg in legs[:2]))
    _set_up(view, model, frame, color, at, until)


def drum(
    view: ViewState,
    radius: float,
    *,
    frame: Frame | None = None,
    color: str | Subject = "grey",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A drum about z, seen end on: a tiled floor at `radius`, with spokes to a hub."""
    positive("A drum's radius", radius)
    model, rim = _Model(), radius * _ring(144)
    for i in range(24):
        tile = rim[6 * i : 6 * i + 7]
        model.band(tile, 1.07 * tile, 0.62 if i % 2 else 0.34)
    behind = np.array([0, 0, -0.004 * radius])  # so that whatever moves passes in front
    model.polygon(1.03 * rim + 3 * behind, 0.07)
    for x, y, _ in radius * _ring(6)[:-1]:
        out, side = np.array([x, y, 0]), 0.016 * np.array([-y, x, 0])
        model.polygon(np.array([side, side + out, out - side, -side]) + 2 * behind, 0.2)
    model.polygon(0.08 * rim[::3] + behind, 0.34)
    model.stroke(rim, 1.07 * rim)
    _set_up(view, model, frame, color, at, until)


def tube(
    view: ViewState,
    start: ArrayLike,
    end: ArrayLike,
    radius: float,
    *,
    frame: Frame | None = None,
    color: str | Subject = "grey",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A see-through tube between two points."""
    first, last = _point(start, "A tube's start"), _point(end, "A tube's end")
    positive("A tube's length", size(last - first))
    circle = _ring(32)
    rim = positive("A tube's radius", radius) * circle @ basis(last - first)
    model = _Model(opacity=0.3)
    # Darker where it faces along z, as glass looks from above.
    tones = np.tile(1 - 0.7 * np.abs(rim[:, 2]) / radius, 2)
    model.fill(np.concatenate([first + rim, last + rim]), strip_faces(2, len(rim)), tones)
    side = rim[np.argmin(np.abs(rim[:, 2]))]
    model.stroke(first + rim, last + rim, [first + side, last + side], [first - side, last - side])
    _set_up(view, model, frame, color, at, until)


def compass(
    view: ViewState,
    radius: float,
    *,
    letters: bool = True,
    frame: Frame | None = None,
    color: str | Subject = "grey",
    at: When | None = None,
    until: When | None = None,
) -> None:
    """A round floor at z = 0 with a compass rose, north along y, and a tick every 10°."""
    positive("A compass's radius", radius)
    model, rim, hub = _Model(), radius * _ring(144), np.zeros(3)
    # The rose is inlaid, not laid on top, so that no two faces compete at any distance.
    tips, notches = rim[::18], radius * _ring(8, -math.pi / 8, 15 * math.pi / 8)
    for i in range(8):
        tip = tips[i] * (0.55 if i % 2 else 0.88)
        for side, notch, tone in ((-1, notches[i], 0.42), (1, notches[i + 1], 0.26)):
            model.polygon([hub, tip, 0.2 * notch], tone)
            arc = rim[(18 * i + side * np.arange(10)) % 144]
            model.polygon([0.2 * notch, tip, *arc], 0.12)
    model.stroke(
        rim, *([point, (0.95 if i % 3 else 0.9) * point] for i, point in enumerate(rim[::4]))
    )
    if letters:
        model.letters = dict(zip("ENWS", rim[:-1:36], strict=True))
    _set_up(view, model, frame, color, at, until)


def upright(
    view: ViewState,
    body: Body,
    towards: Place,
    *,
    at: When | None = None,
    until: When | None = None,
) -> None:
    """Turn a body's icon so that its top points towards a place, such as a drum's axis."""
    spot, here = view._pin(towards), view._pin(body)
    key = view._roster.keys[body]

    def draw(sketch: Sketch) -> None:
        angle = sketch.heading(sketch.point(spot) - sketch.point(here)) - math.pi / 2
        for i, shape in enumerate(sketch.shapes):
            if isinstance(shape, Icon) and shape.key == key:
                turn = math.remainder(angle - shape.angle, 2 * math.pi) * sketch.opacity
                sketch.shapes[i] = replace(shape, angle=shape.angle + turn)

    view._add("props", draw, at, until)
