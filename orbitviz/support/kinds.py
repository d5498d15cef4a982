"""What the arguments of public calls measure."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from orbitviz.support.dimensions import Dimension, read_unit

Given = Mapping[str, Any]  # a call's arguments by name, `self` among them


@dataclass(frozen=True, eq=False)
class Kind:
    """With no dimension, any will do, so long as all of this kind in one call have the same."""

    dimension: Dimension | None = None
    of_world: bool = True  # False for the film's own seconds, whatever the world's units are
    radians: tuple[float, float] | None = None  # past these, a round number or any may be degrees
    columns: tuple["Kind", ...] = ()  # of a table, whose rows hold one of each
    depends: Callable[[Given], "Kind"] | None = None


def measured_in(unit: str) -> Kind:
    return Kind(read_unit(unit).dimension)


def shown_in(unit: Any, otherwise: Kind) -> Kind:
    """The kind of a value that is to be shown in `unit`, if that is given."""
    if not unit or not isinstance(unit, str):
        return otherwise
    size, dimension = read_unit(unit)
    if dimension == ANGLE.dimension and size < 1:
        # Such an angle may add up over many turns, so only a round number is suspect.
        return Kind(dimension, radians=(6.3, math.inf))
    if dimension == RATE.dimension and unit.startswith(("deg", "°")):
        return Kind(dimension, radians=(min(3600 * size, 6.3), math.inf))
    return Kind(dimension)


def like(name: str, otherwise: Kind) -> Kind:
    """Whatever a unit measures: the call's argument `name`, or else its object's `_name`."""

    def kind(given: Given) -> Kind:
        return shown_in(given.get(name) or getattr(given.get("self"), f"_{name}", ""), otherwise)

    return Kind(depends=kind)


ANY, ANY_OTHER = Kind(), Kind()
PLAIN = Kind(())
OWN = Kind(())  # one of our objects, which may have been made in other units
LENGTH, TIME, MASS = measured_in("m"), measured_in("s"), measured_in("kg")
SPEED, ACCELERATION = measured_in("m/s"), measured_in("m/s^2")
GM, GRAVITY, POTENTIAL = measured_in("m^3/s^2"), measured_in("m^3/kg s^2"), measured_in("J/kg")
RATE = measured_in("rad/s")
# An angle that goes round is often a multiple of a step, and so a few turns.
ANGLE = Kind(read_unit("rad").dimension, radians=(3 * math.tau, 3 * math.tau))
TILT = Kind(ANGLE.dimension, radians=(3.2, 6.3))
FILM_TIME = Kind(TIME.dimension, of_world=False)
