"""How far a run will get, judged from how it has gone so far, and how to say so."""

import math

from orbitviz import units
from orbitviz.physics.model import planets
from orbitviz.support.quantities import format_quantity

SPARE = 0.9  # advice leaves some room, since a pace is never quite even
_UNITS = (("years", units.year), ("days", units.day), ("hours", units.hour), ("s", units.second))


def round_down(value: float) -> float:
    """To two figures."""
    if value <= 0:
        return 0.0
    digit = 10.0 ** (math.floor(math.log10(value)) - 1)
    return math.floor(value / digit) * digit


def span_words(time: float, G: float) -> str:
    """A time, rounded down, in a unit that suits it. With another G, the unit is the user's own."""
    if G != planets.G:
        return format_quantity(round_down(time))
    name, size = next((unit for unit in _UNITS if time >= 2 * unit[1]), _UNITS[-1])
    return f"{format_quantity(round_down(time / size))} {name}"
