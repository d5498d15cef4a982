"""Faces for surfaces: grids of points, and meshes that follow a height."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from orbitviz.picture import Array

Height = Callable[[Array], Array]  # of (n, 2) points

# A disc's first points, as (radius, count): even inside, and enough on the edge to look round.
_RINGS = [(i / 18, 6 * i or 1) for i in range(18)] + [(1.0, 180)]
_ROUNDS = 4


@lru_cache(maxsize=64)
def strip_faces(rows: int, columns: int) -> NDArray[np.int32]:
    """Two triangles for each cell of a grid whose points are listed row by row."""
    corner = (np.arange(rows - 1)[:, None] * columns + np.arange(columns - 1)).ravel()
    below = corner + columns
    faces = np.column_stack([corner, corner + 1, below, corner + 1, below + 1, below])
    return faces.reshape(-1, 3).astype(np.int32)


def fan_faces(count: int) -> NDArray[np.int32]:
    """Triangles from point 0 to each neighbouring pair of the other `count - 1`."""
    rim = np.arange(1, count - 1, dtype=np.int32)
    return np.column_stack([np.zeros_like(rim), rim, rim + 1])


def fitted_disc(height: Height, count: int) -> tuple[Array, NDArray[np.int32]]:
    """About `count` points of the unit disc with their faces, densest where `height` bends.
    Only heights from 0 to 1 are attended to."""
    from scipy.spatial import Delaunay

    rings = [(r, np.arange(n) * 2 * np.pi / n) for r, n in _RINGS]
    points = np.concatenate([r * np.column_stack([np.cos(a), np.sin(a)]) for r, a in rings])
    for rounds_left in range(_ROUNDS, 0, -1):
        edges = _edges(Delaunay(points).simplices, len(points))
        middles = points[edges].mean(axis=1)
        ends, between = height(points)[edges], height(middles)
        seen = (np.maximum(ends.max(1), between) > 0) & (np.minimum(ends.min(1), between) < 1)
        sag = np.minimum(np.abs(ends.mean(axis=1) - between), 1) * seen
        # Weighing by length keeps a bottomless well from taking every point.
        sag *= np.sqrt(np.linalg.norm(middles - points[edges[:, 0]], axis=1))
        worst = np.argsort(-sag)[: (count - len(points)) // rounds_left]
        points = np.concatenate([points, middles[worst[sag[worst] > 1e-6]]])
    return points, Delaunay(points).simplices.astype(np.int32)


def trimmed(
    points: Array, faces: NDArray[np.int32], height: Height
) -> tuple[Array, NDArray[np.int32]]:
    """The part of a mesh where `height` is not below zero, its faces cut along that contour."""
    kept = height(points) >= 0
    corners = kept[faces].sum(axis=1)
    cut = faces[(corners == 1) | (corners == 2)]
    # Start each cut face at the corner that is alone on its side.
    alone = np.argmax(kept[cut] == (kept[cut].sum(axis=1, keepdims=True) == 1), axis=1)
    a, b, c = np.take_along_axis(cut, (alone[:, None] + np.arange(3)) % 3, axis=1).T
    inner, outer = points[np.tile(a, 2)], points[np.concatenate([b, c])]
    side = np.tile(kept[a], 2)
    for _ in range(30):
        middle = (inner + outer) / 2
        same = ((height(middle) >= 0) == side)[:, None]
        inner, outer = np.where(same, middle, inner), np.where(same, outer, middle)
    ab, ac = len(points) + np.arange(2 * len(a)).reshape(2, -1)
    tips = np.column_stack([a, ab, ac])[kept[a]]
    bases = [np.column_stack(face)[~kept[a]] for face in ((ab, b, c), (ab, c, ac))]
    used, renamed = np.unique(np.vstack([faces[corners == 3], tips, *bases]), return_inverse=True)
    rim = np.where(side[:, None], inner, outer)
    return np.concatenate([points, rim])[used], renamed.reshape(-1, 3).astype(np.int32)


def _edges(faces: NDArray[np.int32], count: int) -> NDArray[np.int64]:
    pairs = np.sort(faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1).astype(np.int64)
    return np.column_stack(np.divmod(np.unique(pairs[:, 0] * count + pairs[:, 1]), count))
