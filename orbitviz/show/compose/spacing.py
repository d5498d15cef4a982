"""Shrinks enlarged bodies so that they do not overlap, and drops spare ones too close to see."""

import math
from typing import NamedTuple

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.casting import Casting
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.vectors import size

# On the page.
_CLEAR = 1.5  # left between two bodies
_SPECK = 4.0  # the least radius
_RESOLVED = 7.0  # two that are never farther apart than this are one
_LANDSCAPE = 44.0  # a true radius from which a body is scenery, and others may cross it


class Fit(NamedTuple):
    diameter: float  # on the page: the least at which to draw it
    shown: float  # 0 where another body stands for it


def spaced(sketch: Sketch, casting: Casting, present: dict[Body, float]) -> dict[Body, Fit]:
    """For each body of the casting. `present` has the opacity of those that are drawn."""
    return _Spacing(sketch, casting, present).fits() if casting.bodies else {}


class _Spacing:
    """Radii and gaps are on the page. A matrix has a row and a column for each body."""

    def __init__(self, sketch: Sketch, casting: Casting, present: dict[Body, float]) -> None:
        self._casting, bodies = casting, casting.bodies
        styles = [sketch.roster.styles[body] for body in bodies]
        points = np.array([sketch.point(body) for body in bodies])
        page = sketch.camera.project(points, sketch.rect)
        scales = np.maximum(page[:, 2], 1e-6 * sketch.camera.distance) / sketch.camera.focal
        self._girths = np.array([style.girth for style in styles])
        self._stated = np.array([style.size is not None for style in styles])
        self._figures = np.array([style.small for style in styles])
        self._true = self._girths * [sketch.radius(body) for body in bodies] / scales

        usual = [style.size or casting.sizes[b] for b, style in zip(bodies, styles, strict=True)]
        nearness = np.where(self._stated, 1.0, np.clip(sketch.scale / scales, 0.6, 1.25) ** 1.2)
        self._wanted = self._girths * usual / 2 * nearness * math.sqrt(sketch.roominess)
        self._there = np.array([present.get(body, 0.0) for body in bodies]) * (page[:, 2] > 0)
        self._there *= np.clip(3 - 3 * self._true / _LANDSCAPE, 0, 1)

        self._scale = np.minimum(scales[:, None], scales)
        # One that passes well in front of another may hide it, as it would at any size.
        apart = size(points[:, None] - points) / self._scale
        self._gaps = np.maximum(size(page[:, None, :2] - page[:, :2]), apart / 2)

    def fits(self) -> dict[Body, Fit]:
        casting, shown = self._casting, self._shown()
        obstacles = self._there * shown * ~self._figures
        steady = self._shrunk(self._wanted, casting.nearest / self._scale, obstacles)
        # A body that stays shrunk takes the lighter ones down with it, to keep them in order.
        squeezed = np.where(obstacles > 0, 1 - obstacles * (1 - steady / self._wanted), 1.0)
        squeezed = np.where(casting.outranks, squeezed[:, None], 1.0).min(axis=0)
        ordered = self._wanted * np.where(self._stated, 1.0, np.maximum(squeezed, 0.6))
        radii = self._shrunk(np.minimum(steady, ordered), self._gaps, obstacles)
        diameters = (2 * radii / self._girths).tolist()
        return dict(zip(casting.bodies, map(Fit, diameters, shown.tolist()), strict=True))

    def _shown(self) -> Array:
        casting = self._casting
        radii = np.maximum(self._wanted, self._true)[:, None]
        hiding = np.where(casting.dominates, radii + _SPECK, _RESOLVED)
        widest = np.minimum(casting.farthest, casting.nearest) / self._scale
        lost = np.clip((hiding - widest) / 2 + 1, 0, 1) * casting.outranks * self._there[:, None]
        spare = [body in casting.elsewhere or body in casting.unnamed for body in casting.bodies]
        return 1 - lost.max(axis=0) * spare * ~self._stated

    def _shrunk(self, radii: Array, gaps: Array, obstacles: Array) -> Array:
        """Each pair gives up the same share of its enlargement, unless one dominates."""
        dominates, true = self._casting.dominates, self._true
        extra = np.maximum(radii - true, 0)
        free = gaps - _CLEAR - true[:, None] - true
        evenly = free / np.maximum(extra[:, None] + extra, 1e-9)
        alone = (free - extra) / np.maximum(extra[:, None], 1e-9)
        shares = np.where(dominates.T, alone, np.where(dominates, 1.0, evenly))
        np.fill_diagonal(shares, 1.0)
        lost = ((1 - np.clip(shares, 0, 1)) * obstacles).max(axis=1) * ~self._stated
        return np.maximum(radii - extra * lost, np.minimum(_SPECK, radii))
