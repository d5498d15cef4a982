"""Central forces other than Newton's: any potential, power laws, and relativity's correction."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

from orbitviz.physics.kernels import tables
from orbitviz.physics.model import checks, planets, world_units
from orbitviz.physics.model.bodies import Body
from orbitviz.physics.model.checks import Array
from orbitviz.physics.model.force import Force, MidRun, Row
from orbitviz.physics.model.setup import SetsUp, Setup
from orbitviz.support.errors import InputError
from orbitviz.support.intake import apart

# The slope of a user's potential is a sixth-order central difference, on a grid this fine.
SPACING = 2e-3  # of the distance
STENCIL = ((1, 45 / 60), (2, -9 / 60), (3, 1 / 60))


class CentralMethods(SetsUp):
    """`World.central` and `World.relativity`."""

    def central(
        self,
        body: Body,
        about: Body,
        *,
        potential: Callable[[float], float] | None = None,
        power: float | None = None,
        strength: float | None = None,
    ) -> None:
        """Add a central force to any gravity of its centre. It does not pull the centre back.

        Give a `potential`, or a `power` k and a `strength` c for V = c r^k / k.

        Args:
            body: the one that feels it.
            about: the body at its centre.
            potential: a function from the distance, in m, to the energy of a kilogram, in J/kg.
            power: k, a plain number. The pull is c r^(k − 1) inwards; with k = 0, V is c ln r.
            strength: c, in the SI units that make V an energy for each kilogram.

        Example:
            >>> world.central(craft, earth, power=2, strength=1e-8)  # a spring as well
        """
        _check_pair(self._setup, body, about)
        if potential is None and power is not None and strength is not None:
            law = checks.number("The strength", strength), checks.number("The power", power)
            self._setup.forces.append(PowerLaw(body, 0.0, about, *law))
        elif callable(potential) and power is None and strength is None:
            self._setup.forces.append(Potential(body, 0.0, about, *apart(potential)))
        else:
            raise InputError(
                f"The central force on {body.name!r} has potential={potential!r}, power={power!r} "
                f"and strength={strength!r}. "
                "Give either a function of r, or a power and a strength."
            )

    def relativity(self, body: Body, about: Body, *, c: float = planets.C) -> None:
        """Add V = −GM L²/(c² r³), which gives orbits their shapes round a black hole.

        L is the body's angular momentum for each kilogram.

        Args:
            body: the one in orbit.
            about: the mass that it goes round.
            c: the speed of light, in m/s. A smaller one exaggerates the effect.

        Example:
            >>> world.relativity(craft, earth, c=ov.C / 1000)
        """
        _check_pair(self._setup, body, about)
        if about.gm <= 0:
            raise InputError(
                f"{about.name!r} has a mass of {about.mass:g}, so it gives no correction. "
                "Give the orbiting body first, then the star."
            )
        if c is planets.C:
            c = world_units.light_speed(self._setup.units)
        c = checks.positive("The speed of light", c)
        self._setup.forces.append(Relativity(body, 0.0, about, about.gm / c / c))


def _check_pair(setup: Setup, body: Body, about: Body) -> None:
    if setup.free(body) is setup.own(about):
        raise InputError(f"{body.name!r} is given as its own centre. Give another body.")


@dataclass(frozen=True, eq=False)
class Central(Force):
    """A force with a potential, which counts in a run's energy."""

    about: Body

    def energy(self, r: Array, v: Array) -> Array:
        """Per unit mass, at positions and velocities relative to `about`."""
        raise NotImplementedError


@dataclass(frozen=True, eq=False)
class PowerLaw(Central):
    strength: float
    power: float

    def rows(self, system: MidRun, t: float) -> list[Row]:
        pair = system.index[self.body], system.index[self.about]
        # From the spring's law upwards the centre is smooth, and a body may pass through it.
        return [Row(tables.POWER, *pair, (self.strength, self.power), central=self.power < 2)]

    def energy(self, r: Array, v: Array) -> Array:
        distance, k = np.linalg.norm(r, axis=-1), self.power
        return self.strength * (distance**k / k if k else np.log(distance))


@dataclass(frozen=True, eq=False)
class Relativity(Central):
    length: float  # GM/c²

    def rows(self, system: MidRun, t: float) -> list[Row]:
        pair = system.index[self.body], system.index[self.about]
        return [Row(tables.RELATIVITY, *pair, (self.length,), central=True)]

    def energy(self, r: Array, v: Array) -> Array:
        return -self.length * (np.cross(r, v) ** 2).sum(axis=-1) / np.linalg.norm(r, axis=-1) ** 3


@dataclass(frozen=True, eq=False)
class Potential(Central):
    fn: Callable[[float], float]
    convert: Callable[[Any], Any]  # a result that has a unit

    def rows(self, system: MidRun, t: float) -> list[Row]:
        position, answer, value = system.mail[1:4], system.mail[7:10], self._value

        def call() -> None:
            r = float(position @ position) ** 0.5
            h = SPACING * r
            rise = sum(weight * (value(r + k * h) - value(r - k * h)) for k, weight in STENCIL)
            answer[:] = position * (-rise / (h * r) if r else 0.0)

        pair = system.index[self.body], system.index[self.about]
        return [Row(tables.PYTHON, *pair, central=True, call=call)]

    def energy(self, r: Array, v: Array) -> Array:
        distance = np.linalg.norm(r, axis=-1)
        return np.reshape([self._value(d) for d in np.ravel(distance).tolist()], distance.shape)

    def _value(self, r: float) -> float:
        value = self.fn(r)
        if isinstance(value, float):
            return value
        value = self.convert(value)
        if not isinstance(value, Real | np.ndarray) or np.ndim(value):
            raise InputError(
                f"The potential on {self.body.name!r} returned {value!r} at r = {r:g}. "
                "Return one number, the energy per unit mass."
            )
        return float(value)
