"""Shapes of letters and formulas as straight edges, and the pixels that they cover."""

import math
from typing import Any

import numpy as np
from fontTools.pens.basePen import BasePen
from numpy.typing import NDArray

Edges = NDArray[np.float64]  # (n, 2, 2): the ends of each, as x and y in ems, with y downwards
Mask = tuple[NDArray[np.uint8], int, int]  # with its left and top
Point = tuple[float, float]

_T = np.linspace(0, 1, 13)[1:, None]
_BEZIER = np.hstack([(1 - _T) ** 3, 3 * (1 - _T) ** 2 * _T, 3 * (1 - _T) * _T**2, _T**3])
_WIDEST = 2**15  # pixels: past any frame


class Tracer(BasePen):
    """A pen that keeps what is drawn with it."""

    def __init__(self) -> None:
        super().__init__()
        self._contours: list[list[Any]] = []

    def _moveTo(self, point: Point) -> None:
        self._contours.append([point])

    def _lineTo(self, point: Point) -> None:
        self._contours[-1].append(point)

    def _curveToOne(self, *points: Point) -> None:
        self._contours[-1] += (_BEZIER @ (self._contours[-1][-1], *points)).tolist()

    def edges(self) -> Edges:
        ends = [
            pair
            for points in self._contours
            for pair in zip(points, points[1:] + points[:1], strict=True)
        ]
        return np.array(ends, np.float64).reshape(-1, 2, 2)


def joined(shapes: list[Edges]) -> Edges:
    """Shapes as one. All are made to run the same way round, or their overlaps would be holes."""
    turned = [edges if np.linalg.det(edges).sum() >= 0 else edges[:, ::-1] for edges in shapes]
    return np.concatenate([np.zeros((0, 2, 2)), *turned])


def thickened(edges: Edges, by: float) -> Edges:
    return np.concatenate([edges + np.array([x, y]) * by / 2 for x in (-1, 1) for y in (-1, 1)])


def fill(edges: Edges, pixels: float, shift: float) -> Mask:
    """Coverage with an em of `pixels`, from a pen that stands `shift` pixels past a whole one."""
    if not len(edges):
        return np.zeros((0, 0), np.uint8), 0, 0
    xs, ys = edges[..., 0] * pixels + shift, edges[..., 1] * pixels
    left, top = math.floor(xs.min()), math.floor(ys.min())
    width, height = min(math.ceil(xs.max()) - left, _WIDEST), math.ceil(ys.max()) - top
    fine = 16 if pixels < 24 else 8 if pixels < 160 else 2  # scan lines in a pixel
    (x0, x1), (y0, y1) = (xs - left).T, ((ys - top) * fine - 0.5).T
    first = np.ceil(np.minimum(y0, y1)).astype(int)
    counts = np.ceil(np.maximum(y0, y1)).astype(int) - first
    edge = np.repeat(np.arange(len(edges)), counts)
    line = first[edge] + np.arange(len(edge)) - (np.cumsum(counts) - counts)[edge]
    rise = (y1 - y0)[edge]
    x = np.clip(x0[edge] + (line - y0[edge]) / rise * (x1 - x0)[edge], 0, width)
    # Each crossing changes the winding number from there on, and in part within its own pixel.
    column, part = x.astype(int), x % 1
    changes = np.zeros((height * fine, width + 2), np.float32)
    np.add.at(changes, (line, column), np.sign(rise) * (1 - part))
    np.add.at(changes, (line, column + 1), np.sign(rise) * part)
    inside = np.minimum(np.abs(changes.cumsum(axis=1)[:, :width]), 1)
    coverage = inside.reshape(height, fine, width).mean(axis=1)
    return np.rint(255 * coverage).astype(np.uint8), left, top
