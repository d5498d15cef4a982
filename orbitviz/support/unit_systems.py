"""The units that a world's numbers are in: SI, others that it names, or others that it does not."""

import math
from dataclasses import dataclass, field
from typing import Any, Self

from orbitviz.support import dimensions
from orbitviz.support.dimensions import Dimension, read_unit
from orbitviz.support.errors import InputError

BASES = ("m", "s", "kg")
NAME_THEM = (
    'Name its units, as in ov.World(units=("au", "year", "M_sun")); '
    'for SI with another G, add units=("m", "s", "kg").'
)


@dataclass(frozen=True)
class UnitSystem:
    """Units of length, time and mass. Without names, their sizes are not known."""

    sizes: tuple[float, ...] = ()  # in SI
    names: tuple[str, ...] = field(default=(), compare=False)
    maybe_si: bool = field(default=False, compare=False)  # unnamed, but its G is near the real one

    @classmethod
    def named(cls, given: Any) -> "UnitSystem":
        """From a length, a time and a mass, in any order."""
        names = [str(name) for name in given] if isinstance(given, list | tuple) else []
        for name in names:
            dimensions.refuse_ambiguous(name)
        found = {read_unit(name).dimension: name for name in names}
        if len(names) != 3 or found.keys() != {((base, 1),) for base in BASES}:
            raise InputError(
                f"ov.World: units={given!r:.80} will not do. "
                'Name a length, a time and a mass, as in ("au", "year", "M_sun").'
            )
        ordered = tuple(found[((base, 1),)] for base in BASES)
        return cls(tuple(read_unit(name).factor for name in ordered), ordered)

    def size(self, dimension: Dimension) -> float:
        """The SI value of this system's unit of that dimension; 1 if it is not known."""
        sizes = dict(zip(BASES, self.sizes, strict=False))
        return math.prod(sizes.get(base, 1.0) ** power for base, power in dimension)

    def size_like(self, unit: str) -> float:
        """The same, for whatever `unit` measures."""
        return self.size(read_unit(unit).dimension)

    def __str__(self) -> str:
        if self == SI:
            return "SI"
        return "{}, {} and {}".format(*self.names) if self.names else "units that have no names"


SI = UnitSystem((1.0, 1.0, 1.0), BASES)


def needs_names(dimension: Dimension) -> bool:
    """Whether its numbers differ between systems, as those of angles and ratios do not."""
    return any(base in BASES for base, _ in dimension)


class InUnits:
    """What holds numbers in a world's units. The public call that makes one says which."""

    _units: UnitSystem | None = None

    def _divided(self, units: UnitSystem) -> Self | None:
        """This, which is in SI, in other units. None if that cannot be."""
        return None


def units_of(thing: InUnits) -> UnitSystem:
    return thing._units or SI  # noqa: SLF001 (kept out of the public names)


class ShownUnit(str):
    """A unit for showing a world's numbers, which knows its size in that world's units."""

    size: float

    def __new__(cls, text: str, units: UnitSystem = SI) -> Self:
        unit = super().__new__(cls, text)
        unit.size = read_unit(text).factor / units.size_like(text)
        return unit
