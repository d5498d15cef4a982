"""Where a pane has ink that a label should rather not cover, and how much that matters."""

import numpy as np
from numpy.typing import NDArray

from orbitviz.picture import Array, Arrows, Color, Line, Points, Stroke
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.vectors import size

_FAINT = 0.34  # a label may lie across a line no more opaque than this, such as a plane's
_STRONG = 1.25  # width times opacity, halved by dashes: a trail has 3.6, a dashed orbit 0.7
_STRONG_OPACITY = 0.4
_LIGHT, _HEAVY = 1.5, 6.0  # weights
_FAR = -3e3, 5e3  # on the page
_MOST_STEPS = 2000


def strong(line: Line | Stroke | Arrows, background: Color) -> NDArray[np.bool_]:
    """Whether it would spoil words, all along or at each point. Dim colours count for less."""
    contrast = np.abs(np.subtract(line.color, background)).max(axis=-1)
    opacity = line.opacity * np.minimum(2 * contrast, 1)
    dashed = not isinstance(line, Arrows) and line.dash > 0
    ink = opacity * line.width / (1 + dashed)
    return np.asarray((opacity > _STRONG_OPACITY) & (ink >= _STRONG))


def inked(sketch: Sketch, spacing: float) -> tuple[Array, Array]:
    """Page points along lines and arrows and among dots, and the weight of each."""
    sky = sketch.theme.color("background")
    found, weights = [np.empty((0, 2))], [np.empty(0)]
    for shape in sketch.shapes:
        if isinstance(shape, Line) and np.max(shape.opacity, initial=0.0) > _FAINT:
            points, ends = _along(_page(sketch, shape.points), spacing)
            each = np.where(strong(shape, sky), _HEAVY, _LIGHT * np.greater(shape.opacity, _FAINT))
            weight = np.broadcast_to(each, len(shape.points))[ends]
        elif isinstance(shape, Arrows):
            shares = np.linspace(0, 1, 48)[:, None, None]
            points = _page(sketch, shape.tails + shares * (shape.tips - shape.tails))
            weight = np.where(strong(shape, sky), _HEAVY, _LIGHT)
        elif isinstance(shape, Points):
            points = _page(sketch, shape.positions[:: len(shape.positions) // 1000 + 1])
            weight = np.array(_LIGHT)
        else:
            continue
        found.append(points.reshape(-1, 2))
        weights.append(np.broadcast_to(weight, points.shape[:-1]).ravel())
    return np.nan_to_num(np.concatenate(found), nan=_FAR[0]), np.concatenate(weights)


def _page(sketch: Sketch, points: Array) -> Array:
    return np.clip(sketch.camera.project(points, sketch.rect)[..., :2], *_FAR)


def _along(line: Array, spacing: float) -> tuple[Array, NDArray[np.intp]]:
    """Even points where the pen is down, and the index of the vertex that each comes before."""
    steps = np.diff(line, axis=0)
    lengths = np.nan_to_num(size(steps))
    run = lengths.cumsum()
    total = float(run.max(initial=0.0))
    at = np.arange(0, total, max(spacing, total / _MOST_STEPS))
    i = np.searchsorted(run, at, side="right").clip(max=len(run) - 1)
    short = (run[i] - at) / np.maximum(lengths[i], 1e-9)
    return line[i + 1] - short[:, None] * steps[i], i + 1
