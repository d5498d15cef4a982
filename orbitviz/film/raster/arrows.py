"""Solid arrows: a round shaft and a cone, of a steady width on the page."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from orbitviz.film.raster import triangles
from orbitviz.film.raster.canvas import Canvas, each, rows
from orbitviz.film.raster.geometry import FOCAL, NEAR
from orbitviz.picture import Array, Arrows, Triangles

_HEAD = 4.0  # its length, in widths
_FLARE = 0.42  # half its base over its length
_CROWD = 12  # arrows beyond which fewer sides will do
# Rings from tail to tip: the tail's cap, the shaft, the head's base, and the cone. For each, its
# place (0 the tail, 1 the neck, 2 the tip), its radius (0 none, 1 the shaft's, 2 the head's), and
# its normal's parts along and across the arrow.
_PLACE, _RADIUS = np.array([0, 0, 0, 1, 1, 1, 1, 2]), np.array([0, 1, 1, 1, 0, 2, 2, 0])
_ALONG = np.array([-1, -1, 0, 0, -1, -1, 0.39, 0.39])[:, None, None]
_ACROSS = np.array([0, 0, 1, 1, 0, 0, 0.92, 0.92])[:, None, None]
_NEXT, _LAST = np.array([1, 2, 0]), np.array([2, 0, 1])


def draw(canvas: Canvas, view: Array, arrows: Arrows) -> None:
    tails = rows(arrows.tails)
    tips = rows(arrows.tips).reshape(tails.shape)
    towards, count = view[6:9], len(tails)
    lengths = np.linalg.norm(tips - tails, axis=1)
    widths = np.broadcast_to(each(arrows.width, count) * canvas.scale, count)
    kept = (lengths > 0) & (lengths < np.inf) & (widths > 0) & (widths < 1e6)
    if not kept.any():
        return
    colors = np.broadcast_to(arrows.color, (count, 3))[kept]
    tails, tips, lengths, widths = tails[kept], tips[kept], lengths[kept], widths[kept]
    pixel = 1 / (view[FOCAL] * np.linalg.norm(towards))  # its length at the focus
    at_tail, at_tip = (
        widths * pixel * np.maximum(1 - end @ towards, NEAR) for end in (tails, tips)
    )
    ahead = (tips - tails) / lengths[:, None]
    head = np.minimum(_HEAD * at_tip, lengths / 2)
    thinning = head / (_HEAD * at_tip)  # a stub's shaft thins, so that it stays an arrow
    places = np.stack([tails, tips - head[:, None] * ahead, tips], axis=1)[:, _PLACE]
    radii = np.column_stack([0 * head, thinning * at_tip / 2, _FLARE * head])[:, _RADIUS]
    radii[:, 1:3] = (thinning * at_tail / 2)[:, None]

    sides = 6 if len(tails) > _CROWD else 14
    spokes = _spokes(ahead, view, sides)[:, None]
    vertices = places[:, :, None] + radii[:, :, None, None] * spokes
    shades = np.broadcast_to(colors[:, None, None], vertices.shape)
    if arrows.light is not None:
        facing = (_ALONG * ahead[:, None, None] + _ACROSS * spokes) @ arrows.light
        shades = shades * (0.8 + 0.26 * facing)[..., None]
    faces = _faces(len(tails), sides)
    solid = Triangles(arrows.key, vertices, faces, shades.reshape(-1, 3), arrows.opacity)
    triangles.draw(canvas, view, solid, closed=True)


def _spokes(ahead: Array, view: Array, sides: int) -> Array:
    """Unit vectors round each arrow, anticlockwise as seen from its tip. The first lies on its
    outline, so that it has its full width however few its sides."""
    right, towards = (row / np.linalg.norm(row) for row in (view[0:3], view[6:9]))
    other = np.where(np.abs(ahead @ towards)[:, None] < 0.9, towards, right)
    first = _cross(ahead, other)
    first /= np.linalg.norm(first, axis=1, keepdims=True)
    angles = (np.arange(sides) * 2 * np.pi / sides)[:, None]
    return np.cos(angles) * first[:, None] + np.sin(angles) * _cross(ahead, first)[:, None]


def _cross(a: Array, b: Array) -> Array:
    """For rows. Several times quicker than NumPy's, when they are few."""
    return a[:, _NEXT] * b[:, _LAST] - a[:, _LAST] * b[:, _NEXT]


@lru_cache(maxsize=16)
def _faces(count: int, sides: int) -> NDArray[np.int32]:
    here = np.arange(sides)
    on = (here + 1) % sides
    opening = np.column_stack([here, on + sides, here + sides])  # from a ring that is a point
    closing = np.column_stack([here, on, on + sides])  # to one
    parts = (
        opening,
        opening + 2 * sides,
        closing + 2 * sides,
        opening + 4 * sides,
        closing + 6 * sides,
    )
    starts = np.arange(count)[:, None, None] * len(_PLACE) * sides
    return (starts + np.concatenate(parts)).reshape(-1, 3).astype(np.int32)
