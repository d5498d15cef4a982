"""The bodies in mid-run: their state, what rides on what, and the tables that this implies."""

import math
from typing import Any

import numpy as np

from orbitviz.physics.kernels import tables
from orbitviz.physics.kernels.tables import Dynamics
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.physics.model.force import Row
from orbitviz.physics.model.mass_spread import POINT
from orbitviz.physics.model.setup import Kick, Setup
from orbitviz.physics.model.softening import enclosed
from orbitviz.support.errors import InputError

# A centre this little under a surface, as a fraction of the radius, is on it.
SKIN = 1e-9


class System:
    """Bodies by index. Those that have landed, been absorbed or await release have a `host`."""

    def __init__(self, setup: Setup) -> None:
        self.setup, self.bodies = setup, setup.bodies
        self.index = {body: i for i, body in enumerate(self.bodies)}
        count = len(self.bodies)
        self._allocate(count)
        for i, body in enumerate(self.bodies):
            self.x[i], self.v[i] = body.position, body.velocity
        self.gm = np.array([body.gm for body in self.bodies])
        self.mass = np.array([body.mass for body in self.bodies])
        self.spin = np.zeros((count, 3))  # the angular velocity that hits have given each
        self.absorbed = np.zeros(count, bool)
        self.radius = np.array([body.radius for body in self.bodies])
        self.softening = np.array([body.softening for body in self.bodies], dtype=float)
        self.fixed = np.array([body.fixed for body in self.bodies], dtype=bool)
        self.parent = {self.index[k.body]: self.index[k.parent] for k in setup.kicks if k.parent}
        self.host = dict(self.parent)
        self.stowed = np.isin(np.arange(count), list(self.parent))
        self.parked: set[int] = set()  # those that have been on the ground from the start
        self.forces: list[Row] = []  # of every force that has begun
        self.spread = np.array([body in setup.spreads for body in self.bodies], dtype=bool)
        self.solid = np.array([body.solid for body in self.bodies], dtype=bool) & ~self.spread
        self.summed, self.mail = self._sum_spreads()
        self._check_start()

    def roots(self) -> Indices:
        """For each body, the one that finally carries it: itself, if it is free."""
        roots = np.arange(len(self.bodies))
        for rider, host in self.host.items():
            roots[rider] = host
        while (roots[roots] != roots).any():
            roots = roots[roots]
        return roots

    def widen(self, places: Array) -> None:
        """Add columns to the state, at rest at these places."""
        old, width = self.rows, self.rows.shape[1]
        self._allocate(width + len(places))
        self.rows[:, :width], self.rows[tables.X, width:] = old, places

    def held(self, i: int, t: float) -> bool:
        """Whether a body is on a rod or a string."""
        return any(row.jerk and row.body == i and t < row.end for row in self.forces)

    def turning(self, t: float) -> list[int]:
        """The roots of the groups that turn: free ones in which several bodies have mass, and
        those in which something lies on a ball that a hit has set spinning."""
        roots, found = self.roots(), []
        for root in sorted({int(roots[i]) for i in self.host if self.gm[i] or self.spin[i].any()}):
            group = (roots == root) & ~self.stowed & ~self.absorbed
            loose = not (self.fixed[root] or self.held(root, t))
            several = np.count_nonzero(self.gm[group]) > 1
            spun = self.spin[root].any() and group.sum() > 1
            if self.gm[group].sum() and (loose if several else spun):
                found.append(root)
        return found

    def dynamics(self, t: float, turning: list[int]) -> Dynamics:
        """Bodies that ride together move as one, under the mass-weighted mean of their pulls.

        In the groups that are `turning`, each with mass feels its own, for the kernel to combine.
        """
        roots, everyone = self.roots(), np.arange(len(self.bodies))
        total = np.bincount(roots, self.gm, len(roots))[roots]
        for i in np.flatnonzero((total == 0) & (self.gm != 0) & ~self.fixed[roots])[:1]:
            raise InputError(
                f"At t = {t:g}, {self.bodies[i].name!r} sticks to its opposite, and with no mass "
                "in all they have no velocity. Make the masses unequal, or give solid=False."
            )
        share = np.divide(self.gm, total, out=(roots == everyone) * 1.0, where=total != 0)
        takers, idle = roots.copy(), set(self.host)
        for root in turning:
            group = np.flatnonzero(roots == root)
            takers[group], share[group] = group, self.gm[group] != 0
            idle -= set(group[self.gm[group] != 0].tolist())
        felt = np.outer(share * ~self.fixed[roots], self.gm) * (roots[:, None] != roots)
        for child in self.parent:
            ancestor = child
            while ancestor in self.parent:  # it starts at their centre, where pulls are infinite
                ancestor = self.parent[ancestor]
                if not self.softening[ancestor]:
                    felt[child, ancestor] = 0
        rows = [r for r in self.forces if r.start <= t < r.end]
        rows = [r for r in rows if r.body not in (self.host if r.jerk else idle)]
        rows.sort(key=lambda row: row.jerk is not None)
        sums = [
            Row(tables.SPREAD, i, j, (felt[i, j] / count, *settings))
            for (i, j), (count, *settings) in self.summed.items()
            if felt[i, j]
        ]
        rows = sums + rows
        felt[self.spread] = felt[:, self.spread] = 0
        paired = felt != 0
        for row in rows:
            if row.central:  # a pair limits the step, even if it does not pull
                paired[row.body, row.about] = True
        i, j = np.nonzero(np.triu(paired | paired.T))
        forces = [(r.kind, r.body, r.about, id(r.call) if r.call else takers[r.body]) for r in rows]
        settings = np.zeros((len(rows), tables.SETTINGS))
        for numbers, row in zip(settings, rows, strict=True):
            numbers[: len(row.settings)] = row.settings
        return Dynamics.empty()._replace(
            pairs=np.column_stack([i, j, takers[i], takers[j]]),
            pulls=np.column_stack([felt[i, j], felt[j, i], self._softening(i, j) ** 2]),
            riders=np.column_stack([everyone, roots])[takers != everyone],
            forces=np.array(forces, np.int64).reshape(-1, 4),
            settings=settings,
            mail=self.mail,
        )

    def restrain(self, t: float, before: Array) -> None:
        """Let rods and strings answer whatever has changed the velocities from `before`."""
        for row in self.forces:
            if row.jerk and t < row.end and (self.v[row.body] != before[row.body]).any():
                row.jerk(t)

    def contacts(self) -> list[tuple[int, int]]:
        """The pairs (mover, obstacle) that stop on touching: those whose larger one is solid."""
        passable = ~self.solid[:, None] & (self.radius[:, None] >= self.radius)
        passable[self.spread & (self.radius == 0)] = True  # an extended body has no surface
        sized = self.radius > 0
        if self.setup.merging and sized.any():
            sized |= self.gm != 0  # a point gains a surface if it absorbs a ball
        stops = ~passable & ~passable.T & (sized[:, None] | sized)
        pairs = np.argwhere(np.triu(stops & ~np.outer(self.fixed, self.fixed), 1)).tolist()
        ranks = [self.rank(i) for i in range(len(self.bodies))]
        return [(b, a) if ranks[a] >= ranks[b] else (a, b) for a, b in pairs]

    def rank(self, i: int) -> tuple[bool, float, float]:
        """Of two bodies that touch, the higher in this order carries the other."""
        return bool(self.fixed[i]), abs(float(self.gm[i])), float(self.radius[i])

    def offsets(self, a: int | Indices, b: int | Indices) -> Array:
        low = self.rows[tables.X_LOW]
        return (self.x[a] - self.x[b]) + (low[a] - low[b])

    def distances(self, a: Indices, b: Indices) -> Array:
        return np.linalg.norm(self.offsets(a, b), axis=-1)

    def resting(self, contacts: list[tuple[int, int]]) -> list[tuple[int, int]]:
        """Those in which the mover sits still, with no Python force or constraint to lift it."""
        a, b = np.array(contacts, np.int64).reshape(-1, 2).T
        gaps, radius = self.distances(a, b), self.radius
        found = gaps >= np.maximum(radius[a], radius[b]) * (1 - SKIN)
        found &= (gaps <= (radius[a] + radius[b]) * (1 + 1e-12)) & (self.gm[b] > 0)
        found &= (self.v[a] == self.v[b]).all(axis=1) & ~self.stowed[a]
        found &= ~np.isin(a, [self.index[f.body] for f in self.setup.forces if f.opaque or f.holds])
        return [contacts[k] for k in np.flatnonzero(found)]

    def liftoffs(self, t: float) -> dict[int, float]:
        """When each grounded body will be raised by a force that is acting on it now."""
        times = {}
        for row in self.forces:
            if row.lifts and row.start <= t < row.end and row.body in self.host:
                ground = self.host[row.body]
                up = self.x[row.body] - self.x[ground]
                r = math.hypot(*up)
                gm = max(self.gm[ground], 0) * enclosed(r, self._softening(row.body, ground))
                weight = max(gm / r**2 - self._lightening(row.body, ground) @ up / r, 0.0)
                if (time := row.lifts(up / r, weight)) < row.end:
                    times[row.body] = float(time)
        return times

    def leave(self, i: int) -> None:
        """Free a body from whatever carries it."""
        self.host.pop(i, None)
        self.parked.discard(i)
        self.stowed[i] = False

    def kick(self, kick: Kick, t: float) -> Array | None:
        """Apply a burn or a release, and return its Δv. On the ground, only a lift-off happens."""
        i = base = self.index[kick.body]
        if self.stowed[i] and kick.parent is None:
            raise InputError(
                f"{kick.body.name!r} has a burn at t = {t:g}, before its release. Make it later."
            )
        while self.stowed[base]:
            base = self.host[base]
        ground = self.host.get(base)
        change = self._delta_v(kick, t, grounded=ground is not None)
        if ground is not None and change @ (self.x[base] - self.x[ground]) <= 0:
            return None
        self.leave(i)
        self.v[self.roots() == i] += change
        change.flags.writeable = False
        return change

    def _delta_v(self, kick: Kick, t: float, grounded: bool) -> Array:
        i, change = self.index[kick.body], kick.delta_v.copy()
        about = self.index[kick.about] if kick.about else self.strongest(i)
        r, v = self.x[i], self.v[i]
        if about is not None:
            r, v = r - self.x[about], v - self.v[about]
        for word, speed, direction in (
            ("prograde", kick.prograde, v),
            ("radial", kick.radial, r),
            ("normal", kick.normal, np.cross(r, v)),
        ):
            if speed and direction.any():
                change += speed * direction / math.hypot(*direction)
            elif speed and not grounded:
                centre = "the origin" if about is None else repr(self.bodies[about].name)
                raise InputError(
                    f"At t = {t:g}, the motion of {kick.body.name!r} relative to {centre} defines "
                    f"no {word} direction. Give the {kick.name} as delta_v=(x, y, z)."
                )
        return change

    def strongest(self, i: int) -> int | None:
        """The body that pulls hardest on this one, if any does."""
        squares = ((self.x - self.x[i]) ** 2).sum(axis=1)
        cubes = (squares + self._softening(i, np.arange(len(squares))) ** 2) ** 1.5
        pulls = abs(self.gm) * np.sqrt(squares) / np.where(cubes > 0, cubes, np.inf)
        if i in self.parent and not self.softening[self.parent[i]]:
            pulls[self.parent[i]] = 0
        return int(pulls.argmax()) if pulls.any() else None

    def _lightening(self, i: int, ground: int) -> Array:
        """What the rest of its clump, and the turning, add to the gravity on a landed body."""
        roots = self.roots()
        group = np.flatnonzero((roots == roots[i]) & (self.gm != 0))
        if not self.gm[group].sum():
            return np.zeros(3)
        gaps, spin = self.offsets(group, i), self.spin[i]
        centre, others = self.gm[group] @ gaps / self.gm[group].sum(), group != ground
        squares = (gaps[others] ** 2).sum(axis=1) + self._softening(i, group[others]) ** 2
        pull = self.gm[group[others]] / squares**1.5 @ gaps[others]
        return pull + np.cross(spin, np.cross(spin, centre))

    def _softening(self, a: int | Indices, b: int | Indices) -> Any:
        return np.maximum(self.softening[a], self.softening[b])

    def _allocate(self, columns: int) -> None:
        self.work = np.zeros((tables.WORK_ROWS, 3 * columns))
        self.rows = self.work.reshape(tables.WORK_ROWS, 3, columns).transpose(0, 2, 1)
        count = len(self.bodies)
        self.x, self.v = self.rows[tables.X, :count], self.rows[tables.V, :count]

    def _sum_spreads(self) -> tuple[dict[tuple[int, int], tuple[float, ...]], Array]:
        """For each (pulled, puller) that are not both points, the number of pieces and the rest
        of their law's settings. Then the mail, with those pieces at its end."""
        spreads, summed, mail = self.setup.spreads, {}, [np.zeros(10)]
        end, known = 10, {}
        for i, j in np.argwhere(self.spread[:, None] | self.spread).tolist():
            if i == j or self.fixed[i] or not self.gm[j]:
                continue
            pair = spreads.get(self.bodies[j], POINT), spreads.get(self.bodies[i], POINT)
            if pair not in known:
                both = pair[0].felt_by(pair[1])
                mail.append(both.pieces.ravel())
                start, end = end, end + both.pieces.size
                known[pair] = (len(both.pieces), both.radius, *both.cavity, start, end)
            summed[i, j] = known[pair]
        return summed, np.concatenate(mail)

    def _check_start(self) -> None:
        if self.setup.swarms and self.setup.spreads:
            raise InputError(
                f"The grains of {self.setup.swarms[0].name!r} would feel "
                f"{next(iter(self.setup.spreads)).name!r} as a point mass. With an interior or an "
                "extended body, use massless bodies in place of a swarm."
            )
        if self.softening.any() and self.setup.spreads:
            raise InputError(
                f"{self.bodies[self.softening.argmax()].name!r} is softened, and the mass of "
                f"{next(iter(self.setup.spreads)).name!r} is spread out. A world takes softening=, "
                "or interiors and extended bodies, but not both. Leave one out."
            )
        for child, parent in self.parent.items():
            if abs(self.gm[parent]) > 1e-9 * abs(self.gm).max() and not self.softening[parent]:
                raise InputError(
                    f"{self.bodies[child].name!r} would be released at the centre of "
                    f"{self.bodies[parent].name!r}, whose gravity is infinite there. Make the "
                    "parent massless, give it softening=, or start a body on its surface with "
                    "world.body."
                )
        for b in np.flatnonzero(self.gm * ~self.spread):
            big, gaps = self.bodies[b], np.linalg.norm(self.x - self.x[b], axis=1)
            inside = big.solid & (gaps < big.radius * (1 - SKIN)) & (self.radius <= big.radius)
            infinite = (gaps == 0) & (self._softening(int(b), np.arange(len(gaps))) == 0)
            for a in np.flatnonzero((infinite | inside) & ~self.stowed & ~self.spread):
                small = self.bodies[a]
                if a == b or (small.fixed and big.fixed and not (small.gm and infinite[a])):
                    continue
                if infinite[a]:
                    raise InputError(
                        f"{small.name!r} and {big.name!r} start in the same place, where gravity "
                        "is infinite. Give them different positions, or give one softening=."
                    )
                raise InputError(
                    f"{small.name!r} starts inside {big.name!r}: {gaps[a]:,.7g} m from the centre, "
                    f"and the radius is {big.radius:,.7g} m. Start it farther out."
                )
