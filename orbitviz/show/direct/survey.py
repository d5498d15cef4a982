"""What a run is like: where its bodies go, what each goes round, and which of them leave."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.picture import Array
from orbitviz.show.model.roster import Roster
from orbitviz.show.model.transforms import Transform
from orbitviz.show.model.vectors import basis, cross, size, unit

_SAMPLES = 240
_MOST_PAIRINGS = 3_000_000  # pairs of bodies, times the moments at which they are compared
_STEADY = 1.25  # the most that an orbit's size may change by, and still be the same orbit


def scattered(count: int) -> Array:
    """Rising shares from 0 to 1: nearly even, but in step with no orbit."""
    index = np.arange(count)
    shares = (index + 0.8 * ((index**2 * (math.sqrt(5) - 1) / 2) % 1 - 0.5)) / (count - 1)
    return np.concatenate([[0.0], shares[1:-1], [1.0]])


@dataclass(frozen=True, eq=False)
class Circuit:
    """The orbit of a body that stays bound. Its arrays have a row for each of `times`."""

    roster: Roster
    body: Body
    parent: Body
    hub: Transform  # centred on its parent, with all that circles well within this orbit
    gm: float
    times: Array
    axes: Array  # semi-major
    apses: Array  # eccentricity vectors
    normals: Array
    farthest: float  # that the body gets from the hub

    @property
    def mutual(self) -> bool:
        """Whether its parent swings too, so that neither follows this curve."""
        return self.body.gm > 0.05 * self.gm and not self.parent.fixed

    @cached_property
    def periods(self) -> Array:
        return math.tau * np.sqrt(self.axes**3 / self.gm)

    @cached_property
    def period(self) -> float:
        return float(np.median(self.periods))

    @cached_property
    def eccentricity(self) -> float:
        return float(np.median(size(self.apses)))

    @property
    def reach(self) -> float:
        """Its greatest apoapsis."""
        return float((self.axes * (1 + size(self.apses))).max())

    @cached_property
    def steady(self) -> bool:
        """Whether it keeps its size, clear of the ground."""
        lowest = (self.axes * (1 - size(self.apses))).min()
        return bool(self.axes.max() < _STEADY * self.axes.min() and lowest > self.parent.radius)

    @cached_property
    def retraced(self) -> bool:
        """Whether each lap lies on the last."""
        strays = max(np.ptp(self.apses, axis=0).max(), np.ptp(self.normals, axis=0).max())
        return self.steady and strays < 0.15

    @cached_property
    def gradual(self) -> bool:
        """Whether it changes slowly enough for one ellipse to stand for many laps."""
        changes = size(np.diff(self.apses, axis=0)) + np.abs(np.diff(np.log(self.axes)))
        return bool(np.quantile(changes, 0.9) < 0.1)

    def outline(self, t: float, count: int) -> Array:
        """The ellipse that it is on at `t`, as `count` offsets from the hub in the world's axes."""
        r = self.hub.position(self.roster, self.body, t)
        v = self.hub.velocity(self.roster, self.body, t)
        spin = cross(r, v)
        apse = cross(v, spin) / self.gm - unit(r)
        e = min(size(apse), 1 - 1e-9)
        a = (spin @ spin) / self.gm / (1 - e * e)
        x = unit(apse) if e > 1e-9 else basis(spin)[0]
        anomaly = np.linspace(0, math.tau, count)
        anomaly -= 0.6 * e * np.sin(2 * anomaly) / 2  # closer together round the sharp ends
        along, across = a * (np.cos(anomaly) - e), a * math.sqrt(1 - e * e) * np.sin(anomaly)
        return np.outer(along, x) + np.outer(across, cross(unit(spin), x))


class Survey:
    """The bodies of a show at the same few hundred times. Arrays are in the order of `bodies`."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster
        self.bodies = [
            s for s in roster.subjects if isinstance(s, Body) and roster.life(s)[0] < math.inf
        ]
        self.swarms = [s for s in roster.subjects if isinstance(s, Swarm)]
        self.index = {body: i for i, body in enumerate(self.bodies)}
        self.gm = np.array([body.gm for body in self.bodies])
        self.times = roster.duration * scattered(_SAMPLES)

    @cached_property
    def positions(self) -> Array:
        found = [self.roster.position(body, self.times) for body in self.bodies]
        return np.array(found).reshape(-1, _SAMPLES, 3)

    @cached_property
    def separations(self) -> Array:
        """The least, the median and the greatest distance within each pair, as (3, n, n)."""
        count = len(self.bodies)
        some = self.positions[:, :: _SAMPLES * count**2 // _MOST_PAIRINGS + 1]
        found = np.zeros((3, count, count))
        for i in range(count):
            found[:, i] = np.sort(size(some - some[i]))[:, [0, some.shape[1] // 2, -1]].T
        return found

    @cached_property
    def parents(self) -> dict[Body, Body]:
        """For each body, the heavier one whose tide on it is usually the strongest."""
        found, order = {}, np.arange(len(self.bodies))
        for i, body in enumerate(self.bodies):
            heavier = (self.gm > body.gm) | ((self.gm == body.gm) & (order < i))
            heavier |= np.array([other.fixed for other in self.bodies])
            tides = heavier * self._pulls_on(body) / np.maximum(self.separations[1, i], 1e-90) ** 3
            if not body.fixed and tides.max() > 0:
                found[body] = self.bodies[int(tides.argmax())]
        return found

    @cached_property
    def circuits(self) -> dict[Body, Circuit]:
        found = {body: self._circuit(body, parent) for body, parent in self.parents.items()}
        return {body: circuit for body, circuit in found.items() if circuit}

    @cached_property
    def unbound(self) -> tuple[list[Body], list[Body]]:
        """Those with the energy to leave the rest: at the start, and at the end."""
        return self._unbound(0), self._unbound(-1)

    def flying(self, body: Body) -> tuple[float, float]:
        """From its release until it lands, or its run ends."""
        start, end = self.roster.life(body)
        landed = self.roster.run_of(body).landed_at(body)
        return start, end if landed is None else landed

    def _pulls_on(self, body: Body) -> Array:
        """The GM of each body that shares this one's world."""
        world = set(self.roster.run_of(body).bodies)
        return self.gm * np.array([other in world and other is not body for other in self.bodies])

    def _circuit(self, body: Body, parent: Body) -> Circuit | None:
        start, end = self.flying(body)
        times = self.times[(self.times > start) & (self.times < end)]
        if len(times) < 8:
            return None
        least, _, greatest = self.separations[:, self.index[parent]]
        within = (greatest < 0.6 * least[self.index[body]]) & (
            self._pulls_on(body) > 1e-4 * parent.gm
        )
        inner = [b for b, inside in zip(self.bodies, within, strict=True) if inside]
        hub = Transform(tuple(dict.fromkeys([parent] if parent.fixed else [parent, *inner])))
        gm = sum(getattr(b, "gm", 0.0) for b in hub.centre) + body.gm * (not parent.fixed)
        r, v = hub.position(self.roster, body, times), hub.velocity(self.roster, body, times)
        distances, spins = size(r), cross(r, v)
        if gm <= 0 or not size(spins).all():
            return None
        binding = 2 / distances - size(v) ** 2 / gm
        if (binding * distances).min() < 1e-3:
            return None
        apses = cross(v, spins) / gm - unit(r)
        return Circuit(
            self.roster,
            body,
            parent,
            hub,
            gm,
            times,
            1 / binding,
            apses,
            unit(spins),
            distances.max(),
        )

    def _unbound(self, sample: int) -> list[Body]:
        if not (weights := np.maximum(self.gm, 0)).any():
            return []
        t, places = float(self.times[sample]), self.positions[:, sample]
        velocities = np.array([self.roster.velocity(body, t) for body in self.bodies])
        if not any(body.fixed and body.gm for body in self.bodies):
            velocities -= np.average(velocities, axis=0, weights=weights)
        found = []
        for i, body in enumerate(self.bodies):
            depth = (self._pulls_on(body) / np.maximum(size(places - places[i]), 1e-90)).sum()
            if velocities[i] @ velocities[i] / 2 > 0.98 * depth > 0:
                found.append(body)
        return found
