"""Velocity space: a roster in which each body stands at its velocity."""

from typing import Any

from orbitviz.picture import Array
from orbitviz.show.model import shown_units
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.transforms import Transform, along


class Velocities(Roster):
    spatial = False
    space = "m/s"

    def __init__(self, roster: Roster, frame: Transform) -> None:
        vars(self).update(vars(roster))  # the same runs and styles
        self._real, self._frame = roster, frame

    def touch(self) -> None:
        self._real.touch()

    def position(self, subject: Subject, t: Any) -> Array:
        return self._frame.velocity(self._real, subject, t)

    def velocity(self, subject: Subject, t: Any) -> Array:
        return along(self._frame.axes(self._real, t), self._real.acceleration(subject, t))

    def radius(self, subject: Subject, t: float = 0.0) -> float:
        return 0.0

    def unit_for(self, size: float) -> str:
        return shown_units.chosen(size, self.units, "m/s", lambda v: "km/s" if v >= 1000 else "m/s")
