"""The gravity of mass that is spread out: uniform balls, and rigid sets of pieces."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.limits import MAX_PIECES
from orbitviz.support.errors import InputError

BATCH = 100_000  # points times pieces that are worked on at once


@dataclass(frozen=True, eq=False)
class Spread:
    """Equal balls of this `radius` at the offsets `pieces`. The default is one point."""

    pieces: Array = field(default_factory=lambda: np.zeros((1, 3)))
    radius: float = 0.0
    cavity: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)  # x, y, z and radius

    @property
    def share(self) -> float:
        """Of the mass, what a cavity leaves."""
        return 1 - (self.cavity[3] / self.radius) ** 3 if self.cavity[3] else 1.0

    @property
    def middle(self) -> Array:
        """The offset of the centre of mass."""
        dug = (1 - self.share) / (self.share or 1.0)
        return self.pieces.mean(axis=0) - dug * np.array(self.cavity[:3])

    def felt_by(self, other: "Spread") -> "Spread":
        """What would pull a point as this pulls `other`. Of two balls, the smaller is a point."""
        if (count := len(self.pieces) * len(other.pieces)) > MAX_PIECES:
            raise InputError(
                f"Two extended bodies have {count:,} pairs of pieces, and the limit is "
                f"{MAX_PIECES:,}. Use fewer pieces."
            )
        pieces = (self.pieces[:, None] - other.pieces).reshape(-1, 3)
        if self.radius >= other.radius:
            return Spread(pieces, self.radius, self.cavity)
        x, y, z, hollow = other.cavity
        return Spread(pieces, other.radius, (-x, -y, -z, hollow))

    def gravity(self, points: Array) -> Array:
        """For GM = 1. A point mass gives none at its own position."""
        return self._sum(points, _ball_gravity).reshape(points.shape)

    def potential(self, points: Array) -> Array:
        """For GM = 1."""
        return self._sum(points, _ball_potential).reshape(points.shape[:-1])

    def _sum(self, points: Array, law: Any) -> Array:
        flat, hollow, parts = points.reshape(-1, 3), self.cavity[3], []
        for batch in np.array_split(flat, 1 + len(flat) * len(self.pieces) // BATCH):
            gaps = batch[:, None] - self.pieces
            each = law(gaps, self.radius)
            if hollow:
                each -= (hollow / self.radius) ** 3 * law(gaps - self.cavity[:3], hollow)
            parts.append(each.mean(axis=1))
        return np.concatenate(parts)


POINT = Spread()


def _ball_gravity(gaps: Array, radius: float) -> Array:
    cubes = np.maximum(np.linalg.norm(gaps, axis=-1, keepdims=True), radius) ** 3
    return np.divide(-gaps, cubes, out=np.zeros_like(gaps), where=cubes > 0)


def _ball_potential(gaps: Array, radius: float) -> Array:
    r = np.linalg.norm(gaps, axis=-1)
    outer = np.maximum(r, radius)
    return ((r / outer) ** 2 - 3) / (2 * outer)
