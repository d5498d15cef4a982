"""Paths kept as knots: for each body or grain, only as many as its own motion needs."""

from typing import NamedTuple

import numpy as np

from orbitviz.physics.kernels import knots
from orbitviz.physics.kernels.tables import KNOT
from orbitviz.physics.model.checks import Array, Indices

# How far a path may miss a dropped knot, over the acceleration times the interval squared. On a
# circle, the first keeps a knot for each 0.2 radians, and the second for each 0.7.
TIGHT, LOOSE = 1e-11, 1e-8
KNOT_BYTES = 8 * KNOT


class Paths(NamedTuple):
    """Every mover's knots, end to end. A mover's run from its entry in `firsts` to the next."""

    rows: Array
    firsts: Indices

    def sample(self, times: Array, order: int) -> Array:
        """Positions (order 0), velocities (1) or accelerations (2), as (time, mover, axis)."""
        out = np.empty((len(times), len(self.firsts) - 1, 3))
        knots.sample(self.rows, self.firsts, order, times, out)
        return out

    def only(self, mover: int) -> "Paths":
        return Paths(self.rows, self.firsts[mover : mover + 2])


class Batch(NamedTuple):
    """Room for each mover's next knots, and how many it has."""

    rows: Array
    sizes: Indices

    @classmethod
    def empty(cls, movers: int, capacity: int) -> "Batch":
        return cls(np.empty((movers, knots.WAITING + capacity, KNOT)), np.zeros(movers, np.int64))


class Thinner:
    """Takes knots a batch at a time, and keeps those that the paths need."""

    def __init__(self, movers: int, tolerance: float) -> None:
        self.tolerance = tolerance
        self.counts = np.zeros(movers, np.int64)
        self._waiting = np.empty((movers, knots.WAITING, KNOT))
        self._held = np.zeros(movers, np.int64)
        self._pieces: list[tuple[Array, Indices]] = []

    @property
    def nbytes(self) -> int:
        return int(self.counts.sum()) * KNOT_BYTES

    def add(self, batch: Batch) -> None:
        kept = np.empty((int(batch.sizes.sum() + self._held.sum()), KNOT))
        counts = np.empty_like(self.counts)
        if total := knots.thin(*batch, self.tolerance, self._waiting, self._held, kept, counts):
            self._keep(kept[:total].copy(), counts)

    def finish(self) -> Paths:
        """Put the pieces in order, letting go of each so that the paths are not held twice."""
        place, held = np.arange(knots.WAITING), self._held[:, None]
        ends = (place == 0) | (place == held - 1)
        self._keep(self._waiting[ends], ends.sum(axis=1))
        firsts = np.concatenate([[0], self.counts.cumsum()])
        rows, free = np.empty((firsts[-1], KNOT)), firsts[1:].copy()
        while self._pieces:
            piece, counts = self._pieces.pop()
            rows[np.repeat(free - counts.cumsum(), counts) + np.arange(len(piece))] = piece
            free -= counts
        return Paths(rows, firsts)

    def _keep(self, rows: Array, counts: Indices) -> None:
        self._pieces.append((rows, counts))
        self.counts += counts


class Joiner:
    """Lays paths end to end in one array, which grows where it is."""

    def __init__(self) -> None:
        self._rows = np.empty((0, KNOT))
        self._firsts = [0]

    def add(self, paths: Paths) -> None:
        start = self._firsts[-1]
        end = start + len(paths.rows)
        if end > len(self._rows):
            self._rows.resize((end + start // 16, KNOT), refcheck=False)
        self._rows[start:end] = paths.rows
        self._firsts += (start + paths.firsts[1:]).tolist()

    def finish(self) -> Paths:
        self._rows.resize((self._firsts[-1], KNOT), refcheck=False)
        return Paths(self._rows, np.array(self._firsts, np.int64))
