"""Reference frames: the same run, measured from somewhere else."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.events import Event
from orbitviz.physics.run import Run
from orbitviz.picture import Array
from orbitviz.show.model.roster import Roster, Subject
from orbitviz.show.model.vectors import as_points, basis, cross, size, turning, unit
from orbitviz.support.errors import InputError

Source = Run | Roster


@dataclass(frozen=True, eq=False)
class Frame:
    """An origin and axes that may move and turn. Make one with the class methods."""

    _centre: tuple[Subject, ...] = ()
    _pair: tuple[Body, Body] | None = None
    _spin: Array | None = None
    _site: tuple[Array, Array] | None = None  # axes at t = 0, and the origin along them

    @classmethod
    def inertial(cls) -> "Frame":
        """The world's own coordinates."""
        return cls()

    @classmethod
    def centred(cls, *bodies: Subject) -> "Frame":
        """Moves with a body, or with the centre of mass of several, without turning."""
        return cls(bodies)

    @classmethod
    def orbiting(cls, body: Body, about: Body, *, centre: Subject | None = None) -> "Frame":
        """The view from a station: y points away from `about`, and the orbit leads towards −x.

        The origin is `body`, unless `centre` names another.
        """
        if body is about:
            raise InputError("A body cannot orbit itself. Write Frame.orbiting(station, earth).")
        return cls((body if centre is None else centre,), (body, about))

    @classmethod
    def rotating(cls, rate: float, *centre: Subject, axis: ArrayLike = (0, 0, 1)) -> "Frame":
        """Turns at `rate` rad/s about the origin, or about the centre of mass of `centre`."""
        direction = unit(as_points(axis, "The axis"))
        if not (math.isfinite(rate) and direction.any()):
            raise InputError(f"A frame cannot turn at {rate!r} rad/s about the axis {axis!r}.")
        return cls(centre, None, rate * direction if rate else None)

    @classmethod
    def ground(cls, planet: Body, latitude: float = 0.0, longitude: float = 0.0) -> "Frame":
        """Stands on a planet's surface and turns with its `spin`: x is east, y north and z up."""
        if not isinstance(planet, Body):
            raise InputError(f"{planet!r:.60} has no ground. Give what world.add() returned.")
        if not (abs(latitude) <= math.pi / 2 + 1e-12 and math.isfinite(longitude)):
            raise InputError(
                f"There is no place at latitude {latitude!r} and longitude {longitude!r}. "
                "Give radians, with the latitude from −π/2 to π/2."
            )
        outwards, east, pole = turning(longitude) @ basis(planet.pole)
        up = math.cos(latitude) * outwards + math.sin(latitude) * pole
        site = np.array([east, cross(up, east), up]), np.array([0, 0, planet.radius])
        return cls((planet,), None, planet.spin * pole if planet.spin else None, site)

    def position(self, run: Source, body: Subject, t: Any) -> Array:
        """Where `body` is in this frame; shaped as `run.position` shapes it."""
        t = t.time if isinstance(t, Event) else t
        return self._carry(run, run.position(body, t), t)

    def velocity(self, run: Source, body: Subject, t: Any) -> Array:
        """The rate of change of `position`."""
        t = t.time if isinstance(t, Event) else t
        velocity = run.velocity(body, t)
        velocity = velocity - _spread(self._pivot(run.velocity, t), velocity)
        omega = self._omega(run, t)
        if omega is not None:
            offset = run.position(body, t) - _spread(self._pivot(run.position, t), velocity)
            velocity = velocity - cross(_spread(omega, offset), offset)
        return along(self._axes(run, t), velocity)

    def coriolis(self, run: Source, body: Subject, t: Any) -> Array:
        """The Coriolis force on each kilogram, −2ω × v, in this frame's axes."""
        t = t.time if isinstance(t, Event) else t
        velocity = self.velocity(run, body, t)
        return -2 * cross(_spread(self._own_omega(run, t), velocity), velocity)

    def centrifugal(self, run: Source, body: Subject, t: Any) -> Array:
        """The centrifugal force on each kilogram, −ω × (ω × r), in this frame's axes.

        r is from the frame's origin, or on the ground from the planet's centre.
        """
        t = t.time if isinstance(t, Event) else t
        offset = self.position(run, body, t) + (0.0 if self._site is None else self._site[1])
        omega = _spread(self._own_omega(run, t), offset)
        return -cross(omega, cross(omega, offset))

    def place(self, run: Source, point: ArrayLike) -> Callable[[float], Array]:
        """A point fixed in this frame (or many), as a place that any view can use."""
        fixed = as_points(point, "A place")
        return lambda t: self._uncarry(run, fixed, t)

    @property
    def _turns(self) -> bool:
        return self._pair is not None or self._spin is not None

    def _carry(self, run: Source, points: Array, t: Any) -> Array:
        """World positions at `t` as this frame's coordinates."""
        return along(self._axes(run, t), points - _spread(self._origin(run.position, t), points))

    def _uncarry(self, run: Source, points: Array, t: float) -> Array:
        """This frame's coordinates at one time as world positions."""
        axes = self._axes(run, t)
        return (points if axes is None else points @ axes) + self._origin(run.position, t)

    def _origin(self, position: Any, t: Any) -> Array:
        """Where the origin is in the world, given the run's `position`."""
        if self._site is None:
            return self._pivot(position, t)
        return self._pivot(position, t) + self._site[1] @ self._spun(t)

    def _pivot(self, measure: Any, t: Any) -> Array:
        """The centre's position, velocity or acceleration, as `measure` gives."""
        if not self._centre:
            return np.zeros(3)
        parts = [
            measure(subject, t).mean(axis=-2) if isinstance(subject, Swarm) else measure(subject, t)
            for subject in self._centre
        ]
        if len(parts) == 1:
            return parts[0]
        weights = [getattr(subject, "gm", 0.0) for subject in self._centre]
        return np.average(parts, axis=0, weights=weights if sum(weights) else None)

    def _relative(self, measure: Any, t: Any) -> Array:
        assert self._pair is not None
        return measure(self._pair[0], t) - measure(self._pair[1], t)

    def _axes(self, run: Source, t: Any) -> Array | None:
        """Rows of (..., 3, 3), or None for the world's own."""
        if self._pair is not None:
            up = unit(self._relative(run.position, t))
            normal = cross(up, unit(self._relative(run.velocity, t)))
            # A radial path has no plane of its own: borrow the one nearest to xy.
            spare = np.array([1e-9, 0, 1.0]) - up * (up[..., 2:] + 1e-9 * up[..., :1])
            normal = unit(np.where(np.asarray(size(normal))[..., None] > 1e-10, normal, spare))
            return np.stack([cross(up, normal), up, normal], axis=-2)
        return None if self._spin is None and self._site is None else self._spun(t)

    def _spun(self, t: Any) -> Array:
        """The axes of a frame that turns uniformly, if at all."""
        first = np.eye(3) if self._site is None else self._site[0]
        if self._spin is None:
            return first
        x, y, z = basis(self._spin)
        angle = np.asarray(size(self._spin) * np.asarray(t))[..., None, None]
        in_plane, quarter = np.outer(x, x) + np.outer(y, y), np.outer(x, y) - np.outer(y, x)
        return first @ (np.outer(z, z) + np.cos(angle) * in_plane + np.sin(angle) * quarter)

    def _own_omega(self, run: Source, t: Any) -> Array:
        """Angular velocity, in this frame's axes."""
        omega = self._omega(run, t)
        if omega is None:
            return np.zeros(3)
        # Uniform turning has the same components at all times.
        return along(self._axes(run, 0.0 if self._pair is None else t), omega)

    def _omega(self, run: Source, t: Any) -> Array | None:
        """Angular velocity, in the world's axes."""
        if self._pair is None:
            return self._spin
        r = self._relative(run.position, t)
        h = cross(r, self._relative(run.velocity, t))
        # A force out of the orbit's plane rolls that plane about the radius.
        sideways = (self._relative(run.acceleration, t) * h).sum(-1, keepdims=True)
        roll = sideways / np.maximum((h * h).sum(-1, keepdims=True), 1e-300)
        return h / (r * r).sum(-1, keepdims=True) + roll * r


def along(axes: Array | None, vectors: Array) -> Array:
    """Components of `vectors` along `axes`, which may differ from one time to the next."""
    if axes is None:
        return vectors
    if axes.ndim == 2:
        return vectors @ axes.T
    return np.einsum("nij,n...j->n...i", axes, vectors)


def _spread(one_a_time: Array, like: Array) -> Array:
    """Give (n, 3) an axis for grains where `like` is (n, count, 3)."""
    return one_a_time[:, None] if one_a_time.ndim == 2 and like.ndim == 3 else one_a_time
