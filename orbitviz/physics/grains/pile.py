"""A pile: how one is added to a world, and how its clumps are found."""

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from orbitviz.physics.grains.leapfrog import settled
from orbitviz.physics.kernels import pile_steps
from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Swarm
from orbitviz.physics.model.checks import Array, Indices, Vector
from orbitviz.physics.model.events import Event
from orbitviz.physics.model.orbits import Orbit
from orbitviz.support.errors import InputError

if TYPE_CHECKING:
    from orbitviz.physics.run import Run
    from orbitviz.physics.world import World

MAX_COUNT = 20_000
_LINK = 2.5  # grains belong together if their centres are within this many radii


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Pile(Swarm):
    """Equal grains that attract and push on one another, made by `World.pile`.

    `radius` is that of one grain. `mass` and `gm` are those of them all.
    """

    mass: float
    gm: float

    def __repr__(self) -> str:
        return f"Pile({self.name!r}, {self.count} grains)"

    def clumps(self, run: "Run", t: float | Event, least: int = 2) -> list[Indices]:
        """The grains of each clump of `least` or more, largest first.

        A clump is a group that nearly touch, less any that move fast enough to escape it.
        """
        from scipy.sparse import coo_array, csgraph
        from scipy.spatial import KDTree

        least = checks.whole("The least size of a clump", least)
        x = run.position(self, t) / self.radius
        if x.ndim != 2:
            raise InputError("Clumps belong to one moment. Give one time, not an array.")
        v = run.velocity(self, t) * self._tick / self.radius
        pairs = KDTree(x).query_pairs(_LINK, output_type="ndarray")
        links = coo_array((np.ones(len(pairs)), pairs.T), shape=(self.count, self.count))
        labels = csgraph.connected_components(links, directed=False)[1]
        large = np.flatnonzero(np.bincount(labels) >= least)
        groups = [_bound(np.flatnonzero(labels == label), x, v) for label in large]
        return sorted((group for group in groups if len(group) >= least), key=len, reverse=True)

    def bound_fraction(self, run: "Run", t: float | Event) -> float:
        """The share of the mass that is in the largest clump."""
        return max(map(len, self.clumps(run, t)), default=1) / self.count

    @property
    def _tick(self) -> float:
        """The unit of time in which a grain's GM is its radius cubed."""
        return math.sqrt(self.radius**3 * self.count / self.gm)


def _bound(group: Indices, x: Array, v: Array) -> Indices:
    """Drop the grains that can escape from the group, until none can."""
    while len(group) > 1:
        depths = np.empty(len(group))
        pile_steps.depths(np.ascontiguousarray(x[group].T), depths)
        held = ((v[group] - v[group].mean(axis=0)) ** 2).sum(axis=1) / 2 < depths
        if held.all():
            break
        group = group[held]
    return group


def pile(
    self: "World",
    name: str,
    *,
    radius: float,
    count: int = 1000,
    density: float | None = None,
    mass: float | None = None,
    position: Vector = (0, 0, 0),
    velocity: Vector = (0, 0, 0),
    orbit: Orbit | None = None,
    spin: float = 0,
    seed: int = 0,
    color: str | None = None,
) -> Pile:
    """Add a settled round heap of grains, held together only by their gravity.

    `radius` and `density` are the heap's, gaps included, and `spin` is in rad/s about z. It feels
    the bodies' gravity and exerts none on them.
    """
    self._check_name(name)
    count = checks.whole(f"The count of {name!r}", count, 2, MAX_COUNT)
    radius = checks.positive(f"The radius of {name!r}", radius)
    if (density is None) == (mass is None):
        raise InputError(f"{name!r} has density={density!r} and mass={mass!r}. Give exactly one.")
    if mass is None:
        mass = checks.positive(f"The density of {name!r}", density) * 4 / 3 * math.pi * radius**3
    mass = checks.positive(f"The mass of {name!r}", mass)
    spin = checks.number(f"The spin of {name!r}", spin)
    place = checks.vector(f"The position of {name!r}", position)
    motion = checks.vector(f"The velocity of {name!r}", velocity)
    if orbit is not None:
        if place.any() or motion.any():
            raise InputError(f"{name!r} has an orbit and a position or velocity. Give one.")
        place, motion = self._place(name, orbit, 0.0)
    if radius < max(1e-10 * math.hypot(*place), 1 / checks.LARGEST):
        raise InputError(
            f"{name!r} has a radius of {radius:g} at {math.hypot(*place):g} from the origin, where "
            "rounding would blur its grains. Make it larger, or start it nearer the origin."
        )

    heap = settled(count, checks.whole(f"The seed of {name!r}", seed, least=0))
    # The heap's radius is that of the uniform ball with the same moment of inertia.
    grain = radius / math.sqrt(5 / 3 * (heap**2).sum() / count + 1)
    positions = checks.vectors(f"The positions of {name!r}", place + grain * heap)
    turning = np.cross((0, 0, spin), grain * heap)
    velocities = checks.vectors(f"The velocities of {name!r}", motion + turning)
    made = Pile(name, positions, velocities, grain, color=color, mass=mass, gm=self.G * mass)
    self._setup.swarms.append(made)
    return made
