"""Carries swarms through a finished run of the bodies, in blocks that take their own steps."""

import threading
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from orbitviz.physics.grains.pile import Pile
from orbitviz.physics.grains.pile_track import Course
from orbitviz.physics.grains.sand import Sand, turn_with
from orbitviz.physics.integrate.system import SKIN
from orbitviz.physics.kernels import dense, tables
from orbitviz.physics.kernels.stepper import advance
from orbitviz.physics.kernels.tables import BLOCK, Dynamics, Steps
from orbitviz.physics.model.bodies import Body, Swarm
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.physics.model.limits import MAX_BYTES
from orbitviz.physics.model.setup import Setup
from orbitviz.support import progress
from orbitviz.support.errors import InputError
from orbitviz.support.machine import cores

SLICE = 256  # the most steps between looks at Ctrl-C and the limits


class Track(Protocol):
    """How a `Run` reads a swarm, whatever moved it."""

    def sample(self, times: Array, order: int) -> Array:
        """Positions (order 0), velocities (1) or accelerations (2), as (time, grain, axis)."""


@dataclass(frozen=True)
class GrainTrack:
    """Every block's knots, end to end, and for each grain (time, body, offset) of its landing."""

    steps: Steps
    times: Array
    knots: Array
    firsts: Indices
    landings: Array
    hosts: list[int]
    turning: dict[int, Body]  # the hosts whose spin carries the grains round

    def sample(self, times: Array, order: int) -> Array:
        out = np.empty((len(times), len(self.landings), 3))
        dense.sample_grains(self.times, self.knots, self.firsts, order, times, out)
        for host in self.hosts:
            carried = np.empty((len(times), 3))
            dense.sample_many(*self.steps, host, -1, order, times, carried)
            dense.carry_grains(self.landings, host, order, times, carried, out)
            if host in self.turning:
                lying = self.landings[:, 1] == host
                out[:, lying] += turn_with(self.turning[host], self.landings[lying], order, times)
        return out


class Block(NamedTuple):
    times: Array
    knots: Array
    landings: Array


def follow_swarms(setup: Setup, steps: Steps, max_steps: int) -> dict[Swarm, Track]:
    carrier = _Carrier(setup, steps, max_steps)
    return {swarm: carrier.follow(swarm) for swarm in setup.swarms}


class _Carrier:
    """Blocks share nothing but a memory budget, so threads cannot change their results."""

    def __init__(self, setup: Setup, steps: Steps, max_steps: int) -> None:
        self.bodies, self.steps, self.max_steps = setup.bodies, steps, max_steps
        self.duration = float(steps.starts[-1]) or 1e-9  # even no time needs two knots
        self.surfaces = {i: b.radius for i, b in enumerate(self.bodies) if b.solid and b.radius}
        self.sources = [i for i, body in enumerate(self.bodies) if body.gm]
        self.stored = 0
        self.lock = threading.Lock()
        self.abandoned = threading.Event()

    def follow(self, swarm: Swarm) -> Track:
        self._check_start(swarm)
        if isinstance(swarm, Pile):
            return Course(swarm, self.bodies, self.steps, self.max_steps).follow()
        blocks: list[Block] = []
        starts = range(0, len(swarm), BLOCK)
        with ThreadPoolExecutor(min(cores(), len(starts))) as pool:
            try:
                for job in [pool.submit(self._block, swarm, first) for first in starts]:
                    while not wait([job], timeout=0.1).done:
                        progress.report(f"Moving {swarm.name}", len(blocks) / len(starts))
                    blocks.append(job.result())
                    progress.report(f"Moving {swarm.name}", len(blocks) / len(starts))
            finally:
                self.abandoned.set()
        self.abandoned.clear()
        landings = np.concatenate([block.landings for block in blocks])[: len(swarm)]
        return GrainTrack(
            self.steps,
            np.concatenate([block.times for block in blocks]),
            np.concatenate([block.knots for block in blocks]),
            np.cumsum([0, *(len(block.times) for block in blocks)]),
            landings,
            sorted({int(host) for host in landings[np.isfinite(landings[:, 0]), 1].tolist()}),
            {
                i: body
                for i, body in enumerate(self.bodies)
                if body.spin and isinstance(swarm, Sand)
            },
        )

    def _block(self, swarm: Swarm, first: int) -> Block:
        if self.abandoned.is_set():
            raise CancelledError
        work = np.zeros((tables.WORK_ROWS, 3 * BLOCK))
        grains = np.minimum(np.arange(first, first + BLOCK), len(swarm) - 1)  # padded with copies
        work[tables.X] = swarm.positions[grains].T.ravel()
        work[tables.V] = swarm.velocities[grains].T.ravel()
        work[tables.LIVE] = 1
        model = Dynamics.empty()._replace(
            sources=np.array(self.sources, np.int64),
            spheres=np.array(
                [(self.bodies[i].gm, self.surfaces.get(i, 0.0)) for i in self.sources]
            ).reshape(-1, 2),
            places=np.empty((len(self.sources), 6)),
        )
        clock = np.zeros(5)
        clock[tables.END] = self.duration
        clock[tables.STEP] = clock[tables.LONGEST] = self.duration / 4
        out = Steps(np.empty(SLICE + 1), np.empty(SLICE), self.steps.terms[:0])
        knots = np.empty((SLICE + 1, 4, 3 * BLOCK))
        landings, ends = np.full((BLOCK, 5), np.inf), np.empty((3, 6))

        times: list[Array] = []
        kept: list[Array] = []
        count = 0
        while clock[tables.NOW] < self.duration:
            if self.abandoned.is_set():
                raise CancelledError
            room = out.between(0, min(SLICE, self.max_steps - count))
            taken, status = advance(work, clock, model, self.steps, room, knots)
            out.starts[taken] = clock[tables.NOW]
            new = out.starts[: taken + 1], knots[: taken + 1]
            for body, radius in self.surfaces.items():
                dense.land(self.steps, body, radius, *new, landings, ends)
            known = 1 if count else 0  # the last slice's last knot is this one's first
            times.append(new[0][known:].copy())
            kept.append(new[1][known:].copy())
            knots[0], count = knots[taken], count + taken
            self._charge(swarm, kept[-1].nbytes)
            live = np.isinf(landings[:, 0])
            if (live != work[tables.LIVE, :BLOCK]).any():
                work[tables.LIVE, :BLOCK], clock[tables.LAST_STEP] = live, 0
            elif status != tables.PAUSED or not len(room.starts):
                raise self._stuck(swarm, work, model, clock[tables.NOW], status)
        return Block(np.concatenate(times), np.concatenate(kept), landings)

    def _charge(self, swarm: Swarm, size: int) -> None:
        with self.lock:
            self.stored += size
        if self.stored > MAX_BYTES:
            raise InputError(
                f"The paths of the {len(swarm):,} grains of {swarm.name!r} need more than the "
                f"limit of {MAX_BYTES / 1e9:g} GB. Use fewer grains, or a shorter run."
            )

    def _stuck(self, swarm: Swarm, work: Array, model: Dynamics, t: float, why: int) -> InputError:
        grains = work[tables.X].reshape(3, BLOCK).T[work[tables.LIVE, :BLOCK] > 0]
        gaps = np.linalg.norm(grains[:, None] - model.places[:, :3], axis=2)
        near = f"A grain of {swarm.name!r} is still moving"
        if gaps.size:
            source = int((gaps.min(axis=0) ** 3 / model.spheres[:, 0]).argmin())
            name = self.bodies[self.sources[source]].name
            near = f"A grain of {swarm.name!r} is {gaps[:, source].min():.3g} m from {name!r}"
        if why == tables.PAUSED:
            return InputError(
                f"The run stopped at the limit of {self.max_steps:,} steps, at t = {t:g} of "
                f"{self.duration:g}. {near}. Shorten the run, or raise max_steps."
            )
        return InputError(
            f"{near} at t = {t:g}, where the gravity of a point mass is infinite. "
            "Give the body a solid radius."
        )

    def _check_start(self, swarm: Swarm) -> None:
        for i in {*self.surfaces, *self.sources}:
            body = self.bodies[i]
            gaps = np.linalg.norm(swarm.positions - body.position, axis=1)
            if inside := np.count_nonzero(gaps <= self.surfaces.get(i, 0.0) * (1 - SKIN)):
                raise InputError(
                    f"{swarm.name!r} starts with {inside:,} of its grains inside {body.name!r}, "
                    f"the deepest {gaps.min():,.7g} m from the centre. Start them farther out."
                )
