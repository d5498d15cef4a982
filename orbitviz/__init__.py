"""Orbital mechanics for the lecture hall.

The names in `__all__`, with `orbitviz.units`, are the public API. They load on first use, so
that importing the package costs nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

_HOMES = {
    "errors": "InputError OrbitvizError WorkError",
    "physics.bodies": "Body Swarm",
    "physics.conics": "Orbit",
    "physics.planets": "C G Planet SUN MERCURY VENUS EARTH MOON MARS JUPITER SATURN URANUS NEPTUNE",
    "physics.run": "Run",
    "physics.shapes": "ball_points sphere_points",
    "physics.events": "Event apoapsis closest_approach distance_reaches impact periapsis when",
    "physics.world": "World",
    "show.frames": "Frame",
    "show.parameters": "param",
    "show.scene": "Scene scene",
    "show.show": "Show",
    "film.render": "render",
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names.split()}
__all__ = sorted(_HOME_OF)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOME_OF:
            raise AttributeError(f"module 'orbitviz' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(f"orbitviz.{_HOME_OF[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return __all__
