"""Steps one block of grains through a finished run of the bodies."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from orbitviz.physics.integrate.history import History
from orbitviz.physics.integrate.pace import WELL_PAST, Pace, step_advice, too_many_steps
from orbitviz.physics.integrate.paths import KNOT_BYTES, Batch
from orbitviz.physics.integrate.system import SKIN
from orbitviz.physics.kernels import dense, tables
from orbitviz.physics.kernels.knots import gather_grains
from orbitviz.physics.kernels.stepper import advance
from orbitviz.physics.kernels.tables import BLOCK, Dynamics, Steps
from orbitviz.physics.model import limits
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.physics.model.setup import Setup
from orbitviz.support.errors import InputError

SLICE = 256  # the most steps between looks at Ctrl-C and the limits
STRAYS = 4  # the most grains of a block that may hit a point mass by chance


class Era(NamedTuple):
    """The bodies between one merger and the next."""

    end: float
    steps: Steps  # those before the end, so that none shows the jump there
    gm: Array
    surfaces: dict[int, float]


class Surroundings:
    """What grains move among: the bodies that pull on them or stop them, and where those go."""

    def __init__(self, setup: Setup, steps: Steps, history: History, max_steps: int) -> None:
        self.history = history
        self.bodies: list[Body] = setup.bodies
        self.G, self.steps, self.max_steps = setup.G, steps, max_steps
        self.duration = float(steps.starts[-1]) or 1e-9  # even no time needs two knots
        self.surfaces = {i: b.radius for i, b in enumerate(self.bodies) if b.solid and b.radius}
        self.sources = [i for i, body in enumerate(self.bodies) if body.gm]
        self.eras = self._eras()

    def era(self, t: float) -> Era:
        return next((era for era in self.eras if t < era.end), self.eras[-1])

    def dynamics(self, era: Era) -> Dynamics:
        sources = [i for i in self.sources if era.gm[i]]
        spheres = [
            (era.gm[i], era.surfaces.get(i, 0.0), self.bodies[i].softening ** 2) for i in sources
        ]
        return Dynamics.empty()._replace(
            sources=np.array(sources, np.int64),
            spheres=np.array(spheres).reshape(-1, 3),
            places=np.empty((len(sources), 6)),
        )

    def check_start(self, swarm: Swarm) -> None:
        points = [i for i in self.sources if not self.bodies[i].softening]
        for i in {*self.surfaces, *points}:
            body = self.bodies[i]
            gaps = np.linalg.norm(swarm.positions - body.position, axis=1)
            if inside := np.count_nonzero(gaps <= self.surfaces.get(i, 0.0) * (1 - SKIN)):
                fix = "" if i in self.surfaces else ", or give the body softening="
                raise InputError(
                    f"{swarm.name!r} starts with {inside:,} of its grains inside {body.name!r}, "
                    f"the deepest {gaps.min():,.7g} m from the centre. Start them farther out{fix}."
                )

    def _eras(self) -> list[Era]:
        gm, surfaces = np.array([body.gm for body in self.bodies]), dict(self.surfaces)
        eras, start = [], 0.0
        for merger in self.history.mergers:
            if merger.time > start:
                start = merger.time
                steps = self.steps.between(0, int(np.searchsorted(self.steps.starts, start)))
                eras.append(Era(start, steps, gm.copy(), dict(surfaces)))
            gm[[merger.survivor, merger.absorbed]] = merger.gm, 0
            surfaces.pop(merger.absorbed, None)
            if self.bodies[merger.survivor].solid:
                surfaces[merger.survivor] = merger.radius
        return [*eras, Era(self.duration, self.steps, gm, surfaces)]


class Block:
    """Up to BLOCK grains of a swarm, which share their steps."""

    def __init__(
        self, around: Surroundings, swarm: Swarm, grains: Indices, start: float = 0.0
    ) -> None:
        self.around, self.swarm, self.size = around, swarm, len(grains)
        self.grains = np.pad(grains, (0, BLOCK - len(grains)), "edge")
        self.work = np.zeros((tables.WORK_ROWS, 3 * BLOCK))
        self.work[tables.X] = swarm.positions[self.grains].T.ravel()
        self.work[tables.V] = swarm.velocities[self.grains].T.ravel()
        self.work[tables.LIVE] = 1
        self.clock = np.zeros(tables.CLOCK)
        self.clock[tables.NOW] = start
        self.clock[tables.STEP] = self.clock[tables.LONGEST] = around.duration / 4
        self.landings = np.full((BLOCK, 5), np.inf)
        self.count, self.pace = 0, Pace()
        self.strays = STRAYS if len(swarm) > BLOCK else 0
        self._enter()

    @property
    def now(self) -> float:
        return float(self.clock[tables.NOW])

    def batches(self) -> Iterator[Batch]:
        """The knots of each slice of steps, to the end of the run."""
        around, work, clock = self.around, self.work, self.clock
        out = Steps(np.empty(SLICE + 1), np.empty(SLICE), around.steps.terms[:0])
        knots, ends = np.empty((SLICE + 1, 4, 3 * BLOCK)), np.empty((3, 6))
        batch = Batch.empty(self.size, SLICE + 1)
        while self.now < around.duration:
            if self.now == self.era.end:
                self._enter()
            steps = self.era.steps
            room = out.between(0, min(SLICE, around.max_steps - self.count))
            taken, status = advance(work, clock, self.model, steps, room, knots)
            out.starts[taken] = self.now
            new = out.starts[: taken + 1], knots[: taken + 1]
            for body, radius in self.era.surfaces.items():
                dense.land(steps, body, radius, *new, self.landings, ends)
            if status == tables.STALLED and self.strays:
                self._catch_stray()
            gather_grains(*new, clock[tables.BEGIN], self.landings, *batch)
            knots[0], self.count = knots[taken], self.count + taken
            live = np.isinf(self.landings[:, 0])
            if (live != work[tables.LIVE, :BLOCK]).any():
                work[tables.LIVE, :BLOCK], clock[tables.LAST_STEP] = live, 0
            elif status != tables.PAUSED or not len(room.starts):
                raise self._stuck(status)
            self.pace.note(self.count, self.now)
            yield batch
            self._look_ahead()

    def foreseeable(self) -> bool:
        """Whether it has kept one pace for more steps than would fit in memory unthinned."""
        return self.count * BLOCK * KNOT_BYTES > 1.1 * limits.MAX_BYTES and self.pace.steady()

    def _enter(self) -> None:
        """Start afresh among the bodies as they now are. A ball that has grown lands the grains
        that it has grown round, though they fly on unseen for one step."""
        around, now = self.around, self.now
        self.era = around.era(now)
        self.model = around.dynamics(self.era)
        self.clock[[tables.BEGIN, tables.END, tables.LAST_STEP]] = now, self.era.end, 0
        grown = {merger.survivor for merger in around.history.mergers if merger.time == now}
        for body in grown & self.era.surfaces.keys():
            centre = around.history.read(body, 0, np.array([now]))
            offsets = self.work[tables.X].reshape(3, BLOCK).T - centre
            depths = np.linalg.norm(offsets, axis=1) / self.era.surfaces[body]
            buried = (depths > 0) & (depths < 1) & np.isinf(self.landings[:, 0])
            self.landings[buried, :2] = now, body
            self.landings[buried, 2:] = offsets[buried] / depths[buried, None]

    def _look_ahead(self) -> None:
        most, done = self.around.max_steps, self.now / self.around.duration
        if self.count > WELL_PAST * most * done and self.foreseeable():
            raise InputError(
                f"{too_many_steps(self.count, done, most)} {self._whereabouts()}. {self._advice()}"
            )

    def _advice(self) -> str:
        return step_advice(self.count, self.now, self.around.max_steps, self.around.G)

    def _catch_stray(self) -> None:
        """Leave a grain on the point mass that it has come too near for the clock to follow."""
        if found := self._tightest():
            grain, body, offset = found
            if np.isinf(self.landings[grain, 0]) and body not in self.era.surfaces:
                self.landings[self.grains == self.grains[grain]] = self.now, body, *offset
                self.strays -= 1

    def _tightest(self) -> tuple[int, int, Array] | None:
        """The grain and the body that fall together soonest, and the way from body to grain."""
        live = np.flatnonzero(self.work[tables.LIVE, : self.size])
        offsets = self.work[tables.X].reshape(3, BLOCK).T[live, None] - self.model.places[:, :3]
        if not offsets.size:
            return None
        gm, _, soft2 = self.model.spheres.T
        falls = ((offsets**2).sum(axis=2) + soft2) ** 1.5 / np.abs(gm)
        grain, source = np.unravel_index(falls.argmin(), falls.shape)
        return int(live[grain]), int(self.model.sources[source]), offsets[grain, source]

    def _whereabouts(self) -> str:
        found, subject = self._tightest(), f"A grain of {self.swarm.name!r}"
        if found is None:
            return f"{subject} is still moving"
        _, body, offset = found
        return f"{subject} is {np.linalg.norm(offset):.3g} m from {self.around.bodies[body].name!r}"

    def _stuck(self, why: int) -> InputError:
        around = self.around
        if why == tables.PAUSED:
            return InputError(
                f"The run stopped at the limit of {around.max_steps:,} steps, at t = {self.now:g} "
                f"of {around.duration:g}. {self._whereabouts()}. {self._advice()}"
            )
        return InputError(
            f"{self._whereabouts()} at t = {self.now:g}, where the gravity of a point mass is "
            "infinite. Give the body a solid radius, or softening=."
        )
