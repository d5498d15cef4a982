"""Carries swarms through a finished run of the bodies, in blocks that take their own steps."""

import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from orbitviz.physics.grains.block import Block, Surroundings
from orbitviz.physics.grains.landed import Landed
from orbitviz.physics.grains.lifting import lifts
from orbitviz.physics.grains.pile import Pile
from orbitviz.physics.grains.pile_track import Course
from orbitviz.physics.grains.pilot import Pilot, choose_tolerance, too_large
from orbitviz.physics.grains.sand import Sand
from orbitviz.physics.integrate.history import History
from orbitviz.physics.integrate.paths import Joiner, Paths, Thinner
from orbitviz.physics.kernels.tables import BLOCK, Steps
from orbitviz.physics.model import limits
from orbitviz.physics.model.bodies import Swarm
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.physics.model.setup import Setup
from orbitviz.support import progress
from orbitviz.support.machine import cores


class Track(Protocol):
    """How a `Run` reads a swarm, whatever moved it."""

    def sample(self, times: Array, order: int) -> Array:
        """Positions (order 0), velocities (1) or accelerations (2), as (time, grain, axis)."""


@dataclass(frozen=True)
class GrainTrack:
    """The grains' paths through the air, and where they lie once they have landed."""

    paths: Paths
    landed: Landed

    def sample(self, times: Array, order: int) -> Array:
        out = self.paths.sample(times, order)
        self.landed.carry(times, order, out)
        return out


@dataclass(frozen=True)
class SandTrack:
    """The grains' first flights, and each later one as (start, grains, track), in order of time."""

    first: GrainTrack
    later: list[tuple[float, Indices, GrainTrack]]

    def sample(self, times: Array, order: int) -> Array:
        out = self.first.sample(times, order)
        for start, grains, track in self.later:
            if len(after := np.flatnonzero(times >= start)):
                out[after[:, None], grains] = track.sample(times[after], order)
        return out


def follow_swarms(
    setup: Setup, steps: Steps, history: History, max_steps: int
) -> dict[Swarm, Track]:
    around = Surroundings(setup, steps, history, max_steps)
    for swarm in setup.swarms:
        around.check_start(swarm)
    carrier = _Carrier(around, [swarm for swarm in setup.swarms if not isinstance(swarm, Pile)])
    return {
        swarm: Course(swarm, around).follow() if isinstance(swarm, Pile) else carrier.follow(swarm)
        for swarm in setup.swarms
    }


class _Carrier:
    """Blocks share nothing but a memory budget, so threads cannot change their results."""

    def __init__(self, around: Surroundings, swarms: list[Swarm]) -> None:
        self.around, self.swarms = around, swarms
        self.pilots = {swarm: Pilot(around, swarm) for swarm in swarms}
        self.tolerance = choose_tolerance(around, list(self.pilots.values()))
        self.stored = 0
        self.done = 0.0  # grains, each counted by the share of the run that it has been through
        self.lock = threading.Lock()
        self.abandoned = threading.Event()

    def follow(self, swarm: Swarm) -> Track:
        first, landings = self._join(swarm, self._blocks(swarm))
        later, latest = [], landings.copy()
        for lift in lifts(self.around, latest) if isinstance(swarm, Sand) else ():
            risen = replace(swarm, positions=lift.positions, velocities=lift.velocities)
            blocks = (self._block(risen, i, lift.time) for i in range(0, len(risen), BLOCK))
            track, latest[lift.grains] = self._join(risen, blocks)
            later.append((lift.time, lift.grains, track))
        hosts = latest[np.isfinite(latest[:, 0]), 1].astype(int).tolist()
        surfaces = {body for era in self.around.eras for body in era.surfaces}
        self._tell_of_strays(swarm, [host for host in hosts if host not in surfaces])
        return SandTrack(first, later) if later else first

    def _join(
        self, swarm: Swarm, blocks: Iterator[tuple[Paths, Array]]
    ) -> tuple[GrainTrack, Array]:
        """One track from those of the blocks, and its landings."""
        joiner, landed = Joiner(), []
        for paths, landings in blocks:
            joiner.add(paths)
            landed.append(landings)
        landings = np.concatenate(landed)[: len(swarm)]
        lying = Landed(self.around.history, landings, isinstance(swarm, Sand))
        return GrainTrack(joiner.finish(), lying), landings

    def _tell_of_strays(self, swarm: Swarm, hosts: list[int]) -> None:
        if hosts:
            names = " or ".join(repr(self.around.bodies[host].name) for host in sorted({*hosts}))
            progress.notice(
                f"{len(hosts):,} of the grains of {swarm.name!r} hit the point mass {names} and "
                "stayed there. With softening= they would pass through."
            )

    def _blocks(self, swarm: Swarm) -> Iterator[tuple[Paths, Array]]:
        """Each block's paths and landings, in order."""
        pilot = self.pilots.pop(swarm)
        if pilot.whole:
            thinner = pilot.thinners[self.tolerance]
            self._charge(thinner.nbytes, len(swarm))
            yield thinner.finish(), pilot.block.landings
            return
        starts = range(0, len(swarm), BLOCK)
        with ThreadPoolExecutor(min(cores(), len(starts))) as pool:
            try:
                jobs = deque(pool.submit(self._block, swarm, first) for first in starts)
                while jobs:
                    if wait([jobs[0]], timeout=0.1).done:
                        yield jobs.popleft().result()
                    progress.report(f"Moving {swarm.name}", 1 - len(jobs) / len(starts))
            finally:
                self.abandoned.set()
        self.abandoned.clear()

    def _block(self, swarm: Swarm, first: int, start: float = 0.0) -> tuple[Paths, Array]:
        if self.abandoned.is_set():
            raise CancelledError
        block = Block(self.around, swarm, np.arange(first, min(first + BLOCK, len(swarm))), start)
        thinner, then = Thinner(block.size, self.tolerance), start
        for batch in block.batches():
            if self.abandoned.is_set():
                raise CancelledError
            before = thinner.nbytes
            thinner.add(batch)
            share, then = (block.now - then) / self.around.duration, block.now
            self._charge(thinner.nbytes - before, 0 if start else block.size * share)
        return thinner.finish(), block.landings

    def _charge(self, size: int, grains: float) -> None:
        """Hold the swarms to the limit, should the pilots have missed the costly grains."""
        with self.lock:
            self.stored += size
            self.done += grains
        if self.stored > limits.MAX_BYTES:
            needed = self.stored * sum(map(len, self.swarms)) / self.done
            raise too_large(self.around, self.swarms, needed)
