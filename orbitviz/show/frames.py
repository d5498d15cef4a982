"""Reference frames: the same run, measured from somewhere else."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from orbitviz.errors import InputError
from orbitviz.physics.bodies import Body, Swarm
from orbitviz.physics.events import Event
from orbitviz.physics.run import Run
from orbitviz.picture import Array
from orbitviz.show.cast import Actor, Cast
from orbitviz.show.vectors import as_points, basis, cross, size, unit

Source = Run | Cast


@dataclass(frozen=True, eq=False)
class Frame:
    """An origin and axes that may move and turn. Make one with the class methods."""

    _centre: tuple[Actor, ...] = ()
    _pair: tuple[Body, Body] | None = None
    _spin: Array | None = None

    @classmethod
    def inertial(cls) -> "Frame":
        """The world's own coordinates."""
        return cls()

    @classmethod
    def centred(cls, *bodies: Actor) -> "Frame":
        """Moves with a body, or with the centre of mass of several, without turning."""
        return cls(bodies)

    @classmethod
    def orbiting(cls, body: Body, about: Body, *, centre: Actor | None = None) -> "Frame":
        """The view from a station: y points away from `about`, and the orbit leads towards −x.

        The origin is `body`, unless `centre` names another.
        """
        return cls((body if centre is None else centre,), (body, about))

    @classmethod
    def rotating(cls, rate: float, *centre: Actor, axis: ArrayLike = (0, 0, 1)) -> "Frame":
        """Turns at `rate` rad/s about the origin, or about the centre of mass of `centre`."""
        direction = unit(as_points(axis, "The axis"))
        if not (math.isfinite(rate) and direction.any()):
            raise InputError(f"A frame cannot turn at {rate!r} rad/s about the axis {axis!r}.")
        return cls(centre, None, rate * direction if rate else None)

    def position(self, run: Source, body: Actor, t: Any) -> Array:
        """Where `body` is in this frame; shaped as `run.position` shapes it."""
        t = t.time if isinstance(t, Event) else t
        return self._carry(run, run.position(body, t), t)

    def velocity(self, run: Source, body: Actor, t: Any) -> Array:
        """The rate of change of `position`."""
        t = t.time if isinstance(t, Event) else t
        velocity = run.velocity(body, t)
        velocity = velocity - _spread(self._origin(run.velocity, t), velocity)
        omega = self._omega(run, t)
        if omega is not None:
            offset = run.position(body, t) - _spread(self._origin(run.position, t), velocity)
            velocity = velocity - cross(_spread(omega, offset), offset)
        return along(self._axes(run, t), velocity)

    @property
    def _turns(self) -> bool:
        return self._pair is not None or self._spin is not None

    def _carry(self, run: Source, points: Array, t: Any) -> Array:
        """World positions at `t` as this frame's coordinates."""
        return along(self._axes(run, t), points - _spread(self._origin(run.position, t), points))

    def _origin(self, measure: Any, t: Any) -> Array:
        """The centre's position, velocity or acceleration, as `measure` gives."""
        if not self._centre:
            return np.zeros(3)
        parts = [
            measure(actor, t).mean(axis=-2) if isinstance(actor, Swarm) else measure(actor, t)
            for actor in self._centre
        ]
        if len(parts) == 1:
            return parts[0]
        weights = [getattr(actor, "gm", 0.0) for actor in self._centre]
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
        if self._spin is None:
            return None
        x, y, z = basis(self._spin)
        angle = np.asarray(size(self._spin) * np.asarray(t))[..., None, None]
        in_plane, quarter = np.outer(x, x) + np.outer(y, y), np.outer(x, y) - np.outer(y, x)
        return np.outer(z, z) + np.cos(angle) * in_plane + np.sin(angle) * quarter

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
