"""Velocity space: a cast in which each body stands at its velocity."""

from typing import Any

from orbitviz.picture import Array
from orbitviz.show.cast import Actor, Cast
from orbitviz.show.frames import Frame, along


class Velocities(Cast):
    def __init__(self, cast: Cast, frame: Frame) -> None:
        vars(self).update(vars(cast))  # the same runs and styles
        self._real, self._frame = cast, frame

    def touch(self) -> None:
        self._real.touch()

    def position(self, actor: Actor, t: Any) -> Array:
        return self._frame.velocity(self._real, actor, t)

    def velocity(self, actor: Actor, t: Any) -> Array:
        return along(self._frame._axes(self._real, t), self._real.acceleration(actor, t))

    def radius(self, actor: Actor) -> float:
        return 0.0

    def unit_for(self, size: float) -> str:
        return "" if not self.physical else "km/s" if size >= 1000 else "m/s"
