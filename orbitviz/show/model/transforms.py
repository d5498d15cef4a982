"""The arithmetic of a reference frame: from the world's coordinates to its own, and back."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.run import Run
from orbitviz.picture import Array
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.styles import Subject
from orbitviz.show.model.vectors import basis, cross, size, unit

Source = Run | Roster


@dataclass(frozen=True, eq=False)
class Transform:
    """An origin and axes that may move and turn. With no fields set, they are the world's."""

    centre: tuple[Subject, ...] = ()  # the origin is their centre of mass
    pair: tuple[Body, Body] | None = None  # the axes turn with the first's orbit about the second
    spin: Array | None = None  # or they turn at this steady rate
    site: tuple[Array, Array] | None = None  # axes at t = 0, and the origin along them

    @property
    def carriers(self) -> tuple[Subject, ...]:
        """The bodies that it moves or turns with."""
        return *self.centre, *(self.pair or ())

    def position(self, run: Source, body: Subject, t: Any) -> Array:
        """Where `body` is in this frame; shaped as `run.position` shapes it."""
        return self.carry(run, run.position(body, t), t)

    def velocity(self, run: Source, body: Subject, t: Any) -> Array:
        """The rate of change of `position`."""
        velocity = run.velocity(body, t)
        velocity = velocity - _spread(self._pivot(run.velocity, t), velocity)
        omega = self.omega(run, t)
        if omega is not None:
            offset = run.position(body, t) - _spread(self._pivot(run.position, t), velocity)
            velocity = velocity - cross(_spread(omega, offset), offset)
        return along(self.axes(run, t), velocity)

    def coriolis(self, run: Source, body: Subject, t: Any) -> Array:
        """The Coriolis force on each kilogram, −2ω × v, in this frame's axes."""
        velocity = self.velocity(run, body, t)
        return -2 * cross(_spread(self._own_omega(run, t), velocity), velocity)

    def centrifugal(self, run: Source, body: Subject, t: Any) -> Array:
        """The centrifugal force on each kilogram, −ω × (ω × r), in this frame's axes.

        r is from the frame's origin, or on the ground from the planet's centre.
        """
        offset = self.position(run, body, t) + (0.0 if self.site is None else self.site[1])
        omega = _spread(self._own_omega(run, t), offset)
        return -cross(omega, cross(omega, offset))

    @property
    def turns(self) -> bool:
        return self.pair is not None or self.spin is not None

    def carry(self, run: Source, points: Array, t: Any) -> Array:
        """World positions at `t` as this frame's coordinates."""
        return along(self.axes(run, t), points - _spread(self.origin(run.position, t), points))

    def uncarry(self, run: Source, points: Array, t: float) -> Array:
        """This frame's coordinates at one time as world positions."""
        axes = self.axes(run, t)
        return (points if axes is None else points @ axes) + self.origin(run.position, t)

    def origin(self, position: Any, t: Any) -> Array:
        """Where the origin is in the world, given the run's `position`."""
        if self.site is None:
            return self._pivot(position, t)
        return self._pivot(position, t) + self.site[1] @ self._spun(t)

    def _pivot(self, measure: Any, t: Any) -> Array:
        """The centre's position, velocity or acceleration, as `measure` gives."""
        if not self.centre:
            return np.zeros(3)
        parts = [
            measure(subject, t).mean(axis=-2) if isinstance(subject, Swarm) else measure(subject, t)
            for subject in self.centre
        ]
        if len(parts) == 1:
            return parts[0]
        weights = [getattr(subject, "gm", 0.0) for subject in self.centre]
        return np.average(parts, axis=0, weights=weights if sum(weights) else None)

    def _relative(self, measure: Any, t: Any) -> Array:
        assert self.pair is not None
        return measure(self.pair[0], t) - measure(self.pair[1], t)

    def axes(self, run: Source, t: Any) -> Array | None:
        """Rows of (..., 3, 3), or None for the world's own."""
        if self.pair is not None:
            up = unit(self._relative(run.position, t))
            normal = cross(up, unit(self._relative(run.velocity, t)))
            # A radial path has no plane of its own: borrow the one nearest to xy.
            spare = np.array([1e-9, 0, 1.0]) - up * (up[..., 2:] + 1e-9 * up[..., :1])
            normal = unit(np.where(np.asarray(size(normal))[..., None] > 1e-10, normal, spare))
            return np.stack([cross(up, normal), up, normal], axis=-2)
        return None if self.spin is None and self.site is None else self._spun(t)

    def _spun(self, t: Any) -> Array:
        """The axes of a frame that turns uniformly, if at all."""
        first = np.eye(3) if self.site is None else self.site[0]
        if self.spin is None:
            return first
        x, y, z = basis(self.spin)
        angle = np.asarray(size(self.spin) * np.asarray(t))[..., None, None]
        in_plane, quarter = np.outer(x, x) + np.outer(y, y), np.outer(x, y) - np.outer(y, x)
        return first @ (np.outer(z, z) + np.cos(angle) * in_plane + np.sin(angle) * quarter)

    def _own_omega(self, run: Source, t: Any) -> Array:
        """Angular velocity, in this frame's axes."""
        omega = self.omega(run, t)
        if omega is None:
            return np.zeros(3)
        # Uniform turning has the same components at all times.
        return along(self.axes(run, 0.0 if self.pair is None else t), omega)

    def omega(self, run: Source, t: Any) -> Array | None:
        """Angular velocity, in the world's axes."""
        if self.pair is None:
            return self.spin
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
