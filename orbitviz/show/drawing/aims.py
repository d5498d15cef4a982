"""Where a camera stands and looks at one moment, and the way from one such aim to another."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from orbitviz.picture import Array, Steer
from orbitviz.show.model.vectors import cross, size, turning, unit

LONG_LENS = 2600.0  # depth shows, yet circles stay round at the edge of the frame
Room = tuple[float, float]  # half the width and height that the subject may fill, page units

_CLEARANCE = 0.002  # of the camera's distance: how near to a surface it may come


@dataclass(frozen=True)
class Aim:
    focus: Array
    distance: float
    focal: float
    axes: Array
    angles: tuple[float, float] | None  # the tilt and turn that give `axes`, if any do
    pole: Array = field(default_factory=lambda: np.array([0, 0, 1.0]))  # a viewer turns about it
    riding: float = 0.0  # 1 beside a body, where no one scale holds for all that is seen

    @classmethod
    def tilted(cls, focus: Array, distance: float, focal: float, tilt: float, turn: float) -> "Aim":
        return cls(focus, distance, focal, camera_axes(tilt, turn), (tilt, turn))

    @property
    def eye(self) -> Array:
        return self.focus + self.distance * self.axes[2]


def focal_for(lens: float | None, room: Room) -> float:
    """The focal length with which a view takes in the angle `lens` across its shorter side."""
    return LONG_LENS if lens is None else 1.4 * min(room) / math.tan(lens / 2)


def camera_axes(tilt: float, turn: float) -> Array:
    """Untilted, the camera looks down on the xy plane; at 90° it looks along y with z up."""
    c, s = math.cos(tilt), math.sin(tilt)
    return np.array([[1.0, 0, 0], [0, c, s], [0, -s, c]]) @ turning(turn)


def facing(forward: Array, up: Array) -> Array:
    """The axes of a camera that looks along `forward`, as upright as it can be."""
    back = -unit(forward)
    for candidate in (up, *np.eye(3)[::-1]):
        if size(right := cross(candidate, back)) > 1e-9 * size(candidate):
            break
    return np.array([unit(right), cross(back, unit(right)), back])


def between(old: Aim, new: Aim, share: float) -> Aim:
    """Zoom evenly in the logarithm, and pan in step with the scale, so that the subject of the
    closer shot stays in view through any number of decades."""
    ratio = math.log(new.distance / new.focal * old.focal / old.distance)
    pan = math.expm1(ratio * share) / math.expm1(ratio) if abs(ratio) > 1e-6 else share
    focus = old.focus + (new.focus - old.focus) * pan
    focal = old.focal * (new.focal / old.focal) ** share
    distance = old.distance * (new.distance / old.distance) ** share
    if old.angles and new.angles:
        turn = old.angles[1] + math.remainder(new.angles[1] - old.angles[1], math.tau) * share
        tilt = old.angles[0] + (new.angles[0] - old.angles[0]) * share
        return Aim.tilted(focus, distance, focal, tilt, turn)
    axis, angle = _turn_of(old.axes.T @ new.axes)
    pole = unit(old.pole + (new.pole - old.pole) * share)
    riding = old.riding + (new.riding - old.riding) * share
    # It turns mostly while it is far off, or what a ride looks at would leave the frame.
    axes = old.axes @ _about(axis, angle * (share + 3 * pan) / 4)
    return Aim(focus, distance, focal, axes, None, pole, riding)


def steered(aim: Aim, steer: Steer) -> Aim:
    if steer == Steer():
        return aim
    axes = camera_axes(steer.tilt, 0.0) @ aim.axes @ _about(aim.pole, steer.turn)
    return replace(aim, axes=axes, distance=aim.distance / steer.zoom, angles=None)


def outside(aim: Aim, centre: Array, radius: float) -> Aim:
    """With the eye lifted out of a sphere, if need be, and looking at the same focus."""
    offset, margin = aim.eye - centre, _CLEARANCE * min(aim.distance, 10 * radius)
    if size(offset) >= radius + margin:
        return aim
    eye = centre + (radius + margin) * (unit(offset) if offset.any() else aim.axes[2])
    if not (forward := aim.focus - eye).any():
        return aim
    return replace(aim, axes=facing(forward, aim.axes[1]), distance=size(forward), angles=None)


def _about(axis: Array, angle: float) -> Array:
    """The matrix that turns rows anticlockwise about a unit axis."""
    x, y, z = axis.tolist()
    quarter = np.array([[0, z, -y], [-z, 0, x], [y, -x, 0]])
    return np.eye(3) + math.sin(angle) * quarter + (1 - math.cos(angle)) * quarter @ quarter


def _turn_of(matrix: Array) -> tuple[Array, float]:
    """The axis and angle for which `_about` gives `matrix`."""
    skew = (matrix - matrix.T)[[1, 2, 0], [2, 0, 1]] / 2
    angle = math.atan2(size(skew), (np.trace(matrix) - 1) / 2)
    if angle > 3.14:  # half a turn, for which the skew part says too little
        both = matrix + matrix.T + 2 * np.eye(3)
        axis = both[np.argmax(both.diagonal())]
        return unit(axis if axis @ skew >= 0 else -axis), angle
    return unit(skew), angle
