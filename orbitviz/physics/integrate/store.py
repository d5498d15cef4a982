"""Holds the bodies' steps: in full while they will fit, and otherwise as thinned knots."""

from array import array

import numpy as np

from orbitviz.physics.integrate.paths import Batch, Paths, Thinner
from orbitviz.physics.kernels.knots import gather_bodies
from orbitviz.physics.kernels.tables import Steps
from orbitviz.physics.model import limits
from orbitviz.physics.model.checks import Array

TOLERANCE = 1e-9
TAIL = 100  # the latest steps always stay in full
BATCH = 20_000  # steps times bodies that are thinned at once


def room_for(bodies: int) -> int:
    """How many steps fit in full."""
    return limits.MAX_BYTES // sum(table.nbytes for table in Steps.empty(1, bodies))


class Store:
    """`count` steps, of which `room` would fit in full. `steps` holds those not yet thinned."""

    def __init__(self, bodies: int, may_thin: bool) -> None:
        self.bodies, self.may_thin = bodies, may_thin
        self.steps = Steps.empty(256, bodies)
        self.count = 0
        self.room = room_for(bodies)
        self.thinner: Thinner | None = None
        self._old = array("d")  # the starts of the steps that have been thinned

    @property
    def thinned_bytes(self) -> float:
        """What all the steps so far will take, once thinned."""
        if self.thinner is None or not self._old:
            return 0.0
        return (8 + self.thinner.nbytes / len(self._old)) * self.count

    def start(self, step: int) -> float:
        held = step - len(self._old)
        return self._old[step] if held < 0 else float(self.steps.starts[held])

    def latest(self, count: int) -> Steps:
        held = self.count - len(self._old)
        return self.steps.between(max(held - count, 0), held)

    def reserve(self, size: int, done: float) -> Steps:
        """Space for `size` more steps, when the share `done` of the run has passed."""
        heading_over = self.count > max(self.room / 10, self.room * done)
        if self.may_thin and self.thinner is None and heading_over:
            self.thinner = Thinner(self.bodies, TOLERANCE)
        held = self.count - len(self._old)
        if self.thinner and held > TAIL + min(BATCH // self.bodies, self.room // 10):
            tail = self.latest(TAIL)
            self._thin(self.thinner, held - TAIL)
            self._move(tail, TAIL + BATCH // self.bodies + 2 * size)
            held = TAIL
        if held + size > len(self.steps.starts):
            capacity = min(4 * (held + size), max(self.room, held) + size)
            self._move(self.latest(held), capacity)
        return self.steps.between(held, held + size)

    def widen(self, places: Array) -> None:
        """Add columns, which until now have stood still at these places."""
        held, old = self.latest(self.count), self.bodies
        self.bodies += len(places)
        self.room = room_for(self.bodies)
        terms = np.pad(held.terms, ((0, 0), (0, len(places)), (0, 0), (0, 0)))
        terms[:, old:, :, 0] = places
        self.steps = held._replace(terms=terms)
        if self.thinner:
            self.thinner.widen(len(places))

    def finish(self) -> tuple[Array, Steps | Paths]:
        """When each step starts, and the motion in whichever form it has been kept."""
        steps = self.latest(self.count)
        if self.thinner is None:
            return steps.starts.copy(), steps
        self._thin(self.thinner, len(steps.starts))
        return np.frombuffer(self._old), self.thinner.finish()

    def _move(self, steps: Steps, capacity: int) -> None:
        self.steps = Steps.empty(capacity, self.bodies)
        for new, kept in zip(self.steps, steps, strict=True):
            new[: len(kept)] = kept

    def _thin(self, thinner: Thinner, count: int) -> None:
        steps, size = self.latest(self.count), BATCH // self.bodies
        batch = Batch.empty(self.bodies, 2 * size)
        for first in range(0, count, size):
            taken = min(size, count - first)
            gather_bodies(*steps.between(first, first + taken + 1), taken, TOLERANCE, *batch)
            thinner.add(batch)
        self._old.frombytes(steps.starts[:count].tobytes())
