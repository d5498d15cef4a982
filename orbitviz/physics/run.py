"""A finished integration, which answers for any time within it."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any, Protocol, overload

import numpy as np

from orbitviz.physics.forces.central import Central
from orbitviz.physics.forces.rockets import Engine
from orbitviz.physics.grains.swarms import Track
from orbitviz.physics.integrate.driver import Log
from orbitviz.physics.integrate.paths import Paths
from orbitviz.physics.kernels import dense
from orbitviz.physics.model import checks, softening
from orbitviz.physics.model.api import public
from orbitviz.physics.model.bodies import Body, Swarm, stranger
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.events import Event
from orbitviz.physics.model.mass_spread import POINT, Spread
from orbitviz.physics.model.moments import Instant, Instants, time_of
from orbitviz.physics.model.orbits import Orbit
from orbitviz.physics.model.setup import Setup
from orbitviz.support import foreign, kinds
from orbitviz.support.errors import InputError, unknown
from orbitviz.support.guesses import Guessed
from orbitviz.support.intake import Intake, is_bare
from orbitviz.support.unit_systems import InUnits

Time = Instant | Instants | Vector
_ANY_TIME: Any = checks.LeftOut("any time")


class Measure(Protocol):
    """One quantity of a run as a function of time, ready for a plot or a readout."""

    @overload
    def __call__(self, t: Instant, /) -> float: ...
    @overload
    def __call__(self, t: Instants, /) -> Array: ...


class Run(InUnits, Guessed):
    """A finished integration, made by `World.run`. It answers for any time within it.

    `run["Craft"]` is the body or swarm of that name.

    Attributes:
        duration: in s. A trigger may have ended it early.
        events: all that happened, in order.
        bodies, swarms: in the order that they were added.
        G: the world's constant of gravitation.
        step_times: when each of the integrator's steps starts, in s.
    """

    _to_show = "ov.Show(run)"

    def __init__(self, setup: Setup, log: Log, tracks: dict[Swarm, Track]) -> None:
        self.G, self._units = setup.G, setup.units
        self.bodies = tuple(setup.bodies)
        self.swarms = tuple(setup.swarms)
        self.events = list(log.events)
        self.duration = float(log.step_times[-1])
        self.step_times: Array = log.step_times
        self.step_times.flags.writeable = False
        self._log, self._motion, self._tracks = log, log.motion, tracks
        self._history = log.history
        self._parents: dict[Body | Swarm, Body] = {
            k.body: k.parent for k in setup.kicks if k.parent
        }
        self._engines = {f.body: f for f in setup.forces if isinstance(f, Engine)}
        self._centrals = [force for force in setup.forces if isinstance(force, Central)]
        self._spreads: dict[Any, Spread] = {**setup.spreads}
        self._index = {body: i for i, body in enumerate(self.bodies)}
        everything: list[Body | Swarm] = [*self.bodies, *self.swarms]
        self._named = {thing.name: thing for thing in everything}

    def __repr__(self) -> str:
        return f"Run({len(self.bodies)} bodies, {self.duration:g} s, {len(self.events)} events)"

    def __getitem__(self, name: str) -> Body | Any:
        """The body or swarm of this name, as in `run["Craft"]`."""
        if not isinstance(name, str) or name not in self._named:
            raise unknown("body", name, self._named)
        return self._named[name]

    def __iter__(self) -> Iterator[str]:
        """The names of its bodies and swarms."""
        return iter(self._named)

    def find(self, name: str, body: Body | None = None) -> list[Event]:
        """Every event of one name, in order.

        Args:
            name: such as "impact", or the name of a trigger or burn.
            body: keeps only the events that involve this one.

        Example:
            >>> crashed = bool(run.find("impact", craft))
        """
        if body is not None:
            self._find(body)
        return [e for e in self.events if e.name == name and (body is None or body in e.bodies)]

    def event(self, name: str, body: Body | None = None, count: int = 1) -> Event:
        """One event, or an `InputError` that says why there is none.

        Args:
            name: such as "impact", or the name of a trigger or burn.
            body: counts only the events that involve this one.
            count: 1 for the first of that name, 2 for the second.

        Example:
            >>> run.event("burn").time
            600.0
        """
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
        """When a body left its parent, in s: 0 if it never had one, infinity if it never left.

        Args:
            body: of this run.

        Example:
            >>> run.released_at(craft)
            0.0
        """
        self._find(body)
        return self._log.released.get(body, 0.0)

    def landed_at(self, body: Body) -> float | None:
        """When a body came to rest on another for good, in s; or None if it never did.

        Args:
            body: of this run.

        Example:
            >>> run.landed_at(craft) is None
            True
        """
        self._find(body)
        return self._log.landed.get(body)

    def position(self, body: Body | Swarm, t: Time, relative_to: Body | None = None) -> Array:
        """(x, y, z) in m, or a row of them for each time.

        Args:
            body: a body, or a swarm, which gives a row for each grain.
            t: a time in s, an event, or an array of them.
            relative_to: a body to measure from, in place of the origin.

        Example:
            >>> x, y, z = run.position(craft, 1 * hour, relative_to=moon)
        """
        return self._sample(body, t, relative_to, 0)

    def velocity(self, body: Body | Swarm, t: Time, relative_to: Body | None = None) -> Array:
        """(x, y, z) in m/s, or a row of them for each time.

        At a burn or an impact it is the velocity after it, unless the impact ended the run.

        Args:
            body: a body, or a swarm, which gives a row for each grain.
            t: a time in s, an event, or an array of them.
            relative_to: a body to measure from, in place of the origin.

        Example:
            >>> arriving = run.velocity(craft, ov.before(run.event("burn")))
        """
        return self._sample(body, t, relative_to, 1)

    def acceleration(self, body: Body | Swarm, t: Time, relative_to: Body | None = None) -> Array:
        """(x, y, z) in m/s², or a row of them for each time.

        Args:
            body: a body, or a swarm, which gives a row for each grain.
            t: a time in s, an event, or an array of them.
            relative_to: a body to measure from, in place of the origin.

        Example:
            >>> pull = run.acceleration(craft, 0)
        """
        return self._sample(body, t, relative_to, 2)

    @overload
    def distance(self, a: Body, b: Body, t: Instant) -> float: ...
    @overload
    def distance(self, a: Swarm, b: Body, t: Instant) -> Array: ...
    @overload
    def distance(self, a: Body | Swarm, b: Body, t: Instants) -> Array: ...
    @overload
    def distance(self, a: Body, b: Body) -> Measure: ...
    def distance(self, a: Body | Swarm, b: Body, t: Time = _ANY_TIME) -> Any:
        """Between two centres, in m.

        Args:
            a: a body, or a swarm, which gives a distance for each grain.
            b: a body.
            t: a time in s, an event, or an array of them. Leave it out for a function of time.

        Example:
            >>> round(run.distance(craft, earth, 0) / km)
            8000
            >>> show.readout("From the Earth", run.distance(craft, earth), unit="km")
        """
        if t is _ANY_TIME:
            return _series(lambda t: self.distance(a, b, t))
        return _plain(_length(self.position(a, t, b)))

    @overload
    def speed(self, body: Body, t: Instant, relative_to: Body | None = None) -> float: ...
    @overload
    def speed(self, body: Swarm, t: Instant, relative_to: Body | None = None) -> Array: ...
    @overload
    def speed(self, body: Body | Swarm, t: Instants, relative_to: Body | None = None) -> Array: ...
    @overload
    def speed(self, body: Body, *, relative_to: Body | None = None) -> Measure: ...
    def speed(
        self, body: Body | Swarm, t: Time = _ANY_TIME, relative_to: Body | None = None
    ) -> Any:
        """In m/s.

        Args:
            body: a body, or a swarm, which gives a speed for each grain.
            t: a time in s, an event, or an array of them. Leave it out for a function of time.
            relative_to: a body to measure from, in place of the origin.

        Example:
            >>> round(run.speed(craft, 0))
            7059
            >>> show.plot("Speed", unit="km/s").line(run.speed(craft))
        """
        if t is _ANY_TIME:
            return _series(lambda t: self.speed(body, t, relative_to))
        return _plain(_length(self.velocity(body, t, relative_to)))

    @overload
    def mass(self, body: Body, t: Instant) -> float: ...
    @overload
    def mass(self, body: Body, t: Instants) -> Array: ...
    @overload
    def mass(self, body: Body) -> Measure: ...
    def mass(self, body: Body, t: Time = _ANY_TIME) -> Any:
        """In kg, with all that the body has absorbed: 0 once it has itself been absorbed.

        A rocket's is that of the fuel and stages that it has left.

        Args:
            body: of this run.
            t: a time in s, an event, or an array of them. Leave it out for a function of time.

        Example:
            >>> left = run.mass(craft, run.duration)
        """
        if t is _ANY_TIME:
            return _series(lambda t: self.mass(body, t))
        self._find(body)
        times, engine = self._times(t), self._engines.get(body)
        if engine is None:
            return _plain(np.full(times.shape, self._size("mass", body, t)))
        return _plain(engine.mass(self._log.begun.get(engine, np.inf), times))

    def radius(self, body: Body, t: Time) -> Any:
        """In m. It grows as the body absorbs others, and is 0 once it has itself been absorbed.

        Args:
            body: of this run.
            t: a time in s, an event, or an array of them.

        Example:
            >>> run.radius(earth, run.duration) / km
            6371.0
        """
        return _plain(np.full(self._times(t).shape, self._size("radius", body, t)))

    def spin(self, body: Body, t: Time) -> Array:
        """The angular velocity that hits have given a body, as (x, y, z) in rad/s.

        The `spin` that it was made with is not part of this.

        Args:
            body: of this run.
            t: a time in s, an event, or an array of them.

        Example:
            >>> about_z = run.spin(earth, run.duration)[2]
        """
        return self._history.spin(self._find(body), self._times(t))

    def axes(self, body: Body, t: Time) -> Array:
        """Three rows: where `Run.spin` has turned the body's x, y and z directions to.

        Args:
            body: of this run.
            t: a time in s, an event, or an array of them.

        Example:
            >>> north = earth.pole @ run.axes(earth, run.duration)
        """
        return self._history.axes(self._find(body), self._times(t))

    @public
    def gravity(self, points: Vector, t: Instant = 0) -> Array:
        """The Newtonian field of all the bodies, as (x, y, z) in m/s².

        Args:
            points: one (x, y, z) in m, or rows of them.
            t: a time in s, or an event.

        Example:
            >>> g = run.gravity((0, earth.radius, 0))
        """
        places = checks.vectors("The points", points)
        if self._times(t).ndim:
            raise InputError("A field belongs to one moment. Give one time, not an array.")
        field = np.zeros(places.shape)
        for body in self.bodies:
            if body.gm:
                spread, gaps = self._spreads.get(body, POINT), places - self.position(body, t)
                share = softening.enclosed(_length(gaps)[..., None], body.softening)
                field += self._size("gm", body, t) * share * spread.gravity(gaps)
        return field

    @overload
    def energy(self, t: Instant, body: Body | None = None) -> float: ...
    @overload
    def energy(self, t: Instant, body: Swarm) -> Array: ...
    @overload
    def energy(self, t: Instants, body: Body | Swarm | None = None) -> Array: ...
    @overload
    def energy(self, *, body: Body | None = None) -> Measure: ...
    def energy(self, t: Any = _ANY_TIME, body: Body | Swarm | None = None) -> Any:
        """Kinetic plus potential energy: the total in J, or one body's in J/kg.

        Where only massless bodies move, the total is the sum of their energies in J/kg.
        The total counts `Run.spin`. It leaves out heat and the energy that binds a body together,
        so it jumps at a hit. Rockets, swarms and piles add nothing to a total in J.

        Args:
            t: a time in s, an event, or an array of them. Leave it out for a function of time.
            body: a body, or a swarm for each grain's energy. Without one, the total.

        Example:
            >>> gained = run.energy(run.duration, craft) - run.energy(0, craft)
            >>> show.plot("Energy", unit="MJ/kg").line(run.energy(body=craft))
        """
        if t is _ANY_TIME:
            return _series(lambda t: self.energy(t, body))
        massive = [other for other in self.bodies if other.gm]
        if body is not None:
            energy = self.speed(body, t) ** 2 / 2
            for other in massive:
                if other is not body and (other.softening or other not in self._ancestors(body)):
                    energy = energy + self._potential(body, other, t)
            return _plain(energy + self._central_energy(body, t))
        total = np.zeros(self._times(t).shape)
        if all(other.fixed for other in massive):
            return _plain(sum((self.energy(t, b) for b in self._weights(t)), total))
        for one in massive:
            own = self.speed(one, t) ** 2 / 2 + self._central_energy(one, t)
            total += self._weighted(one, t, own)
        for one, other in combinations(massive, 2):
            total += self._weighted(one, t, self._potential(one, other, t))
        for inertia, spin in self._spins(t):
            total += inertia * (spin * spin).sum(axis=-1) / 2
        return _plain(total)

    def momentum(self, t: Time) -> Array:
        """The total, as (x, y, z) in kg m/s. If only massless bodies move, it is per kilogram.

        Rockets count as massless, and swarms and piles are left out. It is not kept where a fixed
        body, a burn or a force other than gravity acts, since nothing recoils from those.

        Args:
            t: a time in s, an event, or an array of them.

        Example:
            >>> total = run.momentum(0)
        """
        parts = (m * self.velocity(body, t) for body, m in self._weights(t).items())
        return sum(parts, self._zeros(t))

    def angular_momentum(self, t: Time) -> Array:
        """The total about the origin, in kg m²/s. If only massless bodies move, it is per kilogram.

        It counts `Run.spin`, but not the `spin` that a body was made with. It leaves out what
        `momentum` does, and the torque on an extended body, which never turns.

        Args:
            t: a time in s, an event, or an array of them.

        Example:
            >>> about_z = run.angular_momentum(0)[2]
        """
        parts = (
            m * np.cross(self._centre(body, t), self.velocity(body, t))
            for body, m in self._weights(t).items()
        )
        spins = (np.asarray(inertia)[..., None] * spin for inertia, spin in self._spins(t))
        return sum(spins, sum(parts, self._zeros(t)))

    def barycentre(self, t: Time) -> Array:
        """The centre of mass, in m. If nothing has mass, it is the bodies' mean position.

        Fixed bodies count. Rockets, swarms and piles do not.

        Args:
            t: a time in s, an event, or an array of them.

        Example:
            >>> view.mark(run.barycentre, "centre of mass")
        """
        # What has been absorbed rides at the survivor's centre, so the first masses serve.
        masses = {b: b.mass * self._spreads.get(b, POINT).share for b in self.bodies if b.mass}
        masses = masses or dict.fromkeys(self.bodies, 1.0)
        total = sum(masses.values())
        if abs(total) <= 1e-15 * sum(map(abs, masses.values())):
            raise InputError(
                "The masses add up to zero, so they have no centre of mass. Use a body's position."
            )
        centre = self._zeros(t)
        for body, mass in masses.items():
            centre += mass / total * self._centre(body, t)
        return centre

    @public
    def orbit(self, body: Body, about: Body, t: Instant = 0) -> Orbit:
        """The `Orbit` that a body would follow from some moment on, if only one other existed.

        Args:
            body: the one in orbit.
            about: the one that it goes round.
            t: a time in s, or an event.

        Example:
            >>> highest = run.orbit(craft, earth, run.event("burn")).apoapsis
        """
        self._find(body)
        self._find(about)
        if self._times(t).ndim:
            raise InputError("An orbit belongs to one moment. Give one time, not an array.")
        position, velocity = self.position(body, t, about), self.velocity(body, t, about)
        own, central = (float(self._size("gm", one, t)) for one in (body, about))
        gm = central if about.fixed else central + own
        if gm <= 0 or not position.any():
            reason = "it has no mass" if not gm else "they are in the same place"
            if gm < 0 or (central and not gm):
                reason = "with a negative mass, they do not draw together"
            raise InputError(f"{body.name!r} has no orbit about {about.name!r}: {reason}.")
        position.flags.writeable = velocity.flags.writeable = False
        gm *= float(softening.enclosed(_length(position), softening.between(body, about)))
        return Orbit(gm, position, velocity, about)

    def _potential(self, body: Body | Swarm, source: Body, t: Any) -> Any:
        """Of the gravity of `source`, for each unit of the body's mass."""
        gm = self._size("gm", source, t)
        if isinstance(body, Swarm):
            gm = np.asarray(gm)[..., None]
        if body in self._spreads or source in self._spreads:
            both = self._spreads.get(source, POINT).felt_by(self._spreads.get(body, POINT))
            return gm * both.potential(self.position(body, t, source))
        distance = self.distance(body, source, t)
        if length := softening.between(body, source):
            distance = np.hypot(distance, length)
        if self._history.mergers:  # two that have become one have no energy between them
            distance = np.where(distance > 0, distance, np.inf)
        return -gm / distance

    def _central_energy(self, body: Body | Swarm, t: Time) -> Any:
        return sum(
            force.energy(self.position(body, t, force.about), self.velocity(body, t, force.about))
            for force in self._centrals
            if force.body is body
        )

    def _ancestors(self, body: Body | Swarm) -> list[Body]:
        """The bodies that released this one, whose gravity it feels only if it is softened."""
        parent = self._parents.get(body)
        return [] if parent is None else [parent, *self._ancestors(parent)]

    def _size(self, what: str, body: Body, t: Time) -> Any:
        return self._history.size(what, self._find(body), self._history.mergers and self._times(t))

    def _weighted(self, body: Body, t: Time, each_kilogram: Any) -> Any:
        return self._size("mass", body, t) * each_kilogram

    def _weights(self, t: Time) -> dict[Body, Any]:
        """The masses of the free bodies, shaped to multiply vectors."""
        free = [body for body in self.bodies if not body.fixed]
        masses: dict[Body, Any] = {
            b: np.asarray(self._size("mass", b, t))[..., None] for b in free if b.mass
        }
        return masses or dict.fromkeys(free, 1.0)

    def _spins(self, t: Time) -> Iterator[tuple[Any, Array]]:
        """The moment of inertia and the angular velocity of each body that a hit has turned."""
        for i in self._history.spells:
            times = self._times(t)
            yield self._history.inertia(i, times), self._history.spin(i, times)

    def _centre(self, body: Body, t: Time) -> Array:
        """Of its mass."""
        position = self.position(body, t)
        return position + self._spreads[body].middle if body in self._spreads else position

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
        if isinstance(self._motion, Paths):
            times = self._times(t)
            out = self._motion.only(self._find(body)).sample(times.ravel(), order)
            if origin is not None:
                out -= self._motion.only(other).sample(times.ravel(), order)
            return out.reshape(*times.shape, 3)
        if isinstance(t, float | int) and 0 <= t <= self.duration:
            out = np.empty(3)
            dense.sample(*self._motion, self._find(body), other, order, float(t), out)
            return out
        times = self._times(t)
        out = np.empty((times.size, 3))
        dense.sample_many(*self._motion, self._find(body), other, order, times.ravel(), out)
        return out.reshape(*times.shape, 3)

    def _times(self, t: Any) -> Array:
        """A fresh array of times, with rounding at either end forgiven."""
        # Queries are too quick to pay for a door each, so their times are converted here.
        given = t
        if type(t) is not float and not is_bare(t):
            t = Intake(self._units).take("A run's time t", t, kinds.TIME)
        written = "" if t is given else f" (It was given as {foreign.written(given)}.)"
        t = [time_of(moment) for moment in t] if isinstance(t, list | tuple) else time_of(t)
        times = np.asarray(t)
        if times.dtype.kind not in "fiu":
            raise InputError(f"{t!r} is not a time. Give seconds, an event or an array of them.")
        times, slack = times.astype(float), 1e-12 * self.duration
        if times.size and not (times.min() >= 0 and times.max() <= self.duration):
            outside = ~((times >= -slack) & (times <= self.duration + slack))
            if outside.any():
                raise InputError(
                    f"The time {times[outside][0]:.12g} is outside the run. "
                    f"Give one from 0 to {self.duration:.12g}.{written}"
                )
            times.clip(0, self.duration, out=times)
        return times


def _series(measure: Callable[[Any], Any]) -> Callable[[Any], Any]:
    measure(0.0)  # a mistake is reported at the line that made it
    return measure


def _length(vectors: Array) -> Array:
    return np.sqrt((vectors * vectors).sum(axis=-1))


def _plain(values: Any) -> Any:
    """A float for one time, an array for many."""
    return values if np.ndim(values) else float(values)
