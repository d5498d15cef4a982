"""Bodies whose mass is spread out: uniform balls, and rigid sets of pieces."""

import math
from typing import Any

from orbitviz.physics.model import checks
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Vector
from orbitviz.physics.model.limits import MAX_PIECES
from orbitviz.physics.model.mass_spread import Spread
from orbitviz.physics.model.setup import SetsUp
from orbitviz.support.errors import InputError


class SpreadMethods(SetsUp):
    """`World.interior` and `World.extended`."""

    def interior(self, planet: Body, *, cavity: tuple[Vector, float] | None = None) -> None:
        """Make a planet a uniform ball that bodies pass into, with gravity falling to its centre.

        Args:
            planet: a body with a radius.
            cavity: the (offset, radius) of a spherical hollow, in m. Digging it removes mass and
                leaves the density as it was. The planet must be fixed.

        Example:
            >>> world.interior(earth, cavity=((earth.radius / 2, 0), earth.radius / 2))
        """
        if self._setup.own(planet) in self._setup.spreads:
            raise InputError(
                f"The mass of {planet.name!r} is already spread out. Do that only once."
            )
        if not planet.radius:
            raise InputError(f"{planet.name!r} has no radius, so it has no inside. Give it one.")
        hollow = (0.0, 0.0, 0.0, 0.0) if cavity is None else _cavity(planet, cavity)
        self._setup.spreads[planet] = Spread(radius=planet.radius, cavity=hollow)

    def extended(
        self,
        name: str,
        pieces: Vector,
        mass: float,
        *,
        position: Vector = (0, 0, 0),
        velocity: Vector = (0, 0, 0),
        fixed: bool = False,
        color: str | None = None,
        label: str | None = None,
    ) -> Body:
        """Add a rigid body made of equal point masses. It never turns, and touches nothing.

        Its gravity on others, and theirs on it, is summed over the pieces.

        Args:
            name: unique in this world.
            pieces: a row of (x, y, z) for each, in m from `position`.
            mass: of them all, in kg.
            position: at the start, in m.
            velocity: at the start, in m/s.
            fixed: True pins it in place.
            color: the name of a theme's colour, such as "orange", or "#rrggbb".
            label: the words beside it on screen, if not its name. "" shows none.

        Example:
            >>> shell = world.extended("Shell", ov.sphere_points(500, 0.1 * au), 1e24, fixed=True)
        """
        offsets = checks.vectors(f"The pieces of {name!r}", pieces, ranks=(2,))
        checks.whole(f"The number of pieces of {name!r}", len(offsets), most=MAX_PIECES)
        body = self._setup.add_body(
            name, mass, 0, position, velocity, fixed, solid=False, color=color, label=label
        )
        self._setup.spreads[body] = Spread(offsets)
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
