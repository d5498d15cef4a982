"""The units in which a world's numbers are shown, whatever units it is in."""

import math
from collections.abc import Callable

from orbitviz.support import dimensions, notices
from orbitviz.support.dimensions import describe, read_unit
from orbitviz.support.errors import InputError
from orbitviz.support.unit_systems import NAME_THEM, SI, ShownUnit, UnitSystem, needs_names

Measured = tuple[str, float]  # numbers that come from the run: their SI unit, and the largest

_HANDY = (0.05, 1e5)  # numbers that read well in the unit that a world names


def asked_for(unit: str, units: UnitSystem, argument: str, measured: Measured | None) -> str:
    """A world with unnamed units is taken for SI, unless that is plainly not what it is."""
    size, dimension = read_unit(unit)
    dimensions.remark_on(unit)
    if not needs_names(dimension):
        return unit
    measures, largest = measured or ("", math.inf)
    if measures and dimension != (wanted := read_unit(measures).dimension):
        raise InputError(
            f"{argument}={unit!r} is {describe(dimension)}, but {describe(wanted)} is needed. "
            f"Give one such as {measures!r}."
        )
    if not units.sizes and size != 1:
        cause = f"This world's G is not SI, so {argument}={unit!r}"
        if largest / size < _HANDY[0] and not units.maybe_si:
            raise InputError(f"{cause} has nothing to convert from. {NAME_THEM}")
        notices.tell(f"{cause} takes its numbers for SI, which they may not be. {NAME_THEM}")
    return ShownUnit(unit, units)


def chosen(size: float, units: UnitSystem, measures: str, usual: Callable[[float], str]) -> str:
    """The world's own unit if that suits `size`, or else the `usual` one for its SI value."""
    if not units.sizes:
        return ""
    if units != SI and _HANDY[0] <= abs(size) < _HANDY[1]:
        length, time, _ = units.names
        return ShownUnit({"m": length, "s": time, "m/s": f"{length}/{time}"}[measures], units)
    return ShownUnit(usual(size * units.size_like(measures)), units)
