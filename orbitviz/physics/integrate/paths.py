"""Paths kept as knots: for each body or grain, only as many as its own motion needs."""

import math
from typing import NamedTuple

import numpy as np

from orbitviz.physics.kernels import knots
from orbitviz.physics.kernels.tables import KNOT
from orbitviz.physics.model.checks import Array, Indices
from orbitviz.support import progress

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


class _Stack:
    """Rows in one array that grows and shrinks where it is, so that they are never held twice."""

    def __init__(self) -> None:
        self.size = 0
        self._rows = np.empty((0, KNOT))

    def push(self, rows: Array) -> None:
        start, self.size = self.size, self.size + len(rows)
        if self.size > len(self._rows):
            self._rows.resize((self.size + start // 16, KNOT), refcheck=False)
        self._rows[start : self.size] = rows

    def pop(self, count: int) -> Array:
        rows = self._rows[self.size - count : self.size].copy()
        self.size -= count
        self.trim()
        return rows

    def trim(self) -> Array:
        """All the rows, which are safe to use only if no more will be pushed or popped."""
        self._rows.resize((self.size, KNOT), refcheck=False)
        return self._rows


class Thinner:
    """Takes knots a batch at a time, and keeps those that the paths need.

    `tolerance` is how far a path may miss a dropped knot, over the acceleration times the interval
    squared. On a circle, 10⁻¹¹ keeps a knot for each 0.2 radians, and 10⁻⁸ for each 0.7.
    """

    def __init__(self, movers: int, tolerance: float) -> None:
        self.tolerance = tolerance
        self.counts = np.zeros(movers, np.int64)
        self._waiting = np.empty((movers, knots.WAITING, KNOT))
        self._held = np.zeros(movers, np.int64)
        self._kept = _Stack()
        self._pieces: list[Indices] = []  # for each batch, the rows that each mover kept

    @property
    def nbytes(self) -> int:
        return self._kept.size * KNOT_BYTES

    def widen(self, extra: int) -> None:
        """Make room for more movers, whose paths start with the next batch."""
        self.counts, self._held = np.pad(self.counts, (0, extra)), np.pad(self._held, (0, extra))
        self._waiting = np.pad(self._waiting, ((0, extra), (0, 0), (0, 0)))
        self._pieces = [np.pad(counts, (0, extra)) for counts in self._pieces]

    def add(self, batch: Batch) -> None:
        kept = np.empty((int(batch.sizes.sum() + self._held.sum()), KNOT))
        counts = np.empty_like(self.counts)
        if total := knots.thin(*batch, self.tolerance, self._waiting, self._held, kept, counts):
            self._keep(kept[:total], counts)

    def finish(self) -> Paths:
        """Bring each mover's rows together."""
        place, held = np.arange(knots.WAITING), self._held[:, None]
        ends = (place == 0) | (place == held - 1)
        self._keep(self._waiting[ends], ends.sum(axis=1))
        firsts = np.concatenate([[0], self.counts.cumsum()])
        rows, free = np.empty((firsts[-1], KNOT)), firsts[1:].copy()
        while self._pieces:
            counts = self._pieces.pop()
            piece = self._kept.pop(counts.sum())
            rows[np.repeat(free - counts.cumsum(), counts) + np.arange(len(piece))] = piece
            free -= counts
        return Paths(rows, firsts)

    def _keep(self, rows: Array, counts: Indices) -> None:
        self._kept.push(rows)
        self._pieces.append(counts)
        self.counts += counts


class Joiner:
    """Lays paths end to end."""

    def __init__(self) -> None:
        self._rows, self._firsts = _Stack(), [0]

    def add(self, paths: Paths) -> None:
        self._firsts += (self._rows.size + paths.firsts[1:]).tolist()
        self._rows.push(paths.rows)

    def finish(self) -> Paths:
        return Paths(self._rows.trim(), np.array(self._firsts, np.int64))


def tell_of_thinning(movers: str, tolerance: float) -> None:
    digits = round(-math.log10(tolerance))
    progress.notice(f"To save memory, the {movers}' paths are kept to about {digits} digits.")
