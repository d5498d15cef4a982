"""Grains in motion, in units where a grain's radius, mass and GM are 1."""

import math
from functools import lru_cache

import numpy as np

from orbitviz.physics.kernels import pile_steps
from orbitviz.physics.kernels.pile_steps import SUBSTEPS
from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.shapes import ball_points
from orbitviz.support import progress

DAMPING_RATIO = 0.3  # of a contact between two grains, which part at 0.45 of their speed
STEPS_A_CONTACT = 8
_COMPACT = 1e4  # within this of the guide, single precision places a grain to 1/2000 of its radius
_SETTLING_TIME, _SETTLING_DRAG = 6.0, 2.0


def stiffness(count: int) -> float:
    """It grows with the pressure at the centre, so grains there overlap by 2% of a diameter."""
    return 6 * float(max(count, 300) ** (2 / 3))


def contact_step(count: int) -> float:
    return math.pi / math.sqrt(2 * stiffness(count)) / STEPS_A_CONTACT


class Grains:
    """A leapfrog of two rates: kicks of the grains' own gravity, with contact steps between."""

    def __init__(self, positions: Array, velocities: Array, spheres: Array) -> None:
        count = len(positions)
        self.state = np.zeros((3, 3, count))
        self.x, self.v = self.state[:2]
        self.x[:], self.v[:] = positions.T, velocities.T
        self.landings = np.full((count, 5), np.inf)
        spring = stiffness(count)
        self._laws = spring, DAMPING_RATIO * math.sqrt(2 * spring), spheres
        self._single = np.empty((3, count), np.float32)
        self._near = np.empty(count // 8 * 8 + 8, np.uint8)
        self._room = np.empty((pile_steps.NEIGHBOURS * count, 2), np.int32)
        self._attract()

    def start(self, places: Array, guide: Array) -> None:
        """Find the forces for the first kick, from the first of `places` and `guide`."""
        still = places[[0, 0, 0]], guide[[0, 0]]
        pile_steps.leap(self.state, self._pairs, *self._laws, *still, 0.0, 0.0, self.landings)

    def advance(self, places: Array, guide: Array, t: float, h: float) -> None:
        """Take SUBSTEPS steps of `h`, from the first of `places` and `guide`."""
        self.v += SUBSTEPS * h / 2 * self._pull
        ahead = guide[: SUBSTEPS + 1]
        pile_steps.leap(self.state, self._pairs, *self._laws, places, ahead, t, h, self.landings)
        self._attract()
        self.v += SUBSTEPS * h / 2 * self._pull

    def _attract(self) -> None:
        live = np.isinf(self.landings[:, 0]).astype(np.float32)
        words = self._near.view(np.uint64)
        x = self.x.astype(np.float32) if np.abs(self.x).max() < _COMPACT else self.x
        found = pile_steps.attract(x, live, self._single, self._near, words, self._room)
        self._pairs = self._room[:found]
        # Single precision leaves a net force of rounding errors, which is taken out.
        self._pull = self._single.astype(float)
        self._pull -= self._pull.sum(axis=1, keepdims=True) / max(float(live.sum()), 1) * live


@lru_cache(maxsize=8)
def settled(count: int, seed: int) -> Array:
    """A round heap at rest about the origin: a loose ball, left to fall together under drag."""
    loose = ball_points(count, (count / 0.55) ** (1 / 3), seed)
    grains, h = Grains(loose, 0 * loose, np.empty((0, 4))), contact_step(count)
    nothing, still = np.empty((2 * SUBSTEPS + 1, 0, 3)), np.zeros((SUBSTEPS + 1, 2, 3))
    rounds = math.ceil(_SETTLING_TIME / (SUBSTEPS * h))
    for done in range(rounds):
        grains.advance(nothing, still, 0.0, h)
        # The first overlaps are deep, and would fling grains out if the drag were not strong.
        grains.v *= math.exp(-SUBSTEPS * h * _SETTLING_DRAG) if done > rounds / 12 else 0.3
        progress.report("Settling a pile", (done + 1) / rounds)
    heap = grains.x.T - grains.x.mean(axis=1)
    heap.flags.writeable = False
    return heap
