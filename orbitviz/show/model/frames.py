"""Reference frames: the same run, measured from somewhere else."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.moments import time_of
from orbitviz.physics.run import Run, Time
from orbitviz.picture import Array
from orbitviz.show.model.api import public
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import as_points, basis, cross, turning, unit
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import InUnits


@public
@dataclass(frozen=True, eq=False)
class Frame(InUnits):
    """Where a view stands: an origin and axes that may move and turn.

    Make one with `inertial`, `centred`, `orbiting`, `rotating` or `ground`.
    """

    _transform: Transform = field(default_factory=Transform)

    @classmethod
    def inertial(cls) -> "Frame":
        """The world's own coordinates.

        Example:
            >>> outside = show.view("From outside", ov.Frame.inertial())
        """
        return cls()

    @classmethod
    def centred(cls, *bodies: Subject) -> "Frame":
        """Moves with a body, or with the centre of mass of several, without turning.

        Args:
            bodies: bodies or swarms.

        Example:
            >>> near = show.view("From the Moon", ov.Frame.centred(moon))
        """
        return cls(Transform(bodies))

    @classmethod
    def orbiting(cls, body: Body, about: Body, *, centre: Subject | None = None) -> "Frame":
        """The view from a station: y points away from its planet, and the orbit leads towards −x.

        Args:
            body: the one in orbit.
            about: the one that it goes round.
            centre: the body at the origin, if not `body`.

        Example:
            >>> seat = show.view("From the craft", ov.Frame.orbiting(craft, earth))
        """
        if body is about:
            raise InputError("A body cannot orbit itself. Write Frame.orbiting(station, earth).")
        return cls(Transform((body if centre is None else centre,), (body, about)))

    @classmethod
    def rotating(cls, rate: float, *centre: Subject, axis: ArrayLike = (0, 0, 1)) -> "Frame":
        """Turns at a steady rate.

        Args:
            rate: in rad/s, anticlockwise about `axis`.
            centre: bodies whose centre of mass is the origin; by default, it is the world's.
            axis: a direction.

        Example:
            >>> turning = show.view("With the Earth", ov.Frame.rotating(earth.spin, earth))
        """
        direction = unit(as_points(axis, "The axis"))
        if not (math.isfinite(rate) and direction.any()):
            raise InputError(f"A frame cannot turn at {rate!r} rad/s about the axis {axis!r}.")
        return cls(Transform(centre, None, rate * direction if rate else None))

    @classmethod
    def ground(cls, planet: Body, latitude: float = 0.0, longitude: float = 0.0) -> "Frame":
        """Stands on a planet's surface and turns with its `spin`: x is east, y north and z up.

        Args:
            planet: a body with a radius.
            latitude: in radians, from −π/2 to π/2.
            longitude: in radians, eastwards.

        Example:
            >>> paris = ov.Frame.ground(earth, latitude=48.85 * degree, longitude=2.35 * degree)
        """
        if not isinstance(planet, Body):
            raise InputError(f"{planet!r:.60} has no ground. Give what world.add() returned.")
        if not (abs(latitude) <= math.pi / 2 + 1e-12 and math.isfinite(longitude)):
            raise InputError(
                f"There is no place at latitude {latitude!r} and longitude {longitude!r}. "
                "Give radians, with the latitude from −π/2 to π/2, as in 48 * degree."
            )
        outwards, east, pole = turning(longitude) @ basis(planet.pole)
        up = math.cos(latitude) * outwards + math.sin(latitude) * pole
        site = np.array([east, cross(up, east), up]), np.array([0, 0, planet.radius])
        return cls(Transform((planet,), None, planet.spin * pole if planet.spin else None, site))

    def position(self, run: Run, body: Subject, t: Time) -> Array:
        """Where a body is in this frame, as (x, y, z) in m.

        Args:
            run: that moves the body.
            body: a body, or a swarm, which gives a row for each grain.
            t: a time in s, an event, or an array of times.

        Example:
            >>> x, y, z = frame.position(run, moon, 1 * hour)
        """
        return self._transform.position(run, body, time_of(t))

    def velocity(self, run: Run, body: Subject, t: Time) -> Array:
        """A body's velocity as this frame measures it, in m/s.

        Args:
            run: that moves the body.
            body: a body, or a swarm, which gives a row for each grain.
            t: a time in s, an event, or an array of times.

        Example:
            >>> drift = frame.velocity(run, moon, 1 * hour)
        """
        return self._transform.velocity(run, body, time_of(t))

    def coriolis(self, run: Run, body: Subject, t: Time) -> Array:
        """The Coriolis force on each kilogram, −2ω × v, in m/s² along this frame's axes.

        Args:
            run: that moves the body.
            body: a body, or a swarm, which gives a row for each grain.
            t: a time in s, an event, or an array of times.

        Example:
            >>> sideways = frame.coriolis(run, moon, 1 * hour)
        """
        return self._transform.coriolis(run, body, time_of(t))

    def centrifugal(self, run: Run, body: Subject, t: Time) -> Array:
        """The centrifugal force on each kilogram, −ω × (ω × r), in m/s² along this frame's axes.

        r is from the frame's origin, or on the ground from the planet's centre.

        Args:
            run: that moves the body.
            body: a body, or a swarm, which gives a row for each grain.
            t: a time in s, an event, or an array of times.

        Example:
            >>> outwards = frame.centrifugal(run, moon, 1 * hour)
        """
        return self._transform.centrifugal(run, body, time_of(t))

    def place(self, run: Run, point: ArrayLike) -> Callable[[float], Array]:
        """A point fixed in this frame, as a place that a view from any frame can use.

        Args:
            run: that moves the frame.
            point: (x, y, z) in this frame, in m; or rows of them.

        Example:
            >>> view.mark(frame.place(run, (0, 500 * km, 0)), "above the craft")
        """
        fixed = as_points(point, "A place")
        return lambda t: self._transform.uncarry(run, fixed, t)


def transform_of(frame: Frame | None, roster: Roster) -> Transform:
    """What a frame that a scene gave does to this show's bodies. None is the world's own."""
    if not isinstance(frame, Frame | None):
        raise InputError(f"{frame!r:.60} is not a Frame. Try ov.Frame.centred(body).")
    transform = (frame or Frame())._transform  # noqa: SLF001 (kept out of Frame's public names)
    for carrier in transform.carriers:
        roster.run_of(carrier)
    return transform
