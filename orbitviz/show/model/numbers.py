"""Numbers for the screen: in a unit that a person would choose, and of a steady width."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from orbitviz.picture import Array
from orbitviz.support import quantities
from orbitviz.support.errors import InputError

Series = Callable[[Any], Any]  # of simulated time; it need not take arrays

# Each unit, from the SI value at which it takes over.
_LENGTHS = {
    "fm": 0.0,
    "pm": 1e-12,
    "nm": 1e-9,
    "µm": 1e-6,
    "mm": 1e-4,
    "cm": 0.01,
    "m": 1.0,
    "km": 1e3,
    "au": 1.4e10,
    "ly": 1e16,
}
_TIMES = {"µs": 0.0, "ms": 1e-4, "s": 0.1, "min": 180.0, "h": 10_800.0, "days": 2.6e5, "yr": 6.3e7}


def length_unit(metres: float) -> str:
    return next(name for name, start in reversed(_LENGTHS.items()) if abs(metres) >= start)


def time_unit(seconds: float) -> str:
    if abs(seconds) < 1e-7:  # a power of ten is plainer than a rare prefix
        return "s"
    return next(name for name, start in reversed(_TIMES.items()) if abs(seconds) >= start)


def round_down(value: float) -> float:
    """The greatest of 1, 2, 5, 10, 20 … that is not above `value`."""
    decade = 10.0 ** math.floor(math.log10(value))
    return decade * max(step for step in (1, 2, 5) if step * decade <= value * (1 + 1e-9))


def fixed(number: float, decimals: int) -> str:
    text = f"{abs(number):,.{decimals}f}"
    return "−" + text if number < 0 and text.strip("0.,") else text


def with_unit(number: str, unit: str) -> str:
    symbol = quantities.symbol(unit)
    return number + symbol if symbol in ("", "°", "%", "″", "′") else f"{number} {symbol}"


@dataclass(frozen=True)
class Dial:
    """Formats a changing value with the decimal point in one place."""

    unit: str
    decimals: int
    power: int = 0

    @classmethod
    def for_values(cls, values: Array, unit: str, digits: int = 4) -> "Dial":
        finite = np.abs(values[np.isfinite(values)])
        largest = float(finite.max(initial=0.0)) / quantities.factor(unit)
        decade = math.floor(math.log10(largest)) if largest else 0
        if not -4 < decade < 10:
            return cls(unit, digits - 1, decade)
        return cls(unit, max(digits - 1 - decade, 0))

    def __call__(self, value: float) -> str:
        return with_unit(self.number(value), self.unit)

    def number(self, value: float) -> str:
        if not math.isfinite(value):
            return "—"
        number = fixed(value / quantities.factor(self.unit) / 10.0**self.power, self.decimals)
        return number + (f"×{power_of_ten(self.power)}" if self.power else "")


def as_series(value: Any) -> Series:
    return value if callable(value) else lambda t: np.full(len(t), value) if np.ndim(t) else value


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def scientific(value: float) -> str:
    power = math.floor(math.log10(abs(value)) + 1e-9)
    lead = f"{value / 10.0**power:.4g}".replace("-", "−")
    return power_of_ten(power) if lead == "1" else f"{lead}×{power_of_ten(power)}"


def check_series(series: Series, *times: float) -> None:
    """Try a function now, so that a mistake is reported at the line that gave it."""
    for t in times:
        value = series(t)
        if np.ndim(value) != 0 or isinstance(value, str):
            raise InputError(f"A function of time must give one number here, not {value!r:.80}.")
        np.asarray(value, dtype=float)
