"""A quiet field of stars, fixed in the world, so that it wheels when a frame turns."""

from functools import cache, lru_cache

import numpy as np

from orbitviz.picture import Array, Points
from orbitviz.show.drawing.sketch import Sketch
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.timeline import Timeline
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import size, unit

_COUNT = 6000  # over the whole sky: about 120 in a full frame
_FASTEST_TURN = 1.2  # radians a film second; faster stars would distract, so they are left out


@cache
def _sky() -> tuple[Array, Array]:
    random = np.random.default_rng(1609)
    return unit(random.normal(size=(_COUNT, 3))).T.copy(), random.random(_COUNT) ** 3


@lru_cache(maxsize=8)
def _in_view(axes: bytes, half_width: float, half_height: float) -> tuple[Array, Array]:
    """Stars in the camera's axes, at unit depth, and their brightness."""
    directions, brightness = _sky()
    camera = np.frombuffer(axes).reshape(3, 3)
    # Not `@`: at this size BLAS wakes its threads, which then spin and rob the encoder.
    ahead = np.flatnonzero(np.einsum("ji,j->i", directions, camera[2]) < -0.88)
    seen = (camera @ directions[:, ahead]).T
    seen /= -seen[:, 2:]
    inside = (np.abs(seen[:, 0]) < half_width) & (np.abs(seen[:, 1]) < half_height)
    return seen[inside], brightness[ahead[inside]]


def steady_enough(frame: Transform, roster: Roster, timeline: Timeline) -> bool:
    omega = frame.omega(roster, 0.0)
    return omega is None or size(omega) * timeline.duration < _FASTEST_TURN * timeline.moving


def star_field(sketch: Sketch) -> Points:
    camera = sketch.camera
    axes = camera.axes if sketch.axes is None else camera.axes @ sketch.axes
    half = sketch.rect[2] / 2 / camera.focal, sketch.rect[3] / 2 / camera.focal
    seen, brightness = _in_view(axes.tobytes(), *half)
    positions = camera.distance * (4 * seen @ camera.axes + camera.axes[2])
    sky, ink = np.array(sketch.theme.color("background")), np.array(sketch.theme.color("grey"))
    colors = sky + (0.25 + 0.5 * brightness[:, None]) * (ink - sky)
    return Points("stars", positions, colors, 1.0 + 0.7 * brightness)
