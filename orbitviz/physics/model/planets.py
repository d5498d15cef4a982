"""Physical constants, and the Sun, Moon and planets in SI.

A GM is that of the body alone, without its moons, and a radius is the mean one. docs/accuracy.md
names the source of every number.
"""

from dataclasses import dataclass, replace

from orbitviz.support.kinds import GM, LENGTH, PLAIN, RATE
from orbitviz.support.public_calls import Api
from orbitviz.support.unit_systems import SI, InUnits, UnitSystem
from orbitviz.units import au, km

G = 6.6743e-11
C = 299_792_458.0


@Api({"gm": GM, "radius": LENGTH, "spin": RATE, "distance": LENGTH, "eccentricity": PLAIN})
@dataclass(frozen=True)
class Planet(InUnits):
    """What is known of a body before it is placed, such as `ov.EARTH`. Give it to `World.add`.

    Args:
        name: for the body.
        gm: G times its mass, in m³/s².
        radius: in m.
        spin: in rad/s, negative if retrograde.
        distance: the semi-major axis of its orbit about its primary, in m.
        eccentricity: of that orbit.
        look: the name of a look, or the path of a map.

    Example:
        >>> ceres = ov.Planet("Ceres", 6.26e10, 470 * km, 1.92e-4, 2.77 * au, 0.079, "rock")
    """

    name: str
    gm: float
    radius: float
    spin: float
    distance: float
    eccentricity: float
    look: str

    _units = SI

    def _divided(self, units: UnitSystem) -> "Planet":
        return replace(
            self,
            gm=self.gm / units.size_like("m^3/s^2"),
            radius=self.radius / units.size_like("m"),
            spin=self.spin / units.size_like("rad/s"),
            distance=self.distance / units.size_like("m"),
        )

    @property
    def mass(self) -> float:
        """In kg."""
        return self.gm / G


SUN = Planet("Sun", 1.32712440018e20, 695_700 * km, 2.8653e-6, 0.0, 0.0, "sun")
MERCURY = Planet("Mercury", 2.2032e13, 2439.7 * km, 1.24e-6, 0.387099 * au, 0.205636, "mercury")
VENUS = Planet("Venus", 3.24859e14, 6051.8 * km, -2.9924e-7, 0.723336 * au, 0.006777, "venus")
EARTH = Planet("Earth", 3.986004418e14, 6371 * km, 7.292115e-5, au, 0.016711, "earth")
MOON = Planet("Moon", 4.9028e12, 1737.4 * km, 2.6617e-6, 384_400 * km, 0.0549, "moon")
MARS = Planet("Mars", 4.282837e13, 3389.5 * km, 7.088218e-5, 1.52371 * au, 0.093394, "mars")
JUPITER = Planet("Jupiter", 1.26686534e17, 69_911 * km, 1.7585e-4, 5.2029 * au, 0.04839, "jupiter")
SATURN = Planet("Saturn", 3.7931206e16, 58_232 * km, 1.6379e-4, 9.5367 * au, 0.05386, "saturn")
URANUS = Planet("Uranus", 5.793939e15, 25_362 * km, -1.0124e-4, 19.1892 * au, 0.04726, "uranus")
NEPTUNE = Planet("Neptune", 6.835100e15, 24_622 * km, 1.0834e-4, 30.0699 * au, 0.00859, "neptune")
