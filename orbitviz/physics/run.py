"""A finished integration, which answers for any time within it."""

from itertools import combinations
from typing import Any

import numpy as np

from orbitviz.physics.forces.central import Central
from orbitviz.physics.forces.rockets import Engine
from orbitviz.physics.forces.spread import POINT, Spread
from orbitviz.physics.grains.swarms import Track
from orbitviz.physics.integrate.driver import Log
from orbitviz.physics.kernels import dense
from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body, Swarm, stranger
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.events import Event
from orbitviz.physics.model.orbits import Orbit
from orbitviz.physics.model.setup import Setup
from orbitviz.support.errors import InputError

Time = float | Event | Vector


class Run:
    """Made by `World.run`. Each `t` is a number, an event or an array of them."""

    def __init__(self, setup: Setup, log: Log, tracks: dict[Swarm, Track]) -> None:
        self.G = setup.G
        self.bodies = tuple(setup.bodies)
        self.swarms = tuple(setup.swarms)
        self.events = list(log.events)
        self.duration = float(log.steps.starts[-1])
        self.step_times: Array = log.steps.starts.copy()
        self.step_times.flags.writeable = False
        self._log, self._steps, self._tracks = log, log.steps, tracks
        self._parents: dict[Body | Swarm, Body] = {
            k.body: k.parent for k in setup.kicks if k.parent
        }
        self._engines = {f.body: f for f in setup.forces if isinstance(f, Engine)}
        self._centrals = [force for force in setup.forces if isinstance(force, Central)]
        self._spreads: dict[Any, Spread] = {**setup.spreads}
        self._index = {body: i for i, body in enumerate(self.bodies)}

    def __repr__(self) -> str:
        return f"Run({len(self.bodies)} bodies, {self.duration:g} s, {len(self.events)} events)"

    def find(self, name: str, body: Body | None = None) -> list[Event]:
        """Every event of this name, or only those that involve `body`."""
        if body is not None:
            self._find(body)
        return [e for e in self.events if e.name == name and (body is None or body in e.bodies)]

    def event(self, name: str, body: Body | None = None, count: int = 1) -> Event:
        """The `count`-th event of this name."""
        found, count = self.find(name, body), checks.whole("The event's count", count)
        if count <= len(found):
            return found[count - 1]
        what = repr(name) if body is None else f"{name!r} of {body.name!r}"
        if found:
            raise InputError(
                f"There is no {what} number {count}: the run has {len(found)}. Run for longer."
            )
        names = ", ".join(dict.fromkeys(event.name for event in self.events)) or "none"
        raise InputError(
            f"{what} never happened in this run (its events: {names}). "
            "Watch for it with world.watch, or run for longer."
        )

    def released_at(self, body: Body) -> float:
        """When a body left its parent: 0 if it never had one, infinity if it never left."""
        self._find(body)
        return self._log.released.get(body, 0.0)

    def landed_at(self, body: Body) -> float | None:
        """When a body came to rest on another for good, if it did."""
        self._find(body)
        return self._log.landed.get(body)

    def position(self, body: Body | Swarm, t: Time, relative_to: Body | None = None) -> Array:
        """Shaped (3,) for a body or (count, 3) for a swarm, after the axes of `t`."""
        return self._sample(body, t, relative_to, 0)

    def velocity(self, body: Body | Swarm, t: Time, relative_to: Body | None = None) -> Array:
        """At the instant of a burn or an impact, this is the velocity after it, unless the impact
        ended the run."""
        return self._sample(body, t, relative_to, 1)

    def acceleration(self, body: Body | Swarm, t: Time, relative_to: Body | None = None) -> Array:
        return self._sample(body, t, relative_to, 2)

    def distance(self, a: Body | Swarm, b: Body, t: Time) -> Any:
        """Between centres."""
        return _plain(_length(self.position(a, t, b)))

    def speed(self, body: Body | Swarm, t: Time, relative_to: Body | None = None) -> Any:
        return _plain(_length(self.velocity(body, t, relative_to)))

    def mass(self, body: Body, t: Time) -> Any:
        """A rocket's mass with what fuel and stages it has left; any other body's own."""
        self._find(body)
        times, engine = self._times(t), self._engines.get(body)
        if engine is None:
            return _plain(np.full(times.shape, body.mass))
        return _plain(engine.mass(self._log.begun.get(engine, np.inf), times))

    def gravity(self, points: Vector, t: float | Event = 0) -> Array:
        """The Newtonian field of all the bodies at one point, or at each of (n, 3)."""
        places = checks.vectors("The points", points)
        if self._times(t).ndim:
            raise InputError("A field belongs to one moment. Give one time, not an array.")
        field = np.zeros(places.shape)
        for body in self.bodies:
            if body.gm:
                spread = self._spreads.get(body, POINT)
                field += body.gm * spread.gravity(places - self.position(body, t))
        return field

    def energy(self, t: Time, body: Body | Swarm | None = None) -> Any:
        """Kinetic plus potential energy: one body's per unit mass, or else the total.

        Where only massless bodies move, the total is the sum of their energies per unit mass.
        """
        massive = [other for other in self.bodies if other.gm]
        if body is not None:
            energy = self.speed(body, t) ** 2 / 2
            for other in massive:
                if other is not body and other not in self._ancestors(body):
                    energy = energy + self._potential(body, other, t)
            return _plain(energy + self._central_energy(body, t))
        total = np.zeros(self._times(t).shape)
        if all(other.fixed for other in massive):
            return _plain(sum((self.energy(t, b) for b in self._weights()), total))
        for one in massive:
            total += one.mass * (self.speed(one, t) ** 2 / 2 + self._central_energy(one, t))
        for one, other in combinations(massive, 2):
            total += one.mass * self._potential(one, other, t)
        return _plain(total)

    def momentum(self, t: Time) -> Array:
        """The total, weighted as in `energy`."""
        parts = (m * self.velocity(body, t) for body, m in self._weights().items())
        return sum(parts, self._zeros(t))

    def angular_momentum(self, t: Time) -> Array:
        """The total about the origin, weighted as in `energy`."""
        parts = (
            m * np.cross(self.position(body, t), self.velocity(body, t))
            for body, m in self._weights().items()
        )
        return sum(parts, self._zeros(t))

    def barycentre(self, t: Time) -> Array:
        """The centre of mass; if nothing has mass, the bodies' mean position."""
        masses = {b: b.mass for b in self.bodies if b.mass} or dict.fromkeys(self.bodies, 1.0)
        total = sum(masses.values())
        if abs(total) <= 1e-15 * sum(map(abs, masses.values())):
            raise InputError(
                "The masses add up to zero, so they have no centre of mass. Use a body's position."
            )
        centre = self._zeros(t)
        for body, mass in masses.items():
            middle = self._spreads.get(body, POINT).pieces.mean(axis=0)
            centre += mass / total * (self.position(body, t) + middle)
        return centre

    def orbit(self, body: Body, about: Body, t: float | Event = 0) -> Orbit:
        """The conic that `body` would follow from `t` on, if only it and `about` existed."""
        self._find(body)
        self._find(about)
        if self._times(t).ndim:
            raise InputError("An orbit belongs to one moment. Give one time, not an array.")
        position, velocity = self.position(body, t, about), self.velocity(body, t, about)
        gm = about.gm if about.fixed else about.gm + body.gm
        if gm <= 0 or not position.any():
            reason = "it has no mass" if not gm else "they are in the same place"
            if gm < 0 or (about.gm and not gm):
                reason = "with a negative mass, they do not draw together"
            raise InputError(f"{body.name!r} has no orbit about {about.name!r}: {reason}.")
        position.flags.writeable = velocity.flags.writeable = False
        return Orbit(gm, position, velocity, about)

    def _potential(self, body: Body | Swarm, source: Body, t: Time) -> Any:
        """Of the gravity of `source`, for each unit of the body's mass."""
        if body not in self._spreads and source not in self._spreads:
            return -source.gm / self.distance(body, source, t)
        both = self._spreads.get(source, POINT).felt_by(self._spreads.get(body, POINT))
        return source.gm * both.potential(self.position(body, t, source))

    def _central_energy(self, body: Body | Swarm, t: Time) -> Any:
        return sum(
            force.energy(self.position(body, t, force.about), self.velocity(body, t, force.about))
            for force in self._centrals
            if force.body is body
        )

    def _ancestors(self, body: Body | Swarm) -> list[Body]:
        """The bodies that released this one, whose gravity it does not feel."""
        parent = self._parents.get(body)
        return [] if parent is None else [parent, *self._ancestors(parent)]

    def _weights(self) -> dict[Body, float]:
        free = [body for body in self.bodies if not body.fixed]
        return {body: body.mass for body in free if body.mass} or dict.fromkeys(free, 1.0)

    def _zeros(self, t: Time) -> Array:
        return np.zeros((*self._times(t).shape, 3))

    def _find(self, body: Any) -> int:
        try:
            return self._index[body]
        except (KeyError, TypeError):
            raise stranger(body) from None

    def _sample(self, body: Body | Swarm, t: Time, origin: Body | None, order: int) -> Array:
        other = -1 if origin is None else self._find(origin)
        if isinstance(body, Swarm) and body in self._tracks:
            times = self._times(t)
            out = self._tracks[body].sample(times.ravel(), order)
            if origin is not None:
                out -= self._sample(origin, times.ravel(), None, order)[:, None]
            return out.reshape(*times.shape, len(body), 3)
        if isinstance(t, float | int) and 0 <= t <= self.duration:
            out = np.empty(3)
            dense.sample(*self._steps, self._find(body), other, order, float(t), out)
            return out
        times = self._times(t)
        out = np.empty((times.size, 3))
        dense.sample_many(*self._steps, self._find(body), other, order, times.ravel(), out)
        return out.reshape(*times.shape, 3)

    def _times(self, t: Any) -> Array:
        """A fresh array of times, with rounding at either end forgiven."""
        if isinstance(t, Event):
            t = t.time
        elif isinstance(t, list | tuple):
            t = [moment.time if isinstance(moment, Event) else moment for moment in t]
        times = np.asarray(t)
        if times.dtype.kind not in "fiu":
            raise InputError(f"{t!r} is not a time. Give seconds, an event or an array of them.")
        times, slack = times.astype(float), 1e-12 * self.duration
        if times.size and not (times.min() >= 0 and times.max() <= self.duration):
            outside = ~((times >= -slack) & (times <= self.duration + slack))
            if outside.any():
                raise InputError(
                    f"The time {times[outside][0]:.12g} is outside the run. "
                    f"Give one from 0 to {self.duration:.12g}."
                )
            times.clip(0, self.duration, out=times)
        return times


def _length(vectors: Array) -> Array:
    return np.sqrt((vectors * vectors).sum(axis=-1))


def _plain(values: Any) -> Any:
    """A float for one time, an array for many."""
    return values if np.ndim(values) else float(values)
