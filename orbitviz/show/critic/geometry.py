"""Where words and shapes are on the page, and what hides them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from orbitviz.art.text import lettering
from orbitviz.picture import Array, Icon, Pane, Rect, Solid, Sphere, Text

Mask = NDArray[np.bool_]

_ALIGNS = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Disc(NamedTuple):
    x: float
    y: float
    radius: float


def box_of(text: Text, font: str | None) -> Rect:
    """From the top of its capitals to most of the way down its tails."""
    width = lettering.width(text.text, text.size, text.bold, font)
    above, below = lettering.overshoot(text.text)
    top, height = text.y - (0.74 + above) * text.size, (0.89 + above + below) * text.size
    return text.x - width * _ALIGNS[text.align], top, width, height


def overlap(a: Rect, b: Rect) -> float:
    """How far two rectangles reach into each other; negative if they are apart."""
    return min(min(a[i] + a[i + 2], b[i] + b[i + 2]) - max(a[i], b[i]) for i in (0, 1))


def overhang(inner: Rect, outer: Rect) -> float:
    """How far one rectangle sticks out of another; negative if it is well within."""
    return max(
        max(outer[i] - inner[i], inner[i] + inner[i + 2] - outer[i] - outer[i + 2]) for i in (0, 1)
    )


def within(rect: Rect, points: Array) -> Mask:
    x, y = points[:, 0], points[:, 1]
    return (x >= rect[0]) & (x <= rect[0] + rect[2]) & (y >= rect[1]) & (y <= rect[1] + rect[3])


def clipped(starts: Array, ends: Array, rect: Rect) -> tuple[Array, Array]:
    """The shares of the way along each segment at which it enters and leaves a rectangle.
    For one that misses it, the first is not the lesser."""
    steps, corner = ends[:, :2] - starts[:, :2], np.array(rect[:2])
    steps = np.where(steps == 0, 1e-30, steps)
    low, high = (corner - starts[:, :2]) / steps, (corner + rect[2:] - starts[:, :2]) / steps
    enter, leave = np.minimum(low, high).max(axis=1), np.maximum(low, high).min(axis=1)
    return np.maximum(enter, 0), np.minimum(leave, 1)


def projected(pane: Pane, starts: Array, ends: Array) -> tuple[Array, Array]:
    """Segments as page x, page y and depth, cut off where they pass behind the camera.
    One that is wholly behind it is NaN."""
    camera = pane.camera
    near = 1e-4 * camera.distance
    first, last = (camera.distance - points @ camera.axes[2] for points in (starts, ends))
    if (first < near).any() or (last < near).any():
        with np.errstate(all="ignore"):
            cut = starts + ((near - first) / (last - first))[:, None] * (ends - starts)
        cut[np.maximum(first, last) < near] = np.nan
        starts = np.where((first < near)[:, None], cut, starts)
        ends = np.where((last < near)[:, None], cut, ends)
    return camera.project(starts, pane.rect), camera.project(ends, pane.rect)


def disc_of(pane: Pane, shape: Sphere | Icon | Solid) -> Disc | None:
    """None if its middle is behind the camera."""
    place = shape.centre if isinstance(shape, Sphere) else shape.position
    x, y, depth = pane.camera.project(place, pane.rect).tolist()
    if depth <= 0:
        return None
    if isinstance(shape, Sphere):
        return Disc(x, y, shape.radius * pane.camera.focal / depth)
    return Disc(x + shape.nudge[0], y + shape.nudge[1], shape.size / 2)


def depth_of(pane: Pane, centre: Array, radius: float, points: Array) -> Array:
    """How deep a sphere's near side is at points of the page; infinite where it is not seen."""
    camera = pane.camera
    slopes = (points[:, :2] - camera.centre(pane.rect)) * (1, -1) / camera.focal
    rays = np.column_stack([slopes, np.ones(len(slopes))])
    right, up, towards = camera.axes @ centre
    middle, squares = np.array([right, up, camera.distance - towards]), (rays**2).sum(axis=1)
    nearest = rays @ middle / squares
    spare = radius**2 - ((nearest[:, None] * rays - middle) ** 2).sum(axis=1)
    depths = nearest - np.sqrt(np.maximum(spare, 0) / squares)
    return np.where((spare > 0) & (depths > 0), depths, np.inf)


def behind_a_globe(pane: Pane, points: Array) -> Mask:
    """Which points, each as page x, page y and depth, an opaque sphere hides."""
    hidden = np.zeros(len(points), bool)
    for shape in pane.shapes:
        if isinstance(shape, Sphere) and shape.opacity >= 1:
            surface = depth_of(pane, shape.centre, shape.radius, points)
            hidden |= points[:, 2] > surface + 0.02 * shape.radius  # a line on it shows
    return hidden
