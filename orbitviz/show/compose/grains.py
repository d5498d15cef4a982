"""Draws a swarm: as lit balls if its grains have a size, or else as soft specks."""

import math

import numpy as np

from orbitviz.physics.model.bodies import Swarm
from orbitviz.picture import Array, Points
from orbitviz.show.drawing.casting import fringe
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.styles import Style
from orbitviz.show.model.vectors import clamp

_GRAIN = 4.4  # the least diameter on the page
_SOFTNESS = 2.1  # a soft grain's radius, over that of the disc that it stands for


def draw_swarm(sketch: Sketch, swarm: Swarm, style: Style, coming: float, heading: float) -> None:
    """`heading` is the side of it that has its label, as an angle on the page."""
    key, points, camera = sketch.roster.keys[swarm], sketch.point(swarm), sketch.camera
    color: Array | tuple[float, float, float] = sketch.color(style)
    if style.blend is not None:
        color = style.blend(sketch.color(style), sketch.theme)
    some = points[:: len(points) // 300 + 1]
    middle = some.mean(axis=0)
    scale = sketch.page(middle)[2]
    on_page = (some - middle) @ camera.axes[:2].T / scale
    if sketch.lighting.daylight(some + sketch.focus).min() < 1:
        color = color * (0.45 + 0.55 * sketch.lighting.daylight(sketch.where(swarm)))[:, None]

    radius, least = sketch.roster.radius(swarm) / sketch.scale, (style.size or _GRAIN) / 2
    depths = np.maximum(1 - np.einsum("ij,j->i", points, camera.axes[2]) / camera.distance, 1e-6)
    opacity = style.opacity * coming
    if radius:  # balls, in perspective
        light = sketch.lighting.towards(middle + sketch.focus)
        grains = Points(key, points, color, np.clip(radius / depths, least, 200), opacity, light)
    else:
        # Each is fainter the more of them overlap, so that only the thick of it nears white.
        overlap = len(points) * math.pi * least**2 * _crowding(on_page[::3])
        strength = clamp(1.25 / math.sqrt(1 + 2.5 * overlap), 0.1, 1.0)
        sizes = _SOFTNESS * least * np.clip((scale / sketch.scale / depths) ** 1.5, 0.55, 2.2)
        glows = sketch.theme.base == "dark"
        grains = Points(key, points, color, sizes, opacity * strength, soft=True, glows=glows)
    sketch.shapes.append(grains)
    if style.label:
        some = points[:: len(points) // 1500 + 1]
        edge = fringe(some @ camera.axes[:2].T, heading) @ some
        sketch.tag(
            key, style.label, edge, sketch.color(style), coming, 12 + max(radius, least), heading
        )


def _crowding(sample: Array, blur: float = 14.0) -> float:
    """The share of a swarm in each unit of the page's area, round a typical grain."""
    x, y = (sample / blur).T
    near = np.exp(-np.minimum((x - x[:, None]) ** 2 + (y - y[:, None]) ** 2, 60) / 2).sum()
    return float(near - len(x)) / max(len(x) * (len(x) - 1), 1) / (2 * math.pi * blur**2)
