"""Which way a craft or an icon is turned."""

import math
from collections.abc import Sequence

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.drawing.view_state import Overlay
from orbitviz.show.model.vectors import cross, size, unit

Overlays = Sequence[tuple[Overlay, float]]  # each with its opacity

_NOSES = {"rocket": 1.0, "probe": -1.0}  # a probe's dish looks back the way that it came
_BROADSIDE = np.array([0, 0, 1.0])


def attitude(sketch: Sketch, body: Body, craft: str | None, overlays: Overlays) -> Array:
    """A model's x, y and z in the view's frame. `craft` is None for a user's own.

    A nose follows the motion, and a head points away from whatever pulls. Each leans a little
    towards the screen, since nothing can be made out end on.
    """
    _, screen_up, towards = sketch.camera.axes
    world = sketch.direction(sketch.roster.velocity(body, sketch.t))
    top = _away_from_gravity(sketch, body)
    if craft is None or craft in _NOSES:
        own = sketch.frame.velocity(sketch.roster, body, sketch.t)
        ahead = unit(own if size(own) > 1e-9 * size(world) else world)
        if craft and ahead.any():
            top = _NOSES[craft] * ahead
    else:
        ahead = unit(world)
    top = top if top.any() else screen_up
    if craft:
        top = unit(top - (top @ towards) * (0.85 * towards - 0.02 * screen_up))
    for way, opacity in _uprights(sketch, body, overlays):
        top = unit(top + opacity * (unit(way) - top))
    if craft is None and ahead.any():
        side = _square_to(ahead, cross(ahead, top) + 0.01 * towards)
        return np.array([ahead, cross(side, ahead), side])
    face = _square_to(top, 0.5 * _BROADSIDE + towards + 0.5 * ahead)
    return np.array([cross(top, face), top, face])


def icon_angle(sketch: Sketch, body: Body, icon: str, overlays: Overlays) -> float:
    """How far an icon is turned on the page."""
    facing = _facing(sketch, body, icon)
    angle = sketch.heading(facing) - math.pi / 2 if facing.any() else 0.0
    for way, opacity in _uprights(sketch, body, overlays):
        angle += math.remainder(sketch.heading(way) - math.pi / 2 - angle, math.tau) * opacity
    return angle


def _uprights(sketch: Sketch, body: Body, overlays: Overlays) -> list[tuple[Array, float]]:
    return [
        (sketch.where(o.upright[1]).reshape(-1, 3).mean(axis=0) - sketch.where(body), opacity)
        for o, opacity in overlays
        if o.upright and o.upright[0] is body
    ]


def _away_from_gravity(sketch: Sketch, body: Body) -> Array:
    total = np.zeros(3)
    for other in sketch.roster.attractors(body):
        offset = sketch.where(body) - sketch.where(other)
        total += other.gm * offset / (size(offset) ** 3 or 1.0)
    return unit(total)


def _square_to(axis: Array, wanted: Array) -> Array:
    """The unit vector square to `axis` that is nearest to `wanted`."""
    for vector in (wanted, *np.eye(3)):
        if size(found := vector - (vector @ axis) * axis) > 1e-9:
            break
    return unit(found)


def _facing(sketch: Sketch, body: Body, icon: str) -> Array:
    """A rocket points ahead, and a cannon along its latest volley (at first, the one to come)."""
    if icon == "rocket":
        return sketch.frame.velocity(sketch.roster, body, sketch.t)
    if icon == "cannon":
        events = sketch.roster.run_of(body).events
        shots = [
            (e.time, e.delta_v) for e in events if e.delta_v is not None and body in e.bodies[1:]
        ]
        if shots:
            latest = max((t for t, _ in shots if t <= sketch.t), default=shots[0][0])
            return sketch.direction(
                np.sum([unit(kick) for t, kick in shots if t == latest], axis=0)
            )
    return np.zeros(3)
