"""Ready-made models: a block, a tower, a drum, a tube and a compass rose."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.picture import Array
from orbitviz.show.drawing.meshes import fan_faces, strip_faces
from orbitviz.show.model.arguments import positive
from orbitviz.show.model.solid_shapes import Model
from orbitviz.show.model.vectors import as_points, basis, size
from orbitviz.support.errors import InputError


@dataclass
class _Builder:
    """Gathers a model's faces and edges."""

    vertices: Array = field(default_factory=lambda: np.empty((0, 3)))
    faces: NDArray[np.int32] = field(default_factory=lambda: np.empty((0, 3), np.int32))
    tones: Array = field(default_factory=lambda: np.empty(0))
    edges: list[ArrayLike] = field(default_factory=list)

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
        self.edges += paths

    def built(self) -> Model:
        return Model(self.vertices, self.faces, edges=self.edges, tones=self.tones)


def _point(value: ArrayLike, what: str) -> Array:
    point = as_points(value, what)
    if point.ndim != 1:
        raise InputError(f"{what} must be one point, not {value!r:.80}.")
    return point


def _ring(count: int, start: float = 0.0, end: float = 2 * math.pi) -> Array:
    """The ends of `count` equal arcs of the unit circle."""
    angles = np.linspace(start, end, count + 1)
    return np.column_stack([np.cos(angles), np.sin(angles), np.zeros(count + 1)])


def block(corner: ArrayLike, opposite: ArrayLike) -> Model:
    ends = np.array([_point(corner, "A block's corner"), _point(opposite, "A block's corner")])
    model, round_a_face = _Builder(), np.array([(0, 0), (0, 1), (1, 1), (1, 0), (0, 0)])
    for axis, tone in enumerate((0.22, 0.3, 0.4)):
        if np.delete(ends[1] - ends[0], axis).all():
            for side in range(1 + (ends[0, axis] != ends[1, axis])):
                face = ends[np.insert(round_a_face, axis, side, axis=1), np.arange(3)]
                model.polygon(face[:4], tone)
                model.stroke(face)
    if not len(model.faces):
        raise InputError(f"The corners {corner!r} and {opposite!r} must differ along two axes.")
    return model.built()


def tower(height: float) -> Model:
    positive("A tower's height", height)
    levels = (1 - 0.87 ** np.arange(11)) / (1 - 0.87**10)
    half = 0.022 + 0.085 * (1 - levels) ** 2
    legs = [
        height * np.column_stack([x * half - 0.17, y * half / 2, levels - 0.01 * (levels == 0)])
        for x, y in ((1, 1), (1, -1), (-1, -1), (-1, 1))
    ]
    model, odd, tip = _Builder(), np.arange(11)[:, None] % 2, (0, 0, height)
    for one, other in zip(legs, [*legs[1:], legs[0]], strict=True):
        model.stroke(
            one, np.where(odd, one, other), np.where(odd, other, one), [one[-1], other[-1]]
        )
    model.stroke(*([leg[-1], tip, leg[-3]] for leg in legs[:2]))
    return model.built()


def drum(radius: float) -> Model:
    positive("A drum's radius", radius)
    model, rim = _Builder(), radius * _ring(144)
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
    return model.built()


def tube(start: ArrayLike, end: ArrayLike, radius: float) -> Model:
    first, last = _point(start, "A tube's start"), _point(end, "A tube's end")
    positive("A tube's length", size(last - first))
    circle = _ring(32)
    rim = positive("A tube's radius", radius) * circle @ basis(last - first)
    model = _Builder()
    # Darker where it faces along z, as glass looks from above.
    tones = np.tile(1 - 0.7 * np.abs(rim[:, 2]) / radius, 2)
    model.fill(np.concatenate([first + rim, last + rim]), strip_faces(2, len(rim)), tones)
    side = rim[np.argmin(np.abs(rim[:, 2]))]
    model.stroke(first + rim, last + rim, [first + side, last + side], [first - side, last - side])
    return model.built()


def compass(radius: float) -> Model:
    positive("A compass's radius", radius)
    model, rim, hub = _Builder(), radius * _ring(144), np.zeros(3)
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
    return model.built()
