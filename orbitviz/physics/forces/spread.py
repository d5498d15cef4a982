"""Bodies whose mass is spread out: uniform balls, and rigid sets of pieces."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array, Vector
from orbitviz.physics.model.limits import MAX_PIECES
from orbitviz.support.errors import InputError

if TYPE_CHECKING:
    from orbitviz.physics.world import World

BATCH = 100_000  # points times pieces that are worked on at once


def interior(world: "World", planet: Body, *, cavity: tuple[Vector, float] | None = None) -> None:
    """Make a planet a uniform ball that bodies pass into, with gravity falling to its centre.

    `cavity` is the (offset, radius) of a spherical hollow. Digging it removes mass and leaves the
    density as it was.
    """
    if world._own(planet) in world._setup.spreads:
        raise InputError(f"The mass of {planet.name!r} is already spread out. Do that only once.")
    if not planet.radius:
        raise InputError(f"{planet.name!r} has no radius, so it has no inside. Give it one.")
    hollow = (0.0, 0.0, 0.0, 0.0) if cavity is None else _cavity(planet, cavity)
    world._setup.spreads[planet] = Spread(radius=planet.radius, cavity=hollow)


def extended(
    world: "World",
    name: str,
    pieces: Vector,
    mass: float,
    *,
    position: Vector = (0, 0, 0),
    velocity: Vector = (0, 0, 0),
    fixed: bool = False,
    color: str | None = None,
) -> Body:
    """Add a rigid body that does not turn, made of equal point masses at the offsets `pieces`.

    Its gravity on others, and theirs on it, is summed over the pieces. It touches nothing.
    """
    offsets = checks.vectors(f"The pieces of {name!r}", pieces, ranks=(2,))
    checks.whole(f"The number of pieces of {name!r}", len(offsets), most=MAX_PIECES)
    body = world.body(name, mass, 0, position, velocity, fixed, solid=False, color=color)
    world._setup.spreads[body] = Spread(offsets)
    return body


def _cavity(planet: Body, cavity: Any) -> tuple[float, ...]:
    try:
        offset, radius = cavity
    except (TypeError, ValueError):
        raise InputError(f"The cavity is {cavity!r}. Give ((x, y, z), radius).") from None
    offset = checks.vector("The cavity's offset", offset)
    radius = checks.not_negative("The cavity's radius", radius)
    if (reach := math.hypot(*offset) + radius) > planet.radius * (1 + 1e-12):
        raise InputError(
            f"The cavity reaches {reach:,.7g} m from the centre of {planet.name!r}, whose radius "
            f"is {planet.radius:,.7g} m. Make it smaller, or more central."
        )
    if not planet.fixed:
        raise InputError(
            f"{planet.name!r} is free, and with a cavity it would tumble. Give it fixed=True."
        )
    return (*offset.tolist(), radius)


@dataclass(frozen=True, eq=False)
class Spread:
    """Equal balls of this `radius` at the offsets `pieces`. The default is one point."""

    pieces: Array = field(default_factory=lambda: np.zeros((1, 3)))
    radius: float = 0.0
    cavity: tuple[float, ...] = (0.0, 0.0, 0.0, 0.0)  # x, y, z and radius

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
