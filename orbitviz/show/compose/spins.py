"""How far a globe has turned. A spin that would strobe is drawn as a slow turn."""

import math
from functools import cache, lru_cache

import numpy as np

from orbitviz.physics.model.bodies import Body
from orbitviz.picture import Array
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.vectors import basis, clamp, size, turning

# In radians a film second.
_FASTEST = 2.5
_SLOW_TURN = 0.35


def spun_axes(sketch: Sketch, body: Body) -> tuple[Array, float]:
    """Its axes in the view's frame, and from 0 to 1 whether it is turning slower than it should."""
    own, slowed = _own_turn(sketch, body)
    if body not in sketch.roster.struck:
        return own, slowed
    turned, lag = _gained_turn(sketch, body)
    frame = sketch.direction(np.eye(3))
    return own @ frame.T @ turned @ frame, max(slowed, lag)


def _gained_turn(sketch: Sketch, body: Body) -> tuple[Array, float]:
    """The turn that hits have given it, in the world's axes."""
    roster, timeline = sketch.roster, sketch.timeline
    since = max((t for t in roster.struck[body] if t <= sketch.t), default=0.0)
    spin = roster.spin(body, since)
    if (rate := float(size(spin))) < _fastest(timeline):
        return roster.axes(body, sketch.t), 0.0
    motions = timeline.motion(timeline.film(since)), sketch.motion
    first, now = np.interp(motions, *_slowed(timeline, rate))
    about = basis(spin)
    turned = roster.axes(body, since) @ about.T @ turning(now - first) @ about
    return turned, _lag(sketch, rate)


def _own_turn(sketch: Sketch, body: Body) -> tuple[Array, float]:
    """The turn at the spin that it was made with, in the view's frame."""
    timeline, upright = sketch.timeline, _pole_axes(tuple(body.pole))
    fastest, spin = _fastest(timeline), body.spin
    if abs(spin) >= fastest and (omega := sketch.frame.omega(sketch.roster, 0.0)) is not None:
        spin -= float(omega @ body.pole)  # in a frame that turns with it, it stands still
    if abs(spin) < fastest:
        return sketch.direction(turning(body.spin * sketch.t) @ upright), 0.0
    angle = math.copysign(float(np.interp(sketch.motion, *_slowed(timeline, abs(spin)))), spin)
    slowed = _lag(sketch, abs(spin))
    if sketch.frame.turns:
        return turning(angle) @ basis(sketch.direction(body.pole)), slowed
    return turning(angle) @ upright, slowed


def _fastest(timeline: Timeline) -> float:
    return _FASTEST * timeline.moving / timeline.duration


def _lag(sketch: Sketch, rate: float) -> float:
    return clamp(5 * (rate * sketch.timeline.pace(sketch.t) / _SLOW_TURN - 1))


@cache
def _pole_axes(pole: tuple[float, ...]) -> Array:
    return basis(np.array(pole))


@lru_cache(maxsize=32)
def _slowed(timeline: Timeline, spin: float) -> tuple[Array, Array]:
    """Film seconds of motion, and the angle by then. In slow motion it is never too fast."""
    motion = np.linspace(0, timeline.moving, 400)
    steps = np.minimum(spin * np.diff(timeline.reached(motion)), _SLOW_TURN * motion[1])
    return motion, np.concatenate([[0.0], steps.cumsum()])
