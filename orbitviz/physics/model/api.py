"""What each argument of the physics' public calls measures."""

from numbers import Real

from orbitviz import units
from orbitviz.physics.model import planets
from orbitviz.support import kinds
from orbitviz.support.kinds import ANY, ANY_OTHER, LENGTH, MASS, TIME, Given, Kind
from orbitviz.support.public_calls import Api


def _strength(given: Given) -> Kind:
    """That of c, where c r^k is an energy for each kilogram."""
    power = given.get("power")
    if not isinstance(power, Real):
        return ANY
    metres: tuple = (("m", 2 - power),) if power != 2 else ()
    return Kind((*metres, ("s", -2)))


_NAMES = {
    LENGTH: """radius position positions softening pieces through anchor cavity altitude
        scale_height semi_major_axis periapsis apoapsis reach within distance points""",
    TIME: "at until duration t moment",
    MASS: "mass payload",
    kinds.SPEED: "velocity velocities prograde radial normal delta_v exhaust_speed c",
    kinds.GM: "gm about",
    kinds.RATE: "spin",
    kinds.ANGLE: "angle node argument anomaly",
    kinds.TILT: "inclination",
    kinds.ACCELERATION: "world.force.fn",
    kinds.POTENTIAL: "potential",
    kinds.measured_in("kg/m^3"): "density",
    kinds.measured_in("kg/m^2"): "ballistic",
    kinds.PLAIN: "eccentricity power count seed least max_steps ov.when.direction",
    kinds.OWN: "planet orbit",
    ANY: "pole direction low high",
    ANY_OTHER: "axis error cost ov.when.fn",
    Kind(columns=(MASS, MASS, TIME)): "stages",
    Kind(depends=_strength): "strength",
}
_CONSTANTS = {
    abs(getattr(planet, part)): f"ov.{name}.{part}"
    for name, planet in vars(planets).items()
    if isinstance(planet, planets.Planet)
    for part in ("gm", "mass", "radius", "spin", "distance")
    if getattr(planet, part)
}

public = Api(
    {name: kind for kind, names in _NAMES.items() for name in names.split()},
    needs={"world.drag.altitude": "scale_height"},
    constants=_CONSTANTS | {units.au: "au", units.year: "year"},
)
