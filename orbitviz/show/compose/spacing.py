"""Shrinks enlarged bodies so that they do not overlap, and drops those too close to tell apart."""

import math
from typing import NamedTuple

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.show.drawing.casting import Casting
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.vectors import size

# On the page.
_CLEAR = 1.5  # left between two bodies
_SPECK = 3.0  # the least radius
_RESOLVED = 7.0  # two that are never farther apart than this are one
_LANDSCAPE = 44.0  # a true radius from which a body is scenery, and others may cross it


class Fit(NamedTuple):
    diameter: float  # on the page: the least at which to draw it
    shown: float  # 0 where another body stands for it


def spaced(sketch: Sketch, casting: Casting, present: dict[Body, float]) -> dict[Body, Fit]:
    """For each body of the casting. `present` has the opacity of those that are drawn."""
    bodies, roster = casting.bodies, sketch.roster
    if not bodies:
        return {}
    styles = [roster.styles[body] for body in bodies]
    points = np.array([sketch.point(body) for body in bodies])
    page = sketch.camera.project(points, sketch.rect)
    scales = np.maximum(page[:, 2], 1e-6 * sketch.camera.distance) / sketch.camera.focal
    girths = np.array([style.girth for style in styles])
    true = girths * np.array([roster.radius(body) for body in bodies]) / scales
    wanted = np.array(
        [style.size or casting.sizes[b] for b, style in zip(bodies, styles, strict=True)]
    )
    stated = np.array([style.size is not None for style in styles])
    nearness = np.where(stated, 1.0, np.clip(sketch.scale / scales, 0.6, 1.25) ** 1.2)
    wanted = wanted / 2 * girths * nearness * math.sqrt(sketch.roominess)
    extra = np.maximum(wanted - true, 0)
    radii = true + extra

    here = np.array([present.get(body, 0.0) for body in bodies])
    here *= np.clip(3 - 3 * true / _LANDSCAPE, 0, 1) * (page[:, 2] > 0)
    scale = np.minimum(scales[:, None], scales)
    # One that passes well in front of another may hide it, as it would at any size.
    gaps = np.maximum(
        size(page[:, None, :2] - page[:, :2]), size(points[:, None] - points) / scale / 2
    )
    gaps = np.minimum(gaps, casting.nearest / scale)
    widest = np.minimum(casting.farthest, casting.nearest) / scale

    hiding = np.where(casting.dominates, radii[:, None] + _SPECK, _RESOLVED)
    lost = np.clip((hiding - widest) / 2 + 1, 0, 1) * casting.outranks * here[:, None]
    small = np.array([style.small for style in styles])
    lost *= ~(small[:, None] & small) & ~stated
    shown = 1 - lost.max(axis=0)

    free = gaps - _CLEAR - true[:, None] - true
    shares = np.where(
        casting.dominates.T,
        (free - extra) / np.maximum(extra[:, None], 1e-9),
        np.where(casting.dominates, 1.0, free / np.maximum(extra[:, None] + extra, 1e-9)),
    )
    np.fill_diagonal(shares, 1.0)
    kept = 1 - ((1 - np.clip(shares, 0, 1)) * here * shown * ~small).max(axis=1)
    radii = np.maximum(true + extra * np.where(stated, 1.0, kept), np.minimum(_SPECK, radii))
    diameters = (2 * radii / girths).tolist()
    return dict(zip(bodies, map(Fit, diameters, shown.tolist()), strict=True))
