"""A world's G and its units, each of which may follow from the other."""

import math
from typing import Any

from orbitviz.physics.model import checks, planets
from orbitviz.support import kinds, notices
from orbitviz.support.intake import Intake
from orbitviz.support.unit_systems import NAME_THEM, SI, UnitSystem

_FLYING_APART = 4.0  # times its gravity, that a spin throws a planet's equator outwards
_LEAST_PLANET = 1e5  # m of radius. A smaller body may be held together by its strength.


def settled(G: Any, names: Any) -> tuple[float, UnitSystem]:
    """From what `World` was given."""
    units = None if names is None else UnitSystem.named(names)
    if units and G is planets.G:
        return real_G(units), units
    intake = Intake(units)
    G = checks.positive("G", intake.take("ov.World: G", G, kinds.GRAVITY))
    if intake.units:
        return G, intake.units
    if is_real(G, SI):
        return G, SI
    return G, UnitSystem(maybe_si=1 / 200 < G / planets.G < 200)


def real_G(units: UnitSystem) -> float:
    return planets.G / units.size_like("m^3/kg s^2")


def is_real(G: float, units: UnitSystem) -> bool:
    """A textbook's 6.67e-11 counts."""
    return math.isclose(G, real_G(units), rel_tol=0.01)


def own_gm(planet: planets.Planet, G: float, units: UnitSystem) -> float:
    """Where gravity is known to be stronger or weaker than ours, a planet keeps its mass."""
    return planet.gm if is_real(G, units) or not units.sizes else planet.gm * G / real_G(units)


def light_speed(units: UnitSystem) -> float:
    if not (units.sizes or units.maybe_si):
        notices.tell(
            "world.relativity: c is the speed of light in m/s, but this world's G is not SI. "
            f"Give c in its own units. Or: {NAME_THEM}"
        )
    return planets.C / units.size_like("m/s")


def check_spin(name: str, spin: float, gm: float, radius: float, units: UnitSystem) -> None:
    """A planet's spin in degrees a second is plain, since it would throw the planet apart."""
    is_planet = units.sizes and gm > 0 and radius * units.size_like("m") > _LEAST_PLANET
    if is_planet and spin**2 * radius**3 > _FLYING_APART * gm > math.radians(spin) ** 2 * radius**3:
        notices.tell(
            f"The spin of {name!r} is {spin:g}, which is read as radians, and would throw it "
            "apart. For degrees, multiply by degree, with `from orbitviz.units import degree`."
        )
