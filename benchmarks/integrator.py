"""Our integrator, keeping its dense output, against REBOUND's IAS15, which keeps none."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import orbitviz as ov
from benchmarks.timing import Race, Row, installed
from orbitviz.picture import Array

GIANTS = (ov.JUPITER, ov.SATURN, ov.URANUS, ov.NEPTUNE)


@dataclass
class Problem:
    """With G = 1. Rows are position and velocity; those past the masses are grains."""

    masses: list[float]
    states: Array
    duration: float

    def with_orbitviz(self) -> Array:
        world, count = ov.World(G=1), len(self.masses)
        moving: list[ov.Body | ov.Swarm] = [
            world.body(f"{i}", mass, position=state[:3], velocity=state[3:])
            for i, (mass, state) in enumerate(zip(self.masses, self.states, strict=False))
        ]
        if len(self.states) > count:
            moving.append(world.swarm("grains", self.states[count:, :3], self.states[count:, 3:]))
        run, t = world.run(self.duration), self.duration
        return np.vstack([np.hstack([run.position(m, t), run.velocity(m, t)]) for m in moving])

    def with_rebound(self) -> Array:
        import rebound

        simulation = rebound.Simulation()
        for i in range(len(self.states)):
            simulation.add(m=self.masses[i] if i < len(self.masses) else 0)
        simulation.set_serialized_particle_data(xyzvxvyvz=self.states)
        simulation.N_active = len(self.masses)
        simulation.integrate(self.duration)
        end = np.empty_like(self.states)
        simulation.serialize_particle_data(xyzvxvyvz=end)
        return end

    def error(self, end: Array) -> float:
        """Relative energy error: the system's, or the root mean square of the grains'."""
        return float(np.sqrt(np.mean((self._energy(end) / self._energy(self.states) - 1) ** 2)))

    def _energy(self, states: Array) -> Array:
        states, masses = states.astype(np.longdouble), np.array(self.masses, np.longdouble)
        x, kinetic = states[:, :3], (states[:, 3:] ** 2).sum(axis=1) / 2
        if len(states) > len(masses):
            return kinetic[1:] - masses[0] / np.linalg.norm(x[1:] - x[0], axis=1)
        i, j = np.triu_indices(len(masses), 1)
        return (
            masses @ kinetic - (masses[i] * masses[j] / np.linalg.norm(x[i] - x[j], axis=1)).sum()
        )


def _state(gm: float, axis: float, eccentricity: float, **angles: float) -> Array:
    orbit = ov.Orbit.from_elements(gm, semi_major_axis=axis, eccentricity=eccentricity, **angles)
    return np.concatenate([orbit.position, orbit.velocity])


def _centred(masses: list[float], others: list[Array], laps: float) -> Problem:
    states = np.array([np.zeros(6), *others])
    states -= np.average(states[: len(masses)], axis=0, weights=masses)
    return Problem(masses, states, 2 * np.pi * laps)


def _problems(seed: int) -> dict[str, Problem]:
    random = np.random.default_rng(seed)

    def turned() -> dict[str, float]:
        return {"inclination": random.uniform(0, 0.04), "argument": random.uniform(0, 6.28)}

    problems = {
        f"e = {e}, 1,000 orbits": _centred(
            [0.999, 0.001], [_state(1, 1, e, anomaly=np.pi, **turned())], 1000
        )
        for e in (0.9, 0.999)
    }
    giants = [
        _state(1, p.distance / ov.JUPITER.distance, p.eccentricity, **turned()) for p in GIANTS
    ]
    masses = [1.0, *(planet.gm / ov.SUN.gm for planet in GIANTS)]
    problems["Sun and giants, 1,000 Jupiter orbits"] = _centred(masses, giants, 1000)
    shapes = random.uniform((1, 0, 0), (2, 0.5, 6.28), (10_000, 3))
    grains = [_state(1, a, e, anomaly=anomaly, **turned()) for a, e, anomaly in shapes]
    problems["10,000 grains, 3 orbits"] = _centred([1.0], grains, 3)
    return problems


def measure(scratch: Path, rounds: int) -> Iterator[Row]:
    if not installed("rebound"):
        return
    # Rounding errors walk at random, so one start says little: compare over several.
    starts = [_problems(seed) for seed in range(5)]
    for name, problem in starts[0].items():
        same = [start[name] for start in starts]
        ours = np.sqrt(np.mean([p.error(p.with_orbitviz()) ** 2 for p in same]))
        theirs = np.sqrt(np.mean([p.error(p.with_rebound()) ** 2 for p in same]))
        race = Race({"ours": problem.with_orbitviz, "ias15": problem.with_rebound}, 2 * rounds + 1)
        yield race.row(f"{name}: time / IAS15's", "ours", "ias15", most=1.5)
        detail = f"{ours:.1e} / {theirs:.1e}"
        yield Row(f"{name}: energy error / IAS15's", ours / theirs, "×", most=10, detail=detail)
