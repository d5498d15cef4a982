"""Reads other libraries' quantities and vectors, which it knows by their methods alone.

So none of those libraries is imported here.
"""

from collections.abc import Callable
from datetime import timedelta
from functools import lru_cache
from typing import Any, NamedTuple

from orbitviz.support.dimensions import Dimension
from orbitviz.support.errors import InputError

_PINT_ROOTS = {"meter": "m", "second": "s", "gram": "kg", "radian": "rad"}
_TIME = (("s", 1),)


class Amount(NamedTuple):
    si: Any  # a number or an array
    dimension: Dimension
    unit: str  # as it was written


Reader = Callable[[Any], Any]  # gives an `Amount`, a list of parts to read in turn, or its argument


@lru_cache(maxsize=256)
def reader(kind: type) -> Reader | None:
    """What reads values of this type, if they may carry a unit or need unpacking."""
    library = kind.__module__.partition(".")[0]
    if hasattr(kind, "to_root_units"):
        return _pint
    if hasattr(kind, "decompose") and hasattr(kind, "to_value"):
        return _astropy
    if library == "astropy":
        return _astropy_holder
    if issubclass(kind, timedelta):
        return lambda span: Amount(span.total_seconds(), _TIME, "s")
    if library == "numpy" and kind.__name__ in ("ndarray", "timedelta64"):
        return _array
    if any(base.__name__ == "vector" and hasattr(base, "mag") for base in kind.__mro__):
        return lambda vector: [vector.x, vector.y, vector.z]
    if library in ("unyt", "quantities"):
        return _unknown
    return None


def written(value: Any) -> str:
    """A quantity, or a list of them, briefly and in its own unit."""
    if isinstance(value, list | tuple):
        text = f"({', '.join(map(written, value[:12]))})"
    else:
        text = " ".join(str(value).split())
    return text if len(text) <= 70 else f"{text[:45]} ... {text[-20:]}"


def _pint(quantity: Any) -> Amount:
    root = quantity.to_root_units()  # unlike base units, these are the same in every system
    powers = {_PINT_ROOTS.get(name, name): power for name, power in root.unit_items()}
    si = root.magnitude / 1000 ** powers.get("kg", 0)
    return _amount(si, powers, format(quantity.units, "~C"))


def _astropy(quantity: Any) -> Amount:
    si = quantity.decompose()
    powers = dict(zip(map(str, si.unit.bases), si.unit.powers, strict=True))
    return _amount(si.value * si.unit.scale, powers, str(quantity.unit))


def _astropy_holder(thing: Any) -> Any:
    """A table's column, a `TimeDelta` or a `CartesianRepresentation`."""
    if hasattr(thing, "quantity") and thing.unit is not None:
        return _astropy(thing.quantity)
    if type(thing).__name__ == "TimeDelta":
        return _astropy(thing.to("s"))
    if hasattr(thing, "get_xyz"):
        return _astropy(thing.get_xyz(xyz_axis=-1))
    return thing


def _array(array: Any) -> Any:
    if array.dtype.kind == "m":
        import numpy as np

        return _amount(array / np.timedelta64(1, "s"), {"s": 1}, "s")
    return array.tolist() if array.dtype.kind == "O" and array.ndim else array


def _unknown(quantity: Any) -> None:
    raise InputError(
        f"{written(quantity)} has a unit that orbitviz cannot read. "
        "Give a plain number in SI, or a quantity of astropy or pint."
    )


def _amount(si: Any, powers: dict[str, Any], unit: str) -> Amount:
    dimension = sorted((base, _power(power)) for base, power in powers.items() if power)
    return Amount(si if getattr(si, "ndim", 0) else float(si), tuple(dimension), unit)


def _power(power: Any) -> Any:
    return int(power) if power == int(power) else float(power)
