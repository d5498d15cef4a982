"""A pile: how one is added to a world, and how its clumps are found."""

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from orbitviz.physics.grains.leapfrog import settled
from orbitviz.physics.kernels import pile_steps
from orbitviz.physics.model import checks
from orbitviz.physics.model.api import public
from orbitviz.physics.model.bodies import Swarm
from orbitviz.physics.model.checks import Array, Indices, Vector
from orbitviz.physics.model.moments import Instant
from orbitviz.physics.model.orbits import Orbit
from orbitviz.physics.model.setup import SetsUp
from orbitviz.support.errors import InputError

MAX_COUNT = 20_000
_LINK = 2.5  # grains belong together if their centres are within this many radii


class Sampled(Protocol):
    """A `Run`, as far as a pile asks it."""

    def position(self, body: Swarm, t: Instant) -> Array: ...

    def velocity(self, body: Swarm, t: Instant) -> Array: ...


@public
@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Pile(Swarm):
    """Equal grains that attract and push on one another, made by `World.pile`.

    Attributes:
        radius: of one grain, in m.
        mass: of them all, in kg.
        gm: G times that mass, in m³/s².
    """

    mass: float
    gm: float

    def __repr__(self) -> str:
        return f"Pile({self.name!r}, {self.count} grains)"

    def clumps(self, run: Sampled, t: Instant, least: int = 2) -> list[Indices]:
        """The indices of the grains in each clump, largest first.

        A clump is a group that nearly touch, less any that move fast enough to escape it.

        Args:
            run: of the world that holds this pile.
            t: a time in s, or an event.
            least: the fewest grains that count as a clump.

        Example:
            >>> world = ov.World()
            >>> heap = world.pile("Heap", radius=1 * km, density=2000, count=50)
            >>> run = world.run(1 * hour)
            >>> [len(clump) for clump in heap.clumps(run, run.duration)]
            [50]
        """
        from scipy.sparse import coo_array, csgraph
        from scipy.spatial import KDTree

        least = checks.whole("The least size of a clump", least)
        x = run.position(self, t) / self.radius
        if x.ndim != 2:
            raise InputError("Clumps belong to one moment. Give one time, not an array.")
        v = run.velocity(self, t) * time_unit(self) / self.radius
        pairs = KDTree(x).query_pairs(_LINK, output_type="ndarray")
        links = coo_array((np.ones(len(pairs)), pairs.T), shape=(self.count, self.count))
        labels = csgraph.connected_components(links, directed=False)[1]
        large = np.flatnonzero(np.bincount(labels) >= least)
        groups = [_bound(np.flatnonzero(labels == label), x, v) for label in large]
        return sorted((group for group in groups if len(group) >= least), key=len, reverse=True)

    def bound_fraction(self, run: Sampled, t: Instant) -> float:
        """The share of the mass that is in the largest clump, from 0 to 1.

        Args:
            run: of the world that holds this pile.
            t: a time in s, or an event.

        Example:
            >>> world = ov.World()
            >>> heap = world.pile("Heap", radius=1 * km, density=2000, count=50)
            >>> run = world.run(1 * hour)
            >>> heap.bound_fraction(run, run.duration)
            1.0
        """
        return max(map(len, self.clumps(run, t)), default=1) / self.count


def time_unit(pile: Pile) -> float:
    """The time in which a grain's GM is its radius cubed."""
    return math.sqrt(pile.radius**3 * pile.count / pile.gm)


class PileMethods(SetsUp):
    """`World.pile`."""

    def pile(
        self,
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
        label: str | None = None,
    ) -> Pile:
        """Add a settled round heap of grains, held together only by their gravity.

        It feels the bodies' gravity, and exerts none on them.

        Args:
            name: unique in this world.
            radius: of the heap, in m.
            count: of grains.
            density: of the heap, gaps included, in kg/m³. Give this or `mass`.
            mass: of the heap, in kg.
            position: of its centre at the start, in m.
            velocity: at the start, in m/s.
            orbit: an `Orbit` to start on, in place of `position` and `velocity`.
            spin: in rad/s, about z.
            seed: a whole number that picks the arrangement of the grains.
            color: the name of a theme's colour, such as "orange", or "#rrggbb".
            label: the words beside it on screen, if not its name. "" shows none.

        Example:
            >>> comet = world.pile("Comet", radius=1 * km, density=500, count=50, orbit=orbit)
        """
        self._setup.check_name(name)
        count = checks.whole(f"The count of {name!r}", count, 2, MAX_COUNT)
        radius = checks.positive(f"The radius of {name!r}", radius)
        if (density is None) == (mass is None):
            raise InputError(
                f"{name!r} has density={density!r} and mass={mass!r}. Give exactly one."
            )
        if mass is None:
            mass = (
                checks.positive(f"The density of {name!r}", density) * 4 / 3 * math.pi * radius**3
            )
        mass = checks.positive(f"The mass of {name!r}", mass)
        spin = checks.number(f"The spin of {name!r}", spin)
        place, motion = self._setup.start(name, position, velocity, orbit, 0.0)
        if radius < max(1e-10 * math.hypot(*place), 1 / checks.LARGEST):
            raise InputError(
                f"{name!r} has a radius of {radius:g} at {math.hypot(*place):g} from the origin, "
                "where rounding would blur its grains. Make it larger, or start it nearer the "
                "origin."
            )

        heap = settled(count, checks.whole(f"The seed of {name!r}", seed, least=0))
        # The heap's radius is that of the uniform ball with the same moment of inertia.
        grain = radius / math.sqrt(5 / 3 * (heap**2).sum() / count + 1)
        positions = checks.vectors(f"The positions of {name!r}", place + grain * heap)
        turning = np.cross((0, 0, spin), grain * heap)
        velocities = checks.vectors(f"The velocities of {name!r}", motion + turning)
        made = Pile(
            name,
            positions,
            velocities,
            grain,
            color=color,
            label=label,
            mass=mass,
            gm=self._setup.G * mass,
        )
        self._setup.swarms.append(made)
        return made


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
