"""Notices for plain numbers that are probably in the wrong unit."""

import math
from collections.abc import Mapping
from numbers import Real
from typing import Any

from orbitviz.support import notices
from orbitviz.support.dimensions import Dimension
from orbitviz.support.unit_systems import NAME_THEM, UnitSystem, needs_names

_HUGE = 1e6  # nobody chooses units in which their numbers are larger


def of_degrees(what: str, value: Any, limits: tuple[float, float]) -> None:
    """Past the first limit a round number looks like degrees, and past the second any does."""
    angle = _largest(value)
    size = abs(angle)
    typed = size == round(size, 4)
    if size in (10, 15) or size > limits[0 if typed else 1]:
        if not typed and math.isclose(math.remainder(size, math.pi / 12), 0, abs_tol=1e-9):
            return
        notices.tell(
            f"{what} is {angle:g}, which is read as radians: {math.degrees(angle):,.0f}°. "
            f"For degrees, write {angle:g} * degree, with `from orbitviz.units import degree`.",
            about=what,
        )


def of_si(
    what: str, value: Any, dimension: Dimension, units: UnitSystem, constants: Mapping[float, str]
) -> None:
    """For a world that is not in SI. `constants` names well-known numbers that are."""
    if units.maybe_si or not needs_names(dimension):
        return
    number, size = abs(_largest(value)), units.size(dimension)
    if units.sizes and size == 1:
        return
    # Once converted, it would be nearer to 1 than it is.
    oversized = min(number, size) >= _HUGE and number**2 > size
    if number in constants or oversized:
        fix = f"Divide it by {size:.7g}, or give a quantity." if units.sizes else NAME_THEM
        notices.tell(
            f"{what} is {constants.get(number, f'{number:g}')}, which looks like SI, "
            f"but is read in this world's own units ({units}). {fix}",
            about=what,
        )


def _largest(value: Any) -> float:
    """The finite plain number in `value` that is farthest from zero."""
    if isinstance(value, list | tuple):
        return max(map(_largest, value), key=abs, default=0.0)
    if type(value).__name__ == "ndarray" and value.size and value.dtype.kind in "fiu":
        return _largest([value.min().item(), value.max().item()])
    plain = isinstance(value, Real) and type(value).__name__ != "timedelta64"
    return float(value) if plain and abs(value) < 1e150 else 0.0
