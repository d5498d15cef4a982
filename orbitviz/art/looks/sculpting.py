"""Builds small meshes from rounded and square parts."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from orbitviz.picture import Array, Mesh

TINT = "tint"  # as a colour: whichever the body has
_CREASE = 0.77  # faces that meet more sharply than this cosine are not smoothed together
_BOX_FACES = np.array(
    [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
)


def meshed(vertices: Array, faces: NDArray[np.integer], colors: Array, tinted: Array) -> Mesh:
    """Give faces their normals: smooth where they are nearly level, and sharp at a crease."""
    a, b, c = vertices[faces.T]
    flat = np.cross(b - a, c - a)
    kept = flat.any(axis=1)
    faces, flat = faces[kept], _unit(flat[kept])
    # Vertices in one place count as one, and each face counts by the angle that it has there.
    place = np.unique(vertices.round(6), axis=0, return_inverse=True)[1].ravel()
    sides = _unit(np.roll(vertices[faces], -1, axis=1) - vertices[faces])
    angles = np.arccos(np.clip(-(sides * np.roll(sides, 1, axis=1)).sum(axis=-1), -1, 1))
    smooth = np.zeros((place.max() + 1, 3))
    np.add.at(smooth, place[faces], angles[..., None] * flat[:, None])
    bulges = _unit(smooth)[place[faces]]
    level = (bulges * flat[:, None]).sum(axis=-1, keepdims=True) > _CREASE
    normals = np.where(level, bulges, flat[:, None]).reshape(-1, 3)
    corners = np.column_stack([faces.ravel(), normals.round(3)])
    _, first, renamed = np.unique(corners, axis=0, return_index=True, return_inverse=True)
    old = faces.ravel()[first]
    return Mesh(
        vertices[old],
        renamed.reshape(-1, 3).astype(np.int32),
        normals[first],
        bulges.reshape(-1, 3)[first],
        colors[old],
        tinted[old],
    )


class Clay:
    """Parts being put together in a space 100 units across, with y up and z towards the viewer."""

    def __init__(self) -> None:
        self._parts: list[tuple[Array, NDArray[np.integer], str]] = []

    def turned(
        self,
        start: ArrayLike,
        end: ArrayLike,
        profile: Sequence[tuple[float, float]],
        color: str,
        sides: int = 12,
        squash: ArrayLike = (1, 1, 1),
    ) -> None:
        """As on a lathe: each of `profile` is a share of the way along, and the radius there."""
        first, span = np.array(start, float), np.subtract(end, start, dtype=float)
        along = _unit(span)
        across = _unit(np.cross(along, (0, 0, 1) if abs(along[2]) < 0.9 else (1, 0, 0)))
        angles = (np.arange(sides) * 2 * np.pi / sides)[:, None]
        ring = np.cos(angles) * across + np.sin(angles) * np.cross(along, across)
        ring = ring * np.asarray(squash)
        rings = [(profile[0][0], 0), *profile, (profile[-1][0], 0)]
        points = np.concatenate([first + share * span + radius * ring for share, radius in rings])
        here = np.arange(len(points) - sides)
        on = here - here % sides + (here + 1) % sides
        self._quads(points, np.column_stack([here, on, on + sides, here + sides]), color)

    def rod(
        self, start: ArrayLike, end: ArrayLike, radius: float, color: str, sides: int = 8
    ) -> None:
        self.turned(start, end, [(0, radius), (1, radius)], color, sides)

    def limb(self, start: ArrayLike, end: ArrayLike, radius: float, color: str) -> None:
        """A rod with rounded ends."""
        cap = radius / float(np.linalg.norm(np.subtract(end, start)))
        rounding = [(cap * np.cos(a), radius * np.sin(a)) for a in (0, 0.8, np.pi / 2)]
        profile = [(-out, r) for out, r in rounding] + [(1 + out, r) for out, r in rounding[::-1]]
        self.turned(start, end, profile, color, 10)

    def ball(self, centre: ArrayLike, radii: ArrayLike, color: str, sides: int = 10) -> None:
        x, y, z = np.broadcast_to(radii, 3)
        arcs = np.linspace(0, np.pi, sides // 2 + 2)
        profile = list(zip((1 - np.cos(arcs)) / 2, np.sin(arcs).round(9), strict=True))
        ends = np.subtract(centre, (0, y, 0)), np.add(centre, (0, y, 0))
        self.turned(*ends, profile, color, sides, (x, 1, z))

    def box(self, centre: ArrayLike, size: ArrayLike, color: str, twist: float = 0.0) -> None:
        """`twist` turns it about x, in radians."""
        corners = (np.indices((2, 2, 2)).reshape(3, -1).T - 0.5) * np.asarray(size)
        cos, sin = np.cos(twist), np.sin(twist)
        self._quads(
            corners @ [(1, 0, 0), (0, cos, sin), (0, -sin, cos)] + centre, _BOX_FACES, color
        )

    def slab(self, outline: ArrayLike, thickness: ArrayLike, color: str) -> None:
        """A flat convex outline, swept along the vector `thickness`."""
        near = np.array(outline, float)
        if np.cross(near[1] - near[0], near[2] - near[1]) @ thickness < 0:
            near = near[::-1]
        count = len(near)
        here, fan = np.arange(count), np.arange(1, count - 1)
        on = (here + 1) % count
        walls = np.column_stack([here, on, on + count, here + count])
        cap = np.column_stack([0 * fan, fan, fan + 1, fan + 1])
        faces = np.concatenate([walls, cap[:, ::-1], cap + count])
        self._quads(np.concatenate([near, near + thickness]), faces, color)

    def fired(self, yaw: float = 0.0, pitch: float = 0.0) -> Mesh:
        """The finished mesh, turned about y and then x, so that it shows more than one side."""
        vertices: list[Array] = []
        faces, colors, tinted = [], [], []
        for points, corners, color in self._parts:
            faces.append(corners + sum(len(part) for part in vertices))
            vertices.append(points / 100)
            levels = (255, 255, 255) if color == TINT else tuple(bytes.fromhex(color[1:]))
            colors.append(np.tile(np.array(levels) / 255, (len(points), 1)))
            tinted.append(np.full(len(points), float(color == TINT)))
        (cy, cp), (sy, sp) = np.cos([yaw, pitch]), np.sin([yaw, pitch])
        turn = np.array([(cy, 0, -sy), (0, 1, 0), (sy, 0, cy)]) @ [
            (1, 0, 0),
            (0, cp, sp),
            (0, -sp, cp),
        ]
        return meshed(
            np.concatenate(vertices) @ turn, *map(np.concatenate, (faces, colors, tinted))
        )

    def _quads(self, points: Array, quads: NDArray[np.integer], color: str) -> None:
        self._parts.append((points, np.concatenate([quads[:, :3], quads[:, [0, 2, 3]]]), color))


def _unit(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)
